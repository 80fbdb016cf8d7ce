// The files of the index.
//
// Posts are dealt into a few segments, so that an edit remakes one of them. A segment is a sorted list of lines, cut into
// shards, so that a search loads only the shards that hold its words. Nothing in a segment depends on the others: the
// browser adds them up. Every file but the catalogue is named by its contents, so no two builds are ever mixed.
import type { Section } from "../base/sections.ts";

export const CATALOGUE_FILE = "index.json";
export const shardFile = (name: string): string => `words/${name}.json`;
/** For each line of the shard and each of its posts, the steps from one place of the word to the next. */
export const placesFile = (name: string): string => `places/${name}.json`;
export const textFile = (name: string): string => `texts/${name}.json`;

export interface Segment {
  /** The number of words in each post. Within a segment, a post is known by its place in this list. */
  lengths: number[];
  /** The first key of each shard, and its name. */
  shards: [key: string, name: string][];
}

export interface Catalogue {
  stemmers: string[];
  /** Tags, categories and series. */
  tags: [name: string, url: string][];
  segments: Segment[];
}

/**
 * `word` is empty where it equals the key. `numbers` has three for each post with the word: the step from the post
 * before, how often the word is there, and its prominence. A line whose key starts with `!` is a list, with spaces between.
 */
export type Line = [key: string, word: string, numbers: number[]];

export const PROMINENCE = { text: 0, heading: 1, tag: 2, title: 3 };

/** The list of the words of one length, among which a slip of the keys is looked for. */
export const spellingsKey = (length: number): string => `!spelt${length}`;

export const NAMES_IN_A_LINE = 64;
/** The list that has the name of this post's text. */
export const namesKey = (post: number): string => `!texts${Math.floor(post / NAMES_IN_A_LINE)}`;

/** What a result is made from. */
export interface SearchText {
  url: string;
  title: string;
  /** `YYYY-MM-DD`. */
  date?: string;
  language: string;
  tags: string[];
  description?: string;
  sections: Section[];
}
