// Post bodies, end to end in one file, so that they are read only when a page needs them.
import { closeSync, fstatSync, mkdirSync, openSync, readSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { remove } from "../base/files.ts";
import { hash } from "../base/hash.ts";

export type Slice = [offset: number, length: number, hash: string];

/** The cache does not hold what it promised. Whoever catches this discards it and starts again. */
export class DamagedCache extends Error {}

export interface Pack {
  size(): number;
  append(bytes: Uint8Array): Slice;
  read(slice: Slice): Buffer;
  /** Keeps only these slices, and returns their new places. */
  compact(live: Slice[]): Slice[];
  close(): void;
}

export function openPack(path: string): Pack {
  mkdirSync(dirname(path), { recursive: true });
  let file = openSync(path, "a+");
  let size = fstatSync(file).size;

  function readFrom(source: number, [offset, length, expected]: Slice): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    if (readSync(source, bytes, 0, length, offset) !== length || hash(bytes) !== expected) throw new DamagedCache();
    return bytes;
  }

  function append(bytes: Uint8Array, bytesHash = hash(bytes)): Slice {
    writeFileSync(file, bytes);
    size += bytes.length;
    return [size - bytes.length, bytes.length, bytesHash];
  }

  return {
    size: () => size,
    append,
    read: (slice) => readFrom(file, slice),
    compact(live) {
      const old = file;
      remove(`${path}.new`);
      file = openSync(`${path}.new`, "a+");
      size = 0;
      try {
        return live.map((slice) => append(readFrom(old, slice), slice[2]));
      } finally {
        closeSync(old);
        renameSync(`${path}.new`, path);
      }
    },
    close: () => closeSync(file),
  };
}
