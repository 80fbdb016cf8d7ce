import { build } from "../build/build.ts";
import type { BuildOptions } from "../build/types.ts";
import { readNow, requireWebUrl } from "./options.ts";
import { buildSummary } from "./summary.ts";
import { EXIT, printDiagnostics, progressLine, say } from "./terminal.ts";

type Options = Omit<BuildOptions, "now"> & { now?: string; json?: boolean };

export async function run(options: Options): Promise<number> {
  requireWebUrl(options.url, "--url");
  const result = await build({ ...options, now: readNow(options.now), onProgress: progressLine() });
  printDiagnostics(result.diagnostics);
  say(buildSummary(result));
  if (options.json) process.stdout.write(`${JSON.stringify(result, null, 2)}\n`);
  return result.ok ? EXIT.ok : EXIT.problem;
}
