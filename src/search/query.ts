// What a reader typed, as terms and phrases.
import { cutWords, type Word } from "./words.ts";

export interface Term {
  text: string;
  /** Whether it may go on: the last word may be half typed, and a lone character is filed with the one after it. */
  end: "closed" | "typing" | "character";
  /** A post has all the words if it has each term that is needed, or else its whole. */
  isNeeded: boolean;
  whole?: Term;
  /** It has to stand there as it was typed, but for accents. */
  isQuoted: boolean;
}

export interface Query {
  terms: Term[];
  /** Each term with its distance from the first. */
  phrases: [term: Term, offset: number][][];
}

const DOUBLE = '"“”„‟«»＂「」『』';
const SINGLE = "'‘’‚‹›";
/** A single quotation mark counts only at the edge of a word, since it is also the apostrophe. */
const QUOTED = new RegExp(
  String.raw`(?<!\p{sc=Hebrew})[${DOUBLE}]([^${DOUBLE}]*)[${DOUBLE}]|(?<![\p{L}\p{N}])[${SINGLE}](?=\S)(.+?)[${SINGLE}](?![\p{L}\p{N}])`,
  "gu",
);

/** The l of l’alphabet and the s of Ann's. */
const isElided = ({ start, end, text }: Word, typed: string): boolean =>
  (text.length <= 2 && /['’]/.test(typed.charAt(end))) || (text.length === 1 && /['’]/.test(typed.charAt(start - 1)));

function termsIn(typed: string, isQuoted: boolean, isLast: boolean): [Term, number][] {
  const words = cutWords(typed).filter(({ kind }) => kind !== "piece" && !(isQuoted && kind === "whole"));
  let compound: { term: Term; end: number } | undefined;
  return words.flatMap((word, number): [Term, number][] => {
    const { text, kind, start, end, place } = word;
    const whole = compound && start < compound.end ? compound.term : undefined;
    if ((kind === "last" && words[number - 1]?.kind === "pair") || (whole && isElided(word, typed))) return [];
    const isTyping = isLast && end === typed.length && kind !== "pair";
    const term: Term = {
      text,
      end: kind === "last" ? "character" : isTyping ? "typing" : "closed",
      isNeeded: kind !== "whole",
      whole,
      isQuoted,
    };
    if (kind === "whole") compound = { term, end };
    return [[term, place]];
  });
}

export function readQuery(written: string): Query {
  const typed = written.normalize("NFC").replace(/\s+/g, " ").trim();
  const phrases = [...typed.matchAll(QUOTED)]
    .map(([, double, single]) => termsIn(double ?? single ?? "", true, false))
    .filter((phrase) => phrase.length > 0);
  // What follows the last word, such as a question mark or a phrase, says that it is whole.
  const loose = termsIn(typed.replace(QUOTED, " ; ").replace(/[-._'’*]+$/, ""), false, true);
  return { terms: [...phrases.flat(), ...loose].map(([term]) => term), phrases };
}
