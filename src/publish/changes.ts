import { outputFile, pathOfFile } from "../base/paths.ts";
import type { LedgerRecord } from "../build/ledger/format.ts";
import { isLastingPath } from "../render/assets/assets.ts";
import type { FileIds } from "./target.ts";

/** How a build differs from the live site, by site path. */
export interface Changes {
  added: string[];
  changed: string[];
  removed: string[];
  /** The removed paths that a reader may have kept a link to. */
  vanished: string[];
  livePosts: number;
  lostPosts: number;
}

export function changesBetween(live: FileIds, next: FileIds, records: LedgerRecord[]): Changes {
  const paths = (files: FileIds, isWanted: (file: string, id: string) => boolean): string[] =>
    [...files].flatMap(([file, id]) => (isWanted(file, id) ? pathOfFile(file) : [])).sort();
  const removed = paths(live, (file) => !next.has(file));
  const posts = records
    .filter(({ kind }) => kind === "post")
    .map((record) => record.paths.map(outputFile).filter((file) => live.has(file)))
    .filter((files) => files.length > 0);
  return {
    added: paths(next, (file) => !live.has(file)),
    changed: paths(next, (file, id) => live.has(file) && live.get(file) !== id),
    removed,
    vanished: removed.filter(isLastingPath),
    livePosts: posts.length,
    lostPosts: posts.filter((files) => files.every((file) => !next.has(file))).length,
  };
}
