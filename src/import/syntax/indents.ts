// To CommonMark, four spaces after an empty line are code wherever they stand. In kramdown, Python-Markdown, MDX and
// Eleventy they are only layout within an element or a shortcode.
import type { Code, Root } from "mdast";
import { MARKDOWN_CODE } from "../../base/markdown-code.ts";
import { endOf, startOf } from "../../markdown/syntax/nodes.ts";
import { fence, withEmptyLinesAsEntities } from "../markup.ts";
import { parsePlaced, type Splice, spliced } from "./tree.ts";

const INDENT = /^(?: {4}| {0,3}\t)[ \t]*/m;

interface Stretch {
  start: number;
  end: number;
}

const holds = ({ start, end }: Stretch, at: number): boolean => start <= at && at < end;
const lineStart = (text: string, at: number): number => (at === 0 ? 0 : text.lastIndexOf("\n", at - 1) + 1);

/** Each block from the start of its first line. Those in lists and quotations are left out. */
const indentedCodeIn = (markdown: string, tree: Root): (Stretch & Code)[] =>
  tree.children
    .filter((node) => node.type === "code")
    .map((node) => ({ ...node, start: lineStart(markdown, startOf(node)), end: endOf(node) }))
    .filter(({ start, end }) => INDENT.exec(markdown.slice(start, end))?.index === 0);

/** For Markdown within an element, where an indent does mean code. */
export const fenceIndentedCode = (markdown: string): string =>
  spliced(
    markdown,
    indentedCodeIn(markdown, parsePlaced(markdown)).map(({ start, end, value }) => [start, end, fence(value)]),
  );

/** A tag of HTML or MDX, of a shortcode, or of Liquid, with the mark of an end and the name. */
const TAG =
  /<(\/?)([a-z][\w-]*)(?:"[^"]*"|[^<>"])*(?<!\/)>|\{\{[<%]\s*(\/?)\s*([\w-]+)[^{}]*(?<!\/)[>%]\}\}|\{%-?\s*(end)?(\w+)[^{}]*%\}/gi;
/** Liquid's tags that hold Markdown or code as it is. */
const KEEPS_INDENT = /^(raw|highlight|code\w+)$/;

interface Element extends Stretch {
  name: string;
  /** Where its content starts. */
  inside: number;
  isHtml: boolean;
}

/** Only those that are closed, so that a stray tag changes nothing after it. */
function elementsIn(markdown: string): Element[] {
  const [open, closed]: [Omit<Element, "end">[], Element[]] = [[], []];
  const prose = markdown.replace(MARKDOWN_CODE, (code) => " ".repeat(code.length));
  for (const { 0: tag, index, ...groups } of prose.matchAll(TAG)) {
    const name = groups[2] ?? groups[4] ?? groups[6] ?? "";
    if (groups[1] || groups[3] || groups[5]) {
      const at = open.findLastIndex((each) => each.name === name);
      const [started] = at === -1 ? [] : open.splice(at);
      if (started) closed.push({ ...started, end: index });
    } else if (!KEEPS_INDENT.test(name))
      open.push({ name, start: index, inside: index + tag.length, isHtml: /^<(?![A-Z][a-z])/.test(tag) });
  }
  return closed;
}

/** An empty line would end the HTML that a <pre>, a script or a style stands in. */
function closeUp(markdown: string, tree: Root, { name, start, end }: Element): Splice[] {
  if (!/^(pre|script|style)$/.test(name)) return [];
  const text = markdown.slice(start, end);
  const joined = name === "pre" ? withEmptyLinesAsEntities(text) : text.replace(/\n[ \t]*(?=\n)/g, "");
  const isWhole = tree.children.some((node) => node.type === "html" && startOf(node) <= start && end < endOf(node));
  return isWhole || joined === text ? [] : [[start, end, joined]];
}

/** Only after an empty line does the parser see the first block of a shortcode. */
const setApart = (markdown: string, { isHtml, inside, end }: Element): Splice[] =>
  !isHtml && /^[ \t]*\n(?: {4}|\t)[ \t]*\S/.test(markdown.slice(inside, end)) ? [[inside, inside, "\n"]] : [];

/** To its end, or to that of the text. */
const PRE = /<pre\b[\s\S]*?(?:<\/pre>|(?![\s\S]))/;

function cutMargin(markdown: string, { start, end }: Stretch): Splice {
  const text = markdown.slice(start, end);
  const preOrMargin = new RegExp(`(${PRE.source})|^[ \\t]{1,${INDENT.exec(text)?.[0].length}}`, "gm");
  return [start, end, text.replace(preOrMargin, "$1")];
}

/** One kind at a time, since each changes how the rest is parsed. */
function nextChanges(markdown: string): Splice[] {
  const tree = parsePlaced(markdown);
  const code = indentedCodeIn(markdown, tree);
  const elements = elementsIn(markdown).filter(({ start }) => !code.some((block) => holds(block, start)));
  const blocks = elements.filter(({ start }) => !markdown.slice(lineStart(markdown, start), start).trim());
  const isInBlock = ({ start }: Stretch): boolean => blocks.some((each) => each.start < start && start < each.end);

  const joins = elements
    .flatMap((each) => closeUp(markdown, tree, each))
    .filter(([start, end]) => isInBlock({ start, end }));
  if (joins.length > 0) return joins;
  const gaps = blocks.flatMap((each) => setApart(markdown, each));
  return gaps.length > 0 ? gaps : code.filter(isInBlock).map((each) => cutMargin(markdown, each));
}

const END_TAG = /<\/|\{\{[<%]\s*\/|\{%-?\s*end/;

/** Takes the margin from what would become code within an element or a shortcode, one level after another. */
export function unindentMarkup(markdown: string): string {
  if (!END_TAG.test(markdown)) return markdown;
  const changed = spliced(markdown, nextChanges(markdown));
  return changed === markdown ? markdown : unindentMarkup(changed);
}
