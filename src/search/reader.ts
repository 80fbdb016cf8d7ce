// Loads the parts of an index that a search needs, each once, and gives them as if it were in one piece.
import { memoize, once } from "../base/values.ts";
import {
  CATALOGUE_FILE,
  type Catalogue,
  type Line,
  NAMES_IN_A_LINE,
  namesKey,
  placesFile,
  type SearchText,
  type Segment,
  shardFile,
  textFile,
} from "./format.ts";
import { fold, type KeysOf, loadKeys } from "./keys.ts";

/** One word in one post. Posts are numbered through all segments. */
export interface Posting {
  post: number;
  count: number;
  prominence: number;
  places(): Promise<number[]>;
}

export interface Filed {
  key: string;
  word: string;
  folded: string;
  postings(): Posting[];
}

export interface Index {
  lengths: number[];
  tags: Catalogue["tags"];
  /** In each language of the blog's posts. */
  keysOf: KeysOf;
  under(key: string): Promise<Filed[]>;
  underKeysStarting(start: string): Promise<Filed[]>;
  textOf(post: number): Promise<SearchText>;
}

async function loadJson<T>(url: URL, cache?: "no-cache"): Promise<T> {
  // Node's types lack `cache`.
  const response = await fetch(url, { cache } as RequestInit);
  if (!response.ok) throw new Error(`${url} answered ${response.status}.`);
  return (await response.json()) as T;
}

function summed(steps: number[]): number[] {
  let sum = 0;
  return steps.map((step) => {
    sum += step;
    return sum;
  });
}

function postingsOf(numbers: number[], first: number, steps: () => Promise<number[][] | undefined>): Posting[] {
  return summed(numbers.filter((_, at) => at % 3 === 0)).map((post, number) => ({
    post: first + post,
    count: numbers[number * 3 + 1] as number,
    prominence: numbers[number * 3 + 2] as number,
    places: async () => summed((await steps())?.[number] ?? []),
  }));
}

/** `first` is the number of its first post. Gives the lines whose keys lie between two, both included. */
function openSegment({ shards }: Segment, first: number, folder: URL): (from: string, to: string) => Promise<Filed[]> {
  const load = memoize(async (name: string): Promise<Filed[]> => {
    const places = once(() => loadJson<number[][][]>(new URL(placesFile(name), folder)));
    return (await loadJson<Line[]>(new URL(shardFile(name), folder))).map(([key, word, numbers], line) => ({
      key,
      word: word || key,
      folded: fold(word || key),
      postings: once(() => postingsOf(numbers, first, async () => (await places())[line])),
    }));
  });
  return async (from, to) => {
    const start = Math.max(
      0,
      shards.findLastIndex(([key]) => key <= from),
    );
    const wanted = shards.slice(start).filter(([key]) => key <= to);
    return (await Promise.all(wanted.map(([, name]) => load(name))))
      .flat()
      .filter(({ key }) => from <= key && key <= to);
  };
}

export async function openIndex(folder: URL): Promise<Index> {
  const { stemmers, tags, segments } = await loadJson<Catalogue>(new URL(CATALOGUE_FILE, folder), "no-cache");
  const languages = await Promise.all(stemmers.map((stemmer) => loadKeys(stemmer, folder)));
  const firsts = [0, ...summed(segments.map(({ lengths }) => lengths.length))];
  const opened = segments.map((segment, number) => {
    const first = firsts[number] as number;
    return { first, between: openSegment(segment, first, folder) };
  });
  const between = async (from: string, to: string): Promise<Filed[]> =>
    (await Promise.all(opened.map((segment) => segment.between(from, to)))).flat();

  return {
    lengths: segments.flatMap(({ lengths }) => lengths),
    tags,
    keysOf: (word) => [...new Set(languages.flatMap((keysOf) => keysOf(word)))],
    under: (key) => between(key, key),
    underKeysStarting: (start) => between(start, `${start}\uffff`),
    textOf: memoize(async (post) => {
      const segment = opened.findLast(({ first }) => first <= post) as (typeof opened)[0];
      const within = post - segment.first;
      const [names] = await segment.between(namesKey(within), namesKey(within));
      return loadJson(new URL(textFile(names?.word.split(" ")[within % NAMES_IN_A_LINE] ?? ""), folder));
    }),
  };
}
