// A service drops a second post with the same key, which makes a retry, or two clones at once, harmless. But whoever has
// deleted a thread to announce the post again needs a new key. The record is gone by then, so its traces have to tell.
import { join } from "node:path";
import { readIfExists, writeAtomically } from "../../base/files.ts";
import { askGit } from "../../base/git.ts";
import { hash, nameHash } from "../../base/hash.ts";
import { once } from "../../base/values.ts";
import { CACHE_FOLDER } from "../../cache/cache.ts";
import { ANNOUNCED_FILE } from "../../content/announced.ts";
import type { Post } from "../../content/entry.ts";
import type { Service } from "../services/service.ts";

export const ANNOUNCE_FOLDER = `${CACHE_FOLDER}/announce`;

export interface Rounds {
  /** The same for each try, until one has ended in a thread. */
  keyOf(post: Post, service: Service): string;
  noteThread(post: Post, service: Service, thread: string): void;
}

export function openRounds(root: string): Rounds {
  // All clones know of a record that was committed, and this one of the last thread that it saw.
  const lastCommit = once(() => askGit(root, "log", "-1", "--format=%H", "--", ANNOUNCED_FILE) ?? "");
  const nameOf = ({ fields, source }: Post, { name }: Service): string => `${name} ${fields.id ?? source}`;
  const traceOf = (post: Post, service: Service): string =>
    join(root, ANNOUNCE_FOLDER, nameHash(nameOf(post, service), 16));
  return {
    keyOf: (post, service) =>
      hash(`${nameOf(post, service)} ${lastCommit()} ${readIfExists(traceOf(post, service)) ?? ""}`),
    noteThread: (post, service, thread) => writeAtomically(traceOf(post, service), thread),
  };
}
