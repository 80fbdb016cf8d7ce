// The record of every URL and feed id that a target has published. It only grows.

import * as v from "valibot";
import { fail } from "../../base/diagnostics.ts";
import { decodePath } from "../../base/paths.ts";

// Stored by users, so fields may be added but never changed.
const recordSchema = v.object({
  kind: v.picklist(["post", "page"]),
  source: v.string(),
  /** The `id` of its front matter. */
  id: v.optional(v.string()),
  feedId: v.optional(v.string()),
  /** The latest first. One that starts with `/../` lies outside the blog's present sub-path. */
  paths: v.array(v.string()),
  /** Its former paths that another entry has had since. */
  ceded: v.optional(v.array(v.string())),
  unlisted: v.optional(v.boolean()),
  /** Why it was not in the last deploy. */
  absent: v.optional(v.picklist(["deleted", "withheld"])),
  /** When it was first published. */
  since: v.optional(v.string()),
  /** Hashes of its title, day and text, by which it is known under another name. */
  likeness: v.optional(v.object({ title: v.optional(v.string()), day: v.optional(v.string()), text: v.string() })),
  /** The paths of its terms and its section. */
  terms: v.optional(v.array(v.string())),
  /** What `veil` hides of an unlisted entry, for whoever holds the entry itself. */
  sealed: v.optional(v.record(v.string(), v.string())),
});

const ledgerSchema = v.object({
  version: v.literal(1),
  /** The commit that the `source` paths belong to. */
  commit: v.optional(v.string()),
  /** When the next scheduled post's time comes. */
  nextDue: v.optional(v.string()),
  /** The sub-path that the paths start from. */
  base: v.optional(v.string()),
  /** Where the home page, a term or a section used to be, by its present path. */
  lists: v.optional(v.record(v.string(), v.array(v.string()))),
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
export function formatLedger({ entries, ...head }: Ledger): string {
  const lines = entries.map((record) => JSON.stringify(record)).join(",\n");
  return `${JSON.stringify(head).slice(0, -1)},"entries":[\n${lines}\n]}\n`;
}

const OUTSIDE = "/..";

/** Whether the site can put a file there. A path that is veiled, or outside the sub-path, is only remembered. */
export const isWithinReach = (path: string): boolean => path.startsWith("/") && !path.startsWith(`${OUTSIDE}/`);

/** The same addresses, as seen from another sub-path. */
export function rebase(ledger: Ledger, base: string): Ledger {
  if (ledger.base === undefined || ledger.base === base) return { ...ledger, base };
  const [before, now] = [decodePath(ledger.base), decodePath(base)];
  function move(path: string): string {
    if (!path.startsWith("/")) return path;
    const onHost = isWithinReach(path) ? before + path : path.slice(OUTSIDE.length);
    return onHost.startsWith(`${now}/`) ? onHost.slice(now.length) : OUTSIDE + onHost;
  }
  // GitHub leads /blog/x to /x on a domain of one's own, so those paths are asked for as well.
  const moveAll = (paths: string[]): string[] => [
    ...new Set([...paths.map(move), ...(now ? [] : paths.filter(isWithinReach))]),
  ];
  const lists = { ...ledger.lists, "/": ["/", ...(ledger.lists?.["/"] ?? [])] };
  return {
    ...ledger,
    base,
    lists: Object.fromEntries(
      Object.entries(lists).map(([path, former]) => [path, moveAll(former).filter((each) => each !== path)]),
    ),
    entries: ledger.entries.map((record) => ({
      ...record,
      paths: moveAll(record.paths),
      ceded: record.ceded?.map(move),
    })),
  };
}
