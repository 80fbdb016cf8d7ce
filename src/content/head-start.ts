// Light on imports, so that it can run before the rest of a build is loaded.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { CACHE_FOLDER } from "../base/cache.ts";
import { expectJob } from "../base/threads.ts";
import { listFiles } from "../base/walk.ts";

export const DOCUMENTS_TABLE = "documents";
export const FILES_PER_THREAD = 300;

/** With no cache every post will have to be parsed, so the threads for that can start now. */
export function startParsersEarly(root: string, usesCache: boolean): void {
  if (!existsSync(join(root, "content")) || (usesCache && existsSync(join(root, CACHE_FOLDER, DOCUMENTS_TABLE))))
    return;
  const files = listFiles(root, "content", (name) => name.startsWith("."), []);
  expectJob("parse", files.filter((file) => /\.(md|markdown)$/i.test(file)).length, FILES_PER_THREAD);
}
