// Light on imports, so that it can run before the rest of a build is loaded.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { listFiles } from "../base/walk.ts";
import { CACHE_FOLDER } from "../cache/cache.ts";
import { expectJob, threadsFor } from "../threads/workers.ts";
import { isSkipped, MARKDOWN_FILE } from "./names.ts";

export const DOCUMENTS_TABLE = "documents";

export const parsingThreads = (files: number): number => threadsFor(files, 300);

/** With no cache every post will have to be parsed, so the threads for that can start now. */
export function startParsersEarly(root: string, usesCache: boolean): void {
  const isCached = usesCache && existsSync(join(root, CACHE_FOLDER, DOCUMENTS_TABLE));
  if (isCached || !existsSync(join(root, "content"))) return;
  const sources = listFiles(root, "content", isSkipped, []).filter((file) => MARKDOWN_FILE.test(file));
  expectJob("parse", parsingThreads(sources.length));
}
