import fc from "fast-check";
import { expect, test } from "vitest";
import { countWords, effort, newCounter } from "../../src/markdown/transforms/words.ts";

const holds = (property) => fc.assert(property, { seed: 8, numRuns: 1000 });
const madeOf = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((all) => all.join(""));

test("words are counted up to a limit as a pattern finds them", () => {
  holds(
    fc.property(madeOf(["a", "é", "7", " ", " ", "-", "日", "😀", "—", "\n"], 60), fc.nat(20), (text, limit) => {
      const expected = { words: 0, characters: 0 };
      let end = text.length;
      for (const { 0: word, index } of text.matchAll(/日|[aé7][^\s—日]*/g)) {
        if (effort(expected) >= limit) {
          end = index;
          break;
        }
        expected.words++;
        if (word === "日") expected.characters++;
      }
      const counter = newCounter();
      expect(countWords(counter, text, limit)).toBe(end);
      expect(counter).toMatchObject(expected);
    }),
  );
});

test("Thai, which has no spaces between words, is counted by its letters", () => {
  const counter = newCounter();
  countWords(counter, "กขคง".repeat(10));
  expect(counter.words).toBe(10);
});
