// What the entries with shortcodes or embedded notes come to. Only their finished text says which files they link to
// and what is wrong with them, so it is made before the routes are. The answer is kept, like a page, for as long as the facts that it read.
import { join } from "node:path";
import { decodeHTML } from "entities/decode";
import { readText } from "../../base/decode.ts";
import { advice, type Diagnostic, SiteError } from "../../base/diagnostics.ts";
import { hash } from "../../base/hash.ts";
import { eachTag, idsIn, mapAttributes } from "../../base/html.ts";
import { urlsIn } from "../../base/html-urls.ts";
import { belowHome, decodePath, isLocalUrl } from "../../base/paths.ts";
import { escapePattern } from "../../base/values.ts";
import type { Entry } from "../../content/entry.ts";
import { findLeftovers } from "../../markdown/leftovers/find.ts";
import type { Context } from "../context.ts";
import type { Reads, Trace } from "../facts.ts";
import type { Theme } from "../views/theme.ts";

export interface Finished {
  /** The site paths that it links to. */
  paths: string[];
  /** What a link can lead to in it. */
  ids: string[];
  hash: string;
  findings: Diagnostic[];
}

interface Row extends Finished {
  key: string;
  trace: Trace;
}

export const FINISHED_TABLE = "finished";

/** The attributes whose value is words for a reader, or a name within the page. */
const WORDS = /^(alt|title|aria-.*|placeholder|label|download|name|class|id)$/;
const SCRIPT = /<script[\s>].*?<\/script/gis;

/** a.csv is named by ./a.csv, but not by data.csv, old/a.csv or a.csv.gz. A path from the root may follow anything. */
const namesFile = (text: string, name: string): boolean =>
  new RegExp(`${name.startsWith("/") ? "" : "(?<![\\w./-])(\\./)?"}${escapePattern(name)}(?!\\.?\\w)`).test(text);

/** The files that a shortcode was given, and hands to a script of the page: `data-file="a.csv"`, `load("a.csv")`. */
function filesForScripts(html: string, { links }: Context, entry: Entry): string[] {
  const given = entry.links.flatMap(({ url }) => {
    const { file, path = "" } = links.targets.get(entry)?.get(url) ?? {};
    return file ? { name: decodePath(url), path } : [];
  });
  if (given.length === 0 || !entry.calls?.length) return [];
  const values: string[] = html.match(SCRIPT) ?? [];
  eachTag(html, (tag) => mapAttributes(tag, (name, value) => void (WORDS.test(name) || values.push(value))));
  const text = decodePath(decodeHTML(values.join("\n")));
  return given.filter(({ name, path }) => namesFile(text, path) || namesFile(text, name)).map(({ path }) => path);
}

function finish(context: Context, { bodies, names }: Theme, entry: Entry): Finished {
  const { root, config, links } = context;
  const file = entry.source;
  const findings: Diagnostic[] = [];
  const limits = new Set<string>();
  const html = bodies.finish(entry, bodies.load(entry).html(), "own", {
    overrun(url, limit) {
      if (limits.has(limit)) return;
      limits.add(limit);
      const details = {
        file,
        line: entry.links.find((link) => link.url === url)?.line,
        hint: "Embed only parts, or link to some of the notes with [[…]].",
      };
      findings.push(advice("embed", `The embeds here ${limit}, so the rest are links.`, details));
    },
    misuse: (call, message, hint) =>
      findings.push(advice("shortcode", message, { file, line: entry.calls?.[call.number]?.line, hint })),
  });
  const source = (): string => readText(join(root, file), [], file, config.language);
  const dialect = {
    ...config.markdown,
    math: entry.fields.math ?? config.markdown.math,
    hasShortcode: (name: string) => !!names.find(`shortcodes/${name}.njk`),
  };
  findings.push(...findLeftovers(html, source, dialect).map((found) => ({ ...found, file })));
  const local = urlsIn(html).filter((url) => isLocalUrl(url, config.homes));
  return {
    paths: [
      ...local.map((url) => links.fromRoot(belowHome(url, config.homes) ?? url).path),
      ...filesForScripts(html, context, entry),
    ],
    ids: [...idsIn(html)],
    hash: hash(html),
    findings,
  };
}

/** `settings` stands for all that every page depends on. An entry whose template fails is left out: its page says why. */
export function finishEntries(themed: (readonly [Context, Theme])[], settings: () => string): Map<Entry, Finished> {
  const results = new Map<Entry, Finished>();
  const [[{ cache, diagnostics }]] = themed as [[Context, Theme]];
  const table = cache.table<Row>(FINISHED_TABLE);
  for (const [context, theme] of themed) {
    const { bodies, facts } = theme;
    for (const entry of context.edition.entries.filter(({ hasInserts }) => hasInserts)) {
      const keyOf = (trace: Trace): string =>
        hash(settings() + entry.headHash + entry.fileHash + bodies.digest(entry) + facts.digest(trace));
      let row = table.rows.get(entry.source);
      try {
        if (!row || row.key !== keyOf(row.trace)) {
          const reads: Reads = new Set();
          const finished = facts.record(reads, () => finish(context, theme, entry));
          const trace = facts.traceOf(reads);
          row = { ...finished, trace, key: keyOf(trace) };
          table.set(entry.source, row);
        }
      } catch (thrown) {
        if (thrown instanceof SiteError) continue;
        throw thrown;
      }
      results.set(entry, row);
      diagnostics.push(...row.findings);
    }
  }
  const present = new Set([...results.keys()].map(({ source }) => source));
  table.keep((source) => present.has(source));
  return results;
}
