import { warning } from "../base/diagnostics.ts";
import { findCommit, type Repository } from "./git.ts";
import type { HookSettings } from "./hook-install.ts";
import { type PublishResult, publish } from "./publish.ts";
import { sourceBranch } from "./source.ts";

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

/** Publishes if the push moves the source branch. */
export async function runHook(
  repository: Repository,
  name: HookName,
  input: string,
  settings: HookSettings,
): Promise<PublishResult | undefined> {
  const pushed = pushedRefs(name, input);
  const updateOf = (branch: string): (typeof pushed)[number] | undefined =>
    pushed.find(({ ref }) => ref === `refs/heads/${branch}`);
  const update = updateOf(settings.source ?? sourceBranch(repository, settings.env, (branch) => !!updateOf(branch)));
  if (!update) return undefined;
  if (name === "post-receive") return publish(repository, { ...settings, ref: update.ref });

  // Git asks pre-push before it refuses a push that is behind. Publishing it would take newer posts down.
  const isBehind = !isNothing(update.old) && !findCommit(repository, update.old);
  const result = await publish(repository, { ...settings, ref: update.oid, mayOnlyCheck: true, dryRun: isBehind });
  if (isBehind && result.target) {
    const hint = "Pull first. After a forced push, run `blog publish`.";
    result.diagnostics.push(
      warning("behind", "The remote has commits that are not here, so nothing was published.", { hint }),
    );
  }
  return { ...result, changes: isBehind ? undefined : result.changes };
}
