import type { Element, ElementContent, Nodes, Properties, Root, RootContent, Text } from "hast";
import { toHtml } from "hast-util-to-html";
import { type TextOptions, textOfHtml } from "../base/html-text.ts";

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

export const textOf = (nodes: RootContent[], options?: TextOptions): string =>
  textOfHtml(toHtml(nodes, { allowDangerousHtml: true }), options);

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
