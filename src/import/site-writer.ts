import { constants, copyFileSync, existsSync, lstatSync, mkdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { decodeText } from "../base/decode.ts";
import { fail } from "../base/diagnostics.ts";
import { realPath, writeAtomically, writeNew } from "../base/files.ts";
import { hashFile } from "../base/hash.ts";
import { foldName, isInside } from "../base/paths.ts";

/** The only way an import touches the disk: it adds files inside the site, and changes one only by `amend`. */
export interface SiteWriter {
  /** Whether the name is taken, on the disk or by an earlier write of a dry run. */
  has(file: string): boolean;
  write(file: string, content: string | Uint8Array): void;
  /** Changes the text of a file that is there, and keeps its line ends. */
  amend(file: string, change: (text: string) => string | Promise<string>): Promise<void>;
  /** Says what it found in the way, if anything. */
  copy(file: string, from: string): "same" | "other" | undefined;
  /** The files that were added or changed, and those of them that were changed. */
  written: string[];
  amended: string[];
}

export function openSiteWriter(root: string, dryRun: boolean): SiteWriter {
  const taken = new Set<string>();
  const origins = new Map<string, string>();
  const [written, amended] = [[], []] as [string[], string[]];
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
    amended,
    write(file, content) {
      const path = claim(file);
      if (!dryRun) writeNew(path, content);
    },
    async amend(file, change) {
      const bytes = readFileSync(join(root, file));
      const before = decodeText(bytes, []);
      const after = await change(before);
      if (after === before) return;
      amended.push(file);
      const path = claim(file);
      if (!dryRun) writeAtomically(realPath(path), bytes.includes("\r\n") ? after.replaceAll("\n", "\r\n") : after);
    },
    copy(file, from) {
      const present = origins.get(foldName(file)) ?? join(root, file);
      if (has(file))
        return existsSync(present) && lstatSync(present).isFile() && hashFile(present) === hashFile(from)
          ? "same"
          : "other";
      const path = claim(file);
      origins.set(foldName(file), from);
      if (dryRun) return undefined;
      mkdirSync(dirname(path), { recursive: true });
      copyFileSync(from, path, constants.COPYFILE_EXCL);
      return undefined;
    },
  };
}
