import type { Nodes, Parents, PhrasingContent, RootContent } from "mdast";

/** Calls `visit` on each node below `parent`, in the order of the text. */
export function eachNode(parent: Parents, visit: (node: RootContent, parent: Parents, index: number) => void): void {
  for (const [index, node] of parent.children.entries()) {
    visit(node, parent, index);
    if ("children" in node) eachNode(node, visit);
  }
}

/** Puts what `replace` returns in the place of each node, from the leaves up. Undefined keeps the node. */
export function replaceNodes(
  parent: Parents,
  replace: (node: RootContent, parent: Parents, index: number) => RootContent[] | undefined,
): void {
  let changed: RootContent[] | undefined;
  for (const [index, node] of parent.children.entries()) {
    if ("children" in node) replaceNodes(node, replace);
    const others = replace(node, parent, index);
    if (others) changed ??= parent.children.slice(0, index);
    changed?.push(...(others ?? [node]));
  }
  if (changed) parent.children = changed as never;
}

export const startOf = (node: Nodes): number => node.position?.start.offset ?? 0;
export const endOf = (node: Nodes): number => node.position?.end.offset ?? 0;

/** The text of a link that is written as its own address. */
export function addressShown(node: Nodes): string | undefined {
  if (node.type !== "link" || node.children.length !== 1) return undefined;
  const [child] = node.children;
  const text = child?.type === "text" ? child.value : undefined;
  return text && ["", "http://", "mailto:"].some((scheme) => node.url === scheme + text) ? text : undefined;
}

/** The nodes of each line of a paragraph. */
export function splitLines(nodes: PhrasingContent[]): PhrasingContent[][] {
  const lines: PhrasingContent[][] = [[]];
  for (const node of nodes) {
    if (node.type === "break") lines.push([]);
    else if (node.type !== "text") lines.at(-1)?.push(node);
    else {
      for (const [index, value] of node.value.split("\n").entries()) {
        if (index > 0) lines.push([]);
        lines.at(-1)?.push({ type: "text", value });
      }
    }
  }
  return lines;
}

/** As a parser has them, since what reads the text next looks at one node at a time. */
export function withTextsJoined(nodes: RootContent[]): RootContent[] {
  const joined: RootContent[] = [];
  for (const node of nodes) {
    const last = joined.at(-1);
    if (last?.type === "text" && node.type === "text") last.value += node.value;
    else joined.push(node);
  }
  return joined;
}
