// Each glyph is drawn once for each size, and then only copied.
import type { Glyph } from "fontkit";
import sharp from "sharp";
import { memoize } from "../base/values.ts";
import type { Placed } from "./font.ts";
import { type Canvas, offsetIn } from "./palette-png.ts";

/** The steps from paper to ink that smooth an edge. */
export const SHADES = 16;

/** The pixels that a glyph covers: for each its column and row from the origin, and its shade. */
type Stamp = Int16Array;

const stampOf = memoize((glyph: Glyph) =>
  memoize(async (scale: number): Promise<Stamp> => {
    const { minX, maxX, minY, maxY } = glyph.path.bbox;
    if (!(maxX > minX)) return new Int16Array();
    const [left, top] = [Math.floor(minX * scale), Math.floor(-maxY * scale)];
    const [width, height] = [Math.ceil(maxX * scale) - left, Math.max(1, Math.ceil(-minY * scale) - top)];
    const path = `<path transform="matrix(${scale} 0 0 ${-scale} ${-left} ${-top})" d="${glyph.path.toSVG()}"/>`;
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${path}</svg>`;
    const cover = await sharp(Buffer.from(svg)).extractChannel("alpha").raw().toBuffer();
    const pixels: number[] = [];
    for (const [at, alpha] of cover.entries()) {
      const shade = Math.round((alpha / 255) * (SHADES - 1));
      if (shade > 0) pixels.push(left + (at % width), top + Math.floor(at / width), shade);
    }
    return Int16Array.from(pixels);
  }),
);

/** Draws from the origin at `x` and `y`, in the colour whose shades start at `firstShade` in the palette. */
export async function drawGlyphs(
  canvas: Canvas,
  glyphs: Placed[],
  x: number,
  y: number,
  size: number,
  firstShade: number,
): Promise<void> {
  const stamps = await Promise.all(glyphs.map(({ glyph, unit }) => stampOf(glyph)(unit * size)));
  const { bytes, width, height } = canvas;
  for (const [index, placed] of glyphs.entries()) {
    const stamp = stamps[index] as Stamp;
    const [originX, originY] = [Math.round(x + placed.x * size), Math.round(y + placed.y * size)];
    for (let at = 0; at < stamp.length; at += 3) {
      const [column, row] = [originX + (stamp[at] as number), originY + (stamp[at + 1] as number)];
      if (column < 0 || column >= width || row < 0 || row >= height) continue;
      const offset = offsetIn(canvas, column, row);
      bytes[offset] = Math.max(bytes[offset] as number, firstShade + (stamp[at + 2] as number));
    }
  }
}
