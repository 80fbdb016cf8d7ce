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

/** Counts on through `text`. Stops before the word that would pass `limit`, and returns how far it came. */
export function countWords(counter: WordCounter, text: string, limit = Number.POSITIVE_INFINITY): number {
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code <= 32 || code === 0xa0 || code === 0x2014 || code === 0x3000) {
      counter.inWord = false;
      continue;
    }
    let unspaced = false;
    if (code < 128) {
      if (counter.inWord || !(((code | 32) >= 97 && (code | 32) <= 122) || (code >= 48 && code <= 57))) continue;
    } else {
      const character = String.fromCodePoint(text.codePointAt(at) ?? code);
      unspaced = UNSPACED.test(character);
      if (!unspaced && (counter.inWord || !LETTER.test(character))) continue;
    }
    if (effort(counter) >= limit) return at;
    counter.words++;
    if (unspaced) counter.characters++;
    counter.inWord = !unspaced;
  }
  return text.length;
}

/** The count in spaced words that take as long to read. */
export const effort = ({ words, characters }: WordCounter): number =>
  words - characters + (characters * WORDS_PER_MINUTE) / CHARACTERS_PER_MINUTE;

export const readingMinutes = (counter: WordCounter): number =>
  Math.max(1, Math.ceil(effort(counter) / WORDS_PER_MINUTE));
