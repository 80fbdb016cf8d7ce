import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { remove } from "../base/files.ts";
import { codeVersion } from "../base/package.ts";
import { openPack, type Pack } from "./pack.ts";
import { openStore, type Store } from "./store.ts";
import { openTable, type Table } from "./table.ts";

export const CACHE_FOLDER = ".blog-cache";
export const MEDIA_FOLDER = "media";

export interface Cache {
  table<T>(name: string): Table<T>;
  bodies: Pack;
  /** Encoded images and cards, by a hash of what they were made from. */
  media: Store;
  /** What another thread needs to read the bodies and these tables. */
  lend(tables: string[]): LentCache;
  save(): void;
  close(): void;
}

export interface LentCache {
  place: string;
  tables: [name: string, rows: ReadonlyMap<string, unknown>][];
}

/** Nothing that the borrower sets is kept. */
export function borrowCache({ place, tables }: LentCache): Cache {
  const cache = cacheAt(place, false);
  for (const [name, rows] of tables) for (const [key, row] of rows) cache.table(name).set(key, row);
  return cache;
}

/** The caller holds the lock on `folder`. With no folder, the cache starts empty and is gone when closed. */
export function openCache(folder: string | undefined, mediaFolder?: string): Cache {
  return cacheAt(folder ?? mkdtempSync(join(tmpdir(), "plainblog-")), folder !== undefined, mediaFolder);
}

function cacheAt(place: string, isKept: boolean, mediaFolder?: string): Cache {
  const version = codeVersion();
  const tables = new Map<string, Table<unknown>>();
  const bodies = openPack(join(place, "bodies"));
  return {
    table<T>(name: string): Table<T> {
      if (!tables.has(name)) tables.set(name, openTable(isKept ? join(place, name) : undefined, version));
      return tables.get(name) as Table<T>;
    },
    bodies,
    media: openStore(mediaFolder ?? join(place, MEDIA_FOLDER), version),
    lend: (names) => ({
      place,
      tables: [...tables].filter(([name]) => names.includes(name)).map(([name, { rows }]) => [name, rows]),
    }),
    save() {
      for (const table of tables.values()) table.save();
    },
    close() {
      bodies.close();
      if (!isKept) remove(place);
    },
  };
}
