// What the exports of hosted blogs have in common.
import { parse } from "csv-parse/sync";
import type { Element } from "hast";
import { explain, fail, messageOf } from "../../base/diagnostics.ts";
import { isoTime, readFeedDate } from "../../content/dates.ts";
import { classesOf } from "../../markdown/tree.ts";
import { descendantsOf } from "../../web/html-nodes.ts";
import { removeScripts, resolveLinks } from "../html/links.ts";
import { htmlToMarkdown } from "../html/to-markdown.ts";
import type { Source } from "../source.ts";
import type { Incoming } from "../types.ts";

export type Row = Record<string, string | undefined>;

export function readCsv(source: Source, file: string): Row[] {
  const text = source.read(file);
  try {
    // A spreadsheet may have saved it again, in its own way.
    const delimiter = /[,;\t]/.exec(text)?.[0] ?? ",";
    const columns = (names: string[]): string[] => names.map((name) => name.trim().toLowerCase());
    const rows: Row[] = parse(text, {
      delimiter,
      columns,
      ltrim: delimiter !== "\t",
      skip_empty_lines: true,
      relax_column_count: true,
      relax_quotes: true,
    });
    return rows;
  } catch (thrown) {
    return fail("import", `This is not valid CSV: ${messageOf(thrown)}.`, {
      file: `${source.name}/${file}`,
      hint: "Export it again.",
    });
  }
}

export const withClass = (top: Element, name: RegExp): Element[] =>
  descendantsOf(top).filter((node) => classesOf(node).some((each) => name.test(each)));

/** Takes out the service's own furniture, such as its forms. */
export function removeAll(top: Element, unwanted: Element[]): void {
  const gone = new Set<unknown>(unwanted);
  for (const parent of [top, ...descendantsOf(top)])
    parent.children = parent.children.filter((child) => !gone.has(child));
}

export function markdownOf(top: Element, home: string | undefined, notes: string[]): string {
  if (removeScripts(top)) notes.push("Its scripts and style sheets were left out.");
  resolveLinks(top, home, home);
  return htmlToMarkdown(top);
}

export function timeOf(written: unknown): string | undefined {
  const moment = readFeedDate(
    typeof written === "number" ? new Date(written).toISOString() : typeof written === "string" ? written : undefined,
  );
  return moment && isoTime(moment);
}

export const datedName = (date: string | undefined, slug: string): string =>
  [date?.slice(0, 10), slug].filter(Boolean).join("-");

/** One that cannot be converted is reported, and does not stop the others. */
export const convertEach = <T>(
  source: Source,
  items: T[],
  placeOf: (item: T) => string,
  convert: (item: T) => Incoming,
): Incoming[] =>
  items.flatMap((item) => {
    try {
      return convert(item);
    } catch (thrown) {
      source.lose(placeOf(item), explain(thrown)[0]?.message ?? "");
      return [];
    }
  });
