import { type Stats, statSync } from "node:fs";

// A file can change again within one tick of the file system's clock and keep its times.
const FINE_TICK_MS = 25;
const COARSE_TICK_MS = 2000;

/** Stands for a file that is too new to vouch for. It matches nothing. */
const UNSURE = "";

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

const describe = (stats: Stats): string => `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs} ${stats.ino}`;

/** Size, times and inode: while they stay, the bytes do. Take it before reading the file. Undefined if missing. */
export function stampOf(path: string): string | undefined {
  const stats = statOf(path);
  if (!stats?.isFile()) return undefined;
  const tick = stats.ctimeMs % 1000 === 0 ? COARSE_TICK_MS : FINE_TICK_MS;
  if (Date.now() - stats.ctimeMs < tick) return UNSURE;
  return describe(stats);
}

export const sameStamp = (now: string | undefined, before: string | undefined): boolean => !!now && now === before;

/** Differs after a change, for noticing one as it happens. Empty for what is not a file. */
export function changeMark(path: string): string {
  const stats = statOf(path);
  return stats?.isFile() ? describe(stats) : "";
}
