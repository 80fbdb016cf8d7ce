// The output folder lists the files that we wrote, so that they can be pruned after the cache is gone.
// It holds hashes of their names: it gets uploaded with the site, and must not give away an unlisted post.
import { readdirSync, rmdirSync, unlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { readIfExists, writeAtomically } from "../base/files.ts";
import { hash } from "../base/hash.ts";

export const MANIFEST_FILE = ".plainblog-files";
const HEADER = "# plainblog output 1: hashes of the names of the files that blog build may remove";

export const nameId = (file: string): string => hash(file.normalize("NFC"));

export function readManifest(out: string): Set<string> {
  const lines = readIfExists(join(out, MANIFEST_FILE))?.toString().split(/\r?\n/) ?? [];
  return new Set(lines.filter((line) => line !== "" && !line.startsWith("#")));
}

export function writeManifest(out: string, ids: string[]): void {
  writeAtomically(join(out, MANIFEST_FILE), `${[HEADER, ...ids].join("\n")}\n`);
}

/** The plain files in the output that have these ids. `likely` names are tried first, which usually spares a walk. */
export function filesWithIds(out: string, ids: Set<string>, likely: Iterable<string>): string[] {
  if (ids.size === 0) return [];
  const known = [...likely].filter((file) => ids.has(nameId(file)));
  if (known.length === ids.size) return known;
  const found: string[] = [];
  const visit = (folder: string): void => {
    for (const child of readdirSync(join(out, folder), { withFileTypes: true })) {
      if (child.isDirectory() && child.name !== ".git") visit(`${folder}${child.name}/`);
      else if (child.isFile() && ids.has(nameId(folder + child.name))) found.push(folder + child.name);
    }
  };
  visit("");
  return found;
}

/** Removes a file, and the folders that this leaves empty. Says whether the file was there. */
export function removeOutput(out: string, file: string): boolean {
  let removed = false;
  try {
    unlinkSync(join(out, file));
    removed = true;
  } catch (thrown) {
    if (!["ENOENT", "ENOTDIR", "EISDIR"].includes((thrown as NodeJS.ErrnoException).code ?? "")) throw thrown;
  }
  try {
    for (let folder = dirname(file); folder !== "."; folder = dirname(folder)) rmdirSync(join(out, folder));
  } catch {
    // The folder holds something else.
  }
  return removed;
}
