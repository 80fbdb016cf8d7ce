// What is code? Smart punctuation, bare links and maths all leave it alone, in raw HTML too.
import type { InlineCode, Nodes, Parents, Root, RootContent } from "mdast";
import { addressShown, eachNode, endOf, startOf } from "./nodes.ts";

declare module "mdast" {
  interface InlineCodeData {
    /** It is printed as plain text, with no element of its own. */
    isVerbatim?: boolean;
  }
}

/** Text that is shown as typed. To everything that changes prose it is code. */
export const verbatim = (value: string, position?: Nodes["position"]): InlineCode => ({
  type: "inlineCode",
  value,
  data: { isVerbatim: true },
  position,
});

const CODE_TAG = /^<(\/?)(code|kbd|samp|tt|var|pre|math|svg|script|style|textarea|a)(?=[\s>])(?![^>]*\/>$)/i;

/** Makes the text between raw tags such as `<code>` and `</code>` verbatim. A raw `<a>` only gets no link inside. */
export function markRawCode(parent: Parents, outer: string[] = []): void {
  const open = [...outer];
  for (const [index, node] of parent.children.entries()) {
    const address = open.length > 0 ? addressShown(node) : undefined;
    const children: RootContent[] = parent.children;
    if (address) children[index] = verbatim(address, node.position);
    else if (node.type === "text" && open.some((name) => name !== "a"))
      children[index] = verbatim(node.value, node.position);
    else if ("children" in node) markRawCode(node, open);
    else if (node.type === "html" && !/^(root|listItem|blockquote|footnoteDefinition)$/.test(parent.type)) {
      const [, isEnd, name = ""] = CODE_TAG.exec(node.value.toLowerCase()) ?? [];
      if (isEnd) open.splice(open.lastIndexOf(name) >>> 0, 1);
      else if (name && isClosedLater(children, index, name)) open.push(name);
    }
  }
}

function isClosedLater(siblings: RootContent[], index: number, name: string): boolean {
  return siblings.some(
    (node, at) => at > index && node.type === "html" && node.value.toLowerCase().startsWith(`</${name}`),
  );
}

/** The parsers take the backslashes out of a fence's options, after which `\"` would end its value. */
export function keepQuotedQuotes(tree: Root, text: string): void {
  eachNode(tree, (node) => {
    if (node.type !== "code" || !node.meta) return;
    const [opening = ""] = text.slice(startOf(node), endOf(node)).split("\n", 1);
    const quotes = opening.match(/\\.|"/g)?.filter((each) => each.endsWith('"')) ?? [];
    // In "C:\dir\" the last one closes all the same.
    if (quotes.filter((each) => each === '"').length % 2 === 0)
      node.meta = node.meta.replace(/"/g, () => quotes.shift() ?? '"');
  });
}

/** What a stretch of the source is, where it is not prose. */
export type Zone = "code" | "html" | "address";

/** Gives the zone of each offset. */
export function zonesOf(tree: Root, length: number): (offset: number) => Zone | undefined {
  const ZONES = [undefined, "code", "html", "address"] as const;
  const marks = new Uint8Array(length);
  const mark = (zone: Zone, start: number, end: number): unknown => marks.fill(ZONES.indexOf(zone), start, end);
  eachNode(tree, (node) => {
    const [start, end] = [startOf(node), endOf(node)];
    if (node.type === "code" || node.type === "inlineCode") mark("code", start, end);
    else if (node.type === "html")
      mark(/^\s*<(pre|script|style|textarea)\b/i.test(node.value) ? "code" : "html", start, end);
    else if (node.type === "image" || node.type === "definition" || addressShown(node)) mark("address", start, end);
    else if (node.type === "link") mark("address", endOf(node.children.at(-1) ?? node), end);
    if (node.type !== "html") return;
    for (const { 0: code, index } of node.value.matchAll(/<(pre|code)\b[\s\S]*?<\/\1>/gi))
      mark("code", start + index, start + index + code.length);
  });
  return (offset) => ZONES[marks[offset] ?? 0];
}
