import { isError } from "../base/diagnostics.ts";
import { plural } from "../base/values.ts";
import { type CheckOptions, check } from "../check/check.ts";
import { printDiagnostics } from "./findings.ts";
import { readTimeout } from "./options.ts";
import { problemCounts } from "./summary.ts";
import { EXIT, printJson, progressLine, say } from "./terminal.ts";

export async function run(
  options: Omit<CheckOptions, "timeout"> & { timeout: string; json?: boolean },
): Promise<number> {
  const { pages, links, diagnostics } = await check({
    ...options,
    timeout: readTimeout(options.timeout),
    onProgress: progressLine(),
  });
  printDiagnostics(diagnostics, "--json");
  if (options.json) printJson({ pages, links, diagnostics });
  say(`Checked ${plural(links, "link")} on ${plural(pages, "page")}: ${problemCounts(diagnostics) || "no problems"}.`);
  return diagnostics.some(isError) ? EXIT.problem : EXIT.ok;
}
