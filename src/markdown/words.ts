import { unitsBriefly } from "../base/scratch.ts";

const WORDS_PER_MINUTE = 220;
const CHARACTERS_PER_MINUTE = 450;

/** Chinese and Japanese are written without spaces, so each of their characters counts as a word. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー]/u;
const LETTER = /[\p{L}\p{N}]/u;

export interface WordCounter {
  words: number;
  /** How many of `words` are Chinese or Japanese characters. */
  characters: number;
  /** Kept between calls, since markup can fall inside a word. */
  inWord: boolean;
}

export const newCounter = (): WordCounter => ({ words: 0, characters: 0, inWord: false });

// What a character does. A word starts at a letter or digit, and lasts until a space.
const STARTS = 1;
const CONTINUES = 2;
const IS_UNSPACED = 4;
const ENDS = 8;
// By UTF-16 unit, filled as each is met.
const roles = new Uint8Array(0x10000);

function learnRole(code: number): number {
  const character = String.fromCodePoint(code);
  let role = CONTINUES;
  if (code <= 32 || code === 0xa0 || code === 0x2014 || code === 0x3000) role = ENDS;
  // ASCII alone spares the compiling of the two patterns.
  else if (code < 128) role = /[a-z\d]/i.test(character) ? STARTS : CONTINUES;
  else if (UNSPACED.test(character)) role = IS_UNSPACED;
  else if (LETTER.test(character)) role = STARTS;
  // The first half of a surrogate pair does not decide alone.
  if (code < 0xd800 || code > 0xdbff) roles[code] = role;
  return role;
}

/**
 * Counts on through letters that have been met before and are spaced, and returns how far it came. This is nearly all of
 * most posts, and a loop that calls nothing is much the faster.
 */
function countKnown(counter: WordCounter, units: Uint16Array, start: number, end: number): number {
  const known = roles;
  let words = 0;
  let inWord = counter.inWord ? 1 : 0;
  let at = start;
  for (; at < end; at++) {
    const role = known[units[at] as number] as number;
    if ((role & (STARTS | CONTINUES | ENDS)) === 0) break;
    // Bits stand in for branches, which the processor would guess wrong twice in every word.
    words = (words + (role & ~inWord & 1)) | 0;
    inWord = (role | (inWord & (role >> 1))) & 1;
  }
  counter.words += words;
  counter.inWord = inWord === 1;
  return at;
}

/** Counts on through `text`. Stops before the word that would pass `limit`, and returns how far it came. */
export function countWords(counter: WordCounter, text: string, limit?: number): number {
  const units = unitsBriefly(text);
  // A word takes two units at least, so this many cannot reach the limit.
  const safeEnd = (at: number): number =>
    limit === undefined ? text.length : Math.min(text.length, at + 2 * Math.floor(limit - effort(counter)) - 1);
  for (let at = 0; ; at++) {
    at = countKnown(counter, units, at, safeEnd(at));
    if (at >= text.length) return at;
    const role = roles[units[at] as number] || learnRole(text.codePointAt(at) as number);
    if (role === IS_UNSPACED || (role === STARTS && !counter.inWord)) {
      if (limit !== undefined && effort(counter) >= limit) return at;
      counter.words++;
    }
    if (role === IS_UNSPACED) counter.characters++;
    counter.inWord = role === STARTS || (role === CONTINUES && counter.inWord);
  }
}

/** The count in spaced words that take as long to read. */
export const effort = ({ words, characters }: WordCounter): number =>
  words - characters + (characters * WORDS_PER_MINUTE) / CHARACTERS_PER_MINUTE;

export const readingMinutes = (counter: WordCounter): number =>
  Math.max(1, Math.ceil(effort(counter) / WORDS_PER_MINUTE));
