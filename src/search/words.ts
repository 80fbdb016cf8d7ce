// The one way to cut text into words, for the build and the browser. `Intl.Segmenter` differs between the two.
import { UNSPACED } from "../base/scripts.ts";

export interface Word {
  /** In lower case, with its accents. */
  text: string;
  /** Where it stands in the text. */
  start: number;
  end: number;
  /** Neighbours in a phrase have neighbouring places. */
  place: number;
  /**
   * `node.js` is the parts `node` and `js`, and the whole `nodejs`. The part `HashMap` has the pieces `hash` and `map`.
   * A run of unspaced characters is each pair of them, and then its last one.
   */
  kind: "part" | "whole" | "piece" | "pair" | "last";
}

// Korean has spaces, but joins its particles to the word before them.
const PAIRED = String.raw`${UNSPACED}\p{sc=Hangul}\uff70`;
const CHARACTER = String.raw`[${PAIRED}][\p{M}\uff9e\uff9f]*`;
const INVISIBLE = String.raw`\u00ad\u200d\u2060\ufe00-\ufe0f`;
const LETTER = String.raw`[^\P{L}${PAIRED}]|\p{N}`;
/** C++, C#, 1.75.0 and 10,000 are one part each. */
const PART = String.raw`[a-zA-Z](?:\+\+|[#♯](?!\w))|(?:${LETTER})(?:${LETTER}|[\p{M}${INVISIBLE}]|(?<=\d)(?:\.\d|,\d{3}(?!\d)))*`;
const JOINER = String.raw`[-._'’ʼ‐‑·׳״\u200c]`;

const WRITTEN = new RegExp(
  String.raw`([a-z]+|[A-Z][a-z]*)(?=[,.]? )|\n|((?:${CHARACTER})+)|(?:${PART})(?:${JOINER}(?:${PART}))*|\p{Extended_Pictographic}`,
  "gu",
);
const PARTS = new RegExp(String.raw`${PART}|\p{Extended_Pictographic}`, "gu");
const CHARACTERS = new RegExp(CHARACTER, "gu");
const INVISIBLES = new RegExp(String.raw`[${INVISIBLE}]|(?<=i)\u0307`, "gu");
/** `XMLHttpRequest2` is XML, Http, Request and 2. */
const PIECES = /\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\d[\d.,]*/gu;
const HAS_PIECES = /\p{Ll}\p{Lu}|\p{Lu}{2}\p{Ll}{2}|\p{L}\d|\d\p{L}/u;
const IS_PAIRED = new RegExp(`^[${PAIRED}]`, "u");

// Anything longer, or in more pieces, is a hash or a key.
const MOST_LETTERS = 48;
const MOST_PIECES = 6;

export const isPaired = (word: string): boolean => IS_PAIRED.test(word);

const inLowerCase = (written: string): string =>
  written.normalize("NFKC").toLowerCase().replace(INVISIBLES, "").replace(/\s/g, "").slice(0, MOST_LETTERS);

type Add = (kind: Word["kind"], written: string, start: number) => void;

function cutRun(run: string, start: number, add: Add): void {
  const characters = [...run.matchAll(CHARACTERS)];
  for (const [number, { 0: character, index }] of characters.entries()) {
    const next = characters[number + 1]?.[0];
    add(next ? "pair" : "last", character + (next ?? ""), start + index);
  }
}

function cutCompound(compound: string, start: number, add: Add): void {
  const parts = [...compound.matchAll(PARTS)];
  if (parts.length > 1) add("whole", compound, start);
  for (const { 0: part, index } of parts) {
    const pieces = HAS_PIECES.test(part) ? [...part.matchAll(PIECES)] : [];
    for (const piece of pieces.length <= MOST_PIECES ? pieces : [])
      if (piece[0].length > 1 && piece[0] !== part) add("piece", piece[0], start + index + piece.index);
    add("part", part, start + index);
  }
}

/** Takes text in Unicode's composed form. */
export function cutWords(text: string): Word[] {
  const words: Word[] = [];
  let place = 0;
  const add: Add = (kind, written, start) => {
    const joined = kind === "whole" ? (written.match(PARTS) as string[]).join("") : written;
    words.push({ text: inLowerCase(joined), start, end: start + written.length, place, kind });
    if (kind !== "whole" && kind !== "piece") place++;
  };
  for (let match = WRITTEN.exec(text); match; match = WRITTEN.exec(text)) {
    const [written, plain, run] = match;
    const start = match.index;
    // No phrase runs from one paragraph into the next.
    if (written === "\n") place++;
    else if (plain && plain.length <= MOST_LETTERS)
      words.push({ text: plain.toLowerCase(), start, end: start + plain.length, place: place++, kind: "part" });
    else (run ? cutRun : cutCompound)(written, start, add);
  }
  return words;
}
