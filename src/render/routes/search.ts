// The files of the search index, which src/search/format.ts describes. The cache keeps each post's words, so an edit
// indexes that post alone, and puts its segment together again.
import { readFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import { hash } from "../../base/hash.ts";
import type { Progress } from "../../base/progress.ts";
import { once } from "../../base/values.ts";
import type { Table } from "../../cache/table.ts";
import { isoDay } from "../../content/dates.ts";
import type { Entry } from "../../content/entry.ts";
import { CATALOGUE_FILE, type Catalogue, placesFile, type Segment, shardFile, textFile } from "../../search/format.ts";
import type { IndexedPost } from "../../search/indexing.ts";
import { stemmerFile, stemmerOf } from "../../search/keys.ts";
import { eachAtOnce } from "../../threads/tasks.ts";
import { type Aside, openAside, threadsFor } from "../../threads/workers.ts";
import { SEARCH_FOLDER } from "../addresses.ts";
import { type Context, hrefOf } from "../context.ts";
import { type Route, textRoute } from "../route.ts";
import type { Theme } from "../views/theme.ts";
import type { Finished } from "./finished.ts";
import { type MadeSegment, makeSegment, type PostOrder, postText, SEARCH_SCRIPTS } from "./search-segment.ts";

// A search asks each segment for each word. More of them would make an edit cheaper, and a search dearer.
const MOST_SEGMENTS = 8;
const POSTS_IN_A_SEGMENT = 160;
/** About so many characters are loaded for a word, of all segments together. */
const LOADED_FOR_A_WORD = 64_000;
const POSTS_PER_THREAD = 100;

const ORIGIN = { name: "the search index" };

/** By its file's name, so that it does not depend on the other posts. */
const lotOf = (entry: Entry): number => crc32(entry.ref) % MOST_SEGMENTS;

function inSegments(entries: Entry[]): Entry[][] {
  const count = Math.min(MOST_SEGMENTS, 2 ** Math.max(0, Math.ceil(Math.log2(entries.length / POSTS_IN_A_SEGMENT))));
  const segments = Array.from({ length: count }, (): Entry[] => []);
  for (const entry of entries) segments[lotOf(entry) % count]?.push(entry);
  return segments;
}

/** What the cache knows of a segment. While the output holds its files, nothing else of it is read. */
interface Listing extends Segment {
  key: string;
  /** The name of each post's text. */
  texts: string[];
}

interface Indexer {
  context: Context;
  /** Changes whenever what search has of an entry does. */
  keyOf(entry: Entry): string;
  orderOf(entry: Entry): PostOrder;
  shardSize: number;
  /** Missing once the routes are named: a file that is asked for later is made on this thread. */
  aside?: Aside;
}

async function remake(
  { context, keyOf, orderOf, shardSize, aside }: Indexer,
  entries: Entry[],
): Promise<MadeSegment & { posts: IndexedPost[] }> {
  const { cache, edition } = context;
  const tableOf = (lot: number): Table<IndexedPost> => cache.table(`search-${edition.prefix.slice(1)}${lot}`);
  const known = entries.map((entry) => tableOf(lotOf(entry)).rows.get(keyOf(entry)));
  const order = {
    cache: cache.lend([]),
    shardSize,
    posts: entries.map((entry, place) => known[place] ?? orderOf(entry)),
  };
  const here = (): Promise<MadeSegment> => makeSegment(order);
  const isWorthAThread = known.filter((post) => !post).length >= POSTS_PER_THREAD;
  const made = await (aside && isWorthAThread ? aside.run(order, here) : here());
  for (const [place, [post]] of made.fresh)
    tableOf(lotOf(entries[place] as Entry)).set(keyOf(entries[place] as Entry), post);
  const keys = new Set(entries.map(keyOf));
  for (const lot of new Set(entries.map(lotOf))) tableOf(lot).keep((key) => keys.has(key));
  return { ...made, posts: known.map((post, place) => post ?? (made.fresh.get(place)?.[0] as IndexedPost)) };
}

/** A file that is named by its contents. */
const namedRoute = ({ edition }: Context, file: string, make: Route["make"]): Route => ({
  path: edition.prefix + SEARCH_FOLDER + file,
  kind: "file",
  origin: ORIGIN,
  key: () => file,
  make,
});

async function segmentRoutes(indexer: Indexer, entries: Entry[], number: number): Promise<[Segment, Route[]]> {
  const { context, keyOf, orderOf, shardSize } = indexer;
  const listings = context.cache.table<Listing>("search");
  const name = `${context.edition.prefix}/${number}`;
  const key = hash(shardSize + entries.map(keyOf).join("\n"));
  const load = once(() => remake(indexer, entries));
  const made = listings.rows.get(name)?.key === key ? undefined : await load();
  if (made)
    listings.set(name, {
      key,
      lengths: made.posts.map(({ length }) => length),
      shards: made.shards.map((shard) => [shard.key, shard.name]),
      texts: made.posts.map((post) => post.name),
    });
  const { lengths, shards, texts } = listings.rows.get(name) as Listing;
  const shardAt = async (place: number): Promise<MadeSegment["shards"][0]> =>
    (await load()).shards[place] as MadeSegment["shards"][0];
  const routes = [
    ...shards.flatMap(([, shard], place) => [
      namedRoute(context, shardFile(shard), async () => (await shardAt(place)).words),
      namedRoute(context, placesFile(shard), async () => (await shardAt(place)).places),
    ]),
    ...texts.map((text, place) =>
      namedRoute(
        context,
        textFile(text),
        () => made?.fresh.get(place)?.[1] ?? postText(context.cache, orderOf(entries[place] as Entry)),
      ),
    ),
  ];
  return [{ lengths, shards }, routes];
}

const labelsOf = ({ tags, categories, series }: Entry): string[] =>
  [...tags, ...categories, ...series].map(({ name }) => name);

function indexerFor(context: Context, { bodies }: Theme, finished: Map<Entry, Finished>, segments: number): Indexer {
  /** Only this thread can run a template. */
  function htmlOf(entry: Entry): string | undefined {
    if (!entry.hasInserts) return undefined;
    return finished.has(entry) ? bodies.finish(entry, bodies.load(entry).html(), "own") : "";
  }
  return {
    context,
    shardSize: LOADED_FOR_A_WORD / segments,
    keyOf(entry) {
      const { ref, headHash, path, title, language, date, body } = entry;
      const text = finished.get(entry)?.hash ?? body[2];
      return `${ref}${headHash}${text}${context.config.base}${path} ${language} ${date?.time} ${date?.offset} ${title}`;
    },
    orderOf: (entry) => ({
      url: hrefOf(context.config, entry.path),
      title: entry.title,
      date: entry.date && isoDay(entry.date),
      language: entry.language,
      tags: labelsOf(entry),
      description: entry.fields.description,
      body: entry.body,
      html: htmlOf(entry),
    }),
  };
}

/** The files of an edition's search index. Their names are known only once it is made. */
export async function searchRoutes(
  context: Context,
  theme: Theme,
  finished: Map<Entry, Finished>,
  progress?: Progress,
): Promise<Route[]> {
  const { config, site, edition } = context;
  if (!config.search) return [];
  const isIndexed = (entry: Entry): boolean => site.statusOf(entry) !== "draft";
  // A new post comes last, and gives no other a new number.
  const entries = [...edition.pages, ...edition.posts.toReversed()].filter(isIndexed);
  const segments = inSegments(entries);
  const indexer = indexerFor(context, theme, finished, segments.length);
  if (segments.length > 1) indexer.aside = openAside("index");

  const parts: [Segment, Route[]][] = [];
  let done = 0;
  await eachAtOnce([...segments.keys()], Math.max(1, threadsFor(segments.length, 1) - 1), async (number) => {
    parts[number] = await segmentRoutes(indexer, segments[number] as Entry[], number);
    progress?.("Indexing for search", ++done, segments.length);
  }).finally(() => indexer.aside?.close());
  indexer.aside = undefined;

  const catalogue: Catalogue = {
    stemmers: [...new Set([...new Set(entries.map(({ language }) => language))].map(stemmerOf))].sort(),
    tags: [...edition.tags, ...edition.categories, ...edition.series]
      .filter(({ posts }) => posts.some(isIndexed))
      .map(({ name, path }) => [name.normalize("NFC"), hrefOf(config, path)]),
    segments: parts.map(([segment]) => segment),
  };
  const file = (name: string, text: () => string): Route =>
    textRoute(edition.prefix + SEARCH_FOLDER + name, "file", ORIGIN, text);
  const scripts = ["pagefind.js", ...catalogue.stemmers.filter(Boolean).map(stemmerFile)];
  return [
    ...scripts.map((name) => file(name, () => readFileSync(SEARCH_SCRIPTS + name, "utf8"))),
    // Two segments can have a shard in common.
    ...new Map(parts.flatMap(([, routes]) => routes).map((route) => [route.path, route])).values(),
    file(CATALOGUE_FILE, () => JSON.stringify(catalogue)),
  ];
}
