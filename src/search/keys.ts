// A word is filed under its key, which its other forms and spellings share: `cafés` and `cafe` under `cafe`.
import { memoize, own } from "../base/values.ts";

/** The module with each language's stemmer. The build makes a file of each, which Node and browsers both load. */
export const STEMMERS: Record<string, string> = {
  en: "porter2",
  ar: "@orama/stemmers/arabic",
  bg: "@orama/stemmers/bulgarian",
  da: "@orama/stemmers/danish",
  de: "@orama/stemmers/german",
  el: "@orama/stemmers/greek",
  es: "@orama/stemmers/spanish",
  fi: "@orama/stemmers/finnish",
  fr: "@orama/stemmers/french",
  ga: "@orama/stemmers/irish",
  hi: "@orama/stemmers/indian",
  hu: "@orama/stemmers/hungarian",
  hy: "@orama/stemmers/armenian",
  id: "@orama/stemmers/indonesian",
  it: "@orama/stemmers/italian",
  lt: "@orama/stemmers/lithuanian",
  ne: "@orama/stemmers/nepali",
  nl: "@orama/stemmers/dutch",
  no: "@orama/stemmers/norwegian",
  pt: "@orama/stemmers/portuguese",
  ro: "@orama/stemmers/romanian",
  ru: "@orama/stemmers/russian",
  sr: "@orama/stemmers/serbian",
  sv: "@orama/stemmers/swedish",
  ta: "@orama/stemmers/tamil",
  tr: "@orama/stemmers/turkish",
  uk: "@orama/stemmers/ukrainian",
};

/** Those without spaces have no stems, and their words in Latin letters are mostly English. */
const BORROWED: Record<string, string> = {
  nb: "no",
  nn: "no",
  ms: "id",
  hr: "sr",
  bs: "sr",
  zh: "en",
  ja: "en",
  ko: "en",
  th: "en",
};

/** Empty for a language that has none. */
export function stemmerOf(language: string): string {
  const main = language.toLowerCase().replace(/-.*/, "");
  return own(BORROWED, main) ?? (own(STEMMERS, main) ? main : "");
}

export const stemmerFile = (stemmer: string): string => `stems-${stemmer}.js`;

/** The letters that Unicode does not take apart, and what people type for them. */
const TYPED_AS: Record<string, string> = Object.fromEntries(
  "ßss æae œoe øo đd ðd þth łl ħh ıi ŋn əe ςσ ♯# ىي یي کك ةه ٱا".split(" ").map((pair) => [pair[0], pair.slice(1)]),
);

/** Accents, the vowels of Arabic and Hebrew, the Indic nukta, and the comma of 10,000. Other marks are part of the letter. */
const LEFT_OUT = /[\u0300-\u036f\u0591-\u05c7\u064b-\u065f\u0670\u093c\u0640,]/g;
const KATAKANA_TO_HIRAGANA = -0x60;
const ZEROS = [0x660, 0x6f0, 0x966];

function foldCharacter(character: string): string {
  const code = character.charCodeAt(0);
  if (/[ァ-ヶ]/.test(character)) return String.fromCharCode(code + KATAKANA_TO_HIRAGANA);
  const zero = ZEROS.find((each) => code >= each && code < each + 10);
  return zero ? String(code - zero) : (TYPED_AS[character] ?? character);
}

/** A word as someone types it who does not bother with accents. */
export const fold = (word: string): string =>
  /^[a-z\d]*$/.test(word)
    ? word
    : word
        .normalize("NFD")
        .replace(LEFT_OUT, "")
        .normalize("NFC")
        .replace(/[^ -~]/g, foldCharacter) || word;

/** 1.75 stands for 1.75.0 and v1.75.1 as a stem does for its forms. */
const VERSION = /^v?(\d+\.\d+)(?:\.\d+)*$/;

/** A stemmer wants the accents and readers leave them out, so a word can have two keys. */
export type KeysOf = (word: string) => string[];

/** `folder` is the URL that holds the stemmer's file. */
export async function loadKeys(stemmer: string, folder: string | URL): Promise<KeysOf> {
  const library = stemmer ? await import(new URL(stemmerFile(stemmer), folder).href) : { default: String };
  const stem = (word: string): string => (/^[\p{L}\p{M}]{3,}$/u.test(word) && library.default(word)) || word;
  return memoize((word) => {
    const plain = fold(word);
    const key = VERSION.exec(plain)?.[1] ?? fold(stem(word));
    return plain === word || /\d/.test(plain) ? [key] : [...new Set([key, fold(stem(plain))])];
  });
}
