import { readBlog } from "../edit/blog.ts";
import { addDraftLink, removeDraftLink } from "../edit/draft-link.ts";
import { findEntry } from "../edit/find-entry.ts";
import { absoluteUrlOf } from "../render/context.ts";
import { type CommonOptions, EXIT, printable, say } from "./terminal.ts";

export async function run(options: CommonOptions & { remove?: boolean }, words: string[]): Promise<number> {
  const blog = await readBlog(options);
  const { config } = blog;
  const entry = findEntry(blog, words.join(" "));
  const title = printable(`"${entry.title}"`);
  if (options.remove) {
    say(
      removeDraftLink(blog, entry) ? `The next deploy takes the link to ${title} down.` : `${title} has no draft link.`,
    );
    return EXIT.ok;
  }
  const path = addDraftLink(blog, entry);
  say(`Commit ${printable(entry.source)}, and the next deploy shows ${title} to whoever has this address.`);
  say("If your repository is public, anyone can read the draft and its address there.");
  if (config.hasPlaceholderUrl) say("blog.yaml has no `url`, so put your blog's address in front of this.");
  process.stdout.write(`${config.hasPlaceholderUrl ? path : absoluteUrlOf(config, path)}\n`);
  return EXIT.ok;
}
