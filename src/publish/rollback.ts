import { advice, type Diagnostic, explain, fail } from "../base/diagnostics.ts";
import { outputFile, pathOfFile } from "../base/paths.ts";
import { isWithinReach, type Ledger, parseLedger, rebase } from "../build/ledger/format.ts";
import { unveil } from "../build/ledger/veil.ts";
import { withLock } from "../cache/lock.ts";
import { type Config, parseConfig } from "../config/config.ts";
import { isLastingPath } from "../render/assets/assets.ts";
import { hrefOf } from "../render/context.ts";
import { redirectPage } from "../render/routes/redirects.ts";
import { type Destination, requireTarget, runAfter, workspaceOf } from "./destination.ts";
import { findCommit, type Repository } from "./git.ts";
import { configAt, sourceBranch } from "./source.ts";
import { numberOf, type Release, type Target } from "./target.ts";

export interface RollbackOptions extends Destination {
  env?: string;
  now?: Date;
}

/** A commit with broken settings is a good reason to roll back, so older ones are tried too. */
function workingConfig(repository: Repository, env: string | undefined): Config {
  const branch = `refs/heads/${sourceBranch(repository, env)}`;
  const commits = repository.tryGit(["rev-list", "--max-count=20", branch, "--"])?.split("\n") ?? [];
  for (const commit of commits) {
    try {
      return configAt(repository, commit, env);
    } catch (thrown) {
      explain(thrown);
    }
  }
  return commits[0] ? configAt(repository, commits[0], env) : parseConfig("", {}, []);
}

function configOf(repository: Repository, { commit }: Release, env: string | undefined): Config | undefined {
  return findCommit(repository, commit) ? configAt(repository, commit, env) : undefined;
}

/** The target's ledger, with the addresses of a release and of the live site in the clear. */
function ledgerFor(target: Target, release: Release, config: Config): Ledger {
  const known = unveil(parseLedger(target.readLedger(), target.name), [], () =>
    [...target.filesOf(release).keys(), ...target.liveFiles().keys()].map(pathOfFile),
  );
  return rebase(known, config.base);
}

/** A release that had a post waiting does not bring it out again, or the schedule would undo each rollback. */
function adviseOfScheduled({ entries }: Ledger, { nextDue }: Release, vanished: string[], now: string): Diagnostic[] {
  if (!nextDue || nextDue > now) return [];
  const posts = entries.flatMap(({ kind, paths: [path = ""] }) =>
    kind === "post" && vanished.includes(path) ? path : [],
  );
  const offline = posts.length > 0 ? `, and ${posts.join(", ")} ${posts.length > 1 ? "go" : "goes"} offline` : "";
  return [
    advice("withdrawn", `This release is from before a scheduled post came out at ${nextDue}${offline}.`, {
      hint: "`blog publish --if-due` brings no post out until you have pushed, or run `blog publish`.",
    }),
  ];
}

/** Redirect pages from the URLs that were published after a release, to where it has the same post or list. */
function redirectsBack(
  target: Target,
  release: Release,
  { entries, lists = {} }: Ledger,
  config: Config,
): Map<string, string> {
  const files = target.filesOf(release);
  const places = [
    ...entries.filter(({ since = "" }) => since <= release.time).map(({ paths, ceded = [] }) => ({ paths, ceded })),
    ...Object.entries(lists).map(([path, former]) => ({ paths: [path, ...former], ceded: [] })),
  ];
  const isThere = (path: string): boolean => files.has(outputFile(path));
  const isRealPage = (path: string): boolean =>
    isThere(path) && !target.readFile(release, outputFile(path))?.includes('<meta http-equiv="refresh"');

  const pages = new Map<string, string>();
  for (const { paths, ceded } of places) {
    const missing = paths.filter((path) => isWithinReach(path) && !isThere(path));
    const home = missing.length > 0 ? [...paths, ...ceded].find(isRealPage) : undefined;
    if (home) for (const path of missing) pages.set(outputFile(path), redirectPage(config, hrefOf(config, home)));
  }
  return pages;
}

export function listReleases(
  repository: Repository,
  options: RollbackOptions,
): Promise<{ releases: Release[]; live?: string }> {
  const target = requireTarget(repository, workingConfig(repository, options.env), options);
  return target.hold(true, async () => ({ releases: target.releases(), live: target.live()?.id }));
}

/** Makes an earlier release live: the one named by its id, number or commit, else the one before the live one. */
export function rollback(
  repository: Repository,
  name: string | undefined,
  options: RollbackOptions,
): Promise<{ release: Release; vanished: string[]; diagnostics: Diagnostic[] }> {
  const config = workingConfig(repository, options.env);
  const target = requireTarget(repository, config, options);
  const restore = async (): ReturnType<typeof rollback> => {
    const releases = target.releases();
    const live = target.live();
    const release = name
      ? (releases.find(({ id }) => id === name || numberOf(id) === Number(name)) ??
        releases.find(({ commit }) => name.length >= 4 && commit.startsWith(name)))
      : (releases.find(({ id }) => id === live?.previous) ??
        releases.find(({ id }) => numberOf(id) < numberOf(live?.id)));
    if (!release) {
      const hint = "`blog rollback --list` shows the releases that are kept.";
      fail("no-release", `There is no ${name ? `release "${name}"` : "earlier release"} in ${target.name}.`, { hint });
    }
    const then = configOf(repository, release, options.env) ?? config;
    const ledger = ledgerFor(target, release, then);
    const added = redirectsBack(target, release, ledger, then);
    const kept = target.filesOf(release);
    const gone = [...target.liveFiles().keys()].filter((file) => !kept.has(file) && !added.has(file));
    const vanished = gone.map(pathOfFile).filter(isLastingPath).sort();
    const now = (options.now ?? new Date()).toISOString();
    target.restore(release, now, added);
    const ofCommand = await runAfter(repository, config, target, release);
    return { release, vanished, diagnostics: [...adviseOfScheduled(ledger, release, vanished, now), ...ofCommand] };
  };
  return withLock(workspaceOf(repository), () => target.hold(false, restore));
}
