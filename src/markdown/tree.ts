import type { Element, ElementContent, Nodes, Properties, Root, Text } from "hast";
import { textOfHtml } from "../base/html.ts";

export const text = (value: string): Text => ({ type: "text", value });

export const element = (tagName: string, properties: Properties, children: ElementContent[] = []): Element => ({
  type: "element",
  tagName,
  properties,
  children,
});

export const isElement = (node: Nodes | undefined, tagName: string): node is Element =>
  node?.type === "element" && node.tagName === tagName;

export const isBlank = (node: Nodes): boolean => node.type === "text" && node.value.trim() === "";

export function classesOf(node: Element): string[] {
  const { className } = node.properties;
  return Array.isArray(className) ? className.map(String) : [];
}

/** The words in a node, less its footnote marks. */
export function textOf(node: Nodes): string {
  if (node.type === "text") return node.value;
  if (node.type === "raw") return textOfHtml(node.value);
  if (node.type === "element" && node.properties.dataFootnoteRef !== undefined) return "";
  return "children" in node ? node.children.map(textOf).join("") : "";
}

/** Calls `visit` on each element whose tag matches, from the top down and before its children. */
export function eachElement(
  parent: Root | Element,
  tags: RegExp,
  visit: (node: Element, parent: Root | Element) => void,
): void {
  for (const node of parent.children) {
    if (node.type !== "element") continue;
    if (tags.test(node.tagName)) visit(node, parent);
    eachElement(node, tags, visit);
  }
}
