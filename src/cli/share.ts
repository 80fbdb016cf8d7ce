import type { Diagnostic } from "../base/diagnostics.ts";
import { requireSite } from "../build/plan.ts";
import { loadConfig } from "../config/config.ts";
import { share } from "../follow/share.ts";
import { printDiagnostics } from "./findings.ts";
import { readTimeout, requireWebUrl } from "./options.ts";
import { shortPath } from "./summary.ts";
import { type CommonOptions, EXIT, say } from "./terminal.ts";

export async function run(
  options: CommonOptions & { comment?: string; via?: string; timeout: string },
  link: string,
): Promise<number> {
  requireWebUrl(link, "The page to share");
  requireWebUrl(options.via, "--via");
  const timeout = readTimeout(options.timeout);
  requireSite(options.root);
  const diagnostics: Diagnostic[] = [];
  const path = await share(
    options.root,
    loadConfig(options.root, options, []),
    link,
    { ...options, timeout },
    diagnostics,
  );
  printDiagnostics(diagnostics);
  say("Wrote a shared story. It goes out with your next push.");
  process.stdout.write(`${shortPath(path)}\n`);
  return EXIT.ok;
}
