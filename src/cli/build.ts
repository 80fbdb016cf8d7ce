import type { BuildOptions } from "../build/types.ts";
import { startParsersEarly } from "../content/head-start.ts";
import { keepingWorkers } from "../threads/workers.ts";
import { printDiagnostics } from "./findings.ts";
import { readNow, requireWebUrl } from "./options.ts";
import { buildSummary, vanishedNote } from "./summary.ts";
import { EXIT, printJson, progressLine, say, UsageError } from "./terminal.ts";

type Options = Omit<BuildOptions, "now"> & { root: string; now?: string; json?: boolean };

export async function run(options: Options): Promise<number> {
  requireWebUrl(options.url, "--url");
  if (options.ledger === "") throw new UsageError("--ledger is empty. Give a file or a URL, or no value at all.");
  const now = readNow(options.now);
  const result = await keepingWorkers(async () => {
    startParsersEarly(options.root, options.cache !== false);
    const { build } = await import("../build/build.ts");
    return build({ ...options, now, onProgress: progressLine() });
  });
  if (result.ok && result.vanished?.length) say(vanishedNote(result.vanished, "no longer exist", result.diagnostics));
  printDiagnostics(result.diagnostics, "--json");
  say(buildSummary(result));
  if (options.json) printJson(result);
  return result.ok ? EXIT.ok : EXIT.problem;
}
