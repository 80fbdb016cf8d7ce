import sharp from "sharp";
import { shapeWord } from "./font.ts";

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

function drawLines(lines: string[][], most: number, size: number, top: number, colour: string): string {
  const shown = lines.slice(0, most);
  if (lines.length > most) shown.at(-1)?.splice(-1, 1, "…");
  const words = shown.flatMap((line, row) =>
    line.map((word, index) => {
      const left = MARGIN + (widthOf(line.slice(0, index)) + SPACE) * size;
      return `<g transform="translate(${left} ${top + size * (1 + row * LEADING)}) scale(${size})">${shapeWord(word).svg}</g>`;
    }),
  );
  return `<g fill="${colour}">${words.join("")}</g>`;
}

/** A PNG in the theme's colours, with the title as large as fits. */
export function drawCard(title: string, footer: string): Promise<Buffer> {
  const linesAt = (size: number): number => Math.floor(TITLE_HEIGHT / (size * LEADING));
  const size = TITLE_SIZES.find((each) => wrap(title, each).length <= linesAt(each)) ?? Math.min(...TITLE_SIZES);
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}">
<rect width="${WIDTH}" height="${HEIGHT}" fill="#fcfaf6"/><rect y="${HEIGHT - 18}" width="${WIDTH}" height="18" fill="#9c3d1b"/>
${drawLines(wrap(title, size), linesAt(size), size, TITLE_TOP, "#24211d")}
${drawLines(wrap(footer, FOOTER_SIZE), 1, FOOTER_SIZE, HEIGHT - 125, "#9c3d1b")}</svg>`;
  return sharp(Buffer.from(svg)).removeAlpha().png({ compressionLevel: 4 }).toBuffer();
}
