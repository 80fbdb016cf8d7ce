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
const [STARTS, CONTINUES, IS_UNSPACED, ENDS] = [1, 2, 4, 8];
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

/** Counts on through `text`. Stops before the word that would pass `limit`, and returns how far it came. */
export function countWords(counter: WordCounter, text: string, limit = text.length + counter.words): number {
  const units = unitsBriefly(text);
  const { length } = text;
  let { words } = counter;
  let inWord = counter.inWord ? 1 : 0;
  let at = 0;
  for (; at < length; at++) {
    const role = roles[units[at] as number] || learnRole(text.codePointAt(at) as number);
    // Bits stand in for branches, which the processor would guess wrong twice in every word.
    const isNewWord = ((role & ~inWord) | (role >> 2)) & 1;
    if (words >= limit && isNewWord && effort({ ...counter, words }) >= limit) break;
    words += isNewWord;
    if (role === IS_UNSPACED) counter.characters++;
    inWord = (role | (inWord & (role >> 1))) & 1;
  }
  counter.words = words;
  counter.inWord = inWord === 1;
  return at;
}

/** The count in spaced words that take as long to read. */
export const effort = ({ words, characters }: WordCounter): number =>
  words - characters + (characters * WORDS_PER_MINUTE) / CHARACTERS_PER_MINUTE;

export const readingMinutes = (counter: WordCounter): number =>
  Math.max(1, Math.ceil(effort(counter) / WORDS_PER_MINUTE));
