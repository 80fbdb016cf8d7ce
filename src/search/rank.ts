// BM25 over the whole blog. Posts with all the words come first.
import { addTo } from "../base/values.ts";
import { type Reading, readingsOf } from "./lookup.ts";
import type { Query, Term } from "./query.ts";
import type { Filed, Index, Posting } from "./reader.ts";

const SATURATION = 1.2;
const LENGTH_EFFECT = 0.75;
/** By prominence, in units of what one use of the word gives a post of average length. */
const BONUS = [0, 0.5, 1, 2];

export interface Hit {
  post: number;
  score: number;
}

/** A term, with the words that it stands for and how much it tells. */
export interface Matched {
  words: Set<string>;
  rarity: number;
}

export interface Ranking {
  hits: Hit[];
  matched: Map<Term, Matched>;
}

/** A word can be filed under several keys, and counts once. */
function byPost(words: Filed[]): Map<number, Posting[]> {
  const posts = new Map<number, Posting[]>();
  const seen = new Set<string>();
  for (const { word, postings } of words)
    for (const posting of postings()) {
      const id = `${posting.post} ${word}`;
      if (!seen.has(id)) addTo(posts, posting.post, posting);
      seen.add(id);
    }
  return posts;
}

const rarityOf = (found: number, all: number): number => Math.log(1 + (all - found + 0.5) / (found + 0.5));

function addScores(scores: Map<number, number>, { words, share }: Reading, lengths: number[]): void {
  const average = lengths.reduce((sum, length) => sum + length, 0) / lengths.length;
  const posts = byPost(words);
  const rarity = rarityOf(posts.size, lengths.length);
  for (const [post, postings] of posts) {
    const count = postings.reduce((sum, each) => sum + each.count, 0);
    const damping = SATURATION * (1 - LENGTH_EFFECT + (LENGTH_EFFECT * (lengths[post] as number)) / average);
    const bonus = BONUS[Math.max(...postings.map(({ prominence }) => prominence))] as number;
    const score = share * rarity * ((count * (SATURATION + 1)) / (count + damping) + bonus);
    scores.set(post, (scores.get(post) ?? 0) + score);
  }
}

/** Takes the postings of each of its words in one post, with that word's offset. */
async function isInARow(words: [postings: Posting[] | undefined, offset: number][]): Promise<boolean> {
  if (words.some(([postings]) => !postings)) return false;
  if (words.length === 1) return true;
  const [first = [], ...others] = await Promise.all(
    words.map(async ([postings = [], offset]) =>
      (await Promise.all(postings.map(({ places }) => places()))).flat().map((place) => place - offset),
    ),
  );
  const starts = others.map((places) => new Set(places));
  return first.some((start) => starts.every((each) => each.has(start)));
}

export async function rank(index: Index, { terms, phrases }: Query): Promise<Ranking> {
  const readings = await Promise.all(terms.map((term) => readingsOf(index, term)));
  const scores = new Map<number, number>();
  const postsWith = new Map<Term | undefined, Map<number, Posting[]>>();
  const matched = new Map<Term, Matched>();
  for (const [number, term] of terms.entries()) {
    const ofTerm = readings[number] as Reading[];
    const { words } = ofTerm.at(-1) as Reading;
    const posts = byPost(words);
    postsWith.set(term, posts);
    matched.set(term, {
      words: new Set(words.map(({ word }) => word)),
      rarity: rarityOf(posts.size, index.lengths.length),
    });
    if (terms.find(({ text }) => text === term.text) === term)
      for (const reading of ofTerm) addScores(scores, reading, index.lengths);
  }

  const hasAll = (post: number): boolean =>
    terms.every((term) => !term.isNeeded || postsWith.get(term)?.has(post) || postsWith.get(term.whole)?.has(post));
  const hasPhrases = async (post: number): Promise<boolean> => {
    const rows = phrases.map((phrase) =>
      isInARow(phrase.map(([term, offset]) => [postsWith.get(term)?.get(post), offset])),
    );
    return (await Promise.all(rows)).every(Boolean);
  };
  const all = [...scores].map(([post, score]) => ({ post, score, hasAll: Number(hasAll(post)) }));
  const isKept = await Promise.all(all.map(({ post }) => hasPhrases(post)));
  const hits = all
    .filter((_, number) => isKept[number])
    .sort((a, b) => b.hasAll - a.hasAll || b.score - a.score || b.post - a.post);
  return { hits, matched };
}
