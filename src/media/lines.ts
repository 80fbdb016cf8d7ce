// Breaks a card's text into lines. Widths are at a font size of 1.
import { UNSPACED } from "../base/scripts.ts";
import { once } from "../base/values.ts";
import { type Fonts, type Placed, RIGHT_TO_LEFT } from "./font.ts";

const SPACE = 0.24;
// More than the smallest size can show.
const MOST_CHARACTERS = 400;

/** A word, or a part of one after which a line may break. */
interface Piece {
  text: string;
  /** The space before it, unless it starts a line. */
  gap: number;
}

export type Line = Piece[];

const segmenter = once(() => new Intl.Segmenter("en", { granularity: "word" }));
const HAS_NO_SPACES = new RegExp(`[${UNSPACED}]`, "u");

/** Punctuation stays with the word that it belongs to. */
function wordsIn(run: string): string[] {
  if (!HAS_NO_SPACES.test(run)) return [run];
  const words: string[] = [];
  for (const { segment, isWordLike } of segmenter().segment(run)) {
    const last = words.at(-1);
    const clings = last && (/[\p{Ps}\p{Pi}]$/u.test(last) || (!isWordLike && !/^[\p{Ps}\p{Pi}]/u.test(segment)));
    if (clings) words[words.length - 1] += segment;
    else words.push(segment);
  }
  return words;
}

export const widthOf = (line: Line, { shapeWord }: Fonts): number =>
  line.reduce((sum, { text, gap }, index) => sum + (index > 0 ? gap : 0) + shapeWord(text).width, 0);

export function wrap(text: string, room: number, fonts: Fonts): Line[] {
  const fitting = (word: string): string[] => {
    const letters = word.match(/.\p{M}*/gu) ?? [];
    if (letters.length < 2 || fonts.shapeWord(word).width <= room) return [word];
    const half = letters.length >> 1;
    return [letters.slice(0, half), letters.slice(half)].flatMap((part) => fitting(part.join("")));
  };
  const lines: Line[] = [];
  for (const run of text.slice(0, MOST_CHARACTERS).split(" ")) {
    for (const [index, part] of wordsIn(run).flatMap(fitting).entries()) {
      const piece = { text: part, gap: index > 0 ? 0 : SPACE };
      const line = lines.at(-1);
      if (line && widthOf([...line, piece], fonts) <= room) line.push(piece);
      else lines.push([piece]);
    }
  }
  return lines;
}

/** By its first letter. */
export const readsBackward = (text: string): boolean => RIGHT_TO_LEFT.test(/\p{L}/u.exec(text)?.[0] ?? "");

/** A line's glyphs, from 0 on. Words in the other direction keep their order among themselves. */
export function placeLine(line: Line, isBackward: boolean, fonts: Fonts): Placed[] {
  const runs: { isBackward: boolean; pieces: Piece[] }[] = [];
  for (const piece of line) {
    const run = runs.at(-1);
    const own = /\p{L}/u.test(piece.text) ? RIGHT_TO_LEFT.test(piece.text) : (run?.isBackward ?? isBackward);
    if (run?.isBackward === own) run.pieces.push(piece);
    else runs.push({ isBackward: own, pieces: [piece] });
  }
  const pieces = (isBackward ? runs.reverse() : runs).flatMap((run) =>
    run.isBackward ? run.pieces.reverse() : run.pieces,
  );
  let x = 0;
  return pieces.flatMap(({ text, gap }, index) => {
    const { glyphs, width } = fonts.shapeWord(text);
    const start = x + (index > 0 ? gap : 0);
    x = start + width;
    return glyphs.map((placed) => ({ ...placed, x: placed.x + start }));
  });
}
