import type { Element, ElementContent } from "hast";
import { splitUrl } from "../../base/paths.ts";
import { playerFor } from "../../base/players.ts";
import { eachElement, element, isBlank, isElement, text, textOf } from "../tree.ts";
import type { Transform } from "./transform.ts";

/** A video's address alone in a paragraph is a link, which static/media.js makes the player of on a click. */
function embedVideo(paragraph: Element, label: string): void {
  const [node, ...others] = paragraph.children.filter((child) => !isBlank(child));
  if (others.length > 0 || node?.type !== "element") return;
  const address = String(node.properties.href ?? node.properties.src);
  const isBare = node.tagName === "img" || (node.tagName === "a" && address.endsWith(textOf(node.children) || " "));
  const { service, frame } = (isBare && playerFor(address, { playsAtOnce: "true" })) || {};
  if (!service) return;
  const title = String(node.properties.alt || node.properties.title || "");
  const named = title ? [element("strong", {}, [text(title)]), element("span", {}, [text(" – ")])] : [];
  paragraph.properties.className = ["embed"];
  paragraph.children = [
    element("a", { href: address, dataPlayer: frame }, [...named, text(label.replace("{n}", service))]),
  ];
}

const isPicture = (node: ElementContent | undefined): node is Element =>
  node?.type === "element" &&
  (node.tagName === "img" ||
    (node.tagName === "a" && node.children.length === 1 && isElement(node.children[0], "img")));

/** Not a badge, an icon or a drawing. */
const isPhoto = ({ properties: { src } }: Element): boolean =>
  !/shields\.io|badge/i.test(String(src)) && !/\.svg$/i.test(splitUrl(String(src))[0]);

function enlargeable(node: ElementContent, label: string): ElementContent {
  if (!isElement(node, "img") || !isPhoto(node)) return node;
  return element(
    "a",
    { className: ["zoom"], href: node.properties.src, ariaLabel: node.properties.alt ? undefined : label },
    [node],
  );
}

/** The photos of a paragraph that holds nothing else are a gallery, and each opens large. */
function arrangePhotos(block: Element, label: string): void {
  const shown = block.children.filter(
    (child) => !isBlank(child) && !isElement(child, "br") && !isElement(child, "figcaption"),
  );
  if (!shown.every(isPicture)) return;
  const images = shown.map((node) => (node.tagName === "img" ? node : (node.children[0] as Element)));
  if (images.length < 2 || !images.every(isPhoto)) {
    block.children = block.children.map((child) => enlargeable(child, label));
    return;
  }
  block.tagName = "div";
  block.properties.className = ["gallery"];
  block.children = shown.map((node, index) => {
    const { properties } = images[index] as Element;
    const caption = properties.title ? [element("figcaption", {}, [text(String(properties.title))])] : [];
    properties.title = undefined;
    return element("figure", {}, [enlargeable(node, label), ...caption]);
  });
}

export const embedVideos: Transform = (tree, { settings }) => {
  if (settings.embeds) eachElement(tree, /^p$/, (paragraph) => embedVideo(paragraph, settings.labels.playOn));
};

export const makeGalleries: Transform = (tree, { settings }) => {
  if (settings.embeds) eachElement(tree, /^(p|figure)$/, (block) => arrangePhotos(block, settings.labels.enlarge));
};
