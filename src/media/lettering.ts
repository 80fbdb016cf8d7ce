// Each glyph is drawn once for each size, and then only copied.
import type { Glyph } from "fontkit";
import sharp from "sharp";
import { memoize } from "../base/values.ts";
import type { Placed } from "./font.ts";
import { type Canvas, offsetIn, type Paint } from "./palette-png.ts";

/** The steps from paper to ink that smooth an edge. */
export const SHADES = 16;

/** A glyph's shades row by row, and where their corner lies from its origin. */
interface Stamp {
  left: number;
  top: number;
  width: number;
  shades: Uint8Array;
}

const stampOf = memoize((glyph: Glyph) =>
  memoize(async (scale: number): Promise<Stamp> => {
    const { minX, maxX, minY, maxY } = glyph.path.bbox;
    if (!(maxX > minX)) return { left: 0, top: 0, width: 1, shades: new Uint8Array() };
    const [left, top] = [Math.floor(minX * scale), Math.floor(-maxY * scale)];
    const [width, height] = [Math.ceil(maxX * scale) - left, Math.max(1, Math.ceil(-minY * scale) - top)];
    const path = `<path transform="matrix(${scale} 0 0 ${-scale} ${-left} ${-top})" d="${glyph.path.toSVG()}"/>`;
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${path}</svg>`;
    const cover = await sharp(Buffer.from(svg)).extractChannel("alpha").raw().toBuffer();
    return { left, top, width, shades: Uint8Array.from(cover, (alpha) => Math.round((alpha / 255) * (SHADES - 1))) };
  }),
);

function press(canvas: Canvas, { left, top, width, shades }: Stamp, x: number, y: number, firstShade: number): void {
  const { bytes } = canvas;
  const height = shades.length / width;
  if (x + left < 0 || x + left + width > canvas.width || y + top < 0 || y + top + height > canvas.height) return;
  for (let row = 0; row < height; row++) {
    const start = offsetIn(canvas, x + left, y + top + row);
    for (let column = 0; column < width; column++) {
      const shade = shades[row * width + column] as number;
      // Neighbours may overlap.
      if (shade > 0 && firstShade + shade > (bytes[start + column] as number))
        bytes[start + column] = firstShade + shade;
    }
  }
}

/** Readies glyphs to be drawn from the origin at `x` and `y`, in the colour whose shades start at `firstShade`. */
export async function lettering(
  glyphs: Placed[],
  x: number,
  y: number,
  size: number,
  firstShade: number,
): Promise<Paint> {
  const stamps = await Promise.all(glyphs.map(({ glyph, unit }) => stampOf(glyph)(unit * size)));
  return (canvas) => {
    for (const [index, placed] of glyphs.entries())
      press(
        canvas,
        stamps[index] as Stamp,
        Math.round(x + placed.x * size),
        Math.round(y + placed.y * size),
        firstShade,
      );
  };
}
