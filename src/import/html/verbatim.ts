// Markdown within HTML, which the conversion would escape: formulas, the marks of footnotes, and shortcodes.
import type { Element, ElementContent } from "hast";
import { escapeHtml } from "../../base/html.ts";
import { element, isElement, text } from "../../markdown/tree.ts";
import { descendantsOf, runsOf } from "../../web/html-nodes.ts";
import { formulasIn, hasSureFormula } from "../markup.ts";
import { spliced } from "../syntax/tree.ts";

/** A text that the conversion passes through, and `withVerbatim` then turns into this Markdown. */
export const verbatim = (markdown: string): string => `\uFDE4${Buffer.from(markdown).toString("hex")}\uFDE5`;

export const withVerbatim = (markdown: string): string =>
  markdown.replace(/\uFDE4([\da-f]*)\uFDE5/g, (_, hex) => Buffer.from(hex, "hex").toString());

/** Code that is HTML already, a fence with its language and its lines, or a shortcode. */
const NO_HTML =
  /<pre\b[\s\S]*?<\/pre>|^[ \t]*(`{3,})([^`\s]*)[^`\n]*\n([\s\S]*?)\n[ \t]*\1(?!`)|(\{\{[<%][\s\S]*?[>%]\}\})/gm;

/** The tags in a post that is HTML have become fences and shortcodes, as in any other. */
export const asPlainHtml = (html: string): string =>
  html.replace(NO_HTML, (match, ticks, language, code, call) => {
    if (call) return verbatim(call);
    const attribute = language ? ` class="language-${escapeHtml(language)}"` : "";
    return ticks ? `<pre><code${attribute}>${escapeHtml(code)}</code></pre>` : match;
  });

/** A formula may have line breaks in it. */
const BREAK = "\uFDE6";

function proseIn(top: Element): Element[] {
  const isCode = ({ tagName }: Element): boolean =>
    /^(pre|code|kbd|samp|script|style|svg|math|textarea)$/.test(tagName);
  const code = new Set(
    descendantsOf(top)
      .filter(isCode)
      .flatMap((node) => [node, ...descendantsOf(node)]),
  );
  return [top, ...descendantsOf(top)].filter((node) => !code.has(node));
}

/** Joins each stretch of texts and breaks, and changes it as one. */
function mapStretches(run: ElementContent[], change: (stretch: string) => string): ElementContent[] {
  const joined: ElementContent[] = [];
  for (const node of run) {
    const [last, value] = [
      joined.at(-1),
      node.type === "text" ? node.value : isElement(node, "br") ? BREAK : undefined,
    ];
    if (value !== undefined && last?.type === "text") last.value += value;
    else joined.push(value === undefined ? node : text(value));
  }
  return joined.flatMap((node): ElementContent[] =>
    node.type === "text"
      ? change(node.value)
          .split(BREAK)
          .flatMap((line, at) => [...(at > 0 ? [element("br", {})] : []), ...(line ? [text(line)] : [])])
      : [node],
  );
}

/** Keeps the formulas of a post that surely has some. */
export function keepFormulas(top: Element): void {
  const parents = proseIn(top);
  const prose = parents.flatMap(({ children }) => children.flatMap((node) => (node.type === "text" ? node.value : [])));
  if (!hasSureFormula(prose.join(" "))) return;
  const keep = (stretch: string): string =>
    spliced(
      stretch,
      formulasIn(stretch.replaceAll(BREAK, " ")).map(({ start, end }) => [
        start,
        end,
        verbatim(stretch.slice(start, end).replace(new RegExp(`[\\s${BREAK}]+`, "g"), " ")),
      ]),
    );
  for (const parent of parents) parent.children = runsOf(parent.children).flatMap((run) => mapStretches(run, keep));
}
