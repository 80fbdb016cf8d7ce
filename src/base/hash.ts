import { createHash, hash as digest } from "node:crypto";
import { closeSync, openSync, readSync } from "node:fs";

const LENGTH = 16;

/** 96 bits that tell contents apart. Not a defence against forgery. */
export const hash = (data: string | Uint8Array): string => digest("sha1", data, "base64url").slice(0, LENGTH);

/** The same in characters that are safe in a file name on a disk that ignores case. */
export const nameHash = (data: string, length: number): string => digest("sha1", data, "hex").slice(0, length);

let chunk: Buffer | undefined;

/** Equal to `hash` of the file's bytes, without holding a large video in memory. */
export function hashFile(path: string): string {
  chunk ??= Buffer.allocUnsafe(1 << 18);
  const state = createHash("sha1");
  const file = openSync(path, "r");
  try {
    for (let size = readSync(file, chunk); size > 0; size = readSync(file, chunk))
      state.update(chunk.subarray(0, size));
  } finally {
    closeSync(file);
  }
  return state.digest("base64url").slice(0, LENGTH);
}
