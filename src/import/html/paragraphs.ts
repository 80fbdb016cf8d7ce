import type { Element, ElementContent } from "hast";
import { element, isBlank, isElement, text } from "../../markdown/tree.ts";
import { elementsIn, isBlock, runsOf } from "../../web/html-nodes.ts";

const VERBATIM = /^(pre|script|style|textarea|svg|math|select|object|video|audio|iframe)$/;
const HOLDS_PARAGRAPHS = /^(div|blockquote|section|article|aside|details|li|dd|td|center)$/;

/** Line ends between words become breaks. */
function withBreaks(run: ElementContent[]): ElementContent[] {
  return run.flatMap((node, index): ElementContent[] => {
    if (node.type !== "text") return [node];
    let { value } = node;
    if (index === 0 || isElement(run[index - 1], "br")) value = value.replace(/^[ \t\n]*\n/, " ");
    if (index === run.length - 1) value = value.replace(/\n[ \t\n]*$/, " ");
    return value.split("\n").flatMap((line, number) => (number > 0 ? [element("br", {}), text(line)] : [text(line)]));
  });
}

function splitOnBlankLines(run: ElementContent[]): ElementContent[][] {
  const groups: ElementContent[][] = [[]];
  for (const node of run) {
    const parts = node.type === "text" ? node.value.split(/\n[ \t]*\n\s*/).map(text) : [node];
    for (const [index, part] of parts.entries()) {
      if (index > 0) groups.push([]);
      if (part.type !== "text" || part.value !== "") groups.at(-1)?.push(part);
    }
  }
  return groups.filter((group) => !group.every(isBlank));
}

/** Adds the paragraphs and breaks that WordPress adds when it shows classic content. */
export function addParagraphs(parent: Element): void {
  if (VERBATIM.test(parent.tagName)) return;
  for (const child of elementsIn(parent)) addParagraphs(child);
  parent.children = runsOf(parent.children).flatMap((run) => {
    if (run.every((node) => isBlock(node) || isBlank(node))) return run;
    const groups = HOLDS_PARAGRAPHS.test(parent.tagName) ? splitOnBlankLines(run) : [run];
    return groups.length > 1 ? groups.map((group) => element("p", {}, withBreaks(group))) : groups.flatMap(withBreaks);
  });
}
