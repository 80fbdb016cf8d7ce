// The one way in which a command writes a file of the writer's. The new bytes are staged beside the file, and take its
// place by a rename, so it is whole or as it was. Files that change together are all staged before the first rename.
import {
  accessSync,
  chmodSync,
  chownSync,
  closeSync,
  constants,
  copyFileSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  readlinkSync,
  renameSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { fail, systemCauseOf } from "../base/diagnostics.ts";
import { realPath, remove } from "../base/files.ts";
import { hash } from "../base/hash.ts";
import { beginJournal, endJournal, markDue, type Step, stateOf, withJournal } from "./journal.ts";

export interface Change {
  /** From the blog's folder. */
  file: string;
  /** What it must still hold. Undefined for a new file. */
  before?: Buffer;
  /** Or the path of a file to copy. */
  bytes: Uint8Array | { copyOf: string };
  /** Default: the one that it has. */
  mode?: number;
}

export type Rename = [from: string, to: string];

/** Where the bytes of a path lie, also behind a link to a file that does not exist yet. */
function behindLinks(written: string): string {
  // A loop of links throws here.
  statSync(written, { throwIfNoEntry: false });
  const path = realPath(written);
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? behindLinks(resolve(dirname(path), readlinkSync(path))) : path;
}

function stage(staged: string, path: string, { before, bytes, mode }: Change): void {
  const old = before && statSync(path);
  if (old) accessSync(path, constants.W_OK);
  const handle = openSync(staged, "w", old?.mode);
  try {
    if (bytes instanceof Uint8Array) writeFileSync(handle, bytes);
    else copyFileSync(bytes.copyOf, staged);
    fsyncSync(handle);
  } finally {
    closeSync(handle);
  }
  // Only root may give a file away.
  if (old && process.getuid?.() === 0) chownSync(staged, old.uid, old.gid);
  if (mode ?? old) chmodSync(staged, (mode ?? old?.mode) as number);
}

const REMEDY = "Run the command again.";

/** Names the writer's file, where the system would name the staged one. */
function forFile<T>(file: string, outcome: string, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    const [cause, hint = REMEDY] = systemCauseOf(thrown);
    return fail("file", `This cannot be saved: ${cause}. ${outcome}`, { file, hint });
  }
}

const NOTHING_CHANGED = "No file was changed by that.";

function stepsFor(root: string, changes: Change[], renames: Rename[]): Step[] {
  const ofChanges = changes.map(({ file, before }, number): Step => {
    const to = relative(root, behindLinks(resolve(root, file)));
    // The build passes over such a name.
    return {
      from: join(dirname(to), `.plainblog-${number}.tmp`),
      to,
      isStaged: true,
      over: before ? hash(before) : "",
    };
  });
  return [...ofChanges, ...renames.map(([from, to]) => ({ from, to, over: "" }))];
}

function stageAll(root: string, changes: Change[], steps: Step[], madeFolders: string[]): void {
  for (const [number, { from, to }] of steps.entries()) {
    const change = changes[number];
    const folder = dirname(resolve(root, to));
    forFile(change?.file ?? from, NOTHING_CHANGED, () => {
      const made = mkdirSync(folder, { recursive: true });
      if (made) madeFolders.push(made);
      if (change) stage(resolve(root, from), resolve(root, to), change);
      else accessSync(folder, constants.W_OK);
    });
  }
  const overtaken = steps.find(({ to, over }) => stateOf(resolve(root, to)) !== over);
  if (overtaken)
    fail("file", `Another program has saved this meanwhile. ${NOTHING_CHANGED}`, { file: overtaken.to, hint: REMEDY });
}

function carryOut(root: string, changes: Change[], renames: Rename[]): void {
  const steps = stepsFor(root, changes, renames);
  const [first, ...rest] = steps as [Step, ...Step[]];
  const take = ({ from, to }: Step): void => renameSync(resolve(root, from), resolve(root, to));
  const madeFolders: string[] = [];
  try {
    beginJournal(root, { command: process.argv.slice(2), steps });
    stageAll(root, changes, steps, madeFolders);
    if (rest.length > 0) markDue(root);
    take(first);
  } catch (thrown) {
    endJournal(root, steps);
    for (const folder of madeFolders) remove(folder);
    throw thrown;
  }
  for (const step of rest) forFile(step.to, "The same command does the rest.", () => take(step));
  endJournal(root, []);
}

/** A mode is set whatever the bytes. */
const isChanged = ({ before, bytes, mode }: Change): boolean =>
  !!mode || !(bytes instanceof Uint8Array && before?.equals(bytes));

/** Changes all files or none. They have the names that they had before the renames. Returns those that changed. */
export function save(root: string, all: Change[], renames: Rename[] = []): string[] {
  const changes = all.filter(isChanged);
  const first = changes[0]?.file ?? renames[0]?.[0];
  if (first) forFile(first, NOTHING_CHANGED, () => withJournal(root, () => carryOut(realPath(root), changes, renames)));
  return changes.map(({ file }) => file);
}

/** Whether the name is in use, be it by a link to nothing. */
export const isTaken = (path: string): boolean => !!lstatSync(path, { throwIfNoEntry: false });

/** Writes those of the files that are not there yet, and returns them. */
export const saveNew = (root: string, files: Record<string, string | Uint8Array>): string[] =>
  save(
    root,
    Object.entries(files).flatMap(([file, data]) =>
      isTaken(resolve(root, file)) ? [] : { file, bytes: Buffer.from(data) },
    ),
  );
