import { join, posix, resolve } from "node:path";
import { type Diagnostic, fail } from "../../base/diagnostics.ts";
import { realPath } from "../../base/files.ts";
import { decodePath, encodePath, hasScheme, isInside, splitUrl } from "../../base/paths.ts";
import { addTo, plural } from "../../base/values.ts";
import { isLitter, listFiles } from "../../base/walk.ts";
import { MARKDOWN_FILE } from "../../content/names.ts";
import { parseHtml } from "../../web/html-nodes.ts";
import { htmlToMarkdown } from "../html/to-markdown.ts";
import { mapTargets } from "../markup.ts";
import type { Incoming, OldBlog } from "../types.ts";
import { readHexo } from "./hexo.ts";
import { HUGO_CONFIG, readHugo } from "./hugo.ts";
import { readJekyll } from "./jekyll.ts";
import { readPelican } from "./pelican.ts";
import { openSource, type Placed, type Reading, type Source, under } from "./source.ts";
import { readZola, ZOLA_CONFIG } from "./zola.ts";

function generatorOf({ files, read }: Source): [name: string, read: (source: Source) => Reading] {
  const has = (pattern: RegExp): boolean => files.some((file) => pattern.test(file));
  if (has(/^pelicanconf\.py$/)) return ["Pelican", readPelican];
  if (has(/^_config\.yml$/) && has(/^source\/_posts\//)) return ["Hexo", readHexo];
  if (has(/^_config\.(ya?ml|toml)$|^_posts\//)) return ["Jekyll", readJekyll];
  if (files.some((file) => ZOLA_CONFIG.test(file) && /^base_url *=/m.test(read(file)))) return ["Zola", readZola];
  if (has(HUGO_CONFIG)) return ["Hugo", readHugo];
  return fail("import", "This is not the folder of a Jekyll, Hugo, Zola, Hexo or Pelican blog.", {
    hint: "Give the folder that holds its settings file.",
  });
}

const isSkipped = (name: string): boolean =>
  name === "node_modules" || isLitter(name) || (name.startsWith(".") && !/^\.(well-known|htaccess)$/.test(name));

export function readFolder(folder: string): OldBlog {
  const problems: Diagnostic[] = [];
  const notes: OldBlog["notes"] = [];
  const top = realPath(resolve(folder));
  const listed = listFiles(top, ".", isSkipped, problems);
  const files = listed.filter((file) => isInside(top, realPath(join(top, file))));
  const source = openSource(folder, files, notes);
  for (const { file = "", message } of problems) source.note(file, message);
  for (const file of files.length < listed.length ? listed.filter((each) => !files.includes(each)) : [])
    source.note(file, "It is a link out of the folder, and was not followed.");

  const [generator, read] = generatorOf(source);
  const reading = read(source);
  const home = reading.settings.url?.replace(/\/$/, "");
  const pathFrom = new Map(reading.documents.map(({ file, path }) => [file, path]));
  const used = new Set(reading.copies.map(([from]) => from));

  /** Files get other names here, so a link to one becomes a link to its page. */
  function linkToPage({ file }: Placed, target: string): string {
    const [name, anchor] = splitUrl(target);
    const path =
      MARKDOWN_FILE.test(name) && !hasScheme(name) && pathFrom.get(posix.join(posix.dirname(file), decodePath(name)));
    return path ? encodePath(path) + anchor : target;
  }

  function toIncoming(document: Placed): Incoming {
    const { kind, name, file, path, date, bundle, notes: own } = document;
    const { lines: _, params, layout, slug: __, ...fields } = document.fields;
    const converted = reading.convert(document);
    const markdown = /\.html?$/i.test(file)
      ? htmlToMarkdown(parseHtml(converted))
      : mapTargets(converted, (target) => linkToPage(document, target));
    const isUndated = kind === "post" && !date;
    if (isUndated && !fields.draft) own.push("It has no date, so it is a draft.");
    // Plugins of several generators encrypt such a post.
    if (params?.password) own.push("It had a password, so it is a draft.");
    if (layout && !/^(post|page|default|single)$/.test(layout)) own.push(`Its layout, ${layout}, was not converted.`);
    const beside = bundle ? under(files, bundle).filter((each) => !pathFrom.has(each)) : [];
    for (const each of beside) used.add(each);
    return {
      kind,
      name,
      markdown: markdown.replace(/^\n+/, ""),
      files: beside.map((each) => [each.slice((bundle?.length ?? 0) + 1), join(top, each)]),
      notes: own,
      fields: {
        ...fields,
        date,
        // An old `id` key meant something else.
        id: kind === "post" && !isUndated ? (document.id ?? (home && home + encodePath(decodePath(path)))) : undefined,
        permalink: isUndated ? undefined : path,
        aliases: [...(fields.aliases ?? []), ...(isUndated ? [] : (document.aliases ?? []))],
        draft: fields.draft || isUndated || !!params?.password || undefined,
        ...Object.fromEntries(
          Object.entries(params ?? {}).filter(([key]) => !/^(taxonomies|status|modified|save_as|password)$/.test(key)),
        ),
      },
    };
  }

  const entries = reading.documents.map(toIncoming);
  const leftOut = new Map<string, string[]>();
  for (const file of files.filter((each) => !used.has(each) && !reading.isAccountedFor(each))) {
    addTo(leftOut, /^(content|source|_posts)\//.test(file) ? file : (file.split("/")[0] ?? ""), file);
  }
  for (const [name, group] of leftOut)
    source.note(
      name,
      group[0] === name
        ? "It was not imported."
        : `Its ${plural(group.length, "file")} ${group.length > 1 ? "were" : "was"} not imported.`,
    );
  return {
    kind: `a ${generator} blog`,
    settings: reading.settings,
    entries,
    files: reading.copies.map(([from, to]) => [to, join(top, from)]),
    notes,
  };
}
