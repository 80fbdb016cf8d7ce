import { type Diagnostic, error } from "../base/diagnostics.ts";
import type { Config } from "../config/config.ts";

/** Runs the command that `watch:` gives for a glob. Returns its failure, if it fails. */
export async function runWatchCommand(
  root: string,
  config: Config,
  glob: string,
  signal?: AbortSignal,
): Promise<Diagnostic | undefined> {
  const command = config.watch[glob] ?? "";
  const { runShell } = await import("../base/shell.ts");
  const { failure, output } = await runShell(command, { cwd: root, signal });
  if (!failure) return undefined;
  const hint = output || "It printed nothing. Run it in the blog's folder to see why.";
  return error("command", `The command \`${command}\` ${failure}.`, { ...config.locate("watch", glob), hint });
}

/** Runs each command once, in the order written. */
export async function runWatchCommands(root: string, config: Config, diagnostics: Diagnostic[]): Promise<void> {
  for (const glob of new Map(Object.entries(config.watch).map(([glob, command]) => [command, glob])).values()) {
    const failure = await runWatchCommand(root, config, glob);
    if (failure) diagnostics.push(failure);
  }
}
