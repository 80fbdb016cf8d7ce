// Costly results, one to a file: encoded images and cards. Files are replaced atomically and carry
// a checksum, so a build and a server can share a folder without a lock.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { readIfExists, remove, writeAtomically } from "../base/files.ts";
import { hash } from "../base/hash.ts";

export interface Store {
  /** The bytes kept under `name`, or else those of `make`, which are then kept. */
  get(name: string, make: () => Promise<Buffer>): Promise<Buffer>;
  /** Removes every file whose name is not wanted. */
  keep(isWanted: (name: string) => boolean): void;
}

export function openStore(folder: string, version: string): Store {
  const underWay = new Map<string, Promise<Buffer>>();
  const seal = (bytes: Buffer): string => `${hash(version + hash(bytes))}\n`;

  async function readOrMake(name: string, make: () => Promise<Buffer>): Promise<Buffer> {
    const stored = readIfExists(join(folder, name));
    const start = (stored?.indexOf("\n") ?? -1) + 1;
    const kept = stored?.subarray(start);
    if (kept && stored?.toString("latin1", 0, start) === seal(kept)) return kept;
    const bytes = await make();
    writeAtomically(join(folder, name), Buffer.concat([Buffer.from(seal(bytes)), bytes]));
    return bytes;
  }

  return {
    get(name, make) {
      const result = underWay.get(name) ?? readOrMake(name, make).finally(() => underWay.delete(name));
      underWay.set(name, result);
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
