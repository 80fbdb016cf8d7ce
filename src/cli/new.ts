import { requireSite } from "../build/plan.ts";
import { loadConfig } from "../config/config.ts";
import { writeNewPost } from "../content/new-post.ts";
import { shortPath } from "./summary.ts";
import { type CommonOptions, EXIT, say, UsageError } from "./terminal.ts";

export function run(options: CommonOptions, words: string[]): number {
  const title = words.join(" ").trim();
  if (!title) throw new UsageError("A post needs a title.");
  requireSite(options.root);
  const path = writeNewPost(options.root, loadConfig(options.root, options, []), title, { draft: true }, "");
  say("Wrote a draft. Remove its `draft: true` line to publish it.");
  // Alone on stdout, so that it can be handed to an editor.
  process.stdout.write(`${shortPath(path)}\n`);
  return EXIT.ok;
}
