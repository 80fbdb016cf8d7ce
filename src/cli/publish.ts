import { isError } from "../base/diagnostics.ts";
import { plural } from "../base/values.ts";
import { type PublishOptions, type PublishResult, publish } from "../publish/publish.ts";
import { printDiagnostics } from "./findings.ts";
import { readNow } from "./options.ts";
import { openForPublishing, type TargetOptions } from "./repository.ts";
import { duration, problemCounts, vanishedNote, withheldNote } from "./summary.ts";
import { EXIT, printable, progressLine, say } from "./terminal.ts";

type Options = TargetOptions & Omit<PublishOptions, "now"> & { now?: string };

export async function run(given: Options): Promise<number> {
  const now = readNow(given.now);
  const { repository, options } = openForPublishing(given);
  const result = await publish(repository, { ...options, now, onProgress: progressLine() });
  if (options.dryRun && result.changes) {
    const { added, changed, removed } = result.changes;
    const lines = Object.entries({ added, changed, removed }).flatMap(([verb, paths]) =>
      paths.map((path) => `${verb.padEnd(7)} ${printable(path)}\n`),
    );
    process.stdout.write(lines.join(""));
  }
  return report(result);
}

export function report({ outcome, source, target, release, changes, build, diagnostics }: PublishResult): number {
  if (outcome === "not due" || outcome === "rehearsed") return EXIT.ok;
  if (changes?.vanished.length) {
    const verb = outcome === "published" ? "no longer exist" : "would no longer exist";
    say(vanishedNote(changes.vanished, verb, diagnostics));
  }
  printDiagnostics(diagnostics, "`blog build --json`");
  const counts =
    changes && `: ${changes.added.length} added, ${changes.changed.length} changed, ${changes.removed.length} removed`;
  const posts = plural(build?.counts.posts ?? 0, "post");
  const withheld = build ? withheldNote(build) : "";
  const summaries = {
    published: `Published ${posts} as ${release?.id} from ${source} to ${target} in ${duration(performance.now())}${counts}${withheld}.`,
    unchanged: `Nothing to publish: ${release?.id} of ${source} is live in ${target}${withheld}.`,
    checked: `${source} builds, with ${posts}${counts ?? ""}${withheld}. Nothing was published.`,
    failed: `Not published from ${source ?? "the source branch"}: ${problemCounts(diagnostics)}. The live site is as it was.`,
  };
  say(printable(summaries[outcome]));
  return diagnostics.some(isError) ? EXIT.problem : EXIT.ok;
}
