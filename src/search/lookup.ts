// Which words of the index a term of a query stands for.
import { spellingsKey } from "./format.ts";
import { fold } from "./keys.ts";
import type { Term } from "./query.ts";
import type { Filed, Index } from "./reader.ts";
import { isOneSlipFrom, mayHaveSlip } from "./slips.ts";

/** Some words that are scored as if they were one, and the share of the term's score that they give. */
export interface Reading {
  words: Filed[];
  share: number;
}

/** Each reading has the words of those before it too, so the nearer a post's word is to the typed one, the more it gets. */
const SHARES = { typed: 0.25, stem: 0.65, longer: 0.1, slip: 0.5 };

/** A stem keeps so many of its word's first letters. */
const STEM_START = 3;
/** A word in so many posts, and in half of all, is taken to be whole. All that start with `in` are too much to load. */
const COMMON = 100;

async function formsOf(index: Index, word: string): Promise<Filed[]> {
  return (await Promise.all(index.keysOf(word).map(index.under))).flat();
}

async function startingWith(index: Index, start: string): Promise<Filed[]> {
  const folded = fold(start);
  const heads = new Set([folded, ...index.keysOf(start)].map((key) => key.slice(0, STEM_START)));
  const near = await Promise.all([...heads].map(index.underKeysStarting));
  return near.flat().filter((filed) => filed.folded.startsWith(folded));
}

async function oneSlipFrom(index: Index, typed: string): Promise<Filed[]> {
  const lists = await Promise.all([-1, 0, 1].map((more) => index.under(spellingsKey(typed.length + more))));
  const meant = new Set(
    lists.flat().flatMap(({ word }) => word.split(" ").filter((each) => isOneSlipFrom(typed, each))),
  );
  return (await Promise.all([...meant].map((word) => formsOf(index, word)))).flat();
}

function isCommon(index: Index, forms: Filed[]): boolean {
  const posts = new Set(forms.flatMap((filed) => filed.postings().map(({ post }) => post)));
  return posts.size >= Math.max(COMMON, index.lengths.length / 2);
}

/** The last reading is the widest. */
export async function readingsOf(index: Index, { text, end, isQuoted, isNeeded }: Term): Promise<Reading[]> {
  if (end === "character") return [{ words: await startingWith(index, text), share: 1 }];
  const folded = fold(text);
  const forms = (await formsOf(index, text)).filter((filed) => !isQuoted || filed.folded === folded);
  const goesOn = end === "typing" && text.length > 1 && !isCommon(index, forms);
  const widest = goesOn ? [...forms, ...(await startingWith(index, text))] : forms;
  if (widest.length === 0 && isNeeded && !isQuoted && mayHaveSlip(folded))
    return [{ words: await oneSlipFrom(index, folded), share: SHARES.slip }];
  return [
    { words: forms.filter(({ word }) => word === text), share: SHARES.typed },
    { words: forms, share: SHARES.stem },
    { words: widest, share: SHARES.longer + (forms.length === 0 ? SHARES.stem : 0) },
  ];
}
