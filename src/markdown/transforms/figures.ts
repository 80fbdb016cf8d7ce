import type { Element, Root } from "hast";
import { isLocalUrl } from "../../base/paths.ts";
import { eachElement, element, isBlank, isElement, text } from "../tree.ts";
import type { Transform } from "./transform.ts";

/** Tells a Markdown image of the site's own, which gets its sizes when the page is made, from the author's raw HTML. */
export const IMAGE_MARK = "data-fit";

/** The first image is likely to be in view at once. Those after it can wait. */
function prepareImage(image: Element, isFirst: boolean, homes: string[]): void {
  const source = String(image.properties.src ?? "");
  if (!isFirst) image.properties.loading ??= "lazy";
  if (isLocalUrl(source, homes)) image.properties.dataFit = true;
}

/** Makes a figure of a paragraph that holds only an image with a title, linked or not. */
function makeFigure(paragraph: Element): void {
  const only = (parent: Root | Element): Root["children"][number] | undefined =>
    parent.children.length > 3 || parent.children.filter((node) => !isBlank(node)).length !== 1
      ? undefined
      : parent.children.find((node) => !isBlank(node));
  const child = only(paragraph);
  const image = isElement(child, "a") ? only(child) : child;
  if (image?.type !== "element" || !/^(img|video|audio)$/.test(image.tagName) || !image.properties.title) return;
  paragraph.tagName = "figure";
  paragraph.children.push(element("figcaption", {}, [text(String(image.properties.title))]));
  image.properties.title = undefined;
}

export const prepareImages: Transform = (tree, { settings }) => {
  let count = 0;
  eachElement(tree, /^(p|img)$/, (node) =>
    node.tagName === "p" ? makeFigure(node) : settings.images && prepareImage(node, count++ === 0, settings.homes),
  );
};
