import { own } from "../../base/values.ts";
import { addressShown, eachNode } from "./nodes.ts";
import type { TreeStep } from "./source.ts";

// Not within a word, a time or a path such as a::b::c.
const NAME = /(?<![\p{sc=Latin}\d]|(?<!:[a-z\d_+-]+):):([a-z\d_+-]+):(?![\p{sc=Latin}\d])/gu;

/** `:tada:`, by GitHub's names. */
export const readEmoji: TreeStep = async (tree, { settings, markdown }) => {
  if (!settings.emoji || !/:[a-z\d_+-]+:/.test(markdown)) return;
  const { nameToEmoji } = await import("gemoji");
  eachNode(tree, (node, parent) => {
    if (node.type === "text" && !addressShown(parent))
      node.value = node.value.replace(NAME, (written, name) => own(nameToEmoji, name) ?? written);
  });
};
