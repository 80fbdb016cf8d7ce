import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { remove } from "./files.ts";
import { openPack, type Pack } from "./pack.ts";
import { codeVersion } from "./package.ts";
import { openStore, type Store } from "./store.ts";
import { openTable, type Table } from "./table.ts";

export const CACHE_FOLDER = ".blog-cache";
export const MEDIA_FOLDER = "media";

export interface Cache {
  table<T>(name: string): Table<T>;
  bodies: Pack;
  /** Encoded images and cards, by a hash of what they were made from. */
  media: Store;
  /** The latest of each other costly result. */
  results: Store;
  save(): void;
  close(): void;
}

/** The caller holds the lock on `folder`. With no folder, the cache starts empty and is gone when closed. */
export function openCache(folder: string | undefined, mediaFolder?: string): Cache {
  const place = folder ?? mkdtempSync(join(tmpdir(), "plainblog-"));
  const version = codeVersion();
  const tables = new Map<string, Table<unknown>>();
  const bodies = openPack(join(place, "bodies"));
  return {
    table<T>(name: string): Table<T> {
      if (!tables.has(name)) tables.set(name, openTable(folder && join(folder, name), version));
      return tables.get(name) as Table<T>;
    },
    bodies,
    media: openStore(mediaFolder ?? join(place, MEDIA_FOLDER), version),
    results: openStore(join(place, "results"), version),
    save() {
      for (const table of tables.values()) table.save();
    },
    close() {
      bodies.close();
      if (!folder) remove(place);
    },
  };
}
