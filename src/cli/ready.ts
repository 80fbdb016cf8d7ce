import { join } from "node:path";
import { advice } from "../base/diagnostics.ts";
import { plural } from "../base/values.ts";
import { isoTime, momentIn, parseDate } from "../content/dates.ts";
import { readBlog } from "../edit/blog.ts";
import { findEntry } from "../edit/find-entry.ts";
import { looseLinks } from "../edit/mend-links.ts";
import { ready } from "../edit/ready.ts";
import { asWritten } from "../markdown/markers.ts";
import { hrefOf } from "../render/context.ts";
import { printDiagnostics } from "./findings.ts";
import { shortPath } from "./summary.ts";
import { type CommonOptions, EXIT, printable, say, UsageError } from "./terminal.ts";

export async function run(options: CommonOptions & { at?: string }, words: string[]): Promise<number> {
  const blog = await readBlog(options);
  const { root, config, site, errors } = blog;
  const at = options.at === undefined ? momentIn(Date.now(), config.timezone) : parseDate(options.at, config.timezone);
  if (typeof at === "string") throw new UsageError(`--at "${options.at}" ${at}. Write it as "2024-03-09 14:30".`);
  const found = findEntry(blog, words.join(" "));
  if (!site.holdOf(found)) {
    say(printable(`"${found.title}" is public already, and was left as it is.`));
    process.stdout.write(`${shortPath(join(root, found.source))}\n`);
    return EXIT.ok;
  }

  const { entry, mended } = ready(blog, found, at);
  const when = at.time > Date.now() ? `The first build from ${isoTime(at)} on` : "The next build";
  const unlisted = entry.fields.unlisted ? ", unlisted" : "";
  say(printable(`"${entry.title}" is ready. ${when} publishes it at ${hrefOf(config, entry.path)}${unlisted}.`));
  if (entry.source !== found.source) say(printable(`It was ${found.source}.`));
  if (mended.length > 0)
    say(printable(`Mended the links to it in ${plural(mended.length, "file")}: ${mended.join(", ")}`));
  // Whatever way of writing a link was not known is found by its result.
  const wasLoose = new Set(looseLinks(blog).map(({ link }) => link.url));
  const broken = looseLinks(await readBlog(options)).filter(({ link }) => !wasLoose.has(link.url));
  printDiagnostics(
    broken.map(({ entry, link }) =>
      advice("broken-link", `The link to ${asWritten(link.url)} could not be mended, and now leads nowhere.`, {
        file: entry.source,
        line: link.line,
        hint: "Write the file's new path there.",
      }),
    ),
  );
  const unread = [...new Set(errors.map(({ file }) => file))];
  if (unread.length > 0) say(printable(`No links were looked for in files that have errors: ${unread.join(", ")}`));
  process.stdout.write(`${shortPath(join(root, entry.source))}\n`);
  return EXIT.ok;
}
