import { decodeText } from "../base/decode.ts";
import { explain, fail } from "../base/diagnostics.ts";
import { CONFIG_FILE, type Config, loadConfig, parseConfig } from "../config/config.ts";
import { findCommit, type Repository } from "./git.ts";

/** blog.yaml as a commit has it. Its warnings are left for the build to give. */
export function configAt(repository: Repository, commit: string, env: string | undefined): Config {
  const bytes = repository.readBlob(`${commit}:${repository.prefix}${CONFIG_FILE}`);
  return parseConfig(decodeText(bytes, [], CONFIG_FILE, "en"), { env }, []);
}

/** The branch whose commits are published: the one named in blog.yaml, else main, else the repository's default. */
export function sourceBranch(
  repository: Repository,
  env: string | undefined,
  isPushed?: (name: string) => boolean,
): string {
  const symbolic = (ref: string): string | undefined => repository.tryGit(["symbolic-ref", "--quiet", "--short", ref]);
  const exists = (name?: string): boolean =>
    !!name && (isPushed?.(name) || !!findCommit(repository, `refs/heads/${name}`));
  const others = (): (string | undefined)[] =>
    repository.isBare
      ? [symbolic("HEAD"), "master"]
      : [symbolic("refs/remotes/origin/HEAD")?.replace("origin/", ""), "master", symbolic("HEAD")];
  const usual = exists("main") ? "main" : (others().find(exists) ?? "main");
  try {
    return configAt(repository, `refs/heads/${usual}`, env).publish.source ?? usual;
  } catch (thrown) {
    // Broken settings are reported when their commit is built.
    explain(thrown);
    return usual;
  }
}

/** The same, once what is in the working tree has been committed. */
export function sourceBranchToBe(repository: Repository, env: string | undefined): string {
  if (repository.isBare) return sourceBranch(repository, env);
  const current = repository.tryGit(["symbolic-ref", "--quiet", "--short", "HEAD"]);
  const branch = sourceBranch(repository, env, (name) => name === current);
  // The settings are read from the usual branch, so those of another have no say.
  if (current !== branch) return branch;
  return loadConfig(repository.root, { env }, []).publish.source ?? branch;
}

/** The remote that the source branch belongs to: its upstream, else origin, else the only one. */
export function sourceRemote({ tryGit }: Repository, source: string): string | undefined {
  const remotes = tryGit(["remote"])?.split("\n").filter(Boolean) ?? [];
  const named = [`branch.${source}.pushRemote`, `branch.${source}.remote`].map((key) =>
    tryGit(["config", "--get", key]),
  );
  return (
    [...named, "origin"].find((name) => name && remotes.includes(name)) ??
    (remotes.length === 1 ? remotes[0] : undefined)
  );
}

export const requireCommit = (repository: Repository, ref: string): string =>
  findCommit(repository, ref) ??
  fail("git", `There is no commit "${ref}" to publish.`, {
    hint: "Commit the blog first, or name a commit with --ref.",
  });

/** What became of the files that were renamed between two commits, by paths relative to the site. */
export function renamesBetween(repository: Repository, from: string | undefined, to: string): Map<string, string> {
  if (!from || from === to) return new Map();
  const { prefix } = repository;
  const pairs = (args: string[]): [string, string][] => {
    const flags = ["-z", "-B", "-M", "-l0", "--name-status", "--diff-filter=R", "--no-relative"];
    const output = repository.tryGit([...args, ...flags, "--", `:(top,literal)${prefix}content`]) ?? "";
    return [...output.matchAll(/R\d+\0([^\0]+)\0([^\0]+)/g)].map(([, old = "", now = ""]) => [
      old.slice(prefix.length),
      now.slice(prefix.length),
    ]);
  };
  // Commit by commit finds a file that was renamed and then rewritten. End to end finds one across a force push.
  const origins = new Map<string, string>();
  for (const [old, now] of pairs(["log", "--reverse", "--first-parent", "-m", "--format=", `${from}..${to}`])) {
    const origin = origins.get(old) ?? old;
    origins.delete(old);
    origins.set(now, origin);
  }
  return new Map([...pairs(["diff", from, to]), ...[...origins].map(([now, old]) => [old, now] as const)]);
}
