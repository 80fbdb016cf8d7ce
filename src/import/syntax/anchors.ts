import GithubSlugger from "github-slugger";
import type { Heading, Nodes } from "mdast";
import { escapeHtml } from "../../base/html.ts";
import { eachNode, endOf, startOf } from "../../markdown/syntax/nodes.ts";
import { parsePlaced, type Splice, spliced } from "./tree.ts";

/** How a generator names a heading, given its words, and the second one with the same words. */
export interface Anchors {
  of(text: string): string;
  /** How its older releases did. */
  former?(text: string): string;
  repeated?(id: string, count: number): string;
}

/** As smart punctuation leaves a text, for generators that name a heading after that. */
export const typeset = (text: string): string =>
  text
    .replace(/---?|\.\.\./g, (marks) => ({ "--": "–", "---": "—" })[marks] ?? "…")
    .replace(/(?<=^|[\s([])["']/g, (mark) => (mark === '"' ? "“" : "‘"))
    .replaceAll('"', "”")
    .replaceAll("'", "’");

export const wordsIn = (node: Nodes): string =>
  "children" in node
    ? node.children.map(wordsIn).join("")
    : node.type === "text" || node.type === "inlineCode"
      ? node.value
      : "";

/** Gives a heading its old id where ours would differ, so that links to its section keep working. */
export function withOldAnchors(
  markdown: string,
  { of, former = of, repeated = (id, count) => `${id}-${count}` }: Anchors,
): string {
  if (!/^[ >]*(#|[=-]{2,}\s*$)/m.test(markdown)) return markdown;
  const ours = new GithubSlugger();
  const taken = new Set<string>();
  const splices: Splice[] = [];
  eachNode(parsePlaced(markdown), (node) => {
    const last = node.type === "heading" ? node.children.at(-1) : undefined;
    const text = last ? wordsIn(node) : "";
    if (!last || /\{:?\s*#[^{}]*\}\s*$|\{\{[<%]/.test(text)) return;
    const first = of(text);
    let id = first;
    for (let count = 1; taken.has(id); count++) id = repeated(first, count);
    taken.add(id);
    const start = startOf((node as Heading).children[0] as Nodes);
    if (id === first && former(text) !== first)
      splices.push([start, start, `<span id="${escapeHtml(former(text))}"></span>`]);
    // Dashes, quotes and emoji are changed before we name a heading.
    const isSame = id === ours.slug(text) && !/--|\.\.\.|:\w+:|\$/.test(text);
    if (first && !isSame && !/[\s{}]/.test(id) && !text.endsWith("}"))
      splices.push([
        endOf(last),
        endOf(last),
        ` {#${id.replace(/(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|[*[\]<`\\~$]/gu, "\\$&")}}`,
      ]);
  });
  return spliced(markdown, splices);
}
