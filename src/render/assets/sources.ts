import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { type Diagnostic, fail } from "../../base/diagnostics.ts";
import { hash, hashFile } from "../../base/hash.ts";
import { packageRoot } from "../../base/package.ts";
import { memoize, once } from "../../base/values.ts";
import { listFiles } from "../../base/walk.ts";
import type { Cache } from "../../cache/cache.ts";
import { sameStamp, stampOf } from "../../cache/stamp.ts";
import { type Sources, THEME_PREFIX } from "../context.ts";

function listStatics(root: string, diagnostics: Diagnostic[]): Map<string, string> {
  const files = listFiles(root, "static", (name) => name === ".git" || name === ".DS_Store", diagnostics);
  return new Map(files.map((file) => [file.slice("static".length), file]));
}

// dist/static holds what the theme takes from libraries.
const themeStatics = once(
  () =>
    new Map(
      [packageRoot, resolve(packageRoot, "dist")].flatMap((folder) =>
        [...listStatics(folder, [])].map(([path, file]) => [path, resolve(folder, file)] as const),
      ),
    ),
);

export function openSources(root: string, contentFiles: string[], cache: Cache, diagnostics: Diagnostic[]): Sources {
  const onDisk = listStatics(root, diagnostics);
  const statics = new Map<string, string>();
  // Two names that differ only in Unicode form both stay, so that the clash is reported.
  for (const [path, file] of onDisk)
    statics.set(onDisk.has(path.normalize("NFC")) ? path : path.normalize("NFC"), file);

  const table = cache.table<[stamp: string, hash: string]>("files");
  const present = new Set([...statics.values(), ...contentFiles]);
  table.keep((file) => present.has(file));
  const absolute = (file: string): string => resolve(root, file);

  const hashOf = memoize((file: string) => {
    if (!present.has(file)) return hashFile(absolute(file));
    const stamp = stampOf(absolute(file));
    const known = table.rows.get(file);
    if (known && sameStamp(stamp, known[0])) return known[1];
    const fileHash = hashFile(absolute(file));
    table.set(file, [stamp ?? "", fileHash]);
    return fileHash;
  });

  return {
    statics,
    findAsset: (path) => statics.get(path) ?? themeStatics().get(path.replace(`/${THEME_PREFIX}`, "/")),
    themeStatics: () => [...themeStatics().keys()].map((path) => path.slice(1)),
    absolute,
    hashOf,
    knownHashes: () => new Set([...table.rows.values()].map(([, fileHash]) => fileHash)),
    read(file) {
      const bytes = readFileSync(absolute(file));
      return hash(bytes) === hashOf(file)
        ? bytes
        : fail("file", "This file changed while it was being read.", { file, hint: "Build again." });
    },
    copyRoute: (path, file) => ({
      path,
      kind: "file",
      origin: { file },
      key: () => hashOf(file),
      make: () => ({ file: absolute(file) }),
    }),
  };
}
