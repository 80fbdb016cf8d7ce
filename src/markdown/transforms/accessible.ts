import type { Element } from "hast";
import { eachElement, textOf } from "../tree.ts";
import type { Transform } from "./transform.ts";

/** Wide code and tables scroll sideways, and the keyboard can scroll only what it can focus. */
function makeFocusable(node: Element): void {
  node.properties.tabIndex = 0;
}

/** `align` is obsolete in HTML; the style sheet aligns by class. */
function tidyCell(cell: Element): void {
  const { align } = cell.properties;
  if (align) cell.properties = { ...cell.properties, align: undefined, className: [`align-${align}`] };
  if (cell.tagName === "th") cell.properties.scope ??= "col";
}

/** Names a task's checkbox after the words that follow it. */
function labelCheckbox(box: Element, parent: { children: Element["children"] }): void {
  box.properties.ariaLabel ??= textOf(parent.children, { omit: /^(ul|ol)$/ }) || undefined;
}

export const makeAccessible: Transform = (tree) =>
  eachElement(tree, /^(pre|table|th|td|input)$/, (node, parent) => {
    if (node.tagName === "pre" || node.tagName === "table") makeFocusable(node);
    else if (node.tagName !== "input") tidyCell(node);
    else if (parent.type === "element") labelCheckbox(node, parent);
  });
