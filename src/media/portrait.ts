import sharp from "sharp";
import { memoize } from "../base/values.ts";
import { offsetIn, type Paint } from "./palette-png.ts";

/** A round picture in colours of its own, which is made once and copied onto each card. */
export interface Portrait {
  side: number;
  palette: number[];
  at(x: number, y: number): Paint;
}

const SIDE = 88;

/** Its colours are numbered from `first`. */
export async function roundPortrait(bytes: Buffer, [r, g, b]: number[], first: number): Promise<Portrait> {
  const half = SIDE / 2;
  const corners = `<svg xmlns="http://www.w3.org/2000/svg" width="${SIDE}" height="${SIDE}"><circle cx="${half}" cy="${half}" r="${SIDE}" fill="none" stroke="rgb(${r},${g},${b})" stroke-width="${SIDE}"/></svg>`;
  const fewColours = await sharp(bytes, { autoOrient: true, failOn: "none" })
    .resize(SIDE, SIDE)
    .flatten({ background: { r, g, b } })
    .composite([{ input: Buffer.from(corners) }])
    .png({ palette: true, colours: 256, dither: 0 })
    .toBuffer();
  const rgb = await sharp(fewColours).removeAlpha().toColourspace("srgb").raw().toBuffer();
  const colours = Array.from({ length: SIDE * SIDE }, (_, pixel) => [...rgb.subarray(3 * pixel, 3 * pixel + 3)]);

  // The commonest get the places that the card has left, and the others take the nearest of those.
  const counts = new Map<string, number>();
  for (const colour of colours) counts.set(colour.join(), (counts.get(colour.join()) ?? 0) + 1);
  const palette = [...counts]
    .sort((one, other) => other[1] - one[1])
    .slice(0, 256 - first)
    .map(([key]) => key.split(",").map(Number));
  const nearest = memoize((key: string) => {
    const colour = key.split(",").map(Number);
    const gaps = palette.map((other) =>
      Math.hypot(...other.map((value, channel) => value - (colour[channel] as number))),
    );
    return first + gaps.indexOf(Math.min(...gaps));
  });
  const isInside = (pixel: number): boolean =>
    Math.hypot((pixel % SIDE) + 0.5 - half, Math.floor(pixel / SIDE) + 0.5 - half) < half + 0.5;
  const pixels = Buffer.from(colours.map((colour, pixel) => (isInside(pixel) ? nearest(colour.join()) : 0)));

  return {
    side: SIDE,
    palette: palette.flat(),
    at: (x, y) => (canvas) => {
      for (let row = 0; row < SIDE; row++)
        pixels.copy(canvas.bytes, offsetIn(canvas, x, y + row), row * SIDE, (row + 1) * SIDE);
    },
  };
}
