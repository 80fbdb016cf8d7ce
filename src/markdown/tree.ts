import type { Element, ElementContent, Nodes, Properties, Text } from "hast";
import { textOfHtml } from "../base/html.ts";
import { BETWEEN_BLOCKS } from "./plain-blocks.ts";

export const text = (value: string): Text => ({ type: "text", value });

export const element = (tagName: string, properties: Properties, children: ElementContent[] = []): Element => ({
  type: "element",
  tagName,
  properties,
  children,
});

export const isElement = (node: Nodes | undefined, tagName: string): node is Element =>
  node?.type === "element" && node.tagName === tagName;

export const isBlank = (node: Nodes): boolean =>
  node === BETWEEN_BLOCKS || (node.type === "text" && node.value.trim() === "");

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
