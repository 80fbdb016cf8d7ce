// One segment of the search index. The cache keeps each post's words, so an edit indexes that post alone.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { crc32 } from "node:zlib";
import { hash, nameHash } from "../../base/hash.ts";
import { packageRoot } from "../../base/package.ts";
import { memoize, once } from "../../base/values.ts";
import type { Table } from "../../cache/table.ts";
import type { Entry } from "../../content/entry.ts";
import { placesFile, type SearchText, type Segment, shardFile, textFile } from "../../search/format.ts";
import { type IndexedPost, indexPost, type Shard, shardsOf } from "../../search/indexing.ts";
import { loadKeys, stemmerOf } from "../../search/keys.ts";
import type { Context } from "../context.ts";

/** The script and the stemmers, as they are published. */
export const SEARCH_SCRIPTS = join(packageRoot, "dist/search/");

// A search asks each segment for each word. More of them would make an edit cheaper, and a search dearer.
const MOST_SEGMENTS = 8;
const POSTS_IN_A_SEGMENT = 160;
/** About so many characters are loaded for a word, of all segments together. */
const LOADED_FOR_A_WORD = 64_000;
const NAME_LENGTH = 12;

/** By its file's name, so that it does not depend on the other posts. */
const lotOf = (entry: Entry): number => crc32(entry.ref) % MOST_SEGMENTS;

export function inSegments(entries: Entry[]): Entry[][] {
  const count = Math.min(MOST_SEGMENTS, 2 ** Math.max(0, Math.ceil(Math.log2(entries.length / POSTS_IN_A_SEGMENT))));
  const segments = Array.from({ length: count }, (): Entry[] => []);
  for (const entry of entries) segments[lotOf(entry) % count]?.push(entry);
  return segments;
}

export interface Texts {
  of(entry: Entry): SearchText;
  /** Changes whenever the text does. */
  keyOf(entry: Entry): string;
}

const keysIn = memoize((stemmer: string) => loadKeys(stemmer, pathToFileURL(SEARCH_SCRIPTS)));

async function indexed({ cache, edition }: Context, texts: Texts, entries: Entry[]): Promise<IndexedPost[]> {
  const tableOf = (lot: number): Table<IndexedPost> => cache.table(`search-${edition.prefix.slice(1)}${lot}`);
  const posts = new Map<string, IndexedPost>();
  for (const entry of entries) {
    const [table, key] = [tableOf(lotOf(entry)), texts.keyOf(entry)];
    if (!table.rows.has(key)) {
      const text = texts.of(entry);
      table.set(
        key,
        indexPost(text, nameHash(JSON.stringify(text), NAME_LENGTH), await keysIn(stemmerOf(text.language))),
      );
    }
    posts.set(key, table.rows.get(key) as IndexedPost);
  }
  for (const lot of new Set(entries.map(lotOf))) tableOf(lot).keep((key) => posts.has(key));
  return [...posts.values()];
}

/** What the cache knows of a segment. While the output holds its files, nothing else of it is read. */
interface Listing extends Segment {
  key: string;
  /** The name of each post's text. */
  names: string[];
}

export interface SegmentFiles extends Segment {
  files: [name: string, make: () => string | Promise<string>][];
}

export async function segmentFiles(
  context: Context,
  texts: Texts,
  segments: Entry[][],
  number: number,
): Promise<SegmentFiles> {
  const entries = segments[number] as Entry[];
  const made = once(async () => {
    const posts = await indexed(context, texts, entries);
    return { posts, shards: shardsOf(posts, LOADED_FOR_A_WORD / segments.length) };
  });
  const listings = context.cache.table<Listing>("search");
  const id = `${context.edition.prefix}/${number}`;
  const key = hash(segments.length + entries.map(texts.keyOf).join("\n"));
  if (listings.rows.get(id)?.key !== key) {
    const { posts, shards } = await made();
    listings.set(id, {
      key,
      lengths: posts.map(({ length }) => length),
      shards: shards.map((shard) => [shard.key, nameHash(shard.words + shard.places, NAME_LENGTH)]),
      names: posts.map(({ name }) => name),
    });
  }
  const { lengths, shards, names } = listings.rows.get(id) as Listing;
  const shardAt = async (place: number): Promise<Shard> => (await made()).shards[place] as Shard;
  const files: SegmentFiles["files"] = [];
  for (const [place, [, name]] of shards.entries()) {
    files.push([shardFile(name), async () => (await shardAt(place)).words]);
    files.push([placesFile(name), async () => (await shardAt(place)).places]);
  }
  for (const [place, name] of names.entries())
    files.push([textFile(name), () => JSON.stringify(texts.of(entries[place] as Entry))]);
  return { lengths, shards, files };
}
