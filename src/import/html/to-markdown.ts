import type { Element, ElementContent } from "hast";
import { toHtml } from "hast-util-to-html";
import { type Handle, toMdast } from "hast-util-to-mdast";
import type { Html, Nodes, Root, RootContent } from "mdast";
import { gfmToMarkdown } from "mdast-util-gfm";
import { toMarkdown } from "mdast-util-to-markdown";
import { textOfHtml } from "../../base/html-text.ts";
import { own } from "../../base/values.ts";
import { loadParser } from "../../markdown/syntax/parser.ts";
import { element, isBlank, isElement, text } from "../../markdown/tree.ts";
import { charactersIn, descendantsOf, elementsIn, isBlock, runsOf } from "../../web/html-nodes.ts";
import { withEmptyLinesAsEntities } from "../markup.ts";
import { asTitledImage, simplify } from "./simplify.ts";
import { keepFormulas, withVerbatim } from "./verbatim.ts";

/** The elements that Markdown has, each with the attributes that it can carry there. */
const EXPRESSIBLE: Record<string, string[]> = {
  ...Object.fromEntries(
    "p blockquote ul li hr br pre em i strong b del s strike table thead tbody tr".split(" ").map((name) => [name, []]),
  ),
  ...Object.fromEntries("h1 h2 h3 h4 h5 h6".split(" ").map((name) => [name, ["id"]])),
  ...{
    a: ["href", "title"],
    img: ["src", "alt", "title"],
    ol: ["start"],
    code: ["className"],
    th: ["align", "scope"],
    td: ["align"],
  },
};
// Markdown may stand between the tags of these.
const CONTAINER = /^(div|figure|section|aside|details|center|blockquote)$/;
const OPAQUE = /^(script|style|svg|math|iframe|video|audio|object|select|textarea|picture|noscript|template)$/;

const hasOnlyKnown = ({ tagName, properties }: Element): boolean => {
  const known = own(EXPRESSIBLE, tagName);
  return !!known && Object.keys(properties).every((name) => known.includes(name));
};

function isPlainTable(table: Element): boolean {
  const inner = descendantsOf(table);
  const [head, ...rows] = inner.filter(({ tagName }) => tagName === "tr").map(elementsIn);
  const cells = inner.filter(({ tagName }) => /^t[hd]$/.test(tagName));
  return (
    !!head?.every(({ tagName }) => tagName === "th") &&
    rows.every((row) => row.length === head.length && row.every(({ tagName }) => tagName === "td")) &&
    inner.filter(isBlock).every(hasOnlyKnown) &&
    cells.every((cell) => descendantsOf(cell).every((node) => !isBlock(node) && node.tagName !== "br"))
  );
}

function isExpressible(node: Element): boolean {
  if (!hasOnlyKnown(node)) return false;
  const { tagName, properties } = node;
  if (tagName === "table") return isPlainTable(node);
  if (tagName === "pre") return node.children.length === 1 && descendantsOf(node).length === 1;
  if (tagName === "code") return elementsIn(node).length === 0;
  if (tagName === "a") return !!properties.href && !descendantsOf(node).some(isBlock);
  if (tagName === "ul" || tagName === "ol")
    return elementsIn(node).every((item) => item.tagName !== "li" || hasOnlyKnown(item));
  // These would be read as an alert and as a heading's id.
  if (tagName === "blockquote") return !charactersIn(node).trimStart().startsWith("[!");
  return (
    !/^h\d$/.test(tagName) || (!charactersIn(node).includes("{#") && /^[\w:.-]*$/.test(String(properties.id ?? "")))
  );
}

/** HTML with no blank line, which would end it as far as Markdown is concerned. */
function htmlOf(nodes: ElementContent[]): string {
  const html = toHtml(nodes, { characterReferences: { useNamedReferences: true } });
  return html
    .replace(/<(pre|textarea)\b[\s\S]*?<\/\1>|\n\s*\n/g, (match, tag) => (tag ? withEmptyLinesAsEntities(match) : "\n"))
    .trim();
}

