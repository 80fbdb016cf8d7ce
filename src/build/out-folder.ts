import { statSync } from "node:fs";
import { join } from "node:path";
import { fail } from "../base/diagnostics.ts";
import { realPath } from "../base/files.ts";
import { isInside } from "../base/paths.ts";
import { CACHE_FOLDER } from "../cache/cache.ts";

const SOURCE_FOLDERS = ["content", "templates", "static", "data", "node_modules", ".git", CACHE_FOLDER];

/** Refuses an output folder in which writing could harm the sources, however it is reached. */
export function checkOutFolder(root: string, out: string): void {
  const real = realPath(out);
  const refuse = (cause: string): never =>
    fail("output", `Cannot write the site to ${out}: ${cause}.`, {
      hint: "Choose a folder of its own, such as public.",
    });
  if (isInside(real, realPath(root))) refuse("the blog's sources are in it");
  for (const name of SOURCE_FOLDERS) {
    const folder = realPath(join(root, name));
    if (isInside(folder, real) || isInside(real, folder)) refuse(`it overlaps ${name}/`);
  }
  if (statSync(real, { throwIfNoEntry: false })?.isDirectory() === false) refuse("it is a file");
}
