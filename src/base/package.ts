import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

function findPackage(folder: string): string {
  return existsSync(join(folder, "package.json")) || dirname(folder) === folder ? folder : findPackage(dirname(folder));
}

/** Where plainblog is installed. Its templates/ and static/ are the default theme. */
export const packageRoot: string = findPackage(dirname(fileURLToPath(import.meta.url)));

export const packageVersion = (): string => JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8")).version;

/** Names the code that shapes the output: our bundle, and the date formats and zones of this Node. */
export const codeVersion = (): string =>
  [readFileSync(join(packageRoot, "dist/build-id"), "utf8"), process.versions.icu, process.versions.tz].join(" ");
