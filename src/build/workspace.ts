import { rmdirSync } from "node:fs";
import { type Cache, openCache } from "../cache/cache.ts";
import { withLock } from "../cache/lock.ts";
import { DamagedCache } from "../cache/pack.ts";
import { compactBodies, forgetDocuments } from "../content/documents.ts";

/**
 * Runs `work` with the cache in `folder` to itself, and once more from scratch if the cache proves damaged.
 * With `isKept` false the folder serves only as the lock.
 */
export async function withCache<T>(folder: string, isKept: boolean, work: (cache: Cache) => Promise<T>): Promise<T> {
  try {
    return await withLock(folder, async () => {
      const cache = openCache(isKept ? folder : undefined);
      try {
        return await recovering(cache, () => {
          compactBodies(cache);
          return work(cache);
        });
      } finally {
        closeCache(cache);
      }
    });
  } finally {
    if (!isKept) removeIfEmpty(folder);
  }
}

export async function recovering<T>(cache: Cache, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (thrown) {
    if (!(thrown instanceof DamagedCache)) throw thrown;
    discardBodies(cache);
    return work();
  }
}

export function discardBodies(cache: Cache): void {
  forgetDocuments(cache);
  cache.bodies.compact([]);
}

/** Also after a failed build: the posts that did parse need not be parsed again. */
export function closeCache(cache: Cache): void {
  try {
    cache.save();
  } catch {
    // A cache that cannot be saved costs only time.
  }
  cache.close();
}

function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // It holds an earlier build's cache, or another build's lock.
  }
}
