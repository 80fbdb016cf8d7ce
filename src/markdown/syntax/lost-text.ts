// What Markdown drops without a word. What it prints raw is found in the finished text, by ../leftovers/.
import type { Parents, Root, RootContent } from "mdast";
import { advise } from "../post-state.ts";
import { eachNode } from "./nodes.ts";
import type { Check } from "./source.ts";

interface Finding {
  node: RootContent;
  message: string;
  hint: string;
}

function findingsIn(tree: Root, text: string): Finding[] {
  const findings: Finding[] = [];
  const definitions: (RootContent & { identifier: string })[] = [];
  const used = new Set<string>();
  const keyOf = ({ type, identifier }: { type: string; identifier: string }): string =>
    `${type.startsWith("footnote")} ${identifier.toLowerCase()}`;

  eachNode(tree, (node, parent) => {
    if (node.type === "definition" || node.type === "footnoteDefinition") definitions.push(node);
    else if (node.type === "linkReference" || node.type === "imageReference") used.add(keyOf(node));
    else if (node.type === "tableRow" && parent.type === "table") {
      if (!node.children.slice(parent.children[0]?.children.length).some((cell) => cell.children.length > 0)) return;
      const hint = "Write a | within a cell as \\|, in code too. Or add a column to the first two lines.";
      findings.push({
        node,
        message: "This row has more cells than the table has columns, so the last are not shown.",
        hint,
      });
    }
  });

  const firsts = new Map(definitions.toReversed().map((node) => [keyOf(node), node]));
  // A footnote is shown if the text refers to it, or another footnote that is shown.
  function followMarks(parent: Parents): void {
    for (const node of parent.children) {
      if (node.type === "footnoteReference" && !used.has(keyOf(node))) {
        used.add(keyOf(node));
        const note = firsts.get(keyOf(node));
        if (note && "children" in note) followMarks(note);
      } else if ("children" in node && node.type !== "footnoteDefinition") followMarks(node);
    }
  }
  if (definitions.length > 0) followMarks(tree);

  for (const node of definitions) {
    const isRepeat = firsts.get(keyOf(node)) !== node;
    if (node.type === "footnoteDefinition" && (isRepeat || !used.has(keyOf(node)))) {
      const message = isRepeat
        ? "An earlier footnote has the same name, so this one is not shown."
        : "Nothing refers to this footnote, so it is not shown.";
      findings.push({
        node,
        message,
        hint: isRepeat ? "Give it another name." : `Put [^${node.label}] where it belongs, or remove it.`,
      });
    } else if (node.type === "definition" && !used.has(keyOf(node)) && /^[^/#.:]+[.!?]?$/.test(node.url)) {
      findings.push({
        node,
        message: "This line is read as the address of a link, and is not shown.",
        hint: "If it is text, start it with a backslash.",
      });
    }
  }

  const last = tree.children.at(-1);
  // A closed block ends in its fence, and an indented one has a margin that its text lacks.
  if (last?.type === "code" && last.value.includes("\n") && text.trimEnd().endsWith(`\n${last.value.trimEnd()}`)) {
    const message = "This code block is never closed, so it takes in the rest of the post.";
    findings.push({ node: last, message, hint: "End it with a fence like the one that opens it." });
  }
  return findings;
}

export const warnOfLostText: Check = ({ tree, text }, post) => {
  for (const { node, message, hint } of findingsIn(tree(), text))
    advise(post, "lost-text", message, node.position?.start.line, hint);
};
