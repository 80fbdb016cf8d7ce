// Brings HTML as editors write it nearer to what Markdown can say, without changing what a reader sees.
import type { Element, ElementContent } from "hast";
import { classesOf, element, isBlank, isElement, text } from "../../markdown/tree.ts";
import { charactersIn, descendantsOf, elementsIn, isBlock } from "../../web/html-nodes.ts";

// The default theme has rules for these. Other classes belonged to the old theme.
const KEPT_CLASS = /^(align(left|right|center)|has-text-align-(center|right)|gallery|video)$/;
const GALLERY_CLASS = /^(wp-block-gallery|blocks-gallery-grid|kg-gallery-container)$/;
const NOISE = /^(data[A-Z]|aria[A-Z]|role$|srcSet$|sizes$|loading$|decoding$|fetchPriority$|tabIndex$|rel$|target$)/;
const WRAPPER = /^(div|section|article|main|header|footer|figure|span)$/;

const filled = (parent: Element): ElementContent[] =>
  parent.children.filter((node) => !isBlank(node) && node.type !== "comment");

function codeIn(node: ElementContent): string {
  if (node.type !== "element") return node.type === "text" ? node.value : "";
  return node.tagName === "br" ? "\n" : node.children.map(codeIn).join("");
}

/** A listing that a highlighter has cut into spans becomes plain code with its language. */
function simplifyListing(pre: Element): void {
  const inner = descendantsOf(pre);
  if (!inner.every(({ tagName }) => /^(code|span|br)$/.test(tagName))) return;
  const classes = [pre, ...inner.slice(0, 1)].flatMap(classesOf).join(" ");
  const language = /(?:\blang(?:uage)?-|brush: ?)([\w+#-]+)/.exec(classes)?.[1] ?? pre.properties.lang;
  pre.children = [element("code", language ? { className: [`language-${language}`] } : {}, [text(codeIn(pre))])];
  pre.properties = {};
}

function simplifyImage(image: Element): void {
  const { properties } = image;
  // An editor states the size of every image, which for its own uploads is their real size.
  if (classesOf(image).some((name) => /^(wp-image-|size-|kg-image)/.test(name))) {
    delete properties.width;
    delete properties.height;
  }
  // A title would be shown as a caption, and editors fill it with the alt text or the file's name.
  const title = String(properties.title ?? "").toLowerCase();
  if (title === String(properties.alt).toLowerCase() || String(properties.src).toLowerCase().includes(title))
    delete properties.title;
}

function dropNoise(node: Element): void {
  const classes = classesOf(node).map((name) => (GALLERY_CLASS.test(name) ? "gallery" : name));
  const kept = [...new Set(classes.filter((name) => KEPT_CLASS.test(name)))];
  const properties = Object.entries({ ...node.properties, className: kept.length > 0 ? kept : undefined });
  const isNoise = ([name, value]: (typeof properties)[number]): boolean =>
    value === undefined || (NOISE.test(name) && node.tagName !== "source") || (name === "style" && !value);
  node.properties = Object.fromEntries(properties.filter((property) => !isNoise(property)));
}

/** A figure of one image and a caption in plain words is an image with a title. */
export function asTitledImage(figure: Element): Element | undefined {
  const [shown, caption, ...others] = filled(figure);
  const image = isElement(shown, "a") && filled(shown).length === 1 ? filled(shown)[0] : shown;
  if (!shown || !isElement(image, "img") || !isElement(caption, "figcaption") || others.length > 0) return undefined;
  if (Object.keys(figure.properties).length > 0) return undefined;
  if (elementsIn(caption).length > 0 || Object.keys(image.properties).some((name) => !/^(src|alt|title)$/.test(name)))
    return undefined;
  image.properties.title = charactersIn(caption).replace(/\s+/g, " ").trim();
  return element("p", {}, [shown]);
}

export function simplify(parent: Element): void {
  parent.children = parent.children.flatMap((node): ElementContent[] => {
    if (node.type === "comment") return /^\s*\/?(wp:|kg-)/.test(node.value) ? [] : [node];
    if (node.type !== "element" || node.tagName === "svg" || node.tagName === "math") return [node];
    if (node.tagName === "pre") {
      simplifyListing(node);
      return [node];
    }
    if (node.tagName === "img") simplifyImage(node);
    if (node.tagName !== "script" && node.tagName !== "iframe") dropNoise(node);
    simplify(node);
    if (!WRAPPER.test(node.tagName) || Object.keys(node.properties).length > 0) return [node];
    if (node.tagName === "span") return node.children;
    if (node.children.some((child) => isElement(child, "figcaption"))) return [node];
    // The empty paragraphs keep loose words at its edges apart from their neighbours.
    return node.children.some(isBlock)
      ? [element("p", {}), ...node.children, element("p", {})]
      : [{ ...node, tagName: "p" }];
  });
}
