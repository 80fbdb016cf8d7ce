import { addTo, memoize, once } from "../base/values.ts";
import type { Entry, Post } from "../content/entry.ts";
import { allTerms, type Edition } from "./edition.ts";
import type { Links } from "./links.ts";

const MOST_RELATED = 3;
// Only a post's first tags are paired, since pairs grow as the square.
const TAGS_PAIRED = 8;

/** A post's place in a list of those that share a tag, or a pair of tags. Posts are named by their places in `edition.posts`. */
interface Seat {
  list: number[];
  index: number;
}

interface Standing {
  place: number;
  /** Its tags, by their numbers. */
  tags: number[];
  byTag: Seat[];
  byPair: Seat[];
}

function standingsIn(edition: Edition): Standing[] {
  const [{ posts }, terms] = [edition, allTerms([edition], "tags")];
  const numbers = new Map(terms.map(({ slug }, number) => [slug, number]));
  const listOf = memoize((_pair: number): number[] => []);
  return posts.map((post, place) => {
    function join(first: number, second = first): Seat {
      const list = listOf(Math.min(first, second) * terms.length + Math.max(first, second));
      return { list, index: list.push(place) - 1 };
    }
    const tags = post.terms.tags.map(({ slug }) => numbers.get(slug) as number);
    const byPair: Seat[] = [];
    for (const [index, first] of tags.slice(0, TAGS_PAIRED).entries())
      for (const second of tags.slice(index + 1, TAGS_PAIRED)) byPair.push(join(first, second));
    return { place, tags, byTag: tags.map((tag) => join(tag)), byPair };
  });
}

function addNeighbours(candidates: Set<number>, seats: Seat[]): void {
  for (const { list, index } of seats)
    for (let at = Math.max(0, index - MOST_RELATED); at <= index + MOST_RELATED && at < list.length; at++)
      if (at !== index) candidates.add(list[at] as number);
}

/**
 * Gives the posts that share most tags with one, the nearest in time first among equals. The candidates are its
 * neighbours in the list of each of its tags and of each pair of them, so no post is compared with all others.
 */
export function relatedPosts(edition: Edition): (entry: Entry) => Post[] {
  const standings = once(() => standingsIn(edition));
  const places = once(() => new Map<Entry, number>(edition.posts.map((post, place) => [post, place])));
  return (entry) => {
    const own = standings()[places().get(entry) ?? -1];
    if (!own) return [];
    const candidates = new Set<number>();
    addNeighbours(candidates, own.byPair);
    // With every pair tried, a post that shares one tag can only fill a place that is still free.
    if (candidates.size < MOST_RELATED || entry.terms.tags.length > TAGS_PAIRED) addNeighbours(candidates, own.byTag);
    const ranked = [...candidates].map((place) => ({
      place,
      shared: (standings()[place] as Standing).tags.reduce((count, tag) => count + Number(own.tags.includes(tag)), 0),
      distance: Math.abs(place - own.place),
    }));
    ranked.sort((a, b) => b.shared - a.shared || a.distance - b.distance || a.place - b.place);
    return ranked.slice(0, MOST_RELATED).map(({ place }) => edition.posts[place] as Post);
  };
}

/** For each entry, the listed posts and pages that link to it: posts first, newest first. */
export function backlinksIn(edition: Edition, links: Links): Map<Entry, Entry[]> {
  const backlinks = new Map<Entry, Entry[]>();
  const byAlias = once(() => new Map(edition.entries.flatMap((entry) => entry.aliases.map((alias) => [alias, entry]))));
  for (const from of links.targets.size > 0 ? [...edition.posts, ...edition.pages] : []) {
    const targets = links.targets.get(from);
    if (!targets) continue;
    const linked = [...targets.values()].map(
      ({ entry, path }) => entry ?? byAlias().get(path) ?? byAlias().get(`${path}/`),
    );
    for (const to of new Set(linked)) if (to && to !== from) addTo(backlinks, to, from);
  }
  return backlinks;
}
