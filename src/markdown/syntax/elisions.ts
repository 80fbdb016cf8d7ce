import { replaceNodes } from "./nodes.ts";
import type { TreeStep } from "./source.ts";

const ELISION = /(?<![\p{L}\p{N}])'(?:(n)'|(?=(?:tis|twas|em|til|till|cause|bout|\d\ds?)(?![\p{L}\p{N}'])))/giu;

/** In 'tis, '90s and rock 'n' roll the mark stands for lost letters, where smart punctuation would open a quotation. */
export const curlElisions: TreeStep = (tree, { settings }) => {
  if (!settings.smartPunctuation) return;
  replaceNodes(tree, (node) =>
    node.type === "text"
      ? [{ ...node, value: node.value.replace(ELISION, (_, n) => (n ? `’${n}’` : "’")) }]
      : undefined,
  );
};
