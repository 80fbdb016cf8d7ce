import { join, resolve } from "node:path";
import { type Diagnostic, error, fail } from "../base/diagnostics.ts";
import { nameHash } from "../base/hash.ts";
import { runShell } from "../base/shell.ts";
import { checkOutFolder } from "../build/out-folder.ts";
import type { Config } from "../config/config.ts";
import { branchTarget } from "./branch-target.ts";
import { folderTarget } from "./folder-target.ts";
import type { Repository } from "./git.ts";
import type { Release, Target } from "./target.ts";

/** The flags that override `publish:`. `to` is absolute. */
export interface Destination {
  to?: string;
  branch?: string;
  remote?: string;
}

/** Set while a publish runs, so that a push made by it starts no other. */
export const PUBLISHING = "PLAINBLOG_PUBLISHING";

/** Our checkout, cache and output. Its lock lets one publish of a repository run at a time. */
export const workspaceOf = ({ gitDir, prefix }: Repository): string => join(gitDir, "plainblog", nameHash(prefix, 8));

export function findTarget(repository: Repository, config: Config, flags: Destination): Target | undefined {
  const { keep, remote } = config.publish;
  const { to, branch } = flags.to || flags.branch ? flags : config.publish;
  if (to && branch)
    fail("settings", "`publish` has both `to` and `branch`.", { ...config.locate("publish"), hint: "Keep one." });
  if (branch) return branchTarget(repository, branch, flags.remote ?? remote, keep);
  if (!to) return undefined;
  const dir = resolve(repository.root, to);
  checkOutFolder(repository.root, join(dir, "releases"));
  return folderTarget(dir, keep);
}

export const requireTarget = (repository: Repository, config: Config, flags: Destination): Target =>
  findTarget(repository, config, flags) ??
  fail("publish-target", "There is nowhere to publish to.", {
    hint: "Give --to DIR or --branch NAME, or set `to` or `branch` under `publish` in blog.yaml and commit it. If a server's hook publishes this blog, run the command there.",
  });

/** Runs `publish.after`. Returns its failure, if it fails. */
export async function runAfter(
  repository: Repository,
  config: Config,
  target: Target,
  release: Release,
): Promise<Diagnostic[]> {
  const { after } = config.publish;
  if (!after) return [];
  const env = { ...target.env, BLOG_RELEASE: release.id, BLOG_COMMIT: release.commit, [PUBLISHING]: "1" };
  const { failure, output } = await runShell(after, { cwd: repository.root, env });
  if (!failure) return [];
  const hint = `${output}\nPublish again to run it again.`.trim();
  return [
    error("command", `The release is live, but \`${after}\` ${failure}.`, {
      ...config.locate("publish", "after"),
      hint,
    }),
  ];
}
