import type { Nodes } from "mdast";
import { fail } from "../../base/diagnostics.ts";

/** Far above any real post, and far below what overflows the stack. A level of a list counts twice. */
export const MOST_DEPTH = 100;
// So far above it that a rough count cannot mistake a real post.
const HOPELESS_DEPTH = 500;

/** There may be no tree, so the line is the one that looks deepest. */
export function refuseNesting(markdown: string): never {
  const depths = markdown
    .split("\n")
    .map((line) => (/^[\s\d>*+.)-]*/.exec(line)?.[0].length ?? 0) + (line.match(/[*_~[]/g)?.length ?? 0));
  const line = depths.indexOf(depths.reduce((a, b) => Math.max(a, b))) + 1;
  return fail("too-deep", `Quotes, lists, brackets or emphasis are nested more than ${MOST_DEPTH} deep.`, {
    line,
    hint: "Flatten it, or put it in a code block.",
  });
}

export const isTooDeep = (node: Nodes, depth = 0): boolean =>
  "children" in node && (depth > MOST_DEPTH || node.children.some((child) => isTooDeep(child, depth + 1)));

const MARKERS = new RegExp(`^(?: *(?:>|[-+*] |\\d{1,9}[.)] )){${HOPELESS_DEPTH}}|^ {${HOPELESS_DEPTH},}[-+*] `, "m");

function hasDeepBrackets(markdown: string): boolean {
  let open = 0;
  let closed = 0;
  for (const [mark] of markdown.matchAll(/[[\]]|\n\s*\n/g)) {
    if (mark === "[") [open, closed] = [open + 1, 0];
    else [open, closed] = mark === "]" && open > 0 ? [open - 1, closed + 1] : [0, 0];
    if (closed > HOPELESS_DEPTH) return true;
  }
  return false;
}

/** remark-parse takes minutes over deep nesting, so for it the text is looked at first. */
export function looksTooDeep(markdown: string): boolean {
  let open = 0;
  let closedInARow = 0;
  for (const { 0: run, index } of markdown.matchAll(/[*_]+|\n\s*\n/g)) {
    const isOpening =
      /\s/.test(markdown[index - 1] ?? " ") || (open < run.length && !/\s/.test(markdown[index + run.length] ?? " "));
    if (run[0] === "\n") [open, closedInARow] = [0, 0];
    else if (isOpening) [open, closedInARow] = [open + run.length, 0];
    else [open, closedInARow] = [Math.max(0, open - run.length), closedInARow + Math.min(open, run.length)];
    if (closedInARow > HOPELESS_DEPTH) return true;
  }
  return MARKERS.test(markdown) || hasDeepBrackets(markdown);
}
