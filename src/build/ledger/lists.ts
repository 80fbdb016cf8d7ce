import { distance } from "fastest-levenshtein";
import { addTo } from "../../base/values.ts";
import { type Entry, termPathsOf } from "../../content/entry.ts";
import { sectionPath } from "../../content/placing.ts";
import { isInLists } from "../../site/edition.ts";
import type { Site } from "../../site/site.ts";
import type { LedgerRecord } from "./format.ts";

/** The paths of the lists that an entry is in by its own folder and front matter. */
export const termsOf = (entry: Entry): string[] => [
  ...termPathsOf(entry),
  ...(entry.section ? [sectionPath(entry.prefix, entry.section)] : []),
];

/** A tag may become a category, but not a series or a section. */
function sortOf(path: string, { editions }: Site): string {
  const { prefix = "" } = editions.findLast((edition) => path.startsWith(`${edition.prefix}/`)) ?? {};
  const [taxonomy, term] = path.slice(prefix.length + 1).split("/");
  return !term ? "section" : taxonomy === "series" ? taxonomy : "term";
}

/** Each term or section that is gone, with the one that all its posts now have in its place. */
export function renamedTerms(site: Site, pairs: ReadonlyMap<Entry, LedgerRecord>): Map<string, string> {
  const sizes = new Map(
    site.editions.flatMap(({ lists }) => lists.map(({ path, entries }) => [path, entries.length] as const)),
  );
  const postsOfLost = new Map<string, Entry[]>();
  for (const post of site.entries.filter(isInLists)) {
    for (const term of pairs.get(post)?.terms ?? []) if (!sizes.has(term)) addTo(postsOfLost, term, post);
  }

  const renamed = new Map<string, string>();
  for (const [lost, posts] of postsOfLost) {
    const [heir] = termsOf(posts[0] as Entry)
      .filter((term) => sortOf(term, site) === sortOf(lost, site))
      .filter((term) => posts.every((post) => termsOf(post).includes(term)))
      .filter((term) => posts.some((post) => !pairs.get(post)?.terms?.includes(term)))
      // Where several were renamed at once, the nearest in size and then in spelling.
      .sort((a, b) => (sizes.get(a) ?? 0) - (sizes.get(b) ?? 0) || distance(a, lost) - distance(b, lost));
    if (heir) renamed.set(lost, heir);
  }
  return renamed;
}
