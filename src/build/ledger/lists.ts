import { distance } from "fastest-levenshtein";
import { addTo } from "../../base/values.ts";
import type { Entry } from "../../content/entry.ts";
import type { Site } from "../../site/site.ts";
import { TAXONOMIES, termPath } from "../../site/terms.ts";
import type { LedgerRecord } from "./format.ts";

const KINDS = [...TAXONOMIES, "series"] as const;

const isSeries = (path: string): boolean => /\/series\/[^/]+\/$/.test(path);

export const termsOf = (entry: Entry): string[] =>
  KINDS.flatMap((taxonomy) => entry[taxonomy].map((label) => termPath(entry.prefix, taxonomy, label)));

/** Each tag, category or series that is gone, with the one that all its posts now have in its place. */
export function renamedTerms(site: Site, pairs: ReadonlyMap<Entry, LedgerRecord>): Map<string, string> {
  const sizes = new Map(
    KINDS.flatMap((taxonomy) =>
      site.editions.flatMap((edition) => edition[taxonomy].map(({ path, posts }) => [path, posts.length] as const)),
    ),
  );
  const postsOfLost = new Map<string, Entry[]>();
  for (const post of site.editions.flatMap(({ posts }) => posts)) {
    for (const term of pairs.get(post)?.terms ?? []) if (!sizes.has(term)) addTo(postsOfLost, term, post);
  }

  const renamed = new Map<string, string>();
  for (const [lost, posts] of postsOfLost) {
    const [heir] = termsOf(posts[0] as Entry)
      .filter((term) => isSeries(term) === isSeries(lost))
      .filter((term) => posts.every((post) => termsOf(post).includes(term)))
      .filter((term) => posts.some((post) => !pairs.get(post)?.terms?.includes(term)))
      // Where several were renamed at once, the nearest in size and then in spelling.
      .sort((a, b) => (sizes.get(a) ?? 0) - (sizes.get(b) ?? 0) || distance(a, lost) - distance(b, lost));
    if (heir) renamed.set(lost, heir);
  }
  return renamed;
}
