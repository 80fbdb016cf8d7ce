import { requireSite } from "../build/plan.ts";
import { loadConfig } from "../config/config.ts";
import { writeNewPage, writeNewPost } from "../content/new-post.ts";
import { shortPath } from "./summary.ts";
import { type CommonOptions, EXIT, say, UsageError } from "./terminal.ts";

interface Options extends CommonOptions {
  note?: string;
  page?: boolean;
  folder?: boolean;
}

export function run(options: Options, words: string[]): number {
  const { root, note, page, folder } = options;
  const text = [note ?? "", ...words].join(" ").trim();
  if (note !== undefined && page) throw new UsageError("Choose one of --note and --page.");
  if (!text)
    throw new UsageError(note !== undefined ? "A note needs some text." : `A ${page ? "page" : "post"} needs a title.`);
  requireSite(root);
  const config = loadConfig(root, options, []);
  const path = page
    ? writeNewPage(root, text, folder)
    : note !== undefined
      ? writeNewPost(root, config, "", {}, `${text}\n`, folder)
      : writeNewPost(root, config, text, { draft: true }, "", folder);
  say(
    note !== undefined
      ? "Wrote a note, which the next build publishes."
      : `Wrote a draft. When it is done, publish it with \`blog ready ${shortPath(path)}\`.`,
  );
  // Alone on stdout, so that it can be handed to an editor.
  process.stdout.write(`${shortPath(path)}\n`);
  return EXIT.ok;
}
