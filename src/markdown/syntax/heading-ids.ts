import { eachNode } from "./nodes.ts";
import type { TreeStep } from "./source.ts";

/** `{#id}`, also with classes and in kramdown's spelling: `{ #id .wide }`, `{: #id}`. */
const ATTRIBUTES = /\s*\{:?\s*((?:(?:[#.][^\s{}]+|[\w-]+=(?:"[^"]*"|[^\s{}]+))(?:\s+|(?=\})))+)\}\s*$/;

/** Read before the user's plugins run, so that those that make anchors or contents find the id there. */
export const readHeadingIds: TreeStep = (tree, { markdown }) => {
  if (!/\{:?\s*[#.]/.test(markdown)) return;
  eachNode(tree, (node) => {
    const last = node.type === "heading" ? node.children.at(-1) : undefined;
    const match = last?.type === "text" && last.value.length < 500 ? ATTRIBUTES.exec(last.value) : null;
    if (last?.type !== "text" || !match) return;
    const words = match[1]?.split(/\s+/) ?? [];
    const id = words.find((word) => word.startsWith("#"))?.slice(1);
    const className = words.filter((word) => /^\.[\p{L}_-]/u.test(word)).map((word) => word.slice(1));
    if (!id && className.length === 0) return;
    last.value = last.value.slice(0, match.index);
    const hProperties = { ...(id && { id, dataChosen: true }), ...(className.length > 0 && { className }) };
    node.data = { ...node.data, hProperties };
  });
};
