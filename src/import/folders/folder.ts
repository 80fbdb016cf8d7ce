// Turns what a generator's reader found into entries and files.

import { join, posix } from "node:path";
import { explain } from "../../base/diagnostics.ts";
import { decodePath, encodePath, hasScheme, splitUrl } from "../../base/paths.ts";
import { addTo, plural } from "../../base/values.ts";
import { MARKDOWN_FILE } from "../../content/names.ts";
import { parseHtml } from "../../web/html-nodes.ts";
import { htmlToMarkdown } from "../html/to-markdown.ts";
import { mapTargets } from "../markup.ts";
import { safeName } from "../placement.ts";
import { type Importer, type Source, under } from "../source.ts";
import { withOldAnchors } from "../syntax/anchors.ts";
import { addLinkedAnchors } from "../syntax/linked-anchors.ts";
import { starterTemplates } from "../syntax/shortcodes.ts";
import type { Incoming, OldBlog } from "../types.ts";
import type { Placed, Reading } from "./reading.ts";
import { textAt, textsAt, valueAt } from "./values.ts";

export const MEDIA_FILE = /\.(a?png|jpe?g|gif|webp|avif|svg|mp4|webm|mov|mp3|m4a|ogg|pdf)$/i;
// What these did has been done, or they would now do something else.
const SPENT_KEY =
  /^(taxonomies|status|modified|save_as|password|cascade|_?build|headless|translationKey|eleventy\w+)$/i;

/** The picture that the old theme showed over the post. */
const coverOf = ({ matter }: Placed): string | undefined =>
  textAt(matter, "cover", "image") ??
  ["cover", "heroImage", "featuredImage", "featured_image", "cover_image"]
    .map((key) => textAt(matter, key))
    .find(Boolean);

function frontMatterOf(
  document: Placed,
  home: string | undefined,
  locate: (target: string) => string,
): Omit<Incoming, "markdown"> {
  const { name, suffix, path, date, matter, fields, notes } = document;
  const { params = {}, layout } = fields;
  // Its address matters more than its place in the lists.
  const isUndated = document.kind === "post" && !date;
  const kind = isUndated && path && !fields.draft ? "page" : document.kind;
  if (isUndated && !fields.draft)
    notes.push(path ? "It has no date, so it is a page." : "It has no date, so it is a draft.");
  // Plugins of several generators encrypt such a post.
  if (params.password) notes.push("It had a password, so it is a draft.");
  else if (
    fields.draft &&
    !["draft", "published", "status"].some((key) => valueAt(matter, key) !== undefined) &&
    !document.file.includes("_drafts/") &&
    !notes.some((note) => /draft|not published/.test(note))
  )
    notes.push("Its front matter seems to hold it back, so it is a draft.");
  if (layout && !/^(layouts\/|\.\.\/.*\/)?(post|page|default|single|base)(\.\w+)?$/i.test(layout))
    notes.push(`Its layout, ${layout}, was not converted.`);
  const { title, updated, tags, categories, authors, language, description, image, unlisted, toc, math, link, via } =
    fields;
  const [cover, series] = [coverOf(document), textsAt(params, "series")];
  return {
    kind,
    name,
    suffix,
    notes,
    fields: {
      ...{ title, date, updated, tags, categories, authors, description, unlisted, toc, math, link, via },
      language: suffix ? undefined : language,
      // An old `id` key meant something else.
      id: kind === "post" && date && path ? (document.id ?? (home && home + encodePath(decodePath(path)))) : undefined,
      permalink: path,
      aliases: [...(fields.aliases ?? []), ...(document.aliases ?? [])],
      draft: fields.draft || (isUndated && !path) || !!params.password || undefined,
      ...Object.fromEntries(
        Object.entries(params).filter(([key]) => !SPENT_KEY.test(key) && !/^(date|permalink|id)$/i.test(key)),
      ),
      ...(image && { image: locate(image) }),
      ...(cover && { cover: locate(cover) }),
      ...(series.length === 1 && !series[0]?.startsWith("[") && { series: series[0] }),
      ...document.added,
    },
  };
}

