import { memoize } from "../base/values.ts";
import type { Fonts } from "./font.ts";
import { lettering, SHADES } from "./lettering.ts";
import { type Line, placeLine, readsBackward, widthOf, wrap } from "./lines.ts";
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

/** A PNG in the theme's colours, with the title as large as fits. One that reads from the right is laid out from there. */
export async function drawCard({ title, name, date, accent = ACCENT, avatar }: Card, fonts: Fonts): Promise<Buffer> {
  const isMirrored = readsBackward(title);
  const linesOf = (text: string, size: number, margin: number): Line[] =>
    wrap(text, (WIDTH - MARGIN - margin) / size, fonts);

  function letter(
    text: string,
    most: number,
    size: number,
    [margin, top]: [number, number],
    colour: number,
  ): Promise<Paint> {
    const lines = linesOf(text, size, margin);
    if (lines.length > most) lines[most - 1]?.splice(-1, 1, { text: "…", gap: 0 });
    const glyphs = lines.slice(0, most).flatMap((line, row) => {
      const start = isMirrored ? -widthOf(line, fonts) : 0;
      return placeLine(line, readsBackward(text), fonts).map((placed) => ({
        ...placed,
        x: placed.x + start,
        y: placed.y + 1 + row * LEADING,
      }));
    });
    return lettering(glyphs, isMirrored ? WIDTH - margin : margin, top, size, colour);
  }

  const linesAt = (size: number): number => Math.floor(TITLE_HEIGHT / (size * LEADING));
  const size =
    TITLE_SIZES.find((each) => linesOf(title, each, MARGIN).length <= linesAt(each)) ?? Math.min(...TITLE_SIZES);
  const beside = MARGIN + (avatar ? avatar.side + 24 : 0);
  return paintPng(
    WIDTH,
    HEIGHT,
    [...paletteOf(accent), ...(avatar?.palette ?? [])],
    [
      paintBar,
      ...(avatar ? [avatar.at(isMirrored ? WIDTH - MARGIN - avatar.side : MARGIN, FOOTER_TOP)] : []),
      await letter(title, linesAt(size), size, [MARGIN, TITLE_TOP], IN_INK),
      await letter(name, 1, FOOTER_SIZE, [beside, FOOTER_TOP + (date ? 2 : 22)], IN_ACCENT),
      await letter(date, 1, DATE_SIZE, [beside, FOOTER_TOP + 48], IN_MUTED),
    ],
  );
}
