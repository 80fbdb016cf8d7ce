// Writes git objects without touching the user's index or working tree.
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { remove } from "../base/files.ts";
import { OWN_INDEX, type Repository, type TreeFile } from "./git.ts";
import type { FileIds } from "./target.ts";

const quote = (path: string): string => `"${path.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;

/** The object ids of files, byte for byte: no line-end or LFS filter applies. */
export function hashBlobs({ git }: Repository, folder: string, files: string[], isStored: boolean): string[] {
  const input = files.map((file) => `${quote(join(folder, file))}\n`).join("");
  return git(["hash-object", ...(isStored ? ["-w"] : []), "--no-filters", "--stdin-paths"], { input }).split("\n");
}

/** A commit of the `kept` files with `files` laid over them. */
export function writeCommit(
  { git, tryGit, gitDir }: Repository,
  parent: string | undefined,
  message: string,
  kept: TreeFile[],
  files: FileIds,
): string {
  const folder = mkdtempSync(join(tmpdir(), "plainblog-"));
  try {
    const options = { cwd: folder, env: { GIT_DIR: gitDir, GIT_INDEX_FILE: join(folder, "index") } };
    const rows = [...kept, ...[...files].map(([path, oid]) => ({ mode: "100644", oid, path }))];
    const input = rows.map(({ mode, oid, path }) => `${mode} ${oid}\t${path}\0`).join("");
    git([...OWN_INDEX, "update-index", "-z", "--replace", "--index-info"], { ...options, input });
    const tree = git([...OWN_INDEX, "write-tree"], options);
    // A server's account often has no git identity.
    const identity = tryGit(["config", "user.email"])
      ? []
      : ["-c", "user.name=plainblog", "-c", "user.email=plainblog@localhost"];
    return git([...identity, "commit-tree", "--no-gpg-sign", tree, ...(parent ? ["-p", parent] : [])], {
      input: message,
    });
  } finally {
    remove(folder);
  }
}
