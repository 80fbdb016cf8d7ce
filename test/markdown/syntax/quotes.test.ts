import fc from "fast-check";
import remarkParse from "remark-parse";
import remarkSmartypants from "remark-smartypants";
import { unified } from "unified";
import { expect, test } from "vitest";
import { DEFAULT_LABELS } from "../../../src/config/labels.ts";
import { smartPunctuation } from "../../../src/markdown/syntax/quotes.ts";

test("the words around each mark are typeset as smartypants typesets the whole text", async () => {
  const parser = unified().use(remarkParse);
  const whole = unified().use(remarkSmartypants, { dashes: "oldschool" });
  const abridged = unified().use(await smartPunctuation(DEFAULT_LABELS.quotes, "en"));
  const piece = fc.constantFrom(
    ...[
      '"',
      "'",
      "--",
      "---",
      "...",
      " . . .",
      "it's",
      ". ",
      ", ",
      " ",
      "*so*",
      "`a--'b`",
      "[a](/b)",
      "𝟋",
      "\n\nNext ",
    ],
    "a stretch of plain words that is long enough to be cut 😀 in the middle",
    " and a second such stretch, which has a stop. It ends with a space ",
  );
  const property = fc.property(fc.array(piece, { maxLength: 14, size: "max" }), (pieces) => {
    const text = `Start ${pieces.join("")} end.`;
    expect(abridged.runSync(parser.parse(text))).toEqual(whole.runSync(parser.parse(text)));
  });
  fc.assert(property, { seed: 3, numRuns: 500 });
});
