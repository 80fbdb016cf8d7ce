// Where a comment ends. That is at the first closing mark, unless the comment holds something with such a mark of its own:
// a diagram, an arrow or another comment. What stands in a comment can only ever make it longer, so it lets nothing out.

const FENCE_LINE = /^[ \t>]*(?:(?:[-+*:]|\d+[.)]) +)?(?:`{3,}|~{3,})/gm;
const REST_IS_BLANK = /[ \t]*(?:\n|$)/y;
const BLANK_LINE = /\n[ \t>]*\n/g;
const HTML_CLOSING = /--!?>/g;
const HTML_MARK = /<!--|-->/g;

function search(pattern: RegExp, text: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(text);
}

export const endsLine = (text: string, at: number): boolean => !!search(REST_IS_BLANK, text, at);
export const paragraphEnd = (text: string, from: number): number =>
  search(BLANK_LINE, text, from)?.index ?? text.length;

export const startsLine = (text: string, at: number): boolean =>
  /(^|\n)[ \t>]*$/.test(text.slice(Math.max(0, at - 80), at));
export const isAlone = (text: string, at: number): boolean => startsLine(text, at) && endsLine(text, at + 2);
export const hasFenceAfter = (text: string, at: number): boolean => !!search(FENCE_LINE, text, at);

const endsInCode = (inside: string): boolean => (inside.match(FENCE_LINE)?.length ?? 0) % 2 === 1;

/** Where the search goes on, if this mark is within a fenced block in the comment. Mermaid's own comments start with it. */
function afterFence(text: string, start: number, mark: number): number | undefined {
  if (!endsInCode(text.slice(start + 2, mark))) return undefined;
  // In a block with no language, which may be a mere fence that was left open, a mark at the edge of a line is ours.
  const hasLanguage = /(```|~~~)\w(?![\s\S]*(```|~~~))/.test(text.slice(start, mark));
  const isOurs = hasLanguage ? isAlone(text, mark) : startsLine(text, mark) || endsLine(text, mark + 2);
  const fence = isOurs ? null : search(FENCE_LINE, text, mark);
  const end = fence ? fence.index + fence[0].length : 0;
  // Only a fence with no language can be the end of that block.
  return fence && /^[ \t]*(\n|%%)/.test(text.slice(end, end + 80)) ? end : undefined;
}

/** The same if it opens a comment within this one, as when a passage that had one was commented out. */
function afterInnerComment(text: string, start: number, mark: number): number | undefined {
  const lineStart = text.lastIndexOf("\n", mark) + 1;
  if (lineStart <= start) {
    const [inner] = /^\s%%\S(?:.*?\S)??%%(?=.*\s%%)/.exec(text.slice(mark - 1, mark + 2000)) ?? [];
    return inner && text[start + 2] === " " && inner.split("%%").length === 3 ? mark - 1 + inner.length : undefined;
  }
  const line = /.*/.exec(text.slice(mark, mark + 2000))?.[0] ?? "";
  const marks = line.split("%%").length - 1;
  return startsLine(text, start) && marks % 2 === 0 && text.includes("%%", mark + line.length)
    ? mark + line.length
    : undefined;
}

/** The offset after the `%%` that closes the comment at `start`. */
export function percentEnd(text: string, start: number): number | undefined {
  // A row of the signs is a rule round a block, and not an empty comment.
  const [rule = ""] = /^%{3,}(?=[ \t]*\n)/.exec(text.slice(start, start + 200)) ?? [];
  const closingRule = rule && startsLine(text, start) ? search(/%{2,}[ \t]*$/gm, text, start + rule.length) : null;
  if (closingRule) return closingRule.index + closingRule[0].trimEnd().length;
  for (let mark = text.indexOf("%%", start + 2); mark !== -1; ) {
    const isQuoted = text[mark - 1] === "`" && text[mark + 2] === "`" && /\s/.test(text[mark - 2] ?? "");
    const onward = isQuoted ? mark + 2 : (afterFence(text, start, mark) ?? afterInnerComment(text, start, mark));
    if (onward === undefined) return mark + 2;
    mark = text.indexOf("%%", onward);
  }
  return undefined;
}

/** The offset after the `-->` that closes the comment at `start`. */
export function htmlEnd(text: string, start: number): number | undefined {
  const closing = search(HTML_CLOSING, text, start + 2);
  if (!closing) return undefined;
  const first = closing.index;
  let end = first + closing[0].length;
  if (first < start + 4) return end;
  const inside = text.slice(start + 4, first);
  const nested = inside.split("<!--").length - 1;
  const mayRunOn =
    nested > 0 || endsInCode(inside) || ((startsLine(text, start) || inside.includes("\n")) && !endsLine(text, end));
  if (!mayRunOn && endsLine(text, end)) return end;

  // It goes on only to a `-->` that would otherwise close nothing, and that stands near or at the edge of a line.
  let depth = 0;
  let wanted = Math.max(1, nested);
  for (let mark = search(HTML_MARK, text, end); mark; mark = search(HTML_MARK, text, mark.index + 3)) {
    const isOpening = mark[0] === "<!--";
    if (!mayRunOn && isOpening) break;
    const isNear = (): boolean => !search(BLANK_LINE, text.slice(first, mark?.index), 0);
    if (!mayRunOn && !isNear()) break;
    if (isOpening) depth++;
    else if (depth > 0) depth--;
    else {
      const isAtEdge = endsLine(text, mark.index + 3) || startsLine(text, mark.index);
      if (!isAtEdge && (!isNear() || text[mark.index + 3] === "`")) continue;
      end = mark.index + 3;
      // One in mid-line may be yet another arrow.
      if ((isAtEdge || nested > 0) && --wanted === 0) break;
    }
  }
  return end;
}
