import type { Element } from "hast";
import { classesOf } from "../../markdown/tree.ts";
import { charactersIn, descendantsOf } from "../../web/html-nodes.ts";

export const withClass = (top: Element, name: RegExp): Element[] =>
  descendantsOf(top).filter((node) => classesOf(node).some((each) => name.test(each)));

/** The words of the first element with this class, on one line. */
export function wordsWithClass(top: Element, name: string): string | undefined {
  const [node] = withClass(top, new RegExp(`^${name}$`));
  return node && charactersIn(node).replace(/\s+/g, " ").trim();
}

export function removeAll(top: Element, unwanted: Element[]): void {
  const gone = new Set<unknown>(unwanted);
  for (const parent of [top, ...descendantsOf(top)])
    parent.children = parent.children.filter((child) => !gone.has(child));
}
