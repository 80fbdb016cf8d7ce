import { plural } from "../base/values.ts";
import { readBlog } from "../edit/blog.ts";
import { retag } from "../edit/retag.ts";
import { printDiagnostics } from "./findings.ts";
import { type CommonOptions, EXIT, printable, say, UsageError } from "./terminal.ts";

export async function run(options: CommonOptions, old: string, now: string): Promise<number> {
  if (![old, now].every((name) => /[^\s#]/.test(name))) throw new UsageError("A tag needs a name.");
  const { files, renames, notes, isMerge, redirect } = retag(await readBlog(options), old, now);
  const done = isMerge ? `Merged "${old}" into "${now}"` : `Renamed "${old}" to "${now}"`;
  say(printable(`${done} in ${plural(files.length, "file")}.`));
  for (const [from, to] of renames) say(printable(`Its introduction, ${from}, is now ${to}.`));
  if (redirect) say(printable(`blog.yaml now leads ${redirect[0]} to ${redirect[1]}, and the old feed goes on.`));
  printDiagnostics(notes);
  process.stdout.write(files.map((file) => `${printable(file)}\n`).join(""));
  return EXIT.ok;
}
