import { addTo, memoize, once } from "../base/values.ts";
import type { Entry, Post } from "../content/entry.ts";
import type { Links } from "./links.ts";
import { isListed, type Site } from "./site.ts";

const MOST_RELATED = 3;
// Only a post's first tags are paired, since pairs grow as the square.
const TAGS_PAIRED = 8;

/**
 * Gives the posts that share most tags with one, the nearest in time first among equals. The candidates are its
 * neighbours in the list of each of its tags and of each pair of them, so no post is compared with all others.
 */
export function relatedPosts({ posts, tags }: Site): (entry: Entry) => Post[] {
  const placeOf = once(() => new Map<Entry, number>(posts.map((post, place) => [post, place])));
  const postsWith = once(() => new Map(tags.map((tag) => [tag.slug, tag.posts])));

  /** For one tag, the places of the posts that also have each other tag. Under its own slug are all its posts. */
  const pairsOf = memoize((slug: string) => {
    const lists = new Map<string, number[]>();
    for (const post of postsWith().get(slug) ?? []) {
      const place = placeOf().get(post) as number;
      addTo(lists, slug, place);
      for (const other of post.tags.slice(0, TAGS_PAIRED)) if (other.slug > slug) addTo(lists, other.slug, place);
    }
    return lists;
  });

  return (entry) => {
    const place = placeOf().get(entry);
    if (place === undefined) return [];
    const slugs = entry.tags.map((tag) => tag.slug);
    const candidates = new Set<number>();
    const addAround = (list: number[] = []): void => {
      const at = firstFrom(list, place);
      for (const near of list.slice(Math.max(0, at - MOST_RELATED), at + MOST_RELATED + 1)) candidates.add(near);
    };
    const paired = slugs.slice(0, TAGS_PAIRED);
    for (const slug of paired) for (const other of paired) if (other > slug) addAround(pairsOf(slug).get(other));
    // A post that shares one tag cannot outrank those that share two.
    if (candidates.size <= MOST_RELATED || slugs.length > TAGS_PAIRED) {
      for (const slug of slugs) addAround(pairsOf(slug).get(slug));
    }
    candidates.delete(place);

    const own = new Set(slugs);
    return [...candidates]
      .map((near) => ({ near, shared: (posts[near] as Post).tags.filter((tag) => own.has(tag.slug)).length }))
      .sort((a, b) => b.shared - a.shared || Math.abs(a.near - place) - Math.abs(b.near - place) || a.near - b.near)
      .slice(0, MOST_RELATED)
      .map(({ near }) => posts[near] as Post);
  };
}

/** The index of the first number in a sorted list that is not below `value`. */
function firstFrom(list: number[], value: number): number {
  let low = 0;
  for (let high = list.length; low < high; ) {
    const middle = (low + high) >> 1;
    if ((list[middle] as number) < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** For each entry, the listed posts and pages that link to it: posts first, newest first. */
export function backlinksIn(site: Site, links: Links): Map<Entry, Entry[]> {
  const backlinks = new Map<Entry, Entry[]>();
  const byAlias = once(() => new Map(site.entries.flatMap((entry) => entry.aliases.map((alias) => [alias, entry]))));
  for (const from of [...site.posts, ...site.pages].filter(isListed)) {
    const targets = links.targets.get(from);
    if (!targets) continue;
    const linked = [...targets.values()].map(
      ({ entry, path }) => entry ?? byAlias().get(path) ?? byAlias().get(`${path}/`),
    );
    for (const to of new Set(linked)) if (to && to !== from) addTo(backlinks, to, from);
  }
  return backlinks;
}
