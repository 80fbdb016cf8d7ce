// `<!-- comments -->` and, in a vault, `%%comments%%`. They are taken out in one pass from left to right before anything
// else reads the text, so nothing in one can run, link, tag, or change how the rest is read.
import type { Root } from "mdast";
import { advice, type Diagnostic, warning } from "../../base/diagnostics.ts";
import { lineAt, lineCounter } from "../../base/lines.ts";
import { once } from "../../base/values.ts";
import type { MarkdownSettings } from "../settings.ts";
import { codeLookout, type Lookout } from "./code-lookout.ts";
import { asFence, codeShortcodeOpening } from "./code-shortcodes.ts";
import { firstDoubtfulMark, type PercentMark } from "./comment-doubts.ts";
import { endsLine, htmlEnd, percentEnd } from "./comment-ends.ts";
import { replaceNodes } from "./nodes.ts";
import type { Parse } from "./parser.ts";

export interface Comments {
  /** Each comment is gone, but for a stand-in of one line for each HTML comment. */
  text: string;
  /** The HTML comments, which `restoreComments` puts back. */
  kept: string[];
  /** Whether a mark was left because it is in code. */
  hasSpared: boolean;
  /** The line that a line of `text` was. */
  lineOf(line: number): number;
  /** With the lines of the text as it was given. */
  warnings: Diagnostic[];
}

interface Stretch {
  start: number;
  end: number;
  /** Where in the text that is left it was. */
  place: number;
  /** The line ends of what stands in its place. */
  linesKept: number;
}

// To the parser a stand-in is a comment too, and so starts a block of HTML just where the writer's would.
const STAND_IN_MARK = "\uFDD4";
// As a link's address it loses its angle brackets.
const STAND_IN = new RegExp(`(?:<!--|!--)?${STAND_IN_MARK}(\\d+)(?:-->|--)?`, "g");

export const withoutStandIns = (text: string): string =>
  text.includes(STAND_IN_MARK) ? text.replace(STAND_IN, "") : text;

const MARGIN = /^(?:[ \t>]|(?:[-+*]|\d+[.)])(?=\s))*$/;
const ROW_OR_ITEM = /^[ \t>]*(\||[-+*] |\d+[.)] |%%)/;
const IN_ATTRIBUTE = /(?<!\{\{)<[a-z][^<>]*=\s*("[^"]*|'[^']*)$/i;

const lastLine = (text: string): string => text.slice(text.lastIndexOf("\n") + 1);
const lineBefore = (text: string, at: number): string => lastLine(text.slice(Math.max(0, at - 200), at));

/** Backticks for apostrophes, as in it`s, make code of all that stands between two of them. */
const followsApostrophe = (text: string, start: number): boolean =>
  /^[^`]*[a-z]`(s|t|ll|re|ve|d|m) [^`]*$/i.test(lineBefore(text, start));

/** A stray backtick before a comment pairs with one inside it. That shows in a `-->` left outside the code. */
function isCodeByAccident(text: string, start: number, lookout: Lookout): boolean {
  const [inside] = /^(?:(?!<!--|```|\n[ \t>]*\n)[\s\S])*?(?=-->)/.exec(text.slice(start + 4, start + 2000)) ?? [];
  return (
    text[start - 1] !== "`" && !!inside?.includes("`") && lookout.zoneAt(start, start + 4 + inside.length) !== "code"
  );
}

/** Whether the line holds one comment and nothing else, after its indent. */
const isIndentedComment = (text: string, start: number): boolean =>
  /^\s+$/.test(lineBefore(text, start)) && /^(%%.*%%|<!--.*-->)[ \t]*(\n|$)/.test(text.slice(start, start + 2000));

function isPercentInCode(text: string, start: number, lookout: Lookout): boolean {
  if (lookout.zoneAt(start) !== "code" || lookout.isInOpenFence(start)) return false;
  return lookout.hasPassedFence() || !(isIndentedComment(text, start) || followsApostrophe(text, start));
}

