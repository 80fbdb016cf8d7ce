import { text } from "node:stream/consumers";
import { loadConfig } from "../config/config.ts";
import { PUBLISHING } from "../publish/destination.ts";
import { findCommit, openRepository } from "../publish/git.ts";
import { AFTER_PUSH, canAwaitPush, installHook, uninstallHook, withHookSettings } from "../publish/hook-install.ts";
import { finishPush, runHook } from "../publish/hook-run.ts";
import { sourceBranchToBe, sourceRemote } from "../publish/source.ts";
import { report } from "./publish.ts";
import { openForPublishing, readTarget, type TargetOptions } from "./repository.ts";
import { shortPath } from "./summary.ts";
import { EXIT, say, UsageError } from "./terminal.ts";

export async function run(given: TargetOptions, action: string, fromGit: string[]): Promise<number> {
  if (action === "post-receive" || action === "pre-push" || action === AFTER_PUSH) {
    const input = await text(process.stdin);
    if (process.env[PUBLISHING]) return EXIT.ok;
    process.env[PUBLISHING] = "1";
    const { repository, options } = openForPublishing(given);
    const result = await (action === AFTER_PUSH
      ? finishPush(repository, options)
      : runHook(repository, action, input, fromGit, options));
    return result ? report(result) : EXIT.ok;
  }
  if (action !== "install" && action !== "uninstall")
    throw new UsageError("Say `blog hook install` or `blog hook uninstall`.");

  const flags = readTarget(given);
  const repository = openRepository(flags.root);
  const options = withHookSettings(repository, flags);
  if (action === "uninstall") {
    const path = uninstallHook(repository);
    say(path ? `Removed ${shortPath(path)}` : "There is no hook of ours to remove.");
    return EXIT.ok;
  }
  say(`Wrote ${shortPath(installHook(repository, options))}`);
  const target =
    options.to ?? (options.branch ? `the branch ${options.branch}` : "the target under `publish` in blog.yaml");
  const source = options.source ?? sourceBranchToBe(repository, options.env);
  const remote = repository.isBare ? "" : ` to ${sourceRemote(repository, source) ?? "its remote"}`;
  const { to, branch } =
    options.to || options.branch || repository.isBare ? options : loadConfig(repository.root, options, []).publish;
  if (!repository.isBare && !to && !branch) {
    say(
      `A push of ${source}${remote} is now stopped if the blog does not build. To publish it too, give --to or --branch.`,
    );
    return EXIT.ok;
  }
  say(`A push of ${source}${remote} now publishes to ${target}.`);
  if (repository.isBare && !options.source && !findCommit(repository, `refs/heads/${source}`))
    say(`Until there is a ${source} here, so does a push of master. For any other branch, give --source.`);
  if (!repository.isBare) {
    const when = canAwaitPush(repository)
      ? "If you push to a URL and not to a named remote"
      : `With no ${AFTER_PUSH} hook of ours`;
    say(`${when}, the hook cannot tell \`git push --dry-run\` or a rejected push from a real one, and publishes.`);
  }
  return EXIT.ok;
}
