// `%%` both opens and closes. So one stray mark turns each comment after it inside out, and prints what was hidden.
import { once } from "../../base/values.ts";
import { endsLine, isAlone, paragraphEnd, startsLine } from "./comment-ends.ts";

/** A `%%` that is in no comment: it opens one, or is in code. */
export interface PercentMark {
  start: number;
  /** After the mark that closes it, if one does. */
  end?: number;
  isCode: boolean;
  /** Where in the text that is left it was. */
  place: number;
}

/** `100%% sure`, as people who write printf or a Makefile type it. */
const isPerCent = (text: string, at: number): boolean =>
  /^\d%%[\s.,;:!?)]/.test(text.slice(Math.max(0, at - 1), at + 3));

/** In backticks by itself, or in a closed block that names its language. Other code may be the inside of a comment. */
function isPlainlyCode(text: string, at: number): boolean {
  if (text[at - 1] === "`" && text[at + 2] === "`") return true;
  const [above, below] = [text.lastIndexOf("```", at), text.indexOf("```", at)];
  return above !== -1 && below !== -1 && /\w/.test(text[above + 3] ?? "") && endsLine(text, below + 3);
}

const endsInHtmlComment = (text: string, start: number, end: number): boolean =>
  text.slice(start, end).includes("<!--") && /<!--|-->/.exec(text.slice(end))?.[0] === "-->";

/** The offset of the last mark that could pair otherwise: it closes from within code or HTML, or is left out for no plain reason. */
function lastLooseMark(text: string, comments: PercentMark[]): number {
  const paired = new Set(comments.flatMap(({ start, end = 0 }) => [start, end - 2]));
  const leftOut = [...text.matchAll(/%%/g)].findLast(({ index }) => !paired.has(index) && !isPlainlyCode(text, index));
  const closing = comments.findLast(
    ({ start, end = 0 }) => isPlainlyCode(text, end - 2) || endsInHtmlComment(text, start, end),
  );
  return Math.max(leftOut?.index ?? -1, closing?.end ?? -1);
}

function firstDoubtfulComment(text: string, marks: PercentMark[]): PercentMark | undefined {
  const comments = marks.filter(({ isCode }) => !isCode);
  // Of an odd number, only the pairs within a line are beyond doubt.
  if (comments.some(({ end }) => end === undefined)) {
    return comments.find(
      ({ start, end }) =>
        end === undefined ||
        text.slice(start, end).includes("\n") ||
        isPerCent(text, start) ||
        isPerCent(text, end - 2),
    );
  }
  // The number can be even by chance: with two strays, or when a stray pairs with a mark in other code or another comment.
  const lastLoose = once(() => lastLooseMark(text, comments));
  return comments.find(({ start, end = 0 }) => {
    const inside = text.slice(start, end).replace(/^%{3,}|%{3,}$/g, "%%");
    if (isPerCent(text, start)) return inside.includes("\n") || text.includes("%%", end);
    // It ran on over a mark in what seemed to be a fenced block.
    if (/\n.*%%/.test(inside.slice(2, -2)) && !(startsLine(text, start) && endsLine(text, end))) return true;
    if (!/\n[ \t>]*\n/.test(inside) || (isAlone(text, start) && isAlone(text, end - 2))) return false;
    return end - 2 <= lastLoose();
  });
}

/** From this mark on nothing is safe to show. It is the first of its paragraph, since one in code may be the stray. */
export function firstDoubtfulMark(text: string, marks: PercentMark[]): PercentMark | undefined {
  const comment = firstDoubtfulComment(text, marks);
  if (!comment) return undefined;
  const above = marks.slice(0, marks.indexOf(comment) + 1);
  return above[above.findLastIndex(({ start }) => paragraphEnd(text, start) < comment.start) + 1];
}
