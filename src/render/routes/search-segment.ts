// Makes one segment of the search index, on whichever thread.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { nameHash } from "../../base/hash.ts";
import { sectionsOfHtml } from "../../base/html-text.ts";
import { packageRoot } from "../../base/package.ts";
import { memoize } from "../../base/values.ts";
import { borrowCache, type Cache, type LentCache } from "../../cache/cache.ts";
import type { Slice } from "../../cache/pack.ts";
import { loadBody } from "../../content/documents.ts";
import type { PostText } from "../../search/format.ts";
import { type IndexedPost, indexPost, type Shard, shardsOf } from "../../search/indexing.ts";
import { loadKeys, stemmerOf } from "../../search/keys.ts";

/** The script and the stemmers, as they are published. */
export const SEARCH_SCRIPTS = join(packageRoot, "dist/search/");

/** `html` is given where the stored body is not the finished one. */
export type PostOrder = Omit<PostText, "sections"> & { body: Slice; html?: string };

export interface SegmentOrder {
  cache: LentCache;
  shardSize: number;
  posts: (IndexedPost | PostOrder)[];
}

export interface MadeSegment {
  /** Those that had to be indexed, by their places, each with the file of its text. */
  fresh: Map<number, [IndexedPost, text: string]>;
  shards: (Shard & { name: string })[];
}

const NAME_LENGTH = 12;

export function postText(cache: Cache, { body, html, ...head }: PostOrder): string {
  const text: PostText = { ...head, sections: sectionsOfHtml(html ?? loadBody(cache, body).html()) };
  return JSON.stringify(text, (_, value) => (typeof value === "string" ? value.normalize("NFC") : value));
}

const keysIn = memoize((stemmer: string) => loadKeys(stemmer, pathToFileURL(SEARCH_SCRIPTS)));

export async function makeSegment({ cache: lent, shardSize, posts }: SegmentOrder): Promise<MadeSegment> {
  const cache = borrowCache(lent);
  const fresh: MadeSegment["fresh"] = new Map();
  try {
    for (const [place, post] of posts.entries()) {
      if ("lines" in post) continue;
      const text = postText(cache, post);
      const keysOf = await keysIn(stemmerOf(post.language));
      fresh.set(place, [indexPost(JSON.parse(text), nameHash(text, NAME_LENGTH), keysOf), text]);
    }
  } finally {
    cache.bodies.close();
  }
  const indexed = posts.map((post, place) => fresh.get(place)?.[0] ?? (post as IndexedPost));
  const named = (shard: Shard): Shard & { name: string } => ({
    ...shard,
    name: nameHash(shard.words + shard.places, NAME_LENGTH),
  });
  return { fresh, shards: shardsOf(indexed, shardSize).map(named) };
}
