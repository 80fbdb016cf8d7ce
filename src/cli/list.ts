import { slugOfTerm } from "../content/slugs.ts";
import { readBlog } from "../edit/blog.ts";
import { overviewOf, type Standing } from "../site/overview.ts";
import { type CommonOptions, EXIT, printable, printJson, say } from "./terminal.ts";

interface Options extends CommonOptions {
  drafts?: boolean;
  scheduled?: boolean;
  tag?: string;
  json?: boolean;
}

const TITLE_WIDTH = 40;

function table(rows: Standing[]): string {
  const widthOf = (texts: string[]): number => texts.reduce((most, { length }) => Math.max(most, length), 0);
  const [states, titles] = [widthOf(rows.map(({ state }) => state)), widthOf(rows.map(({ title }) => title))];
  const lineOf = ({ state, date = "", title, file, reason, draftLink }: Standing): string =>
    [
      state.padEnd(states),
      date.slice(0, 10).padEnd(10),
      title.padEnd(Math.min(titles, TITLE_WIDTH)),
      file + (reason ? `  (${reason}${draftLink ? `; shown at ${draftLink}` : ""})` : ""),
    ].join("  ");
  return rows.map((row) => `${printable(lineOf(row))}\n`).join("");
}

export async function run(options: Options): Promise<number> {
  const { drafts, scheduled, tag, json } = options;
  const { site, errors } = await readBlog(options);
  const states = [...(drafts ? ["draft", "expired"] : []), ...(scheduled ? ["scheduled"] : [])];
  const isWanted = ({ state, tags }: Standing): boolean =>
    (states.length === 0 || states.includes(state)) &&
    (tag === undefined || tags.some((name) => slugOfTerm(name) === slugOfTerm(tag)));
  // A file that cannot be read may be one of those that are asked for.
  const rows = overviewOf(site, errors).filter((row) => row.state === "error" || isWanted(row));
  if (json) printJson(rows);
  else if (rows.length > 0) process.stdout.write(table(rows));
  else
    say(
      states.length > 0 || tag !== undefined
        ? "No post fits."
        : 'There are no posts. Start one with `blog new "Title"`.',
    );
  return EXIT.ok;
}
