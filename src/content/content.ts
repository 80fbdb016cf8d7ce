import { existsSync } from "node:fs";
import { join } from "node:path";
import { advice, type Diagnostic, explain } from "../base/diagnostics.ts";
import { listFiles } from "../base/walk.ts";
import type { Cache } from "../cache/cache.ts";
import type { Config } from "../config/config.ts";
import type { MarkdownSettings } from "../markdown/settings.ts";
import { isoDay, type Moment, momentIn, parseDate } from "./dates.ts";
import { type ReadOptions, readDocuments, type StoredDocument } from "./documents.ts";
import { type Entry, entryMaker } from "./entry.ts";
import { adviseOfSkippedIntros, OTHERS_INDEX, withIntrosInPlace } from "./intros.ts";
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

/** Git keeps no empty folder, so a missing one is no error. */
function adviseOfSections(root: string, config: Config): Diagnostic[] {
  return Object.keys(config.sections)
    .filter((name) => !existsSync(join(root, "content", name)))
    .map((name) =>
      advice("settings", `There is no folder content/${name}/, so that section is empty.`, {
        ...config.locate("sections", name),
        hint: `Write the folder's exact name here, or start it with \`blog new --in ${name} "A title"\`.`,
      }),
    );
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
    (name) => name !== OTHERS_INDEX && isSkipped(markdown.obsidian ? name.replace(/^_+/, "") : name),
    diagnostics,
  );
  const sources = all.filter((file) => MARKDOWN_FILE.test(file) && !file.includes("/_"));
  const skipped = all.filter((file) => MARKDOWN_FILE.test(file) && file.includes("/_"));
  const { bySource, parsed } = await readDocuments(root, sources, markdown, cache, diagnostics, options);

  const today = parseDate(isoDay(momentIn(now, config.timezone)), config.timezone) as Moment;
  const ownKeys = ownKeysIn(root, bySource.values(), diagnostics);
  const makeEntry = entryMaker(config, markdown.suffixes, today, ownKeys);
  const basis = JSON.stringify([config, today, ownKeys]);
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
  diagnostics.push(...adviseOfSections(root, config), ...adviseOfSkippedIntros(skipped, config));
  return {
    entries: withIntrosInPlace(entries, config, diagnostics),
    files: all.filter((file) => !MARKDOWN_FILE.test(file)),
    snippets,
    suffixes: markdown.suffixes,
    skipped,
    parsed,
  };
}
