import { isError } from "../base/diagnostics.ts";
import { listReleases, rollback } from "../publish/rollback.ts";
import type { Release } from "../publish/target.ts";
import { printDiagnostics } from "./findings.ts";
import { readNow } from "./options.ts";
import { openForPublishing, type TargetOptions } from "./repository.ts";
import { vanishedNote } from "./summary.ts";
import { EXIT, printable, say } from "./terminal.ts";

const describe = ({ id, time, commit, subject }: Release): string =>
  printable(`${id}  ${time.replace(/\.\d+/, "")}  ${commit.slice(0, 12)}  ${subject}`);

export async function run(given: TargetOptions & { list?: boolean; now?: string }, id?: string): Promise<number> {
  const { repository, options: flags } = openForPublishing(given);
  const options = { ...flags, now: readNow(given.now) };
  if (given.list) {
    const { releases, live } = await listReleases(repository, options);
    if (releases.length === 0) say("Nothing has been published there yet.");
    for (const release of releases)
      process.stdout.write(`${describe(release)}${release.id === live ? "  (live)" : ""}\n`);
    return EXIT.ok;
  }
  const { release, vanished, diagnostics } = await rollback(repository, id, options);
  if (vanished.length > 0) say(vanishedNote(vanished, "no longer exist", diagnostics));
  say(`Rolled back to ${describe(release)}`);
  printDiagnostics(diagnostics);
  return diagnostics.some(isError) ? EXIT.problem : EXIT.ok;
}
