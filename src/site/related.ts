import { addTo, once } from "../base/values.ts";
import type { Entry, Post } from "../content/entry.ts";
import type { Links } from "./links.ts";
import type { Site } from "./site.ts";

const MOST_RELATED = 3;
// Only a post's first tags are paired, since pairs grow as the square.
const TAGS_PAIRED = 8;

/** A post's tags by number, and where it stands in the lists of posts that have one of them, or a pair. */
interface Tagged {
  post: Post;
  place: number;
  tags: number[];
  lists: Tagged[][];
  positions: number[];
}

function indexByTags({ posts, tags }: Site): Map<Entry, Tagged> {
  const numbers = new Map(tags.map(({ slug }, number) => [slug, number]));
  const lists = new Map<number, Tagged[]>();
  const index = new Map<Entry, Tagged>();
  function join(tagged: Tagged, low: number, high: number): void {
    const key = low * tags.length + high;
    const list = lists.get(key) ?? [];
    if (list.length === 0) lists.set(key, list);
    tagged.lists.push(list);
    tagged.positions.push(list.push(tagged) - 1);
  }
  for (const post of posts) {
    const own = post.tags.map(({ slug }) => numbers.get(slug) as number);
    const tagged: Tagged = { post, place: index.size, tags: own, lists: [], positions: [] };
    index.set(post, tagged);
    for (const tag of own) join(tagged, tag, tag);
    const paired = own.length > TAGS_PAIRED ? own.slice(0, TAGS_PAIRED) : own;
    for (const low of paired) for (const high of paired) if (low < high) join(tagged, low, high);
  }
  return index;
}

/**
 * Gives the posts that share most tags with one, the nearest in time first among equals. The candidates are its
 * neighbours in the list of each of its tags and of each pair of them, so no post is compared with all others.
 */
export function relatedPosts(site: Site): (entry: Entry) => Post[] {
  const index = once(() => indexByTags(site));
  // Marks that hold the number of the present search, so that they need no clearing.
  const isOwnTag = new Int32Array(site.tags.length);
  const isSeen = new Int32Array(site.posts.length);
  let search = 0;

  return (entry) => {
    const own = index().get(entry);
    if (!own) return [];
    isSeen[own.place] = ++search;
    for (const tag of own.tags) isOwnTag[tag] = search;
    const best: { post: Post; score: number }[] = [];

    function consider({ post, place, tags }: Tagged, from: number): void {
      isSeen[place] = search;
      let shared = 0;
      for (const tag of tags) if (isOwnTag[tag] === search) shared++;
      const score = shared * site.posts.length - Math.abs(place - from) + (place < from ? 0.5 : 0);
      let rank = best.length;
      while (rank > 0 && (best[rank - 1]?.score ?? 0) < score) rank--;
      if (rank === MOST_RELATED) return;
      best.splice(rank, 0, { post, score });
      if (best.length > MOST_RELATED) best.pop();
    }

    // Pairs come last in the lists and score best, so they are tried first.
    for (let number = own.lists.length - 1; number >= 0; number--) {
      // With every pair tried, the lists of single tags hold nothing better.
      if (number === own.tags.length - 1 && number < TAGS_PAIRED && best.length === MOST_RELATED) break;
      const list = own.lists[number] as Tagged[];
      const position = own.positions[number] as number;
      const last = Math.min(list.length - 1, position + MOST_RELATED);
      for (let at = Math.max(0, position - MOST_RELATED); at <= last; at++) {
        const other = list[at] as Tagged;
        if (isSeen[other.place] !== search) consider(other, own.place);
      }
    }
    return best.map(({ post }) => post);
  };
}

/** For each entry, the listed posts and pages that link to it: posts first, newest first. */
export function backlinksIn(site: Site, links: Links): Map<Entry, Entry[]> {
  const backlinks = new Map<Entry, Entry[]>();
  const byAlias = once(() => new Map(site.entries.flatMap((entry) => entry.aliases.map((alias) => [alias, entry]))));
  for (const from of links.targets.size > 0 ? [...site.posts, ...site.pages] : []) {
    const targets = links.targets.get(from);
    if (!targets) continue;
    const linked = [...targets.values()].map(
      ({ entry, path }) => entry ?? byAlias().get(path) ?? byAlias().get(`${path}/`),
    );
    for (const to of new Set(linked)) if (to && to !== from) addTo(backlinks, to, from);
  }
  return backlinks;
}
