// What the cache knows of each output file. Thousands of pages share their site-wide reads, so those are stored apart.
import type { Cache } from "../base/cache.ts";
import { hash } from "../base/hash.ts";
import { memoize } from "../base/values.ts";
import type { Made } from "./make.ts";

type Row = [key: string, siteWideId: string, ofEntries: string, hash: string, stamp: string];

export interface Records {
  get(file: string): (Made & { stamp: string }) | undefined;
  set(file: string, made: Made, stamp: string): void;
  files(): Iterable<string>;
  /** Forgets all others. */
  keep(files: ReadonlyMap<string, unknown>, siteWideReads: ReadonlySet<string>): void;
}

export function openRecords(cache: Cache): Records {
  const table = cache.table<Row>("output");
  const shared = cache.table<string>("reads");
  const idOf = memoize((siteWide: string) => {
    const id = hash(siteWide);
    if (!shared.rows.has(id)) shared.set(id, siteWide);
    return id;
  });

  return {
    get(file) {
      const row = table.rows.get(file);
      const siteWide = row && shared.rows.get(row[1]);
      if (!row || siteWide === undefined) return undefined;
      return { key: row[0], trace: [siteWide, row[2]], hash: row[3], stamp: row[4] };
    },
    set: (file, made, stamp) => table.set(file, [made.key, idOf(made.trace[0]), made.trace[1], made.hash, stamp]),
    files: () => table.rows.keys(),
    keep(files, siteWideReads) {
      table.keep((file) => files.has(file));
      shared.keep((id) => siteWideReads.has(shared.rows.get(id) as string));
    },
  };
}