function noteLeftOut(source: Source, files: string[]): void {
  const groups = new Map<string, string[]>();
  for (const file of files)
    addTo(groups, /^(content|source|_posts)\//.test(file) ? file : (file.split("/")[0] ?? ""), file);
  for (const [name, group] of groups)
    source.note(
      name,
      group[0] === name
        ? "It is no post or page, and was not copied."
        : `Its ${plural(group.length, "file")} ${group.length > 1 ? "were" : "was"} not copied.`,
    );
}

function toOldBlog(source: Source, kind: string, reading: Reading): OldBlog {
  const { documents, settings, anchors } = reading;
  const home = settings.url?.replace(/\/$/, "");
  const byFile = new Map(documents.map((document) => [document.file, document]));
  const copies = new Map(reading.copies);
  const used = new Set<string>();
  const originals = new Map(
    documents.filter(({ suffix, family }) => family && !suffix).map((each) => [each.family, each]),
  );

  /** Files get other names here, so a link to one becomes a link to its page. */
  function locate({ file, bundle }: Placed, target: string): string {
    const [name, anchor] = splitUrl(target);
    if (!name || hasScheme(name)) return target;
    const linked = posix.join(posix.dirname(file), decodePath(name));
    // Themes and plugins also take a path from the top of the content, or of the site.
    const fromTop = posix.join("/", decodePath(name));
    const path = (
      byFile.get(linked) ??
      (MARKDOWN_FILE.test(name) && name.includes("/")
        ? documents.find((each) => each.file.endsWith(fromTop))
        : undefined)
    )?.path;
    if (!path && name.startsWith("/")) return target;
    if (!path && !source.has(linked) && copies.get(fromTop.slice(1)) === `static${fromTop}`) return `/${target}`;
    if (path) return encodePath(path) + anchor;
    if (!reading.followsFiles || !MEDIA_FILE.test(linked) || !source.has(linked) || linked.startsWith(`${bundle}/`))
      return target;
    // Under content/, it is published only with a post that shows it.
    if (!copies.has(linked)) copies.set(linked, `content/files/${safeName(linked)}`);
    return encodePath(copies.get(linked)?.replace(/^\w+/, "") ?? "") + anchor;
  }

  function toIncoming(document: Placed): Incoming {
    const { file, bundle, suffix, family, name } = document;
    const converted = reading.convert(document);
    const isHtml = /\.html?$/i.test(file);
    const markdown = isHtml
      ? htmlToMarkdown(parseHtml(converted))
      : mapTargets(converted, (target) => locate(document, target));
    const beside = bundle
      ? under(source.files, bundle).filter((each) => !byFile.has(each) && !reading.isAccountedFor(each))
      : [];
    for (const each of beside) used.add(each);
    const entry = frontMatterOf(document, home, (target) => locate(document, target));
    const original = suffix && family ? originals.get(family) : undefined;
    if (original && original.name !== name) entry.fields.translationOf = original.path;
    return {
      ...entry,
      markdown: (anchors && !isHtml ? withOldAnchors(markdown, anchors) : markdown).replace(/^\n+/, ""),
      files: beside.map((each) => [each.slice((bundle?.length ?? 0) + 1), join(source.top, each)]),
    };
  }

  // What was public goes first, and so keeps an address that a draft wants too.
  const entries = documents
    .toSorted((a, b) => Number(!!a.fields.draft) - Number(!!b.fields.draft))
    .flatMap((document) => {
      try {
        return toIncoming(document);
      } catch (thrown) {
        source.lose(document.file, explain(thrown)[0]?.message ?? "");
        return [];
      }
    });
  addLinkedAnchors(entries, home);
  const isLost = (file: string): boolean =>
    source.lost.some(([place]) => place.replace(/:\d+$/, "") === join(source.name, file));
  noteLeftOut(
    source,
    source.files.filter(
      (file) =>
        !used.has(file) && !copies.has(file) && !byFile.has(file) && !reading.isAccountedFor(file) && !isLost(file),
    ),
  );
  if (!home && entries.some(({ kind, fields }) => kind === "post" && fields.permalink && !fields.id && !fields.draft))
    source.note(
      "",
      "Its settings do not give its address, on which feed ids depend. Import with --against its feed, or set `url` in blog.yaml first.",
    );
  return {
    kind,
    settings: {
      ...settings,
      markdown: { ...settings.markdown, shortcodes: source.shortcodes.size > 0 || settings.markdown?.shortcodes },
    },
    entries,
    files: [...copies].map(([from, to]) => [to, join(source.top, from)]),
    texts: [...(reading.texts ?? []), ...starterTemplates(source)],
    termAddresses: reading.termAddresses,
    lost: source.lost,
    notes: source.notes,
  };
}

export const generator = (
  name: string,
  recognises: Importer["recognises"],
  read: (source: Source) => Reading,
  kind = `${/^[AE]/.test(name) ? "an" : "a"} ${name} blog`,
): Importer => ({
  name,
  recognises,
  read: (source) => toOldBlog(source, kind, read(source)),
});
