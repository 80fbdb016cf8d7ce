import { type Dirent, lstatSync, readdirSync, readlinkSync, realpathSync, type Stats, statSync } from "node:fs";
import { type Diagnostic, error, errorCode, explain } from "./diagnostics.ts";

/** What editors and file managers leave lying about. */
export const isLitter = (name: string): boolean =>
  /~$|^#.*#$|^\.#|\.(bak|orig|sw[a-p]|tmp)$|^(\.DS_Store|Thumbs\.db|desktop\.ini)$|___jb_\w+___$/i.test(name);

/**
 * The files under `root/folder`, sorted, as `/`-separated paths relative to `root`. Links are followed.
 * A missing folder is empty, and "." is `root` itself.
 */
export function listFiles(
  root: string,
  folder: string,
  skip: (name: string) => boolean,
  diagnostics: Diagnostic[],
): string[] {
  const files: string[] = [];

  function follow(file: string, linksAbove: string[]): void {
    const path = `${root}/${file}`;
    const hint = "Remove the link, or point it at a real file.";
    const target = statSync(path, { throwIfNoEntry: false });
    if (!target) {
      diagnostics.push(
        error("file", `This link points at ${readlinkSync(path)}, which does not exist.`, { file, hint }),
      );
      return;
    }
    const real = realpathSync.native(path);
    if (linksAbove.includes(real)) diagnostics.push(error("file", "This link leads back into itself.", { file, hint }));
    else visit(file, target, [...linksAbove, real]);
  }

  function visit(file: string, kind: Dirent | Stats, linksAbove: string[]): void {
    try {
      if (kind.isFile()) files.push(file);
      else if (kind.isSymbolicLink()) follow(file, linksAbove);
      else if (kind.isDirectory()) {
        for (const child of readdirSync(`${root}/${file}`, { withFileTypes: true })) {
          if (!skip(child.name)) visit(file === "." ? child.name : `${file}/${child.name}`, child, linksAbove);
        }
      }
    } catch (thrown) {
      // A file may vanish between the listing and the look at it.
      if (errorCode(thrown) !== "ENOENT") diagnostics.push(...explain(thrown, file));
    }
  }

  const top = lstatSync(`${root}/${folder}`, { throwIfNoEntry: false });
  if (top && !top.isFile()) visit(folder, top, []);
  return files.sort();
}
