import { resolve } from "node:path";
import { leaveHookEnvironment, openRepository, type Repository } from "../publish/git.ts";
import { type HookSettings, withHookSettings } from "../publish/hook-install.ts";
import { type CommonOptions, UsageError } from "./terminal.ts";

export type TargetOptions = CommonOptions & HookSettings;

export function readTarget<T extends TargetOptions>(options: T): T {
  if (options.to && options.branch) throw new UsageError("Give --to or --branch, not both.");
  leaveHookEnvironment();
  return { ...options, to: options.to && resolve(options.to) };
}

/** The repository at --root, and the options with the installed hook's settings behind them. */
export function openForPublishing<T extends TargetOptions>(given: T): { repository: Repository; options: T } {
  const flags = readTarget(given);
  const top = openRepository(flags.root);
  const options = withHookSettings(top, flags);
  if (!options.folder || top.prefix) return { repository: top, options };
  const prefix = options.folder.replace(/^\.?\/+/, "").replace(/\/*$/, "/");
  return { repository: { ...top, prefix, root: top.isBare ? top.root : resolve(top.root, prefix) }, options };
}
