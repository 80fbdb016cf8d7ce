import { warning } from "../base/diagnostics.ts";
import { findCommit, type Repository } from "./git.ts";
import { AWAITED, canAwaitPush, type HookSettings } from "./hook-install.ts";
import { type PublishResult, publish } from "./publish.ts";
import { sourceBranch, sourceRemote } from "./source.ts";

export type HookName = "post-receive" | "pre-push";

const isNothing = (oid: string): boolean => /^0+$/.test(oid);

/** Reads the lines that githooks(5) describes. */
function pushedRefs(name: HookName, input: string): { ref: string; oid: string; old: string }[] {
  return input
    .split("\n")
    .map((line) => line.trim().split(" "))
    .map((words) => {
      // The first word of pre-push is whatever the user typed, spaces and all.
      const [oid = "", ref = "", old = ""] = name === "pre-push" ? words.slice(-3) : [words[1], words[2], words[0]];
      return { ref, oid, old };
    })
    .filter(({ oid }) => oid && !isNothing(oid));
}

/** Whether the push goes to the source's own remote. A backup may well be behind. Older scripts pass no remote. */
function isOwnRemote(repository: Repository, source: string, [name, url]: string[]): boolean {
  const own = sourceRemote(repository, source);
  return !name || !own || name === own || url === repository.tryGit(["remote", "get-url", "--push", own]);
}

/** The ref that git moves here once the remote has taken the branch, if there is one. */
function trackingRef(repository: Repository, remote: string | undefined, branch: string): string | undefined {
  const specs = repository.tryGit(["config", "--get-all", `remote.${remote}.fetch`])?.split("\n") ?? [];
  const [, prefix] =
    specs.map((spec) => /^\+?refs\/heads\/\*:(.*)\*$/.exec(spec.replaceAll(`/${branch}`, "/*"))).find(Boolean) ?? [];
  return prefix && prefix + branch;
}

/** Publishes if the push moves the source branch. `fromGit` are the hook's arguments. */
export async function runHook(
  repository: Repository,
  name: HookName,
  input: string,
  fromGit: string[],
  settings: HookSettings,
): Promise<PublishResult | undefined> {
  const pushed = pushedRefs(name, input);
  const updateOf = (branch: string): (typeof pushed)[number] | undefined =>
    pushed.find(({ ref }) => ref === `refs/heads/${branch}`);
  const source = settings.source ?? sourceBranch(repository, settings.env, (branch) => !!updateOf(branch));
  const update = updateOf(source);
  if (!update) return undefined;
  if (name === "post-receive") return publish(repository, { ...settings, source, ref: update.ref, isPushed: true });
  if (!isOwnRemote(repository, source, fromGit)) return undefined;

  const options = { ...settings, source, ref: update.oid, mayOnlyCheck: true };
  const awaited = canAwaitPush(repository) && trackingRef(repository, fromGit[0], source);
  if (awaited) {
    // Git asks pre-push in a dry run too, and before the remote has its say.
    const result = await publish(repository, { ...options, isRehearsal: true });
    if (result.outcome === "rehearsed") repository.git(["config", "--local", AWAITED, `${update.oid} ${awaited}`]);
    return result;
  }

  // Git asks pre-push before it refuses a push that is behind. Publishing it would take newer posts down.
  const isBehind =
    !isNothing(update.old) && repository.tryGit(["merge-base", "--is-ancestor", update.old, update.oid]) === undefined;
  const result = await publish(repository, { ...options, dryRun: isBehind, isPushed: true });
  if (isBehind && result.target) {
    const hint = "Pull first. After a forced push, run `blog publish`.";
    result.diagnostics.push(
      warning("behind", `The remote has commits that ${source} lacks, so nothing was published.`, { hint }),
    );
  }
  return { ...result, changes: isBehind ? undefined : result.changes };
}

/** Publishes the commit that pre-push tried, now that the remote has it. */
export async function finishPush(repository: Repository, settings: HookSettings): Promise<PublishResult | undefined> {
  const [commit, ref = ""] = repository.tryGit(["config", "--local", "--get", AWAITED])?.split(" ") ?? [];
  if (!commit || findCommit(repository, ref) !== commit) return undefined;
  repository.git(["config", "--local", "--unset", AWAITED]);
  return publish(repository, { ...settings, ref: commit, isPushed: true });
}
