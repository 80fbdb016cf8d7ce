// The HTML of an export or a feed becomes a post.
import type { Element } from "hast";
import { toHtml } from "hast-util-to-html";
import type { Incoming } from "../types.ts";
import { contentsOf } from "../weigh/contents.ts";
import { linkEmbeds, removeScripts, resolveLinks } from "./links.ts";
import { htmlToMarkdown } from "./to-markdown.ts";

/** `base` is what relative addresses start from, and `home` the blog's own address. `last` may change the tree once it is safe. */
export function convertHtml(
  top: Element,
  { base, home }: { base?: string; home?: string },
  notes: string[],
  last?: (top: Element) => void,
): Pick<Incoming, "markdown" | "original"> {
  const original = { contents: contentsOf(toHtml(top)) };
  linkEmbeds(top);
  if (removeScripts(top)) notes.push("Its scripts and style sheets were left out.");
  resolveLinks(top, base ?? home, home);
  last?.(top);
  return { markdown: htmlToMarkdown(top), original };
}
