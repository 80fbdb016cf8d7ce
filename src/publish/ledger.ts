// The record of every URL and feed id that a target has published. It only grows.
import * as v from "valibot";
import { fail } from "../base/diagnostics.ts";
import { hash } from "../base/hash.ts";
import { once } from "../base/values.ts";

const recordSchema = v.object({
  kind: v.picklist(["post", "page"]),
  source: v.string(),
  /** The `id` of its front matter. */
  id: v.optional(v.string()),
  feedId: v.optional(v.string()),
  /** The latest first. */
  paths: v.array(v.string()),
  unlisted: v.optional(v.boolean()),
  /** It is a draft or scheduled now, so its file is nobody's business. */
  withheld: v.optional(v.boolean()),
});

const ledgerSchema = v.object({
  version: v.literal(1),
  /** The commit that the `source` paths belong to. */
  commit: v.optional(v.string()),
  entries: v.array(recordSchema),
});

export type LedgerRecord = v.InferOutput<typeof recordSchema>;
export type Ledger = v.InferOutput<typeof ledgerSchema>;

export function parseLedger(text: string | undefined, place: string): Ledger {
  if (text === undefined) return { version: 1, entries: [] };
  let written: { version?: number } | undefined;
  try {
    written = JSON.parse(text);
  } catch {
    // Reported below.
  }
  if (Number(written?.version) > 1) {
    fail("newer-format", `The ledger of ${place} was written by a newer plainblog.`, {
      hint: "Upgrade plainblog here too.",
    });
  }
  const result = v.safeParse(ledgerSchema, written);
  if (result.success) return result.output;
  return fail("damaged-file", `The ledger of ${place} is damaged.`, {
    hint: "Restore it from a backup. Deleting it also works, but forgets the old URLs and feed ids of moved posts.",
  });
}

/** One entry to a line, so that a change to it reads well in a diff. */
export function formatLedger({ version, commit, entries }: Ledger): string {
  const lines = entries.map((record) => JSON.stringify(record)).join(",\n");
  return `{"version":${version},"commit":${JSON.stringify(commit)},"entries":[\n${lines}\n]}\n`;
}

const VEIL = "#";

function mapUnlisted(ledger: Ledger, change: (text: string) => string): Ledger {
  const entries = ledger.entries.map((record) => {
    const { unlisted, source, id, paths } = record;
    return unlisted
      ? { ...record, source: change(source), id: id && change(id), paths: paths.map(change) }
      : record.withheld
        ? { ...record, source: change(source) }
        : record;
  });
  return { ...ledger, entries };
}

/** For a ledger that is served with the site: the names of unlisted entries become hashes. */
export const veil = (ledger: Ledger): Ledger =>
  mapUnlisted(ledger, (text) => (text.startsWith(VEIL) ? text : VEIL + hash(text)));

/** Undoes `veil` for the names that are among the `candidates`. */
export function unveil(ledger: Ledger, candidates: () => string[]): Ledger {
  const known = once(() => new Map(candidates().map((text) => [VEIL + hash(text), text])));
  return mapUnlisted(ledger, (text) => (text.startsWith(VEIL) && known().get(text)) || text);
}
