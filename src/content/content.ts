import { existsSync } from "node:fs";
import { join } from "node:path";
import { advice, type Diagnostic, explain } from "../base/diagnostics.ts";
import { foldName } from "../base/paths.ts";
import { once } from "../base/values.ts";
import { listFiles } from "../base/walk.ts";
import type { Cache } from "../cache/cache.ts";
import type { Config } from "../config/config.ts";
import type { MarkdownSettings } from "../markdown/settings.ts";
import { isoDay, type Moment, momentIn, parseDate } from "./dates.ts";
import { type ReadOptions, readDocuments, type StoredDocument } from "./documents.ts";
import { type Entry, entryMaker, termPathsOf } from "./entry.ts";
import { isSkipped, MARKDOWN_FILE } from "./names.ts";
import { ownKeysIn } from "./own-keys.ts";
import { renderSnippets, type Snippet } from "./snippets.ts";

export interface Content {
  entries: Entry[];
  /** Everything under content/ that is not Markdown. */
  files: string[];
  snippets: Snippet[];
  /** The language tags that a file's name may end in. */
  suffixes: string[];
  /** The notes of a vault that are passed over for their names. */
  skipped: string[];
  /** How many Markdown files had to be parsed. */
  parsed: number;
}

// In serve, most documents are the same objects from one look to the next, and so are their entries.
const made = new WeakMap<StoredDocument, { basis: string; entry: Entry }>();

function adviseOfSections(root: string, config: Config): Diagnostic[] {
  const has = (path: string): boolean => existsSync(join(root, path));
  return Object.keys(config.sections).flatMap((name) => {
    const folder = `content/${name}/`;
    // Git keeps no empty folder, so a missing one is no error.
    if (!has(folder))
      return advice("settings", `There is no folder ${folder}, so that section is empty.`, {
        ...config.locate("sections", name),
        hint: `Write the folder's exact name here, or start it with \`blog new --in ${name} "A title"\`.`,
      });
    // Hugo and Zola have that name for it.
    if (!has(`${folder}_index.md`) || has(`${folder}index.md`)) return [];
    return advice("settings", "A name that starts with _ is skipped, so this does not introduce its section.", {
      file: `${folder}_index.md`,
      hint: "Rename it to index.md.",
    });
  });
}

/** content/tags/Cycling.md introduces /tags/cycling/. At its own address it would differ from that only in letter case. */
function withIntrosInPlace(entries: Entry[]): Entry[] {
  const termAt = once(() => {
    const paths = entries
      .filter(({ kind, section, fields }) => (kind === "post" || section) && !fields.draft && !fields.unlisted)
      .flatMap((entry) => termPathsOf(entry).filter((path) => !path.startsWith(`${entry.prefix}/series/`)));
    return new Map(paths.map((path) => [foldName(path), path]));
  });
  return entries.map((entry) => {
    const path = entry.kind === "page" && entry.path !== foldName(entry.path) && termAt().get(foldName(entry.path));
    return path && path !== entry.path ? { ...entry, path } : entry;
  });
}

/** Reads content/. A file with errors is reported and left out. */
export async function loadContent(
  root: string,
  config: Config,
  markdown: MarkdownSettings,
  now: number,
  cache: Cache,
  diagnostics: Diagnostic[],
  options: ReadOptions = {},
): Promise<Content> {
  // A vault often keeps its pictures in _attachments, and nothing in one is published unless it is linked to.
  const all = listFiles(
    root,
    "content",
    (name) => isSkipped(markdown.obsidian ? name.replace(/^_+/, "") : name),
    diagnostics,
  );
  const sources = all.filter((file) => MARKDOWN_FILE.test(file) && !file.includes("/_"));
  const skipped = all.filter((file) => MARKDOWN_FILE.test(file) && file.includes("/_"));
  const { bySource, parsed } = await readDocuments(root, sources, markdown, cache, diagnostics, options);

  const today = parseDate(isoDay(momentIn(now, config.timezone)), config.timezone) as Moment;
  const ownKeys = ownKeysIn(root, bySource.values(), diagnostics);
  const makeEntry = entryMaker(config, markdown.suffixes, today, ownKeys);
  const { permalink, timezone, language, sections, notes, links } = config;
  const basis = JSON.stringify([
    permalink,
    timezone,
    language,
    sections,
    notes,
    links,
    markdown.suffixes,
    today,
    ownKeys,
  ]);
  const entries: Entry[] = [];
  for (const [source, document] of bySource) {
    const known = made.get(document);
    if (known?.basis === basis && known.entry.source === source) {
      entries.push(known.entry);
      continue;
    }
    try {
      const before = diagnostics.length;
      const entry = makeEntry(source, document, diagnostics);
      entries.push(entry);
      if (diagnostics.length === before) made.set(document, { basis, entry });
    } catch (thrown) {
      diagnostics.push(...explain(thrown, source));
    }
  }
  const snippets = await renderSnippets(config, markdown, cache, diagnostics);
  diagnostics.push(...adviseOfSections(root, config));
  return {
    entries: withIntrosInPlace(entries),
    files: all.filter((file) => !MARKDOWN_FILE.test(file)),
    snippets,
    suffixes: markdown.suffixes,
    skipped,
    parsed,
  };
}
