// Each release is a commit on the branch, with its record in the message and the ledger in the tree. So a fresh clone
// on another machine carries on where the last one stopped.

import { join } from "node:path";
import { fail } from "../base/diagnostics.ts";
import { remove } from "../base/files.ts";
import { memoize } from "../base/values.ts";
import { MANIFEST_FILE, nameId } from "../build/manifest.ts";
import { LEDGER_PATH } from "../render/addresses.ts";
import { hashBlobs, writeCommit } from "./commits.ts";
import { findCommit, listTree, type Repository } from "./git.ts";
import { type FileIds, type LiveRelease, newestFirst, parseRelease, type Target } from "./target.ts";

const RECORD = /^Plainblog-Release: (.*)$/m;
const LEDGER_FILE = LEDGER_PATH.slice(1);
const COMMITS_SEARCHED = 200;

export function branchTarget(repository: Repository, branch: string, remote: string | undefined, keep: number): Target {
  const { git, tryGit } = repository;
  const ref = `refs/heads/${branch}`;
  const refuse = (cause: string): never =>
    fail("publish-target", `Cannot publish to the branch "${branch}": ${cause}.`, {
      hint: "Use a branch of its own, such as gh-pages.",
    });
  if (tryGit(["check-ref-format", ref]) === undefined) refuse("git does not allow that name");

  const local = findCommit(repository, ref);
  const tracked = findCommit(repository, `refs/remotes/${remote ?? "origin"}/${branch}`);
  const isBehind = tracked && (!local || tryGit(["merge-base", "--is-ancestor", local, tracked]) !== undefined);
  let tip = isBehind ? tracked : local;

  const read = (commit: string | undefined, file: string): string | undefined =>
    commit && tryGit(["cat-file", "blob", `${commit}:${file}`]);

  /** A commit's files, split into those that a build made and those that someone else put there. */
  const filesAt = memoize((commit: string | undefined) => {
    const all = commit ? listTree(repository, commit) : [];
    const manifest = read(commit, MANIFEST_FILE);
    const ids = new Set(manifest?.split("\n"));
    // Of another generator's site only the domain is kept.
    const isOurs = (path: string): boolean => (manifest ? ids.has(nameId(path)) : path !== "CNAME");
    const built: FileIds = new Map(all.filter(({ path }) => isOurs(path)).map(({ path, oid }) => [path, oid]));
    return { all, built, foreign: all.filter(({ path }) => !isOurs(path)) };
  });

  function history(): { commit: string; release: LiveRelease }[] {
    const log = tip ? git(["log", "-z", "--first-parent", `-${COMMITS_SEARCHED}`, "--format=%H%n%B", tip, "--"]) : "";
    return log.split("\0").flatMap((text) => {
      const release = parseRelease<LiveRelease>(RECORD.exec(text)?.[1] ?? "", `The branch ${branch}`);
      return release ? [{ commit: text.slice(0, text.indexOf("\n")), release }] : [];
    });
  }

  function advance(subject: string, release: LiveRelease, files: FileIds): void {
    const message = `${subject}\n\nPlainblog-Release: ${JSON.stringify(release)}\n`;
    const commit = writeCommit(repository, tip, message, filesAt(tip).foreign, files);
    // Pushed first: if the remote refuses, nothing has changed anywhere.
    if (remote) git(["push", "--quiet", "--no-verify", "--", remote, `${commit}:${ref}`]);
    const update = ["-c", "core.filesRefLockTimeout=2000", "update-ref", "-m", subject, ref, commit];
    if (tryGit(update) === undefined) {
      // No live git holds a ref for that long, so the lock is a killed one's.
      remove(join(repository.gitDir, `${ref}.lock`));
      git(update);
    }
    tip = commit;
  }

  function catchUp(): void {
    const theirs = remote && git(["ls-remote", "--", remote, ref]).split("\t")[0];
    if (remote && theirs && !findCommit(repository, theirs)) git(["fetch", "--quiet", "--no-tags", "--", remote, ref]);
    // Another publish may have ended while this one waited.
    const now = findCommit(repository, ref);
    tip = theirs || (now === local ? tip : now);
  }

  const commitOf = memoize((id: string) => history().find(({ release }) => release.id === id)?.commit);

  const blobOf = (text: string): string => git(["hash-object", "-w", "--stdin"], { input: text });

  return {
    name: `the branch ${branch}${remote ? ` of ${remote}` : ""}`,
    hasPublicLedger: true,
    env: { BLOG_BRANCH: branch },
    hold(_isReadOnly, work) {
      if (git(["worktree", "list", "--porcelain"]).split("\n").includes(`branch ${ref}`)) refuse("it is checked out");
      catchUp();
      const sources = filesAt(tip).all.some(({ path }) => /(^|\/)(blog\.yaml|content\/posts\/.*\.md)$/.test(path));
      if (sources && read(tip, LEDGER_FILE) === undefined) refuse("it holds a blog's sources");
      return work();
    },
    releases() {
      const byId = new Map(history().map(({ release: { restored: _, ...release } }) => [release.id, release]));
      const live = history()[0]?.release.id;
      return [...byId.values()].sort(newestFirst).filter(({ id }, index) => index < keep || id === live);
    },
    live: () => history()[0]?.release,
    liveFiles: () => filesAt(tip).built,
    readLedger: () => read(tip, LEDGER_FILE),

    identify(out, hashes, cache) {
      const known = cache.table<string>("blobs");
      const unknown = [...hashes].filter(([, id]) => !known.rows.has(id));
      const oids = hashBlobs(
        repository,
        out,
        unknown.map(([file]) => file),
        false,
      );
      for (const [index, [, id]] of unknown.entries()) known.set(id, oids[index] as string);
      const wanted = new Set(hashes.values());
      known.keep((id) => wanted.has(id));
      return new Map([...hashes].map(([file, id]) => [file, known.rows.get(id) as string]));
    },

    publish(release, out, files, ledger) {
      const changed = [...files.keys()].filter((file) => filesAt(tip).built.get(file) !== files.get(file));
      const [manifest = ""] = hashBlobs(repository, out, [MANIFEST_FILE, ...changed], true);
      const own = { ".nojekyll": blobOf(""), [MANIFEST_FILE]: manifest, [LEDGER_FILE]: blobOf(ledger) };
      advance(`Publish ${release.id}: ${release.subject}`, release, new Map([...Object.entries(own), ...files]));
    },

    readFile: ({ id }, file) => read(commitOf(id), file),
    filesOf: ({ id }) => filesAt(commitOf(id)).built,

    restore(release, time, added) {
      const commit = commitOf(release.id);
      const manifest = [read(commit, MANIFEST_FILE), ...[...added.keys()].map(nameId), ""].join("\n");
      const own = [...added, [MANIFEST_FILE, manifest] as const].map(([file, text]) => [file, blobOf(text)] as const);
      // The ledger counts as foreign, so the newest one stays.
      advance(
        `Roll back to ${release.id}`,
        { ...release, restored: time },
        new Map([...filesAt(commit).built, ...own]),
      );
    },

    // Git's history keeps every release.
    prune: () => undefined,
  };
}
