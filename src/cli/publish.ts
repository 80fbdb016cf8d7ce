import { isError } from "../base/diagnostics.ts";
import { plural } from "../base/values.ts";
import { type PublishOptions, type PublishResult, publish } from "../publish/publish.ts";
import { readNow } from "./options.ts";
import { openForPublishing, type TargetOptions } from "./repository.ts";
import { duration, problemCounts, withheldNote } from "./summary.ts";
import { EXIT, printable, printDiagnostics, progressLine, say } from "./terminal.ts";

type Options = TargetOptions & Omit<PublishOptions, "now"> & { now?: string };

export async function run(given: Options): Promise<number> {
  const now = readNow(given.now);
  const { repository, options } = openForPublishing(given);
  const ref = options.ref ?? (options.source && `refs/heads/${options.source}`);
  const result = await publish(repository, { ...options, ref, now, onProgress: progressLine() });
  if (options.dryRun && result.changes) {
    const { added, changed, removed } = result.changes;
    const lines = Object.entries({ added, changed, removed }).flatMap(([verb, paths]) =>
      paths.map((path) => `${verb.padEnd(7)} ${printable(path)}\n`),
    );
    process.stdout.write(lines.join(""));
  }
  return report(result);
}

export function report({ outcome, target, release, changes, build, diagnostics }: PublishResult): number {
  if (outcome === "not due") return EXIT.ok;
  if (changes?.vanished.length) {
    const verb = outcome === "published" ? "no longer exist" : "would no longer exist";
    say(printable(`These URLs ${verb}; \`redirects\` can lead them elsewhere:\n  ${changes.vanished.join("\n  ")}`));
  }
  printDiagnostics(diagnostics);
  const counts =
    changes && `: ${changes.added.length} added, ${changes.changed.length} changed, ${changes.removed.length} removed`;
  const posts = plural(build?.counts.posts ?? 0, "post");
  const withheld = build ? withheldNote(build) : "";
  const summaries = {
    published: `Published ${posts} as ${release?.id} to ${target} in ${duration(performance.now())}${counts}${withheld}.`,
    unchanged: `Nothing to publish: ${release?.id} is live in ${target}${withheld}.`,
    checked: `The commit builds, with ${posts}${counts ?? ""}${withheld}. Nothing was published.`,
    failed: `Not published: ${problemCounts(diagnostics)}. The live site is as it was.`,
  };
  say(printable(summaries[outcome]));
  return diagnostics.some(isError) ? EXIT.problem : EXIT.ok;
}
