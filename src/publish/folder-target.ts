// DIR/current -> releases/<id>. The ledger and each release's record are in DIR/.plainblog, which is not served.

import {
  copyFileSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  renameSync,
  symlinkSync,
} from "node:fs";
import { basename, join } from "node:path";
import { fail } from "../base/diagnostics.ts";
import { folderMaker, linkOrCopy, readIfExists, remove, writeAtomically } from "../base/files.ts";
import { hash } from "../base/hash.ts";
import { MANIFEST_FILE } from "../build/manifest.ts";
import { withLock } from "../cache/lock.ts";
import { newestFirst, parseRelease, RELEASE_ID, type Release, type Target } from "./target.ts";

interface StoredRelease extends Release {
  files: [name: string, hash: string][];
}

export function folderTarget(dir: string, keep: number): Target {
  const state = join(dir, ".plainblog");
  const current = join(dir, "current");
  const unfinished = join(state, "unfinished");
  const ledgerFile = join(state, "ledger.json");
  const restoredFile = join(state, "restored");
  const folderOf = (id: string): string => join(dir, "releases", id);
  const recordOf = (id: string): string => join(state, "releases", `${id}.json`);

  function stored(id: string | undefined): StoredRelease | undefined {
    const text = id && existsSync(folderOf(id)) ? readIfExists(recordOf(id))?.toString() : undefined;
    return id && text ? parseRelease<StoredRelease>(text, recordOf(id)) : undefined;
  }

  function liveId(): string | undefined {
    const stats = lstatSync(current, { throwIfNoEntry: false });
    if (stats && !stats.isSymbolicLink()) {
      fail("publish-target", `${current} is in the way of the link to the live release.`, {
        hint: "Move it away, or choose another folder.",
      });
    }
    return stats && basename(readlinkSync(current));
  }

  const recordedIds = (): string[] =>
    (existsSync(join(state, "releases")) ? readdirSync(join(state, "releases")) : [])
      .map((name) => name.replace(/\.json$/, ""))
      .filter((id) => RELEASE_ID.test(id));

  function switchTo(id: string): void {
    const link = join(state, "next");
    remove(link);
    symlinkSync(`releases/${id}`, link, "dir");
    renameSync(link, current);
  }

  function assemble(out: string, files: Map<string, string>): void {
    const before = stored(liveId());
    const unchanged = new Map(before?.files);
    const from = before && folderOf(before.id);
    const makeFolderFor = folderMaker(unfinished);
    for (const [file, id] of [...files, [MANIFEST_FILE, ""]] as const) {
      const path = makeFolderFor(file);
      // Never a link to the build's own output, which later builds may change.
      if (unchanged.get(file) === id) linkOrCopy(`${from}/${file}`, path, `${out}/${file}`);
      else copyFileSync(`${out}/${file}`, path);
    }
  }

  return {
    name: dir,
    hasPublicLedger: false,
    env: { BLOG_DIR: current },
    hold: (isReadOnly, work) => (isReadOnly ? work() : withLock(state, work)),
    releases: () =>
      recordedIds()
        .flatMap((id) => stored(id) ?? [])
        .map(({ files: _, ...release }) => release)
        .sort(newestFirst),
    live() {
      const { files: _, ...release } = stored(liveId()) ?? { files: [] };
      if (!("id" in release)) return undefined;
      const [id, restored] = readIfExists(restoredFile)?.toString().split(" ") ?? [];
      return { ...release, restored: id === release.id ? restored : undefined };
    },
    liveFiles: () => new Map(stored(liveId())?.files),
    readLedger: () => readIfExists(ledgerFile)?.toString(),
    identify: (_out, hashes) => hashes,

    publish(release, out, files, ledger) {
      remove(unfinished);
      try {
        assemble(out, files);
        // Before the site: a URL that was recorded but never went live does no harm, and the reverse does.
        writeAtomically(ledgerFile, ledger);
        writeAtomically(recordOf(release.id), JSON.stringify({ ...release, files: [...files] }));
        mkdirSync(join(dir, "releases"), { recursive: true });
        if (release.id !== liveId()) remove(folderOf(release.id));
        renameSync(unfinished, folderOf(release.id));
      } finally {
        remove(unfinished);
      }
      switchTo(release.id);
    },

    readFile: ({ id }, file) => readIfExists(join(folderOf(id), file))?.toString(),
    filesOf: ({ id }) => new Map(stored(id)?.files),

    restore({ id }, time, added) {
      const record = stored(id) as StoredRelease;
      for (const [file, text] of added) {
        writeAtomically(join(folderOf(id), file), text);
        record.files.push([file, hash(text)]);
      }
      if (added.size > 0) writeAtomically(recordOf(id), JSON.stringify(record));
      writeAtomically(restoredFile, `${id} ${time}`);
      switchTo(id);
    },

    prune() {
      const ids = recordedIds().sort((a, b) => b.localeCompare(a, "en", { numeric: true }));
      const kept = new Set([liveId(), ...ids.filter((id) => existsSync(folderOf(id))).slice(0, keep)]);
      for (const id of ids.filter((each) => !kept.has(each))) {
        // Out of the list first, so that a rollback never meets half a release.
        if (existsSync(folderOf(id))) renameSync(folderOf(id), unfinished);
        remove(recordOf(id));
        remove(unfinished);
      }
    },
  };
}
