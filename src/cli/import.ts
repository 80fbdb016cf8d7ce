import { isError } from "../base/diagnostics.ts";
import { plural } from "../base/values.ts";
import { importBlog } from "../import/import.ts";
import type { ImportOptions, Weight } from "../import/types.ts";
import { printDiagnostics } from "./findings.ts";
import { shortPath } from "./summary.ts";
import { EXIT, printable, printJson, progressLine, say } from "./terminal.ts";

const [POSTS_SHOWN, THINGS_SHOWN] = [10, 5];

const firstOf = (items: string[], most: number): string[] =>
  items.length > most ? [...items.slice(0, most), `and ${items.length - most} more`] : items;

function describe({ message, hint, posts }: Weight["flaws"][0]): string {
  const lines = posts.map(({ file, what }) => printable(`${file}: ${firstOf(what, THINGS_SHOWN).join(", ")}`));
  const rest = lines.length > POSTS_SHOWN ? ". --json has them all" : "";
  return `\n${message}, in ${plural(posts.length, "post")}. ${hint}\n  ${firstOf(lines, POSTS_SHOWN).join("\n  ")}${rest}`;
}

export async function run(options: ImportOptions & { json?: boolean }, source: string): Promise<number> {
  const { kind, counts, known, matched, written, lost, diagnostics, buildWarnings, deadLinks, weight } =
    await importBlog(source, {
      ...options,
      onProgress: progressLine(),
    });
  if (options.json) printJson({ kind, counts, ...weight, written, lost, diagnostics });
  else if (options.dryRun) process.stdout.write(written.map((file) => `${printable(file)}\n`).join(""));
  if (!kind) {
    printDiagnostics(diagnostics);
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
    !!weight?.weighed && `${weight.whole} of ${weight.weighed} whole`,
    known > 0 && `${known} already there`,
    matched !== undefined && `${matched} found on the old site`,
    !("blog" in counts) && `${lost.length || "none"} lost`,
  ];
  const summary = parts.filter(Boolean).join("; ");
  say(`${summary}${lost.length > 0 ? ":" : "."}`);
  printDiagnostics(lost, undefined, Number.POSITIVE_INFINITY);
  for (const flaw of weight?.flaws ?? []) say(describe(flaw));
  if (diagnostics.length > 0) say("\nTo look at:");
  printDiagnostics(diagnostics);
  // The first line may have scrolled away.
  if (diagnostics.length + lost.length + (weight?.flaws.length ?? 0) > 0) say(`\n${summary}.`);

  const hasFailed = diagnostics.some(isError);
  if (buildWarnings !== undefined && !hasFailed)
    say(
      `The new blog builds${buildWarnings > 0 ? `, with ${plural(buildWarnings, "message")} that \`blog build\` shows` : ""}${deadLinks ? `, ${deadLinks} of them about links that lead nowhere` : ""}.`,
    );
  return hasFailed ? EXIT.problem : EXIT.ok;
}
