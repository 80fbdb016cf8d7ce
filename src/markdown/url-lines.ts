// The first line on which each URL of a post is written, from the positions of the nodes that hold it.
import { mapUrls } from "../base/html-urls.ts";
import { lineCounter } from "../base/lines.ts";
import { decodePath } from "../base/paths.ts";
import type { PostState } from "./post-state.ts";
import { eachNode } from "./syntax/nodes.ts";
import type { TreeStep } from "./syntax/source.ts";

export const noteUrlLines: TreeStep = (tree, { urlLines }) => {
  const note = (url: string, line: number): unknown =>
    urlLines.has(decodePath(url)) || urlLines.set(decodePath(url), line);
  eachNode(tree, (node, parent) => {
    // remark-gfm gives no position to some bare links.
    const { start, end } = node.position ?? parent.position ?? {};
    if (!start || !end) return;
    // A link's text may run over several lines, and its address comes last but for a title.
    if ("url" in node) note(node.url, node.title ? start.line : end.line);
    if (node.type !== "html") return;
    const lineOf = lineCounter(node.value);
    let at = 0;
    mapUrls(node.value, (url, { tag }) => {
      at = Math.max(at, node.value.indexOf(tag || url, at));
      note(url, start.line + lineOf(at + Math.max(0, tag.indexOf(url))) - 1);
      return url;
    });
  });
};

/** One that a plugin has made up counts as on the first line. */
export const lineOfUrl = ({ urlLines }: PostState, url: string): number => urlLines.get(decodePath(url)) ?? 1;
