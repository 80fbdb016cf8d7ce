import { type Diagnostic, explain, fail } from "../base/diagnostics.ts";
import { withLock } from "../cache/lock.ts";
import { type Config, parseConfig } from "../config/config.ts";
import { type Destination, requireTarget, runAfter, workspaceOf } from "./destination.ts";
import type { Repository } from "./git.ts";
import { configAt, sourceBranch } from "./source.ts";
import { numberOf, type Release } from "./target.ts";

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
): Promise<{ release: Release; diagnostics: Diagnostic[] }> {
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
    target.restore(release, (options.now ?? new Date()).toISOString());
    return { release, diagnostics: await runAfter(repository, config, target, release) };
  };
  return withLock(workspaceOf(repository), () => target.hold(false, restore));
}
