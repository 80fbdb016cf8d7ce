// A map kept in one file: a version line, then lines of `checksum JSON`, each a batch of changes.
// An edit appends one line; the file is rewritten only when most of it is outdated.
import { appendFileSync, existsSync } from "node:fs";
import { readIfExists, writeAtomically } from "../base/files.ts";
import { hash } from "../base/hash.ts";
import { chunks } from "../base/values.ts";

export interface Table<T> {
  readonly rows: ReadonlyMap<string, T>;
  set(key: string, row: T): void;
  /** Drops every row whose key is not wanted. */
  keep(isWanted: (key: string) => boolean): void;
  save(): void;
}

type Change<T> = [key: string, row: T | null];

const ROWS_PER_LINE = 1000;
const NEWLINE = 10;

/** With no path, the table lives in memory alone. */
export function openTable<T>(path: string | undefined, version: string): Table<T> {
  const stored = path ? readChanges<T>(path, version) : undefined;
  const rows = new Map<string, T>();
  for (const [key, row] of stored ?? []) {
    if (row === null) rows.delete(key);
    else rows.set(key, row);
  }
  let storedCount = stored?.length;
  const unsaved = new Set<string>();

  return {
    rows,
    set(key, row) {
      rows.set(key, row);
      unsaved.add(key);
    },
    keep(isWanted) {
      for (const key of rows.keys()) {
        if (isWanted(key)) continue;
        rows.delete(key);
        unsaved.add(key);
      }
    },
    save() {
      if (!path || unsaved.size === 0) return;
      if (storedCount === undefined || storedCount + unsaved.size > rows.size * 1.5 + 100 || !existsSync(path)) {
        writeAtomically(path, Buffer.concat([Buffer.from(`${version}\n`), ...encode([...rows])]));
        storedCount = rows.size;
      } else {
        appendFileSync(path, Buffer.concat(encode([...unsaved].map((key) => [key, rows.get(key) ?? null]))));
        storedCount += unsaved.size;
      }
      unsaved.clear();
    },
  };
}

function encode<T>(changes: Change<T>[]): Buffer[] {
  return chunks(changes, ROWS_PER_LINE).flatMap((batch) => {
    const json = Buffer.from(JSON.stringify(batch));
    return [Buffer.from(`${hash(json)} `), json, Buffer.of(NEWLINE)];
  });
}

/** Undefined when the file is missing, damaged or of another version. */
function readChanges<T>(path: string, version: string): Change<T>[] | undefined {
  const bytes = readIfExists(path);
  let start = Buffer.byteLength(version) + 1;
  if (bytes?.toString("utf8", 0, start) !== `${version}\n`) return undefined;
  const changes: Change<T>[] = [];
  while (start < bytes.length) {
    const space = bytes.indexOf(" ", start);
    const end = bytes.indexOf(NEWLINE, start);
    if (space === -1 || end < space) return undefined;
    const json = bytes.subarray(space + 1, end);
    if (hash(json) !== bytes.toString("latin1", start, space)) return undefined;
    changes.push(...JSON.parse(json.toString()));
    start = end + 1;
  }
  return changes;
}
