import type { Element } from "hast";
import { isElement, textOf } from "./tree.ts";

/** Wide code and tables scroll sideways, and the keyboard can scroll only what it can focus. */
export function makeFocusable(node: Element): void {
  node.properties.tabIndex = 0;
}

/** `align` is obsolete in HTML; the style sheet aligns by class. */
export function tidyCell(cell: Element): void {
  const { align } = cell.properties;
  if (align) cell.properties = { ...cell.properties, align: undefined, className: [`align-${align}`] };
  if (cell.tagName === "th") cell.properties.scope ??= "col";
}

/** Names a task's checkbox after the words that follow it. */
export function labelCheckbox(box: Element, parent: { children: Element["children"] }): void {
  const words = parent.children.filter((node) => !isElement(node, "ul") && !isElement(node, "ol")).map(textOf);
  box.properties.ariaLabel ??= words.join("").replace(/\s+/g, " ").trim() || undefined;
}
