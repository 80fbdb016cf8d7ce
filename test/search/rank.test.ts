import fc from "fast-check";
import { expect } from "vitest";
import { useBrowser } from "../support/browser.ts";
import { seeds } from "../support/depth.ts";
import { openSearch, postsOf } from "../support/search.ts";

const { browserTest, openPage } = useBrowser();

// None is the stem or the start of another, and the early ones are far commoner.
const WORDS = Array.from(
  { length: 2000 },
  (_, n) =>
    `${n
      .toString(26)
      .padStart(3, "0")
      .replace(/\d/g, (digit) => "qrstuvwxyz"[digit])}k`,
);
const word = fc.integer({ min: 0, max: 999 }).map((n) => WORDS[Math.floor(WORDS.length ** (n / 1000)) - 1]);

/** The textbook's, with k1 1.2 and b 0.75. A post's title and the end of each passage count as words. */
function bm25(texts, query) {
  const lengths = texts.map(({ length }) => length + 3);
  const average = lengths.reduce((sum, length) => sum + length) / texts.length;
  const rarities = query.map((term) => {
    const found = texts.filter((text) => text.includes(term)).length;
    return Math.log(1 + (texts.length - found + 0.5) / (found + 0.5));
  });
  return texts.map((text, n) =>
    query.reduce((sum, term, number) => {
      const count = text.filter((each) => each === term).length;
      return sum + (rarities[number] * count * 2.2) / (count + 1.2 * (0.25 + (0.75 * lengths[n]) / average));
    }, 0),
  );
}

browserTest.each(seeds([1, 2], 6))(
  "scores are BM25's and phrases are exact, however the index is split, seed %i",
  async (seed) => {
    const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed, numRuns, unbiased: true });
    const texts = sample(fc.array(word, { minLength: 1, maxLength: 120, size: "max" }), [700, 90, 330][seed % 3]);
    const queries = sample(fc.uniqueArray(word, { minLength: 2, maxLength: 3 }), 12).filter((query) =>
      query.every((term) => texts.some((text) => text.includes(term))),
    );
    const page = await openPage();
    await openSearch(page, postsOf(Object.fromEntries(texts.map((text, n) => [String(n), text.join(" ")]))));
    const ask = (query) =>
      page.evaluate(`import("/pagefind/pagefind.js").then((pagefind) => pagefind.search(${JSON.stringify(query)}))
      .then(({ results }) => Promise.all(results.map(async ({ score, data }) => [Number((await data()).meta.title), score])))`);

    expect(queries.length).toBeGreaterThan(3);
    for (const query of queries) {
      const scores = bm25(texts, query);
      const found = await ask(query.join(" "));
      expect(found.length).toBe(scores.filter(Boolean).length);
      expect(found.filter(([n, score]) => Math.abs(score - scores[n]) > 1e-9)).toEqual([]);
      const order = found.map(([n, score]) => score + 1000 * query.every((term) => texts[n].includes(term)));
      expect(order).toEqual(order.toSorted((a, b) => b - a));
    }
    for (const phrase of [...queries, ...texts.slice(0, 12).map((text) => text.slice(-3))].map((words) =>
      words.join(" "),
    )) {
      const expected = texts.flatMap((text, n) => (text.join(" ").includes(phrase) ? n : []));
      expect((await ask(`"${phrase}"`)).map(([n]) => n).sort()).toEqual(expected.sort());
    }
  },
);
