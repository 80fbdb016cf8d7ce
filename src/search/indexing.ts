// From the text of one post to its lines, and from those of several to a segment.
import { crc32 } from "node:zlib";
import { addTo, chunks, compareText } from "../base/values.ts";
import { NAMES_IN_A_LINE, namesKey, PROMINENCE, type SearchText, spellingsKey } from "./format.ts";
import { fold, type KeysOf } from "./keys.ts";
import { isSpelt } from "./slips.ts";
import { cutWords } from "./words.ts";

/** It follows from the post alone, so the cache keeps it. */
export interface IndexedPost {
  /** That of its text's file. */
  name: string;
  length: number;
  /** Three to a word, with tabs between: its key and itself, its count and prominence, and its places. */
  lines: string;
}

interface Use {
  count: number;
  prominence: number;
  steps: string;
  place: number;
}

function passagesOf({ title, tags, description = "", sections }: SearchText): [text: string, prominence: number][] {
  return [
    [title, PROMINENCE.title],
    ...tags.map((tag): [string, number] => [tag, PROMINENCE.tag]),
    [description, PROMINENCE.heading],
    ...sections.flatMap(({ heading = "", text }): [string, number][] => [
      [heading, PROMINENCE.heading],
      [text, PROMINENCE.text],
    ]),
  ];
}

export function indexPost(post: SearchText, name: string, keysOf: KeysOf): IndexedPost {
  const uses = new Map<string, Use>();
  let length = 0;
  for (const [passage, prominence] of passagesOf(post)) {
    const words = cutWords(passage);
    for (const { text, place: within } of words) {
      const place = length + within;
      const use = uses.get(text);
      if (use) {
        use.count++;
        use.prominence = Math.max(use.prominence, prominence);
        use.steps += `,${place - use.place}`;
        use.place = place;
      } else uses.set(text, { count: 1, prominence, steps: String(place), place });
    }
    // A place stays free, so that no phrase runs from one passage into the next.
    length += (words.at(-1)?.place ?? -2) + 2;
  }
  const lines: string[] = [];
  for (const [word, { count, prominence, steps }] of uses)
    for (const key of keysOf(word)) lines.push(key === word ? key : `${key} ${word}`, `${count},${prominence}`, steps);
  return { name, length, lines: lines.join("\t") };
}

/** A line in the making, as pieces of JSON. */
interface Gathered {
  numbers: string[];
  places: string[];
  post: number;
}

/** By key and word, with a space between. */
function gather(posts: IndexedPost[]): Map<string, Gathered> {
  const gathered = new Map<string, Gathered>();
  for (const [post, { lines }] of posts.entries()) {
    const fields = lines.split("\t");
    for (let at = 0; at + 2 < fields.length; at += 3) {
      let line = gathered.get(fields[at] as string);
      if (!line) {
        line = { numbers: [], places: [], post: 0 };
        gathered.set(fields[at] as string, line);
      }
      line.numbers.push(`${post - line.post},${fields[at + 1]}`);
      line.places.push(fields[at + 2] as string);
      line.post = post;
    }
  }
  return gathered;
}

function listsOf(posts: IndexedPost[], filed: Iterable<string>): string[] {
  const spellings = new Map<number, string[]>();
  for (const word of new Set([...filed].map((each) => fold(each.slice(each.indexOf(" ") + 1)))))
    if (isSpelt(word)) addTo(spellings, word.length, word);
  return [
    ...[...spellings].map(([length, words]) => `${spellingsKey(length)} ${words.sort().join(" ")}`),
    ...chunks(posts, NAMES_IN_A_LINE).map(
      (some, number) => `${namesKey(number * NAMES_IN_A_LINE)} ${some.map(({ name }) => name).join(" ")}`,
    ),
  ];
}

export interface Shard {
  key: string;
  words: string;
  places: string;
}

/** The key itself casts the lot, so that a word more in one shard seldom moves the bounds of the next. */
const startsShard = (key: string, line: string, filled: number, size: number): boolean =>
  filled > size * 2 || (filled > size / 2 && crc32(key) % (size / 2) < line.length);

/** `size` is the usual number of characters in a shard. The lines of one key stay together. */
export function shardsOf(posts: IndexedPost[], size: number): Shard[] {
  const gathered = gather(posts);
  const shards: { key: string; words: string[]; places: string[] }[] = [];
  let [filled, keyBefore] = [Number.POSITIVE_INFINITY, ""];
  for (const filed of [...gathered.keys(), ...listsOf(posts, gathered.keys())].sort(compareText)) {
    const [key = ""] = filed.split(" ", 1);
    const { numbers = [], places = [] } = gathered.get(filed) ?? {};
    const line = `[${JSON.stringify(key)},${JSON.stringify(filed.slice(key.length + 1))},[${numbers.join()}]]`;
    if (key !== keyBefore && startsShard(key, line, filled, size)) {
      shards.push({ key, words: [], places: [] });
      filled = 0;
    }
    shards.at(-1)?.words.push(line);
    shards.at(-1)?.places.push(`[[${places.join("],[")}]]`);
    filled += line.length;
    keyBefore = key;
  }
  return shards.map(({ key, words, places }) => ({ key, words: `[${words.join()}]`, places: `[${places.join()}]` }));
}
