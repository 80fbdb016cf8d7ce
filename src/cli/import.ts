import { plural } from "../base/values.ts";
import { type ImportOptions, importBlog } from "../import/import.ts";
import { shortPath } from "./summary.ts";
import { EXIT, printable, printDiagnostics, progressLine, say } from "./terminal.ts";

export async function run(options: ImportOptions, source: string): Promise<number> {
  const { kind, counts, known, written, diagnostics } = await importBlog(source, {
    ...options,
    onProgress: progressLine(),
  });
  if (options.dryRun) process.stdout.write(written.map((file) => `${printable(file)}\n`).join(""));
  printDiagnostics(diagnostics);
  if (!kind) {
    say(
      written.length > 0 && !options.dryRun
        ? `The import stopped after ${plural(written.length, "file")}. Run it again to go on.`
        : "Nothing was imported.",
    );
    return EXIT.problem;
  }
  const things = Object.entries(counts).flatMap(([noun, count]) => (count > 0 ? plural(count, noun) : []));
  const parts = [
    `${options.dryRun ? "Would import" : "Imported"} ${things.join(", ") || "nothing new"} from ${kind}${options.root === process.cwd() ? "" : ` into ${shortPath(options.root)}`}`,
    known > 0 && `${known} already there`,
    diagnostics.length > 0 && `see the ${plural(diagnostics.length, "warning")} above`,
  ];
  say(`${parts.filter(Boolean).join("; ")}.`);
  return EXIT.ok;
}