const asBlock = (html: string): Html => ({ type: "html", value: html });
// `hName` makes the converter keep it inside its paragraph.
const asInline = (html: string): Html => ({ type: "html", value: html.replaceAll("\n", " "), data: { hName: "span" } });

const keepAsHtml: Handle = (state, marker) => {
  const node = marker.children[0] as Element;
  const [, open = "", close = ""] = /^(.*?)(<\/[^<>]+>)?$/s.exec(htmlOf([{ ...node, children: [] }])) ?? [];
  if (node.tagName === "script" || node.tagName === "style") return asBlock(htmlOf([node]));
  if (OPAQUE.test(node.tagName) || !close) return (isBlock(node) ? asBlock : asInline)(htmlOf([node]));
  if (CONTAINER.test(node.tagName)) return [asBlock(open), ...state.toFlow(state.all(markKept(node))), asBlock(close)];
  if (isBlock(node)) return asBlock(htmlOf([node]));
  if (descendantsOf(node).some(isBlock)) return asBlock(`<div>${htmlOf([node])}</div>`);
  return [asInline(open), ...state.all(markKept(node)), asInline(close)];
};

/** A copy in which each child that has to stay HTML is wrapped in a marker. */
function markKept(parent: Element): Element {
  const children = parent.children.map((node): ElementContent => {
    if (node.type !== "element") return { ...node };
    // The marker's name tells the converter how to treat the white space around it.
    if (!isExpressible(node)) return element(isBlock(node) ? "address" : "object", {}, [structuredClone(node)]);
    const copy = markKept(node);
    if (node.properties.id) copy.children.push(text(` {#${node.properties.id}}`));
    return copy;
  });
  return { ...parent, children };
}

/** The converter spaces a list out as soon as an item holds another list. */
function tighten(node: RootContent): void {
  if (node.type !== "list") return;
  for (const item of node.children) {
    item.children.forEach(tighten);
    if (item.children.length === 2 && item.children[1]?.type === "list" && (item.children[1].start ?? 1) === 1)
      item.spread = false;
  }
  node.spread = node.children.some((item) => item.spread);
}

const write = (children: RootContent[]): string =>
  toMarkdown(
    { type: "root", children },
    { extensions: [gfmToMarkdown()], bullet: "-", rule: "-", emphasis: "*", resourceLink: true },
  );

const parse = await loadParser({ parser: "native" });

const charactersOf = (html: string): string => textOfHtml(html, { isBare: true });

function shownBy(node: Nodes): string {
  if ("children" in node) return node.children.map(shownBy).join("");
  return node.type === "html" ? charactersOf(node.value) : "value" in node ? node.value : "";
}

const bare = (words: string): string => words.replace(/\s+|\{#[\w:.-]+\}/g, "");

/** Only where the image will be a Markdown paragraph of its own is its title shown as a caption. */
function withTitledImages(node: ElementContent): ElementContent {
  if (node.type !== "element" || !CONTAINER.test(node.tagName)) return node;
  const titled = node.tagName === "figure" ? asTitledImage(structuredClone(node)) : undefined;
  return titled ?? { ...node, children: node.children.map(withTitledImages) };
}

/** One block as Markdown, if that reads back as the same text. Otherwise it stays HTML. */
function convertRun(run: ElementContent[]): RootContent[] {
  const titled = run.map(withTitledImages);
  const handlers = { address: keepAsHtml, object: keepAsHtml };
  const { children } = toMdast(
    { type: "root", children: [markKept(element("div", {}, titled))] },
    { handlers },
  ) as Root;
  children.forEach(tighten);

  if (bare(shownBy(parse(write(children)))) === bare(charactersOf(htmlOf(titled)))) return children;
  const html = htmlOf(run);
  return [asBlock(run.some(isBlock) ? html : `<p>${html}</p>`)];
}

/** Converts the children of an element, and changes them on the way. */
export function htmlToMarkdown(top: Element): string {
  simplify(top);
  keepFormulas(top);
  const isEmpty = (node: ElementContent): boolean =>
    isBlank(node) || (isElement(node, "p") && node.children.every(isBlank));
  const runs = runsOf(top.children).filter((run) => !run.every(isEmpty));
  return withVerbatim(write(runs.flatMap(convertRun)));
}
