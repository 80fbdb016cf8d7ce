import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { resolve as resolveImport } from "import-meta-resolve";
import { readIfExists } from "../base/files.ts";
import { hash } from "../base/hash.ts";
import { toPosix } from "../base/paths.ts";
import { changeMark } from "../cache/stamp.ts";

/** Where a plugin's code is, and a version that changes with any of it. */
export interface PluginSource {
  /** Undefined if it is not there. */
  path?: string;
  version: string;
  /** The local files that it is made of, also those that it asks for and that are missing. */
  files: string[];
}

// A lock file changes when a package that a plugin depends on does.
const LOCK_FILES = ["package-lock.json", "pnpm-lock.yaml", "yarn.lock"];
const RELATIVE_PATH = /["'`](\.\.?\/[^"'`\n]*[^"'`\n/])["'`]/g;
const PACKAGE_IMPORT = /\b(?:from|import|require)\s*\(?\s*["']([@#\w][^"'\n]*)["']/g;
const ENDINGS = ["", ".js", ".cjs", ".json", "/index.js"];

const isFile = (path: string): boolean => changeMark(path) !== "";

function findPackage(name: string, importer: string): string | undefined {
  try {
    return fileURLToPath(resolveImport(name, pathToFileURL(importer).href));
  } catch {
    return undefined;
  }
}

/**
 * Follows every relative path that is written out in the code, which finds imports and the files that are read beside
 * them, before any of it runs. An installed package counts by its package.json.
 */
export function findSource(root: string, name: string): PluginSource {
  const hashes = new Map<string, string>();
  const files = new Set<string>();

  function visit(path: string): void {
    const installed = /^.*[\\/]node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/.exec(path);
    if (installed) {
      hashes.set(toPosix(installed[1] ?? ""), hash(readIfExists(join(installed[0], "package.json")) ?? ""));
      return;
    }
    if (files.has(path) || (existsSync(path) && !isFile(path))) return;
    files.add(path);
    if (!isFile(path)) return;
    const bytes = readFileSync(path);
    hashes.set(toPosix(relative(root, path)), hash(bytes));
    if (!/\.[cm]?[jt]s$/.test(path)) return;
    const code = bytes.toString();
    for (const [, written = ""] of code.matchAll(RELATIVE_PATH)) {
      const named = resolve(dirname(path), written);
      visit(ENDINGS.map((ending) => named + ending.replace("/", sep)).find(isFile) ?? named);
    }
    for (const [, written = ""] of code.matchAll(PACKAGE_IMPORT)) {
      // Our own version is in every key already.
      const found = written !== "plainblog" && !written.endsWith("/") && findPackage(written, path);
      if (found) visit(found);
    }
  }

  const local = resolve(root, name);
  const path = /^[./]/.test(name) || isFile(local) ? local : findPackage(name, join(root, "blog.yaml"));
  if (path) visit(path);
  const locks = LOCK_FILES.map((file) => hash(readIfExists(join(root, file)) ?? ""));
  return {
    path: path && isFile(path) ? path : undefined,
    version: hash(JSON.stringify([[...hashes], locks])),
    files: [...files, ...["package.json", ...LOCK_FILES].map((file) => join(root, file))],
  };
}
