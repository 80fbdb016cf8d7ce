import type { RootContent } from "mdast";
import { replaceNodes } from "./nodes.ts";
import type { TreeStep } from "./source.ts";

export const keepLineEnds: TreeStep = (tree, { settings }) => {
  if (!settings.breaks) return;
  replaceNodes(tree, (node, parent) =>
    // Lines that hold only pictures and tags are layout.
    node.type === "text" && node.value.includes("\n") && (node.value !== "\n" || !parent.children.every(isLayout))
      ? node.value
          .split("\n")
          .flatMap((value, line): RootContent[] => [
            ...(line > 0 ? [{ type: "break" } as const] : []),
            { type: "text", value },
          ])
      : undefined,
  );
};

const isLayout = (node: RootContent): boolean =>
  node.type === "html" || node.type === "image" || (node.type === "text" && node.value === "\n");