function opensHtmlComment(text: string, start: number, lookout: Lookout): boolean {
  if (/(?<!\\)(\\\\)*\\$/.test(lineBefore(text, start))) return false;
  const zone = lookout.zoneAt(start);
  if (zone === "code")
    return isCodeByAccident(text, start, lookout) || (followsApostrophe(text, start) && !lookout.hasPassedFence());
  return zone !== "html" || !IN_ATTRIBUTE.test(text.slice(Math.max(0, start - 500), start));
}

/** The comment as it may stand in the page's source: a browser ends it where we do, and it holds no `%%comment%%`. */
function asHtml(written: string, isVault: boolean): string {
  if (written.length <= "<!---->".length) return written;
  const inside = written.slice(4).replace(/--!?>$/, "");
  return `<!--${(isVault ? inside.replace(/%%[\s\S]*?(?:%%|$)/g, "") : inside).replace(/(--!?|^-?)>/g, "$1&gt;")}-->`;
}

/** How much goes with a `%%comment%%` that opens its line: no indent is left behind, and no gap in a table or a list. */
function layoutAfter(text: string, start: number, end: number): number {
  const margin = lineBefore(text, start);
  if (!MARGIN.test(margin)) return 0;
  const [, spaces = "", next = ""] = /^([ \t]*)(?:\n(.*))?/.exec(text.slice(end, end + 200)) ?? [];
  const above = lineBefore(text, Math.max(0, start - margin.length - 1));
  const isAmongRows =
    !/[^\s>]/.test(margin) && next.startsWith(margin) && [above, next].every((line) => ROW_OR_ITEM.test(line));
  return spaces.length + (isAmongRows ? 1 + margin.length : 0);
}

function lineMap(markdown: string, text: string, cuts: Stretch[]): Comments["lineOf"] {
  const losses = once(() => {
    let [line, at] = [1, 0];
    return cuts
      .map(({ start, end, place, linesKept }) => {
        line += lineAt(text.slice(at, place), place) - 1;
        at = place;
        const from = MARGIN.test(lineBefore(markdown, start)) ? line : line + 1;
        return { from, lines: lineAt(markdown.slice(start, end), end) - 1 - linesKept };
      })
      .filter(({ lines }) => lines !== 0);
  });
  return (line) => losses().reduce((sum, { from, lines }) => (from <= line ? sum + lines : sum), line);
}

