import { CHINESE_OR_JAPANESE, SOUTHEAST_ASIAN, UNSPACED } from "../../base/scripts.ts";

const WORDS_PER_MINUTE = 220;
const CHARACTERS_PER_MINUTE = 450;

const REST_OF_WORD = `[^\\0- \\u00a0\\u3000—${UNSPACED}]*`;
/** A word starts at a letter or digit, and lasts until a space. With no spaces, it is one character or four Thai letters. */
const WORD = new RegExp(
  `([${CHINESE_OR_JAPANESE}])|(?:[${SOUTHEAST_ASIAN}]\\p{M}*){1,4}|[\\p{L}\\p{N}]${REST_OF_WORD}`,
  "gu",
);
const CARRIED_OVER = new RegExp(`^${REST_OF_WORD}`, "u");

export interface WordCounter {
  words: number;
  /** How many of `words` are Chinese or Japanese characters. */
  characters: number;
  /** Kept between calls, since markup can fall inside a word. */
  inWord: boolean;
}

export const newCounter = (): WordCounter => ({ words: 0, characters: 0, inWord: false });

/** Counts on through `text`. Stops before the word that would pass `limit`, and returns how far it came. */
export function countWords(counter: WordCounter, text: string, limit = Number.POSITIVE_INFINITY): number {
  const start = counter.inWord ? (CARRIED_OVER.exec(text)?.[0].length ?? 0) : 0;
  counter.inWord &&= start === text.length;
  for (const { 0: word, 1: character, index } of text.slice(start).matchAll(WORD)) {
    if (effort(counter) >= limit) return start + index;
    counter.words++;
    if (character) counter.characters++;
    counter.inWord = !character && start + index + word.length === text.length;
  }
  return text.length;
}

/** The count in spaced words that take as long to read. */
export const effort = ({ words, characters }: WordCounter): number =>
  words - characters + (characters * WORDS_PER_MINUTE) / CHARACTERS_PER_MINUTE;

export const readingMinutes = (counter: WordCounter): number =>
  Math.max(1, Math.ceil(effort(counter) / WORDS_PER_MINUTE));

export function countProse(prose: string): WordCounter {
  const counter = newCounter();
  countWords(counter, prose);
  return counter;
}
