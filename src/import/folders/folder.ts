// Turns what a generator's reader found into entries and files.
import { join, posix } from "node:path";
import { foldName } from "../../base/paths.ts";
import { addTo, plural } from "../../base/values.ts";
import { parseHtml } from "../../web/html-nodes.ts";
import { htmlToMarkdown } from "../html/to-markdown.ts";
import { asPlainHtml } from "../html/verbatim.ts";
import { type Post, type Settled, settleShortcodes } from "../shortcodes/shortcodes.ts";
import { convertEach, type Importer, type Source, under } from "../source.ts";
import { withOurAlerts } from "../syntax/alerts.ts";
import { withOldAnchors } from "../syntax/anchors.ts";
import { closeAddresses } from "../syntax/attributes.ts";
import { convertDirectives } from "../syntax/directives.ts";
import { endHtmlBlocks, unwrapFormulas } from "../syntax/html-blocks.ts";
import { unindentMarkup } from "../syntax/indents.ts";
import { addLinkedAnchors } from "../syntax/linked-anchors.ts";
import type { Incoming, Note, OldBlog } from "../types.ts";
import { contentsOfMarkdown, contentsOfTemplate } from "../weigh/markdown.ts";
import { frontMatterOf } from "./front-matter.ts";
import { type Locate, locator, visibleName, withLocated } from "./locate.ts";
import type { Placed, Reading } from "./reading.ts";
import { asksForMath } from "./values.ts";

const STAND_IN_NOTE = "This stands in for a shortcode of the old blog. Change it to restore its look in every post.";

const isHtml = ({ file }: Placed): boolean => /\.html?$/i.test(file);

/** Each document in our syntax. What was public goes first, and so keeps an address that a draft wants too. */
function convertAll(source: Source, { documents, convert }: Reading): (Post & { document: Placed })[] {
  const sorted = documents.toSorted((a, b) => Number(!!a.fields.draft) - Number(!!b.fields.draft));
  return convertEach(
    source,
    sorted,
    ({ file }) => file,
    (document) => ({
      document,
      markdown: convertDirectives(convert(document)),
      read(name) {
        const file = [posix.dirname(document.file), "."].map((top) => posix.join(top, name)).find(source.has);
        return file && source.read(file);
      },
    }),
  );
}

/** The names of the files that come along in its folder. */
function filesBeside(source: Source, { documents, isAccountedFor }: Reading, { bundle }: Placed): string[] {
  const files = bundle ? under(source.files, bundle) : [];
  return files
    .filter((each) => !isAccountedFor(each) && !documents.some(({ file }) => file === each))
    .map((each) => each.slice(`${bundle}/`.length));
}

function toIncoming(
  source: Source,
  reading: Reading,
  document: Placed,
  text: Settled["posts"][0],
  locate: Locate,
): Incoming {
  const { body, bundle = "", suffix, family, name } = document;
  const beside = filesBeside(source, reading, document);
  const entry = frontMatterOf(document, beside, reading.settings.url?.replace(/\/$/, ""), (target) =>
    locate(document.withPrefix?.(target) ?? target),
  );
  const original = suffix && family && reading.documents.find((each) => each.family === family && !each.suffix);
  if (original && original.name !== name) entry.fields.translationOf = original.path;
  const unindented = (each: string): string => (reading.indentsMarkup?.(document) ? unindentMarkup(each) : each);
  const markdown = withLocated(
    isHtml(document)
      ? htmlToMarkdown(parseHtml(asPlainHtml(text.markdown)))
      : withOurAlerts(closeAddresses(endHtmlBlocks(unwrapFormulas(unindented(text.markdown))))),
    locate,
  );
  return {
    ...entry,
    markdown: (reading.anchors && !isHtml(document) ? withOldAnchors(markdown, reading.anchors) : markdown).replace(
      /^\n+/,
      "",
    ),
    original: {
      contents: isHtml(document) ? contentsOfTemplate(body) : contentsOfMarkdown(unindented(body)),
      unshown: text.unshown,
    },
    files: beside.map((each) => [visibleName(each), join(source.top, bundle, each)]),
  };
}

/** A page goes before another page's redirect, whichever is written first. */
function dropTakenAliases(entries: Incoming[]): void {
  const keyOf = (path = ""): string => path && posix.join("/", foldName(path), "/");
  const owners = new Map(
    entries.filter(({ fields }) => !fields.draft).map((entry) => [keyOf(entry.fields.permalink), entry]),
  );
  for (const entry of entries) {
    const { fields, notes } = entry;
    fields.aliases = fields.aliases?.filter((alias) => {
      const owner = owners.get(keyOf(alias));
      if (owner && owner !== entry) notes.push(`Its old address, ${alias}, is taken by another page.`);
      else if (owner && !fields.permalink?.includes(alias.replace(/\/$/, "")))
        notes.push(`Its old address, ${alias}, differs from its own only in letter case, and was not kept.`);
      return !owner;
    });
  }
}

function noteLeftOut(source: Source, { documents, isAccountedFor }: Reading, copied: string[]): void {
  const lost = source.lost.map(([place]) => place.replace(/:\d+$/, ""));
  const known = new Set([...copied, ...documents.map(({ file }) => file)]);
  const files = source.files.filter(
    (file) => !known.has(file) && !isAccountedFor(file) && !lost.includes(join(source.name, file)),
  );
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
  const { settings, config, termAddresses } = reading;
  const converted = convertAll(source, reading);
  const { posts, templates, hasCalls } = settleShortcodes(source, converted);
  const copies = new Map(reading.copies);
  const locateFrom = locator(source, reading, copies);
  const entries = convertEach(
    source,
    converted.map(({ document }, at) => ({ document, text: posts[at] as Settled["posts"][0] })),
    ({ document }) => document.file,
    ({ document, text }) => toIncoming(source, reading, document, text, locateFrom(document)),
  );
  dropTakenAliases(entries);
  addLinkedAnchors(entries, settings.url?.replace(/\/$/, ""));
  const beside = entries.flatMap(({ files = [] }) => files.map(([, from]) => from.slice(source.top.length + 1)));
  noteLeftOut(source, reading, [...copies.keys(), ...beside.map((file) => file.replaceAll("\\", "/"))]);
  if (
    !settings.url &&
    entries.some(({ kind, fields }) => kind === "post" && fields.permalink && !fields.id && !fields.draft)
  )
    source.note(
      "",
      "Its settings do not give its address, on which feed ids depend. Import with --against its feed, or set `url` in blog.yaml first.",
    );
  const markdown = {
    ...settings.markdown,
    shortcodes: hasCalls || settings.markdown?.shortcodes,
    math: settings.markdown?.math || asksForMath(config) || undefined,
  };
  return {
    kind,
    settings: { ...settings, markdown },
    entries,
    files: [...copies].map(([from, to]) => [to, join(source.top, from)]),
    texts: [...(reading.texts ?? []), ...templates],
    termAddresses,
    lost: source.lost,
    notes: [...source.notes, ...templates.map(([file]): Note => [file, STAND_IN_NOTE])],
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
