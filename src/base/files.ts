import { randomBytes } from "node:crypto";
import {
  copyFileSync,
  existsSync,
  linkSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { errorCode } from "./diagnostics.ts";

export const remove = (path: string): void => rmSync(path, { recursive: true, force: true });

export function readIfExists(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch (thrown) {
    if (errorCode(thrown) === "ENOENT" || errorCode(thrown) === "ENOTDIR") return undefined;
    throw thrown;
  }
}

/** For files of our own; the writer's go through save/. Readers see the old file or the new one, never a part. */
export function writeAtomically(path: string, data: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  const temporary = `${path}.${randomBytes(4).toString("hex")}.tmp`;
  try {
    writeFileSync(temporary, data);
    renameSync(temporary, path);
  } finally {
    remove(temporary);
  }
}

/** Resolves links in an absolute path whose last parts may not exist yet. */
export function realPath(path: string): string {
  if (existsSync(path)) return realpathSync.native(path);
  return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
}

/** Gives a function that makes the folders of a `/`-separated name under `top`, each once, and returns its path. */
export function folderMaker(top: string): (file: string) => string {
  const made = new Set<string>();
  return (file) => {
    const path = `${top}/${file}`;
    const folder = dirname(path);
    if (!made.has(folder)) mkdirSync(folder, { recursive: true });
    made.add(folder);
    return path;
  };
}

/** A hard link, or a copy of `fallback` if the disk has no links or someone removed the file. */
export function linkOrCopy(from: string, to: string, fallback = from): void {
  try {
    linkSync(from, to);
  } catch {
    copyFileSync(fallback, to);
  }
}
