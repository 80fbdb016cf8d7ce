import { fail } from "../base/diagnostics.ts";
import type { Cache } from "../cache/cache.ts";

/** One published state of the site. Stored as JSON, so fields may be added but never changed. */
export interface Release {
  version: 1;
  /** Its number and its commit, as in 0007-3fa9c21. */
  id: string;
  commit: string;
  subject: string;
  time: string;
  /** When the first post that it withholds is due. */
  nextDue?: string;
  /** The release that was live before it. */
  previous?: string;
}

export interface LiveRelease extends Release {
  /** When a rollback made it live again, if one did. */
  restored?: string;
}

/** By file name, a value that is equal for equal bytes. */
export type FileIds = Map<string, string>;

/** A place that a site is published to. */
export interface Target {
  name: string;
  /** Whether readers can fetch the ledger. */
  hasPublicLedger: boolean;
  /** Runs `work` with the target to itself and up to date. With `isReadOnly`, nothing in the target is written. */
  hold<T>(isReadOnly: boolean, work: () => Promise<T>): Promise<T>;
  /** Newest first. */
  releases(): Release[];
  live(): LiveRelease | undefined;
  liveFiles(): FileIds;
  readLedger(): string | undefined;
  /** The ids, comparable with those of `liveFiles`, of a build's files. */
  identify(out: string, hashes: FileIds, cache: Cache): FileIds;
  /** Makes the files live and stores the ledger. If it fails or is killed, the old site stays whole. */
  publish(release: Release, out: string, files: FileIds, ledger: string): void;
  /** The text of a file of a release, if it has it. */
  readFile(release: Release, file: string): string | undefined;
  /** The names of a release's files. */
  filesOf(release: Release): ReadonlyMap<string, unknown>;
  /** Makes a release live again, with these files added to it. */
  restore(release: Release, time: string, added: Map<string, string>): void;
  /** Frees what is no longer kept. Left until the new site is live. */
  prune(): void;
  /** What `publish.after` is told. */
  env: Record<string, string>;
}

export const RELEASE_ID = /^\d{4,}-[\da-f]{7}$/;

export const numberOf = (id: string | undefined): number => Number.parseInt(id ?? "0", 10);

export const newestFirst = (a: Release, b: Release): number => numberOf(b.id) - numberOf(a.id);

export function parseRelease<T extends Release>(text: string, place: string): T | undefined {
  let release: T | undefined;
  try {
    release = JSON.parse(text);
  } catch {
    return undefined;
  }
  if (Number(release?.version) > 1) {
    fail("newer-format", `${place} was written by a newer plainblog.`, { hint: "Upgrade plainblog here too." });
  }
  return RELEASE_ID.test(String(release?.id)) ? release : undefined;
}
