// Obsidian's `^[A note.]` becomes a mark and a footnote at the end, so that it is numbered and read like any other.
import { type Edit, editMatches, type SourceStep } from "./source.ts";

/** Code and two levels of brackets may stand within, as in `^[See [[Note]] or [a](b).]`. `^[a-z]+` is a pattern. */
const INLINE_FOOTNOTE =
  /(?<![\\[])\^\[((?:`[^`\n]*`|\\.|[^[\]\n\\]|\n(?![ \t>]*\n)|\[(?:[^[\]\n]|\[[^[\]\n]*\])*\]){1,2000}?)\](?![(+{]|\*\$)/g;

export const readInlineFootnotes: SourceStep = (source, { settings }) => {
  const { text } = source;
  if (!settings.obsidian || !text.includes("^[")) return [];
  const notes: Edit[] = [];
  const marks = editMatches(source, INLINE_FOOTNOTE, ["code", "html", "address"], ([, note = ""], start, end) => {
    // In a formula it is a power.
    const dollars = text.slice(text.lastIndexOf("\n", start) + 1, start).match(/\$(?!\d)/g)?.length ?? 0;
    if (settings.math && dollars % 2 === 1) return undefined;
    const label = `[^inline-${notes.length + 1}]`;
    const moved = `\n\n${label}: ${note.replace(/\n[ \t>]*/g, " ")}`;
    notes.push({ start: text.length, end: text.length, text: moved, line: source.lineAt(start) });
    return { start, end, text: label };
  });
  return [...marks, ...notes];
};