export function takeComments(
  markdown: string,
  parse: Parse,
  settings: MarkdownSettings,
  kept: string[] = [],
): Comments {
  const isVault = settings.hasPercentComments;
  // One that starts with such a character is a stand-in of ours.
  const kinds = ["<!--(?![\\uFDD0-\\uFDEF])", isVault && "%%", codeShortcodeOpening(settings)];
  const openings = new RegExp(kinds.filter(Boolean).join("|"), "g");
  const lookout = codeLookout(markdown, parse);
  const pieces: string[] = [];
  const cuts: Stretch[] = [];
  const percents: PercentMark[] = [];
  const warnings: Diagnostic[] = [];
  const lineOf = lineCounter(markdown);
  let [at, length, hasSpared, hasNoMoreEnds] = [0, 0, false, false];

  function keep(piece: string): void {
    pieces.push(piece);
    length += piece.length;
    lookout.pass(piece);
  }
  function cut(start: number, end: number, linesKept = 0): void {
    cuts.push({ start, end, place: length, linesKept });
    lookout.skip(start, end);
    at = end;
  }
  const tell = (make: typeof warning, offset: number, message: string, hint: string): unknown =>
    warnings.push(make("comment", message, { line: lineOf(offset), hint }));

  function tellOfLength(start: number, end: number, pair: string): void {
    const [last = ""] = /\S.{0,30}$/.exec(markdown.slice(Math.max(start, end - 60), end)) ?? [];
    const message = `This comment has further marks or paragraphs in it. All is hidden up to \`${last}\`.`;
    tell(advice, start, message, `If that is not meant, give each ${pair}, or put the mark in backticks.`);
  }

  function takePercent(start: number): void {
    const isCode = isPercentInCode(markdown, start, lookout);
    const end = isCode ? undefined : percentEnd(markdown, start);
    percents.push({ start, end, isCode, place: length });
    hasSpared ||= isCode;
    const prose = markdown.slice(start + 2, (end ?? start) - 2).replace(/(```|~~~)[\s\S]*\1|^%+|%+$/g, "");
    if (end && prose.includes("%%")) tellOfLength(start, end, "opening %% a closing one");
    if (!isCode) cut(start, end === undefined ? markdown.length : end + layoutAfter(markdown, start, end));
  }

  function takeHtml(start: number): void {
    const opens = opensHtmlComment(markdown, start, lookout);
    hasSpared ||= !opens;
    if (!opens && isIndentedComment(markdown, start) && !lookout.hasPassedFence())
      tell(
        advice,
        start,
        "This comment is indented, so it is published as code.",
        "Take the indent away. For code, write a fenced block.",
      );
    if (!opens) return;
    const end = hasNoMoreEnds ? undefined : htmlEnd(markdown, start);
    hasNoMoreEnds = end === undefined;
    const startsLine = MARGIN.test(lineBefore(markdown, start));
    if (end === undefined) {
      const result = startsLine ? "the rest of the post is withheld" : "it is published as text";
      tell(
        warning,
        start,
        `This comment is never closed, so ${result}.`,
        "End it with -->. To show the mark, put it in backticks.",
      );
      if (startsLine) cut(start, markdown.length);
      return;
    }
    const written = markdown.slice(start, end);
    const spansBlocks = !startsLine && /\n[ \t>]*\n/.test(written) && !endsLine(markdown, end);
    if (spansBlocks || /<!--(?!>)|-->./s.test(written.slice(4))) tellOfLength(start, end, "<!-- one -->");
    keep(`<!--${STAND_IN_MARK}${kept.push(asHtml(written, isVault)) - 1}-->`);
    cut(start, end);
  }

  function takeCode(start: number): void {
    const { end, fence } = (lookout.zoneAt(start) !== "code" && asFence(markdown, start)) || {};
    if (!end || !fence) return;
    keep(fence);
    cut(start, end, lineAt(fence, fence.length) - 1);
  }

  for (let mark = openings.exec(markdown); mark; mark = openings.exec(markdown)) {
    keep(markdown.slice(at, mark.index));
    at = mark.index;
    (mark[0] === "%%" ? takePercent : mark[0] === "<!--" ? takeHtml : takeCode)(mark.index);
    openings.lastIndex = Math.max(at, openings.lastIndex);
  }
  keep(markdown.slice(at));

  let text = pieces.join("");
  const doubtful = firstDoubtfulMark(markdown, percents);
  if (doubtful) {
    const { start, place } = doubtful;
    text = text.slice(0, place);
    const message =
      "The %% marks from here on may not pair up as they were meant to, so the rest of the post is withheld.";
    tell(warning, start, message, "End each comment with %%. To show two per cent signs, write %\\%.");
  }
  return { text, kept, hasSpared, warnings, lineOf: lineMap(markdown, text, cuts) };
}

/** A comment comes back where the parser saw HTML. Anywhere else, as in an image's text, it would show. */
export function restoreComments(tree: Root, kept: string[]): void {
  replaceNodes(tree, (node) => {
    if (node.type === "html") node.value = node.value.replace(STAND_IN, (_, index) => kept[index] ?? "");
    const hasStandIn = ([, value]: [string, unknown]): boolean =>
      typeof value === "string" && value.includes(STAND_IN_MARK);
    const spoiled = Object.entries(node).filter(hasStandIn);
    for (const [key, value] of spoiled) Object.assign(node, { [key]: withoutStandIns(value) });
    return spoiled.length > 0 && node.type === "code" && !node.value.trim() ? [] : undefined;
  });
}
