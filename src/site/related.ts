import { addTo, memoize, once } from "../base/values.ts";
import type { Entry, Post } from "../content/entry.ts";
import type { Edition } from "./edition.ts";
import type { Links } from "./links.ts";

const MOST_RELATED = 3;
// Only a post's first tags are paired, since pairs grow as the square.
const TAGS_PAIRED = 8;

/** A post's place in `edition.posts`, and its place in each list of posts that share a tag, or a pair of tags, with it. */
interface Standing {
  place: number;
  byTag: Seat[];
  byPair: Seat[];
}

interface Seat {
  list: Post[];
  index: number;
}

function standingsIn(edition: Edition): Map<Entry, Standing> {
  const listOf = memoize((_tags: string): Post[] => []);
  const standings = new Map<Entry, Standing>();
  for (const [place, post] of edition.posts.entries()) {
    const join = (tags: string): Seat => ({ list: listOf(tags), index: listOf(tags).push(post) - 1 });
    const slugs = post.tags.map(({ slug }) => slug);
    const paired = slugs.slice(0, TAGS_PAIRED).sort();
    const pairs = paired.flatMap((first, index) => paired.slice(index + 1).map((second) => `${first} ${second}`));
    standings.set(post, { place, byTag: slugs.map(join), byPair: pairs.map(join) });
  }
  return standings;
}

const around = ({ list, index }: Seat): Post[] =>
  list.slice(Math.max(0, index - MOST_RELATED), index + MOST_RELATED + 1);

/**
 * Gives the posts that share most tags with one, the nearest in time first among equals. The candidates are its
 * neighbours in the list of each of its tags and of each pair of them, so no post is compared with all others.
 */
export function relatedPosts(edition: Edition): (entry: Entry) => Post[] {
  const standings = once(() => standingsIn(edition));
  return (entry) => {
    const own = standings().get(entry);
    if (!own) return [];
    const candidates = new Set<Post>();
    const consider = (seats: Seat[]): void => {
      for (const seat of seats) for (const post of around(seat)) if (post !== entry) candidates.add(post);
    };
    consider(own.byPair);
    // With every pair tried, a post that shares one tag can only fill a place that is still free.
    if (candidates.size < MOST_RELATED || entry.tags.length > TAGS_PAIRED) consider(own.byTag);
    const slugs = new Set(entry.tags.map(({ slug }) => slug));
    return [...candidates]
      .map((post) => ({
        post,
        shared: post.tags.filter(({ slug }) => slugs.has(slug)).length,
        offset: (standings().get(post) as Standing).place - own.place,
      }))
      .sort((a, b) => b.shared - a.shared || Math.abs(a.offset) - Math.abs(b.offset) || a.offset - b.offset)
      .slice(0, MOST_RELATED)
      .map(({ post }) => post);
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
