import { join } from "node:path";
import { type Diagnostic, error, explain, fail, isError, warning } from "../base/diagnostics.ts";
import { pathOfFile } from "../base/paths.ts";
import type { Progress } from "../base/progress.ts";
import { type BuildExtras, buildWith } from "../build/build.ts";
import { parseLedger } from "../build/ledger/format.ts";
import type { Reconciled } from "../build/ledger/reconcile.ts";
import type { BuildResult } from "../build/types.ts";
import { withLock } from "../cache/lock.ts";
import { CONFIG_FILE, type Config } from "../config/config.ts";
import { problemIfBehind } from "./behind.ts";
import { type Changes, changesBetween } from "./changes.ts";
import { checkOut } from "./checkout.ts";
import { type Destination, findTarget, requireTarget, runAfter, workspaceOf } from "./destination.ts";
import type { Repository } from "./git.ts";
import { configAt, renamesBetween, requireCommit, sourceBranch } from "./source.ts";
import { type FileIds, type LiveRelease, numberOf, type Release, type Target } from "./target.ts";

export interface PublishOptions extends Destination {
  ref?: string;
  /** The source branch, where the hook or a flag names it. */
  source?: string;
  /** The remote has just taken this commit, so it is the newest whatever this clone has seen. */
  isPushed?: boolean;
  /** All but the last step, to learn whether a push should go ahead. */
  isRehearsal?: boolean;
  env?: string;
  now?: Date;
  dryRun?: boolean;
  force?: boolean;
  ifDue?: boolean;
  /** With no target, build the commit and stop there. */
  mayOnlyCheck?: boolean;
  onProgress?: Progress;
}

export interface PublishResult {
  outcome: "published" | "unchanged" | "checked" | "rehearsed" | "not due" | "failed";
  /** The branch or commit, for messages. */
  source?: string;
  target?: string;
  release?: Release;
  changes?: Changes;
  build?: BuildResult;
  diagnostics: Diagnostic[];
}

// Replacing the sample post, or one of a young blog's first few, is no accident.
const FEWEST_GUARDED = 3;

/** A post that was already due when the writer rolled back is what they took down, or went down with it. */
const isDue = (live: LiveRelease | undefined, now: Date): live is LiveRelease =>
  !!live?.nextDue && Date.parse(live.nextDue) <= now.getTime() && live.nextDue > (live.restored ?? "");

export async function publish(repository: Repository, options: PublishOptions): Promise<PublishResult> {
  const { env } = options;
  const result: PublishResult = { outcome: "failed", diagnostics: [] };
  const now = (): Date => options.now ?? new Date();
  try {
    const source = options.source ?? sourceBranch(repository, env);
    const ref = options.ref ?? `refs/heads/${source}`;
    result.source = options.isPushed || options.isRehearsal ? source : (options.ref ?? source);
    const openTarget = (commit: string): Target | undefined =>
      (options.mayOnlyCheck ? findTarget : requireTarget)(repository, configAt(repository, commit, env), options);
    if (options.ifDue && !isDue(openTarget(requireCommit(repository, ref))?.live(), now())) {
      return { ...result, outcome: "not due" };
    }

    await withLock(workspaceOf(repository), async () => {
      // Resolved only now, so that of two pushes at once the one that runs last publishes the newer commit.
      const newest = requireCommit(repository, ref);
      const target = openTarget(newest);
      result.target = target?.name;
      if (!target) return checkOnly(repository, newest, options, result);
      await target.hold(options.dryRun ?? false, async () => {
        const live = options.ifDue ? target.live() : undefined;
        if (options.ifDue && !isDue(live, now())) result.outcome = "not due";
        // When a post is due the live commit is built again, so that nothing else goes out with it.
        else
          await publishCommit(repository, live?.commit ?? newest, target, { ...options, source, now: now() }, result);
      });
    });
  } catch (thrown) {
    result.diagnostics.push(...explain(thrown));
  }
  return result;
}

