import type { Element, ElementContent, Nodes } from "hast";
import { fromHtml } from "hast-util-from-html";
import { fail } from "../base/diagnostics.ts";
import { element } from "../markdown/tree.ts";

const MOST_DEPTH = 200;

const BLOCK =
  /^(address|article|aside|blockquote|center|details|dd|div|dl|dt|fieldset|figcaption|figure|footer|form|h[1-6]|header|hr|li|main|nav|ol|p|pre|section|summary|table|tbody|td|tfoot|th|thead|tr|caption|ul)$/;

export const isBlock = (node: Nodes): boolean => node.type === "element" && BLOCK.test(node.tagName);

export const elementsIn = (parent: Element): Element[] => parent.children.filter((node) => node.type === "element");

/** Every element below, parents before their children. */
export const descendantsOf = (parent: Element): Element[] =>
  elementsIn(parent).flatMap((child) => [child, ...descendantsOf(child)]);

/** A fragment of HTML as the children of one element. */
export function parseHtml(html: string): Element {
  const children = fromHtml(html, { fragment: true }).children.filter((node) => node.type !== "doctype");
  const top = element("div", {}, children as ElementContent[]);
  let level = [top];
  for (let depth = 0; level.length > 0; depth++) {
    if (depth > MOST_DEPTH) fail("too-deep", `Its HTML is nested more than ${MOST_DEPTH} deep.`);
    level = level.flatMap(elementsIn);
  }
  return top;
}

/** Splits children into blocks, and runs of what stands between them. */
export function runsOf(children: ElementContent[]): ElementContent[][] {
  const runs: ElementContent[][] = [];
  for (const node of children) {
    const run = runs.at(-1);
    if (run?.[0] && !isBlock(run[0]) && !isBlock(node)) run.push(node);
    else runs.push([node]);
  }
  return runs;
}

/** Every character in a node, with its spaces as they are. */
export function charactersIn(node: Nodes): string {
  if (node.type === "text") return node.value;
  return "children" in node ? node.children.map(charactersIn).join("") : "";
}
