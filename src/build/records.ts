// What the cache knows of each output file. Thousands of pages share their site-wide reads, so those are stored apart.

import { hash } from "../base/hash.ts";
import type { Cache } from "../cache/cache.ts";
import type { FactNames } from "../render/facts.ts";
import type { Made } from "./make.ts";

interface Row {
  key: string;
  /** Names the site-wide part of its trace. */
  siteWideId: string;
  ofEntries: FactNames;
  hash: string;
  stamp: string;
}

export interface Records {
  get(file: string): (Made & { stamp: string }) | undefined;
  set(file: string, made: Made, stamp: string): void;
  files(): Iterable<string>;
  /** Forgets all others. */
  keep(files: ReadonlyMap<string, unknown>): void;
}

export function openRecords(cache: Cache): Records {
  const table = cache.table<Row>("output");
  const shared = cache.table<FactNames>("reads");

  return {
    get(file) {
      const row = table.rows.get(file);
      const siteWide = row && shared.rows.get(row.siteWideId);
      if (!row || !siteWide) return undefined;
      return { key: row.key, trace: { siteWide, ofEntries: row.ofEntries }, hash: row.hash, stamp: row.stamp };
    },
    set(file, made, stamp) {
      const { siteWide, ofEntries } = made.trace;
      const siteWideId = hash(JSON.stringify(siteWide));
      if (!shared.rows.has(siteWideId)) shared.set(siteWideId, siteWide);
      table.set(file, { key: made.key, siteWideId, ofEntries, hash: made.hash, stamp });
    },
    files: () => table.rows.keys(),
    keep(files) {
      table.keep((file) => files.has(file));
      const used = new Set([...table.rows.values()].map((row) => row.siteWideId));
      shared.keep((id) => used.has(id));
    },
  };
}
