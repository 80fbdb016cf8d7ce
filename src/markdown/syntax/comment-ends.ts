// Where a comment ends. That is at the first closing mark, unless the comment holds something with such a mark of its own:
// a diagram, an arrow or another comment. What stands in a comment can only ever make it longer, so it lets nothing out.

const FENCE_LINE = /^[ \t>]*(?:(?:[-+*:]|\d+[.)]) +)?(?:`{3,}|~{3,})/gm;
const REST_IS_BLANK = /[ \t]*(?:\n|$)/y;
const BLANK_LINE = /\n[ \t>]*\n/g;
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

/** The offset after the `%%` that closes the comment at `start`. Mermaid's own comments start with the same mark. */
export function percentEnd(text: string, start: number): number | undefined {
  let close = text.indexOf("%%", start + 2);
  while (close !== -1 && endsInCode(text.slice(start + 2, close))) {
    // In a block with no language, which may be a mere fence that was left open, a mark at the edge of a line is ours.
    const hasLanguage = /(```|~~~)\w(?![\s\S]*(```|~~~))/.test(text.slice(start, close));
    const isOurs = hasLanguage ? isAlone(text, close) : startsLine(text, close) || endsLine(text, close + 2);
    const fence = isOurs ? null : search(FENCE_LINE, text, close);
    const fenceEnd = fence ? fence.index + fence[0].length : 0;
    // Only a fence with no language can be the end of that block.
    if (!fence || !/^[ \t]*(\n|%%)/.test(text.slice(fenceEnd, fenceEnd + 80))) break;
    close = text.indexOf("%%", fenceEnd);
  }
  return close === -1 ? undefined : close + 2;
}

/** The offset after the `-->` that closes the comment at `start`. */
export function htmlEnd(text: string, start: number): number | undefined {
  const first = text.indexOf("-->", start + 2);
  if (first === -1) return undefined;
  let end = first + 3;
  const inside = text.slice(start + 4, first);
  const nested = inside.split("<!--").length - 1;
  const mayRunOn = nested > 0 || endsInCode(inside) || (endsLine(text, start + 4) && !endsLine(text, end));
  if (!mayRunOn && endsLine(text, end)) return end;

  // It goes on only to a `-->` that would otherwise close nothing, and that cannot be an arrow.
  let depth = 0;
  let wanted = Math.max(1, nested);
  for (let mark = search(HTML_MARK, text, end); mark; mark = search(HTML_MARK, text, mark.index + 3)) {
    const isOpening = mark[0] === "<!--";
    if (!mayRunOn && isOpening) break;
    const isNear = (): boolean => !search(BLANK_LINE, text.slice(first, mark?.index), 0);
    if (!mayRunOn && !isNear()) break;
    if (isOpening) depth++;
    else if (depth > 0) depth--;
    else if (endsLine(text, mark.index + 3) || startsLine(text, mark.index) || (nested > 0 && isNear())) {
      end = mark.index + 3;
      if (--wanted === 0) break;
    }
  }
  return end;
}
