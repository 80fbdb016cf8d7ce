// Costly results, one to a file: encoded images, cards and the search index. Files are replaced atomically and carry
// a checksum, so a build and a server can share a folder without a lock.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { readIfExists, remove, writeAtomically } from "../base/files.ts";
import { hash } from "../base/hash.ts";

export interface Store {
  /** The bytes kept under `name` if they were made for `key`, else those of `make`, which are then kept. */
  get(name: string, key: string, make: () => Promise<Buffer>): Promise<Buffer>;
  /** Removes every file whose name is not wanted. */
  keep(isWanted: (name: string) => boolean): void;
}

export function openStore(folder: string, version: string): Store {
  const underWay = new Map<string, Promise<Buffer>>();
  const seal = (key: string, bytes: Buffer): string => `${hash(version + key + hash(bytes))}\n`;

  async function readOrMake(name: string, key: string, make: () => Promise<Buffer>): Promise<Buffer> {
    const stored = readIfExists(join(folder, name));
    const start = (stored?.indexOf("\n") ?? -1) + 1;
    const kept = stored?.subarray(start);
    if (kept && stored?.toString("latin1", 0, start) === seal(key, kept)) return kept;
    const bytes = await make();
    writeAtomically(join(folder, name), Buffer.concat([Buffer.from(seal(key, bytes)), bytes]));
    return bytes;
  }

  return {
    get(name, key, make) {
      const id = `${name} ${key}`;
      const result = underWay.get(id) ?? readOrMake(name, key, make).finally(() => underWay.delete(id));
      underWay.set(id, result);
      return result;
    },
    keep(isWanted) {
      for (const name of existsSync(folder) ? readdirSync(folder) : []) {
        // A temporary file is another process's work in progress.
        if (!isWanted(name) && !name.endsWith(".tmp")) remove(join(folder, name));
      }
    },
  };
}
