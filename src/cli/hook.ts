import { text } from "node:stream/consumers";
import { PUBLISHING } from "../publish/destination.ts";
import { openRepository } from "../publish/git.ts";
import { installHook, uninstallHook } from "../publish/hook-install.ts";
import { runHook } from "../publish/hook-run.ts";
import { report } from "./publish.ts";
import { openForPublishing, readTarget, type TargetOptions } from "./repository.ts";
import { shortPath } from "./summary.ts";
import { EXIT, say, UsageError } from "./terminal.ts";

export async function run(given: TargetOptions, action: string): Promise<number> {
  if (action === "post-receive" || action === "pre-push") {
    const input = await text(process.stdin);
    if (process.env[PUBLISHING]) return EXIT.ok;
    process.env[PUBLISHING] = "1";
    const { repository, options } = openForPublishing(given);
    const result = await runHook(repository, action, input, options);
    return result ? report(result) : EXIT.ok;
  }
  if (action !== "install" && action !== "uninstall")
    throw new UsageError("Say `blog hook install` or `blog hook uninstall`.");

  const options = readTarget(given);
  const repository = openRepository(options.root);
  if (action === "uninstall") {
    const path = uninstallHook(repository);
    say(path ? `Removed ${shortPath(path)}` : "There is no hook of ours to remove.");
    return EXIT.ok;
  }
  say(`Wrote ${shortPath(installHook(repository, options))}`);
  const target =
    options.to ?? (options.branch ? `the branch ${options.branch}` : "the target under `publish` in blog.yaml");
  say(`A push to ${options.source ?? "the source branch"} now publishes to ${target}.`);
  return EXIT.ok;
}