async function buildCommit(
  repository: Repository,
  commit: string,
  { env, now, onProgress }: PublishOptions,
  result: PublishResult,
  more?: BuildExtras,
): Promise<BuildResult> {
  const workspace = workspaceOf(repository);
  const root = checkOut(repository, commit, workspace);
  const options = { root, out: join(workspace, "site"), env, now, onProgress };
  result.build = await buildWith(options, { ...more, cacheFolder: join(workspace, "cache") });
  result.diagnostics.push(...result.build.diagnostics);
  return result.build;
}

async function checkOnly(
  repository: Repository,
  commit: string,
  options: PublishOptions,
  result: PublishResult,
): Promise<void> {
  if ((await buildCommit(repository, commit, options, result)).ok) result.outcome = "checked";
}

function requireRealUrl(config: Config): void {
  if (!config.hasPlaceholderUrl) return;
  fail("no-url", "The blog has no `url`, and its feed would lead nowhere.", {
    file: CONFIG_FILE,
    hint: "Set it, for example url: https://example.org/, and commit.",
  });
}

async function publishCommit(
  repository: Repository,
  commit: string,
  target: Target,
  options: PublishOptions & { now: Date; source: string },
  result: PublishResult,
): Promise<void> {
  const config = configAt(repository, commit, options.env);
  requireRealUrl(config);
  const live = target.live();
  // A dry run only tells what would be refused, and a rehearsal cannot know whether the push is forced.
  const behind =
    options.force || options.isRehearsal ? undefined : problemIfBehind(repository, commit, live?.commit, options);
  if (behind) result.diagnostics.push({ ...behind, severity: options.dryRun ? "warning" : "error" });
  if (result.diagnostics.some(isError)) return;

  const ledger = parseLedger(target.readLedger(), target.name);
  const liveFiles = target.liveFiles();
  let files: FileIds = new Map();
  let next: Reconciled | undefined;
  const { ok, out, nextDue } = await buildCommit(repository, commit, options, result, {
    memory: {
      ledger,
      isServed: target.hasPublicLedger,
      commit,
      time: options.now.toISOString(),
      renames: ledger.entries.every(({ likeness, absent }) => likeness || absent)
        ? undefined
        : renamesBetween(repository, ledger.commit, commit),
      livePaths: () => [...liveFiles.keys()].map(pathOfFile),
    },
    onWritten(folder, hashes, cache, reconciled) {
      files = target.identify(folder, hashes, cache);
      next = reconciled;
    },
  });
  if (!ok || !next) return;

  result.changes = changesBetween(liveFiles, files, next.records);
  const { added, changed, removed, lostPosts, livePosts } = result.changes;
  if (lostPosts >= FEWEST_GUARDED && lostPosts * 4 > livePosts && !options.force) {
    const message = `${lostPosts} of the ${livePosts} live posts would vanish.`;
    const hint = `If that is meant, run \`blog publish --force\` in ${repository.root}, with the same target.`;
    result.diagnostics.push((options.dryRun ? warning : error)("vanishing-posts", message, { hint }));
  }
  if (result.diagnostics.some(isError)) return;
  if (options.dryRun || options.isRehearsal) {
    result.outcome = options.dryRun ? "checked" : "rehearsed";
    return;
  }

  const isSame =
    live?.commit === commit && live.nextDue === nextDue && added.length + changed.length + removed.length === 0;
  const release = isSame
    ? live
    : { ...describeRelease(repository, commit, target, options.now), nextDue, previous: live?.id };
  if (!isSame) target.publish(release, out, files, next.text);
  Object.assign(result, { release, outcome: isSame ? "unchanged" : "published" });
  result.diagnostics.push(...(await runAfter(repository, config, target, release)));
  target.prune();
}

function describeRelease(repository: Repository, commit: string, target: Target, now: Date): Release {
  const number = String(numberOf(target.releases()[0]?.id) + 1).padStart(4, "0");
  const subject = repository.git(["log", "-1", "--no-show-signature", "--format=%s", commit, "--"]);
  return { version: 1, id: `${number}-${commit.slice(0, 7)}`, commit, subject, time: now.toISOString() };
}
