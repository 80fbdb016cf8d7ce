import { constants, copyFileSync, existsSync, lstatSync, mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { fail } from "../base/diagnostics.ts";
import { realPath, writeNew } from "../base/files.ts";
import { hashFile } from "../base/hash.ts";
import { foldName, isInside } from "../base/paths.ts";

/** The only way an import touches the disk: it adds files inside the site, and replaces none. */
export interface SiteWriter {
  /** Whether the name is taken, on the disk or by an earlier write of a dry run. */
  has(file: string): boolean;
  write(file: string, content: string | Uint8Array): void;
  /** Says what it found in the way, if anything. */
  copy(file: string, from: string): "same" | "other" | undefined;
  written: string[];
}

export function openSiteWriter(root: string, dryRun: boolean): SiteWriter {
  const taken = new Set<string>();
  const written: string[] = [];
  const has = (file: string): boolean =>
    taken.has(foldName(file)) || !!lstatSync(join(root, file), { throwIfNoEntry: false });

  function claim(file: string): string {
    const path = join(root, file);
    // Through `..`, or through a link that the site already holds.
    if (!isInside(realPath(root), realPath(path)))
      fail("path", `${file} would lie outside the blog.`, { hint: "Import into a folder with no links out of it." });
    taken.add(foldName(file));
    written.push(file);
    return path;
  }

  return {
    has,
    written,
    write(file, content) {
      const path = claim(file);
      if (!dryRun) writeNew(path, content);
    },
    copy(file, from) {
      const present = join(root, file);
      if (has(file))
        return existsSync(present) && lstatSync(present).isFile() && hashFile(present) === hashFile(from)
          ? "same"
          : "other";
      const path = claim(file);
      if (dryRun) return undefined;
      mkdirSync(dirname(path), { recursive: true });
      copyFileSync(from, path, constants.COPYFILE_EXCL);
      return undefined;
    },
  };
}
