// The tags that are offered beside the posts.
import type { Query } from "./query.ts";
import type { Ranking } from "./rank.ts";
import type { Index } from "./reader.ts";
import { cutWords } from "./words.ts";

const MOST_TAGS = 8;

/** Those whose whole name is in the query, and then those whose name has the whole query. */
export function tagsFor({ tags }: Index, { terms }: Query, { matched }: Ranking): { name: string; url: string }[] {
  const needed = terms.filter(({ isNeeded }) => isNeeded);
  if (needed.length === 0) return [];
  const fits = tags.map(([name, url]) => {
    const words = cutWords(name);
    const asked = words.filter(({ text }) => terms.some((term) => matched.get(term)?.words.has(text)));
    const isNamed =
      words.length > 0 && words.every((word) => asked.some(({ start, end }) => start <= word.start && word.end <= end));
    const hasQuery = needed.every((term) => words.some(({ text }) => matched.get(term)?.words.has(text)));
    return { name, url, fit: 2 * Number(isNamed) + Number(hasQuery) };
  });
  return fits
    .filter(({ fit }) => fit > 0)
    .sort((a, b) => b.fit - a.fit)
    .slice(0, MOST_TAGS)
    .map(({ name, url }) => ({ name, url }));
}
