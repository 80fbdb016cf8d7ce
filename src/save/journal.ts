// What a save is about to do, written down first, so that the next one can clear up or finish after a kill.
import { lstatSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { readIfExists, realPath } from "../base/files.ts";
import { hashFile } from "../base/hash.ts";
import { CACHE_FOLDER } from "../cache/cache.ts";
import { withLockNow } from "../cache/lock.ts";

/** A rename. Its paths start at the blog's folder, which may be moved meanwhile. */
export interface Step {
  from: string;
  to: string;
  /** `from` is new bytes of ours, and not a file of the writer's. */
  isStaged?: boolean;
  /** What `stateOf` gave for `to`. Anything else there is the writer's later work. */
  over: string;
}

export interface Journal {
  /** The words of the command that it belongs to. */
  command: string[];
  steps: Step[];
}

const FOLDER = `${CACHE_FOLDER}/saving`;

/** While the journal has the first name, no file of the writer's has changed. With the second, every step is due. */
const [STAGING, DUE] = [`${FOLDER}/staging`, `${FOLDER}/due`];

export function stateOf(path: string): string {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  return !stats ? "" : stats.isFile() ? hashFile(path) : "no file";
}

function readJournal(path: string): Journal | undefined {
  const text = readIfExists(path)?.toString();
  // One that was cut off has no line end, and nothing was staged for it.
  return text?.endsWith("\n") ? JSON.parse(text) : undefined;
}

export const beginJournal = (root: string, journal: Journal): void =>
  writeFileSync(join(root, STAGING), `${JSON.stringify(journal)}\n`, { flush: journal.steps.length > 1 });

export const markDue = (root: string): void => renameSync(join(root, STAGING), join(root, DUE));

export function endJournal(root: string, steps: Step[]): void {
  for (const { from, isStaged } of steps) if (isStaged) rmSync(resolve(root, from), { force: true });
  for (const name of [STAGING, DUE]) rmSync(join(root, name), { force: true });
}

export interface Resumed {
  command: string[];
  /** The files that the writer has changed since, and that were therefore left alone. */
  spared: string[];
}

function finish(root: string, { command, steps }: Journal): Resumed | undefined {
  const stateAt = (path: string): string => stateOf(resolve(root, path));
  // The writer has undone a part of it, as with git, and so does not want the rest.
  if (steps.some(({ from, to, over, isStaged }) => isStaged && !stateAt(from) && stateAt(to) === over))
    return undefined;
  const spared: string[] = [];
  for (const { from, to, over, isStaged } of steps.filter((step) => stateAt(step.from))) {
    if (stateAt(to) === over) renameSync(resolve(root, from), resolve(root, to));
    else {
      spared.push(to);
      // Now, since a later step may rename its folder.
      if (isStaged) rmSync(resolve(root, from));
    }
  }
  return { command, spared };
}

function resume(root: string): Resumed | undefined {
  const [staging, due] = [STAGING, DUE].map((name) => readJournal(join(root, name)));
  const resumed = due && finish(root, due);
  endJournal(root, (due ?? staging)?.steps ?? []);
  return resumed;
}

/** Runs `work` while no other command saves in this blog, once an earlier save has been finished or cleared up. */
export const withJournal = <T>(root: string, work: (resumed?: Resumed) => T): T =>
  withLockNow(join(root, FOLDER), () => work(resume(realPath(root))));

/** For a command that reads what it is going to change. Tells of a save that was cut off, and is now finished. */
export const finishSaving = (root: string): Resumed | undefined =>
  [STAGING, DUE].some((name) => stateOf(join(root, name))) ? withJournal(root, (resumed) => resumed) : undefined;
