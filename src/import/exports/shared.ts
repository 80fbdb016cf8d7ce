// What the exports of hosted blogs have in common.
import { parse } from "csv-parse/sync";
import { fail, messageOf } from "../../base/diagnostics.ts";
import { isoTime, readFeedDate } from "../../content/dates.ts";
import type { Source } from "../source.ts";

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

export function timeOf(written: unknown): string | undefined {
  const moment = readFeedDate(
    typeof written === "number" ? new Date(written).toISOString() : typeof written === "string" ? written : undefined,
  );
  return moment && isoTime(moment);
}

export const datedName = (date: string | undefined, slug: string): string =>
  [date?.slice(0, 10), slug].filter(Boolean).join("-");
