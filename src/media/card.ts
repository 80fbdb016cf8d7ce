import { memoize } from "../base/values.ts";
import { shapeWord } from "./font.ts";
import { lettering, SHADES } from "./lettering.ts";
import { offsetIn, type Paint, paintPng } from "./palette-png.ts";
import { type Portrait, roundPortrait } from "./portrait.ts";

const WIDTH = 1200;
const HEIGHT = 630;
const MARGIN = 90;
const TITLE_TOP = 80;
const TITLE_HEIGHT = 370;
const TITLE_SIZES = [88, 76, 66, 56, 48];
const LEADING = 1.2;
const FOOTER_TOP = 472;
const FOOTER_SIZE = 34;
const DATE_SIZE = 28;
const SPACE = 0.24;
// More than the smallest size can show.
const MOST_CHARACTERS = 400;

const widthOf = (words: string[]): number => words.reduce((sum, word) => sum + shapeWord(word).width + SPACE, -SPACE);

/** Breaks text into lines of words, and a word that is longer than a line into pieces. */
function wrap(text: string, size: number, left = MARGIN): string[][] {
  const room = (WIDTH - MARGIN - left) / size;
  const pieces = (word: string): string[] => {
    const letters = [...word];
    if (letters.length < 2 || shapeWord(word).width <= room) return [word];
    const half = letters.length >> 1;
    return [letters.slice(0, half), letters.slice(half)].flatMap((part) => pieces(part.join("")));
  };
  const lines: string[][] = [];
  for (const word of text.slice(0, MOST_CHARACTERS).split(" ").flatMap(pieces)) {
    const line = lines.at(-1);
    if (line && widthOf([...line, word]) <= room) line.push(word);
    else lines.push([word]);
  }
  return lines;
}

function letterLines(
  lines: string[][],
  most: number,
  size: number,
  [left, top]: [number, number],
  colour: number,
): Promise<Paint> {
  const shown = lines.slice(0, most);
  if (lines.length > most) shown.at(-1)?.splice(-1, 1, "…");
  const glyphs = shown.flatMap((line, row) =>
    line.flatMap((word, index) => {
      const start = widthOf(line.slice(0, index)) + SPACE;
      return shapeWord(word).glyphs.map((placed) => ({
        ...placed,
        x: placed.x + start,
        y: placed.y + 1 + row * LEADING,
      }));
    }),
  );
  return lettering(glyphs, left, top, size, colour);
}

type Rgb = [red: number, green: number, blue: number];

const PAPER: Rgb = [0xfc, 0xfa, 0xf6];
const INK: Rgb = [0x24, 0x21, 0x1d];
const MUTED: Rgb = [0x65, 0x5e, 0x54];
const ACCENT = "#9c3d1b";
// Where the shades of each start in the palette.
const [IN_INK, IN_ACCENT, IN_MUTED, IN_AVATAR] = [0, SHADES, 2 * SHADES, 3 * SHADES];
const BAR_HEIGHT = 18;

const shadesOf = (colour: Rgb): number[] =>
  Array.from({ length: SHADES }, (_, shade) =>
    PAPER.map((paper, channel) => Math.round(paper + (((colour[channel] as number) - paper) * shade) / (SHADES - 1))),
  ).flat();

const paletteOf = memoize((accent: string) =>
  [INK, [...Buffer.from(accent.slice(1), "hex")] as Rgb, MUTED].flatMap(shadesOf),
);

const paintBar: Paint = (canvas) => {
  for (let row = HEIGHT - BAR_HEIGHT; row < HEIGHT; row++)
    canvas.bytes.fill(IN_ACCENT + SHADES - 1, offsetIn(canvas, 0, row), offsetIn(canvas, WIDTH, row));
};

export interface Card {
  title: string;
  /** The two lines at its foot. */
  name: string;
  date: string;
  /** As `#rrggbb`. */
  accent?: string;
  avatar?: Portrait;
}

export const portraitOf = (bytes: Buffer): Promise<Portrait> => roundPortrait(bytes, PAPER, IN_AVATAR);

/** A PNG in the theme's colours, with the title as large as fits. */
export async function drawCard({ title, name, date, accent = ACCENT, avatar }: Card): Promise<Buffer> {
  const linesAt = (size: number): number => Math.floor(TITLE_HEIGHT / (size * LEADING));
  const size = TITLE_SIZES.find((each) => wrap(title, each).length <= linesAt(each)) ?? Math.min(...TITLE_SIZES);
  const left = MARGIN + (avatar ? avatar.side + 24 : 0);
  const line = (text: string, size: number, top: number, colour: number): Promise<Paint> =>
    letterLines(wrap(text, size, left), 1, size, [left, FOOTER_TOP + top], colour);
  return paintPng(
    WIDTH,
    HEIGHT,
    [...paletteOf(accent), ...(avatar?.palette ?? [])],
    [
      paintBar,
      ...(avatar ? [avatar.at(MARGIN, FOOTER_TOP)] : []),
      await letterLines(wrap(title, size), linesAt(size), size, [MARGIN, TITLE_TOP], IN_INK),
      await line(name, FOOTER_SIZE, date ? 2 : 22, IN_ACCENT),
      await line(date, DATE_SIZE, 48, IN_MUTED),
    ],
  );
}
