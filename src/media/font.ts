// Text becomes outlines here, so that no font or font setting of the machine has a say in a card.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
// Version 2, since 3 reads its tables from files beside it and cannot be bundled.
import { create, type Font, type Glyph } from "fontkit";
import { fail } from "../base/diagnostics.ts";
import { memoize } from "../base/values.ts";

const SUBSETS = ["latin", "latin-ext", "cyrillic", "greek", "vietnamese", "cyrillic-ext", "greek-ext"];

const builtIn = memoize((subset: string) => {
  const path = createRequire(import.meta.url).resolve(`@fontsource/inter/files/inter-${subset}-700-normal.woff2`);
  return create(readFileSync(path)) as Font;
});

function readFont(bytes: Buffer): Font {
  try {
    const opened = create(bytes);
    const font = "fonts" in opened ? (opened.fonts[0] as Font) : opened;
    font.layout(" ");
    return font;
  } catch {
    return fail("card", "This font cannot be read.", { hint: "Use a TTF, OTF, WOFF or WOFF2 file." });
  }
}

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

export interface Fonts {
  canDraw(character: string): boolean;
  shapeWord(word: string): Shape;
}

export const RIGHT_TO_LEFT = /(?!\p{N})[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/u;
// These belong to the letter before them.
const CLINGS = /[\p{M}\u200C\u200D]/u;
const BRACKETS = "()[]«»‹›";

/** The built-in font, and the writer's for what that lacks. */
export function openFonts(bytes?: Buffer): Fonts {
  const own = bytes && readFont(bytes);
  const fontFor = memoize((character: string): Font | undefined => {
    const has = (font: Font): boolean => font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0);
    const subset = SUBSETS.find((each) => has(builtIn(each)));
    return subset ? builtIn(subset) : own && has(own) ? own : undefined;
  });

  /** Stretches of one font and direction, from left to right. */
  function runsOf(word: string): { font: Font; isBackward: boolean; text: string }[] {
    const runs: ReturnType<typeof runsOf> = [];
    const isInBackward = RIGHT_TO_LEFT.test(word);
    for (const written of word) {
      const run = runs.at(-1);
      const character = (isInBackward && BRACKETS[BRACKETS.indexOf(written) ^ 1]) || written;
      const font = fontFor(character) ?? builtIn("latin");
      const isBackward = isInBackward && (RIGHT_TO_LEFT.test(character) || !/[\p{L}\p{N}]/u.test(character));
      if (run && ((run.font === font && run.isBackward === isBackward) || (run.font === own && CLINGS.test(character))))
        run.text += character;
      else runs.push({ font, isBackward, text: character });
    }
    return isInBackward ? runs.reverse() : runs;
  }

  const shapeWord = memoize((word: string): Shape => {
    const placed: Placed[] = [];
    let width = 0;
    for (const { font, isBackward, text } of runsOf(word)) {
      const unit = 1 / font.unitsPerEm;
      const { glyphs, positions } = font.layout(text, undefined, undefined, undefined, isBackward ? "rtl" : "ltr");
      for (const [index, { xOffset, yOffset, xAdvance }] of positions.entries()) {
        placed.push({ glyph: glyphs[index] as Glyph, unit, x: width + xOffset * unit, y: -yOffset * unit });
        width += xAdvance * unit;
      }
    }
    return { glyphs: placed, width };
  });
  return { canDraw: (character) => fontFor(character) !== undefined, shapeWord };
}
