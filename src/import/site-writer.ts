import { existsSync, lstatSync } from "node:fs";
import { join } from "node:path";
import { fail } from "../base/diagnostics.ts";
import { realPath } from "../base/files.ts";
import { hashFile } from "../base/hash.ts";
import { foldName, isInside } from "../base/paths.ts";
import { type Change, isTaken, save } from "../save/save.ts";
import { openTextFile, withText } from "../save/text-file.ts";

/** The only way an import touches the disk: it adds files inside the site, and changes one only by `amend`. */
export interface SiteWriter {
  /** Whether the name is taken, on the disk or by an earlier write of a dry run. */
  has(file: string): boolean;
  write(file: string, content: string | Uint8Array): void;
  /** Changes the text of a file that is there. */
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
  const has = (file: string): boolean => taken.has(foldName(file)) || isTaken(join(root, file));

  function put(change: Change): void {
    const { file } = change;
    // Through `..`, or through a link that the site already holds. The writer's own file may be a link.
    if (!change.before && !isInside(realPath(root), realPath(join(root, file))))
      fail("path", `${file} would lie outside the blog.`, { hint: "Import into a folder with no links out of it." });
    if (!dryRun) save(root, [change]);
    taken.add(foldName(file));
    written.push(file);
  }

  return {
    has,
    written,
    amended,
    write: (file, content) => put({ file, bytes: Buffer.from(content) }),
    async amend(file, change) {
      const opened = openTextFile(root, file);
      const after = await change(opened.text);
      if (after === opened.text) return;
      put(withText(opened, after));
      amended.push(file);
    },
    copy(file, from) {
      const present = origins.get(foldName(file)) ?? join(root, file);
      if (has(file))
        return existsSync(present) && lstatSync(present).isFile() && hashFile(present) === hashFile(from)
          ? "same"
          : "other";
      put({ file, bytes: { copyOf: from } });
      origins.set(foldName(file), from);
      return undefined;
    },
  };
}
