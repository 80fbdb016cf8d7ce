import { type Diagnostic, error } from "../base/diagnostics.ts";
import { findCommit, type Repository } from "./git.ts";
import { sourceRemote } from "./source.ts";

/** Publishing from a clone that has not seen the live commit would take newer posts down. */
export function problemIfBehind(
  repository: Repository,
  commit: string,
  live: string | undefined,
  { source, ref, isPushed }: { source: string; ref?: string; isPushed?: boolean },
): Diagnostic | undefined {
  const { tryGit, isBare } = repository;
  // A bare repository is where the pushes arrive.
  if (!live || live === commit || isBare) return undefined;
  const holds = (later: string | undefined, earlier: string): boolean =>
    !!later && tryGit(["merge-base", "--is-ancestor", earlier, later]) !== undefined;
  if (holds(commit, live)) return undefined;

  const remote = sourceRemote(repository, source);
  function isBehind(liveCommit: string): boolean {
    // A commit that was named, or pushed by force, may replace one that is known. So may an amended one.
    if (findCommit(repository, liveCommit))
      return (
        !ref &&
        (holds(liveCommit, commit) || holds(findCommit(repository, `refs/remotes/${remote}/${source}`), liveCommit))
      );
    if (!remote || tryGit(["rev-parse", "--is-shallow-repository"]) !== "true") return true;
    // A shallow clone has no history to show, but it can have all that its remote has.
    const tip = isPushed ? commit : tryGit(["ls-remote", "--", remote, `refs/heads/${source}`])?.split("\t")[0];
    return !tip || !holds(commit, tip);
  }
  if (!isBehind(live)) return undefined;
  return error(
    "behind",
    `The live site is commit ${live.slice(0, 7)}, which ${source} here lacks, so newer posts could vanish.`,
    {
      hint: "Run `git pull`, then publish again. If that commit was dropped on purpose, run `blog publish --force`.",
    },
  );
}
