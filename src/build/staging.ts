// Changed files wait here until every page has rendered, so that an error leaves the last output as it was.
import { chmodSync, copyFileSync, existsSync, lstatSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { fail } from "../base/diagnostics.ts";
import { folderMaker, remove } from "../base/files.ts";
import type { Output } from "../render/route.ts";

const STAGING_FOLDER = ".plainblog-staging";

export type Stage = (file: string, output: Exclude<Output, string>) => void;

/** Any thread can add files to a staging that is open. */
export function stageIn(out: string): Stage {
  const makeFolderFor = folderMaker(`${out}/${STAGING_FOLDER}`);
  return (file, output) => {
    const path = makeFolderFor(file);
    if (output instanceof Uint8Array) return writeFileSync(path, output);
    copyFileSync(output.file, path);
    // A private or read-only source must not make a page that the web server cannot read.
    chmodSync(path, 0o644);
  };
}

export interface Staging {
  /** Moves everything into place. */
  commit(): void;
  discard(): void;
}

export function openStaging(out: string): Staging {
  // Inside the output, so that moving a file is a rename even when the output is a mount of its own.
  const folder = `${out}/${STAGING_FOLDER}`;
  const isNewOut = !existsSync(out);
  // A killed build leaves its files behind.
  remove(folder);

  return {
    commit() {
      if (existsSync(folder)) merge(folder, out);
      remove(folder);
    },
    discard: () => remove(isNewOut ? out : folder),
  };
}

/** A folder that the output lacks moves as a whole. */
function merge(from: string, to: string): void {
  for (const child of readdirSync(from, { withFileTypes: true })) {
    const target = `${to}/${child.name}`;
    const existing = lstatSync(target, { throwIfNoEntry: false });
    if (existing && existing.isDirectory() !== child.isDirectory()) {
      fail("output", `${target} is in the way of a ${child.isDirectory() ? "folder" : "file"} of the site.`, {
        hint: "Move it away and build again.",
      });
    }
    if (existing?.isDirectory()) merge(`${from}/${child.name}`, target);
    else renameSync(`${from}/${child.name}`, target);
  }
}
