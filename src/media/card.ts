import { shapeWord } from "./font.ts";
import { lettering, SHADES } from "./lettering.ts";
import { offsetIn, type Paint, paintPng } from "./palette-png.ts";

const WIDTH = 1200;
const HEIGHT = 630;
const MARGIN = 90;
const TITLE_TOP = 80;
const TITLE_HEIGHT = 380;
const TITLE_SIZES = [88, 76, 66, 56, 48];
const LEADING = 1.2;
const FOOTER_SIZE = 34;
const SPACE = 0.24;
// More than the smallest size can show.
const MOST_CHARACTERS = 400;

const widthOf = (words: string[]): number => words.reduce((sum, word) => sum + shapeWord(word).width + SPACE, -SPACE);

/** Breaks text into lines of words, and a word that is longer than a line into pieces. */
function wrap(text: string, size: number): string[][] {
  const room = (WIDTH - 2 * MARGIN) / size;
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

function letterLines(lines: string[][], most: number, size: number, top: number, colour: number): Promise<Paint> {
  const shown = lines.slice(0, most);
  if (lines.length > most) shown.at(-1)?.splice(-1, 1, "…");
  const glyphs = shown.flatMap((line, row) =>
    line.flatMap((word, index) => {
      const left = widthOf(line.slice(0, index)) + SPACE;
      return shapeWord(word).glyphs.map((placed) => ({
        ...placed,
        x: placed.x + left,
        y: placed.y + 1 + row * LEADING,
      }));
    }),
  );
  return lettering(glyphs, MARGIN, top, size, colour);
}

type Rgb = [red: number, green: number, blue: number];

const PAPER: Rgb = [0xfc, 0xfa, 0xf6];
const INK: Rgb = [0x24, 0x21, 0x1d];
const ACCENT: Rgb = [0x9c, 0x3d, 0x1b];
// Where the shades of each start in the palette.
const [IN_INK, IN_ACCENT] = [0, SHADES];
const BAR_HEIGHT = 18;

const shadesOf = (colour: Rgb): number[] =>
  Array.from({ length: SHADES }, (_, shade) =>
    PAPER.map((paper, channel) => Math.round(paper + (((colour[channel] as number) - paper) * shade) / (SHADES - 1))),
  ).flat();

const PALETTE = [...shadesOf(INK), ...shadesOf(ACCENT)];

const paintBar: Paint = (canvas) => {
  for (let row = HEIGHT - BAR_HEIGHT; row < HEIGHT; row++)
    canvas.bytes.fill(IN_ACCENT + SHADES - 1, offsetIn(canvas, 0, row), offsetIn(canvas, WIDTH, row));
};

/** A PNG in the theme's colours, with the title as large as fits. */
export async function drawCard(title: string, footer: string): Promise<Buffer> {
  const linesAt = (size: number): number => Math.floor(TITLE_HEIGHT / (size * LEADING));
  const size = TITLE_SIZES.find((each) => wrap(title, each).length <= linesAt(each)) ?? Math.min(...TITLE_SIZES);
  return paintPng(WIDTH, HEIGHT, PALETTE, [
    paintBar,
    await letterLines(wrap(title, size), linesAt(size), size, TITLE_TOP, IN_INK),
    await letterLines(wrap(footer, FOOTER_SIZE), 1, FOOTER_SIZE, HEIGHT - 125, IN_ACCENT),
  ]);
}
