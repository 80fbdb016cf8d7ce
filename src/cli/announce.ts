import { type Diagnostic, distinct, isError, unmuted } from "../base/diagnostics.ts";
import { loadSetting } from "../build/deploy.ts";
import { requireSite } from "../build/plan.ts";
import { ANNOUNCED_FILE } from "../content/announced.ts";
import { announce, type Outcome } from "../follow/announce/announce.ts";
import { printDiagnostics } from "./findings.ts";
import { readTimeout } from "./options.ts";
import { type CommonOptions, EXIT, printable, say } from "./terminal.ts";

function describe(outcome: Outcome, dryRun: boolean): string {
  const { file } = outcome;
  if (outcome.kind === "mentioned")
    return `${file}: ${dryRun ? "would look for an endpoint at" : "sent a webmention to"} ${outcome.links.join(", ")}`;
  if (outcome.kind === "text") {
    const card = outcome.card ? `Its card is that of ${outcome.card}` : "It has no card.";
    return `${file}: would post on ${outcome.service}:\n\n${outcome.text}\n\n${card}\n`;
  }
  return `${file}: ${outcome.kind === "sent" ? "posted" : "is already"} on ${outcome.service}: ${outcome.thread}`;
}

export async function run(
  options: CommonOptions & { dryRun?: boolean; timeout: string },
  files: string[],
): Promise<number> {
  const { root, dryRun = false } = options;
  const timeout = readTimeout(options.timeout);
  requireSite(root);
  const ofSettings: Diagnostic[] = [];
  // On GitHub Pages, the workflow tells the blog's address.
  const config = loadSetting(root, options, ofSettings).live;
  printDiagnostics(ofSettings);
  const outcomes: Outcome[] = [];
  function tell(outcome: Outcome): void {
    outcomes.push(outcome);
    process.stdout.write(`${printable(describe(outcome, dryRun))}\n`);
  }
  const diagnostics = unmuted(await announce(root, config, { files, dryRun, timeout, tell }), config.mute);
  printDiagnostics(distinct(diagnostics));
  if (outcomes.length + diagnostics.length === 0)
    say(files.length > 0 ? "That has been announced already." : "No post of the last seven days is left to announce.");
  else if (outcomes.length > 0 && !dryRun && !diagnostics.some(({ file }) => file === ANNOUNCED_FILE))
    say(`Commit ${ANNOUNCED_FILE}. After the next deploy, each post links to its threads.`);
  return diagnostics.some(isError) ? EXIT.problem : EXIT.ok;
}
