// The scripts that put no spaces between words. Each is the inside of a character class, for a pattern with the `u` flag.
// Korean is not among them: it has spaces.

/** Chinese and Japanese, where a character is about a word and a line end is no space. `ー` belongs to no one script. */
export const CHINESE_OR_JAPANESE = "\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Bopomofo}ー";

/** Their punctuation, which brings its own room. */
export const WIDE_PUNCTUATION = "\\u3001-\\u303f\\u30fb\\uff01-\\uff60";

/** Thai, Lao, Khmer and Burmese, where a word has several letters and a space ends a clause. */
export const SOUTHEAST_ASIAN = "\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}\\p{sc=Myanmar}";

export const UNSPACED = CHINESE_OR_JAPANESE + SOUTHEAST_ASIAN;
