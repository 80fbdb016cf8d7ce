// Markup that was left standing, whatever its dialect. It is looked for in what a reader would see, so that no step and
// no plugin has to say what it understood. The source is asked only for the line, and whether the marks were escaped.
import { decodeHTML } from "entities/decode";
import { advice, type Diagnostic } from "../../base/diagnostics.ts";
import { lineCounter } from "../../base/lines.ts";
import { MARKDOWN_CODE } from "../../base/markdown-code.ts";
import { addTo, once } from "../../base/values.ts";
import { texLikeness } from "../math/find.ts";
import { type Dialect, FOR_MATH, KINDS, type Kind } from "./kinds.ts";

/** Stands for a piece of code, in both texts. */
const CODE = "\uFFFC";

const NOT_PROSE = /<!--[\s\S]*?-->|<(pre|code|kbd|samp|tt|script|style|textarea|math|svg)\b[\s\S]*?<\/\1>/gi;
const BLOCK_TAG = /<\/?(?:p|div|br|li|h\d|t[dh]|d[dt]|figcaption|summary|blockquote)\b[^<>]*>/gi;
const TAG = /<\/?[a-z](?:[^<>"]|"[^"]*")*>/gi;

function proseOf(html: string): string {
  const text = html.replace(NOT_PROSE, CODE).replace(BLOCK_TAG, "\n").replace(TAG, "");
  return text.includes("&") ? decodeHTML(text) : text;
}

const UNSHOWN_SOURCE = /^---\n[\s\S]*?\n---\n|^\+\+\+\n[\s\S]*?\n\+\+\+\n|<!--[\s\S]*?-->|<(pre|code)\b[\s\S]*?<\/\1>/g;

/** Each line stays where it was. */
const blanked = (piece: string): string => CODE + piece.replace(/[^\n]/g, "");

const asTyped = (text: string): string => text.replace(/["'“”„‘’«»\\]|[-–—]+/g, "").replace(/\s+/g, " ");

/** Quotes, dashes and emphasis change on the way to the page. Letters do not. */
const signOf = (written: string): string => written.replace(/[^\p{L}\p{N}]/gu, "").slice(0, 6);

/** Gives the line of each match in turn, or nothing for one that was typed with a backslash or as an entity. */
function lineFinder({ pattern, isTex }: Kind, source: string): (shown: string) => number | undefined {
  const [byText, bySign] = [new Map<string, number[]>(), new Map<string, number[]>()];
  const lineOf = lineCounter(source);
  for (const { 0: written, index } of source.matchAll(pattern)) {
    if (source[index - 1] === "\\" || (!isTex && /\\[[\](){}*]/.test(written))) continue;
    addTo(byText, asTyped(written), lineOf(index));
    addTo(bySign, signOf(written), lineOf(index));
  }
  // Markup that worked can start just like markup that did not.
  return (shown) => byText.get(asTyped(shown))?.shift() ?? bySign.get(signOf(shown))?.shift();
}

const shortened = (text: string): string =>
  text
    .replace(/\s+/g, " ")
    .replaceAll(CODE, "…")
    .trim()
    .replace(/(?<=^.{50}).+/u, "…");

/** `\(x^2\)` loses its backslashes on the way, so it is the one kind that is found in the source and confirmed in the page. */
const BRACKETED_TEX = /\\\([^\n]{1,200}?\\\)|\\\[[^\]]{1,400}?\\\]/g;

/** `\\(x\\)` is how a formula is written for MathJax, and escapes no bracket. */
const isDoubled = (written: string, source: string, index: number): boolean =>
  source[index - 1] === "\\" && written.at(-3) === "\\";

function bracketedTex(prose: string, source: string): Diagnostic[] {
  const lineOf = lineCounter(source);
  const shown = once(() => prose.replace(/[^\p{L}\p{N}([]/gu, ""));
  return [...source.matchAll(BRACKETED_TEX)]
    .filter(
      ({ 0: written, index }) =>
        (texLikeness(written.slice(2, -2), written[1] === "[") === "sure" || isDoubled(written, source, index)) &&
        shown().includes(written.replace(/[^\p{L}\p{N}([]/gu, "").slice(0, 8)),
    )
    .map(({ 0: written, index }) =>
      advice(
        "tex",
        `This looks like TeX, and is shown as text: \`${source[index - 1] === "\\" ? "\\" : ""}${shortened(written)}\`.`,
        {
          line: lineOf(index),
          hint: FOR_MATH,
        },
      ),
    );
}

const DIAGRAM_IN_HTML = /<(?:div|pre)\s[^<>]*\bclass=["']?(?:[\w-]+ )*mermaid(?![\w-])/g;

/** Mermaid's own way to mark a diagram, which needs a script that the writer adds. */
function diagramsInHtml(html: string, written: () => string, { diagrams }: Dialect): Diagnostic[] {
  if (!html.includes("mermaid") || html.search(DIAGRAM_IN_HTML) === -1 || /<script[^<]*mermaid/.test(html)) return [];
  const source = written().replace(MARKDOWN_CODE, blanked);
  const lineOf = lineCounter(source);
  return [...source.matchAll(DIAGRAM_IN_HTML)].map(({ index }) =>
    advice("markup", "This looks like a diagram, and is not drawn unless your template loads Mermaid.", {
      line: lineOf(index),
      hint: `Write a \`mermaid\` fence${diagrams ? "" : ", and set `diagrams: true` under `markdown` in blog.yaml"}.`,
    }),
  );
}

function hintFor({ hint, needs }: Kind, shown: string, dialect: Dialect): string {
  if (dialect.isSnippet && needs && !dialect[needs])
    return "That is for posts and pages alone. Write plain Markdown here, such as [text](file.md), or HTML.";
  return typeof hint === "string" ? hint : hint(shown, dialect);
}

/** Lines count from the start of `markdown`, which is read only if it has to be. */
export function findLeftovers(html: string, markdown: () => string, dialect: Dialect): Diagnostic[] {
  const prose = proseOf(html);
  const written = once(markdown);
  const source = once(() => written().replace(MARKDOWN_CODE, blanked).replace(UNSHOWN_SOURCE, blanked));
  const found = !dialect.math && /[([]/.test(prose) && /\\[([]/.test(written()) ? bracketedTex(prose, source()) : [];
  found.push(...diagramsInHtml(html, written, dialect));
  const told = new Set(found.map(({ code, line }) => `${code} ${line}`));
  for (const kind of KINDS) {
    if (!kind.sign.test(prose) || kind.applies?.(dialect) === false) continue;
    const lineFor = once(() => lineFinder(kind, source()));
    for (const [shown] of prose.matchAll(kind.pattern)) {
      const line = lineFor()(shown);
      const { code = "markup", what } = kind;
      // One piece of markup can look like several kinds, and the first is the surest.
      if (line === undefined || told.has(`${code} ${line}`)) continue;
      told.add(`${code} ${line}`);
      // The tag in its address is what broke such a link.
      if (code === "lost-text" && /\{[{%]/.test(shown)) continue;
      const hint = hintFor(kind, shown.trim(), dialect);
      found.push(
        advice(code, `This looks like ${what}, and is shown as text: \`${shortened(shown).replaceAll("`", "'")}\`.`, {
          line,
          hint,
        }),
      );
    }
  }
  return found.sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
}
