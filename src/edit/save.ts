// Changes all files or none.
import { accessSync, chmodSync, constants, renameSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fail, messageOf } from "../base/diagnostics.ts";
import { readIfExists, realPath, remove } from "../base/files.ts";
import type { TextFile } from "./text-file.ts";

export type Rename = [from: string, to: string];

/** Beside the file itself, be it behind a link, and with its permissions. The build passes over a name that ends so. */
function stage(path: string, { before, bytes }: TextFile, staged: string[]): void {
  const now = readIfExists(path);
  if (before ? !now?.equals(before) : now) throw new Error("It was saved meanwhile");
  if (before) accessSync(path, constants.W_OK);
  staged.push(`${path}.${process.pid}.tmp`);
  writeFileSync(staged.at(-1) as string, bytes, { flush: true });
  if (before) chmodSync(staged.at(-1) as string, statSync(path).mode);
}

/** The files have the names that they had before the renames. Returns those that changed. */
export function saveAll(root: string, all: TextFile[], renames: Rename[] = []): string[] {
  const files = all.filter(({ before, bytes }) => !bytes.equals(before ?? Buffer.alloc(0)));
  const paths = files.map(({ file }) => realPath(join(root, file)));
  const staged: string[] = [];
  const undos: (() => void)[] = [];
  let current = "";
  // With a listener, Ctrl-C waits until this has returned.
  const wait = (): void => undefined;
  process.on("SIGINT", wait);
  try {
    for (const [number, each] of files.entries()) {
      current = each.file;
      stage(paths[number] as string, each, staged);
    }
    for (const [number, { file, before }] of files.entries()) {
      const path = paths[number] as string;
      current = file;
      renameSync(staged[number] as string, path);
      undos.push(() => (before ? writeFileSync(path, before) : remove(path)));
    }
    for (const [from, to] of renames) {
      current = from;
      renameSync(join(root, from), join(root, to));
      undos.push(() => renameSync(join(root, to), join(root, from)));
    }
  } catch (thrown) {
    for (const undo of undos.reverse()) undo();
    fail("file", `This cannot be changed, so no file was: ${messageOf(thrown).split(", ")[0]}.`, {
      file: current,
      hint: "See that you may write to it and to its folder, and run the command again.",
    });
  } finally {
    for (const path of staged) remove(path);
    process.off("SIGINT", wait);
  }
  return files.map(({ file }) => file);
}
