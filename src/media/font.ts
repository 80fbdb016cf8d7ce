// Text becomes outlines here, so that no font or font setting of the machine has a say in a card.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
// Version 2, since 3 reads its tables from files beside it and cannot be bundled.
import { create, type Font, type Glyph } from "fontkit";
import { memoize } from "../base/values.ts";

const SUBSETS = ["latin", "latin-ext", "cyrillic", "greek", "vietnamese", "cyrillic-ext", "greek-ext"];

const fontOf = memoize((subset: string) => {
  const path = createRequire(import.meta.url).resolve(`@fontsource/inter/files/inter-${subset}-700-normal.woff2`);
  return create(readFileSync(path)) as Font;
});

const subsetFor = memoize((character: string) =>
  SUBSETS.find((subset) => fontOf(subset).hasGlyphForCodePoint(character.codePointAt(0) ?? 0)),
);

export const canDraw = (character: string): boolean => subsetFor(character) !== undefined;

/** A glyph and where its origin stands, at a font size of 1. */
export interface Placed {
  glyph: Glyph;
  /** Of the font's own units. */
  unit: number;
  x: number;
  y: number;
}

export interface Shape {
  glyphs: Placed[];
  width: number;
}

export const shapeWord: (word: string) => Shape = memoize((word) => {
  const runs: { subset: string; text: string }[] = [];
  for (const character of word) {
    const subset = subsetFor(character) ?? "latin";
    const run = runs.at(-1);
    if (run?.subset === subset) run.text += character;
    else runs.push({ subset, text: character });
  }
  const placed: Placed[] = [];
  let width = 0;
  for (const { subset, text } of runs) {
    const font = fontOf(subset);
    const unit = 1 / font.unitsPerEm;
    const { glyphs, positions } = font.layout(text);
    for (const [index, { xOffset, yOffset, xAdvance }] of positions.entries()) {
      placed.push({ glyph: glyphs[index] as Glyph, unit, x: width + xOffset * unit, y: -yOffset * unit });
      width += xAdvance * unit;
    }
  }
  return { glyphs: placed, width };
});
