import { addTo, memoize, once } from "../base/values.ts";
import type { Entry, Post } from "../content/entry.ts";
import type { Links } from "./links.ts";
import type { Site } from "./site.ts";

const MOST_RELATED = 3;
// Only a post's first tags are paired, since pairs grow as the square.
const TAGS_PAIRED = 8;

/** Posts by their place in `site.posts` and tags by number, in flat arrays, since every post is looked up in each build. */
interface TagIndex {
  placeOf: Map<Entry, number>;
  /** A post's tags lie in `tags` from its `firstTag` to that of the next post. */
  firstTag: number[];
  tags: number[];
  /** Likewise the lists that it stands in, of the posts with one tag or one pair of tags, and where it stands in each. */
  firstList: number[];
  lists: number[][];
  positions: number[];
}

function indexByTags(site: Site): TagIndex {
  const numbers = new Map(site.tags.map(({ slug }, number) => [slug, number]));
  const listOf = memoize((_pair: number): number[] => []);
  const index: TagIndex = { placeOf: new Map(), firstTag: [0], tags: [], firstList: [0], lists: [], positions: [] };
  function join(place: number, low: number, high: number): void {
    const list = listOf(low * site.tags.length + high);
    index.lists.push(list);
    index.positions.push(list.push(place) - 1);
  }
  site.posts.forEach((post, place) => {
    const own = post.tags.map(({ slug }) => numbers.get(slug) as number);
    for (const tag of own) {
      index.tags.push(tag);
      join(place, tag, tag);
    }
    const paired = own.length > TAGS_PAIRED ? own.slice(0, TAGS_PAIRED) : own;
    for (const low of paired) for (const high of paired) if (low < high) join(place, low, high);
    index.placeOf.set(post, place);
    index.firstTag.push(index.tags.length);
    index.firstList.push(index.lists.length);
  });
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

  // The best so far, best first.
  const places = new Int32Array(MOST_RELATED + 1);
  const scores = new Float64Array(MOST_RELATED + 1);
  let found = 0;

  function consider({ firstTag, tags }: TagIndex, place: number, from: number): void {
    isSeen[place] = search;
    let shared = 0;
    for (let at = firstTag[place] as number; at < (firstTag[place + 1] as number); at++)
      if (isOwnTag[tags[at] as number] === search) shared++;
    const score = 2 * (shared * isSeen.length - Math.abs(place - from)) + (place < from ? 1 : 0);
    let rank = found;
    for (; rank > 0 && (scores[rank - 1] as number) < score; rank--) {
      scores[rank] = scores[rank - 1] as number;
      places[rank] = places[rank - 1] as number;
    }
    scores[rank] = score;
    places[rank] = place;
    if (found < MOST_RELATED) found++;
  }

  return (entry) => {
    const { placeOf, firstTag, tags, firstList, lists, positions } = index();
    const place = placeOf.get(entry);
    if (place === undefined) return [];
    isSeen[place] = ++search;
    found = 0;
    const own = tags.slice(firstTag[place], firstTag[place + 1]);
    for (const tag of own) isOwnTag[tag] = search;

    // Pairs come last in the lists and score best, so they are tried first.
    const first = firstList[place] as number;
    for (let number = (firstList[place + 1] as number) - 1; number >= first; number--) {
      // With every pair tried, the lists of single tags hold nothing better.
      if (number - first === own.length - 1 && own.length <= TAGS_PAIRED && found === MOST_RELATED) break;
      const list = lists[number] as number[];
      const position = positions[number] as number;
      const last = Math.min(list.length - 1, position + MOST_RELATED);
      for (let at = Math.max(0, position - MOST_RELATED); at <= last; at++) {
        const other = list[at] as number;
        if (isSeen[other] !== search) consider(index(), other, place);
      }
    }
    const best: Post[] = [];
    for (let rank = 0; rank < found; rank++) best.push(site.posts[places[rank] as number] as Post);
    return best;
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
