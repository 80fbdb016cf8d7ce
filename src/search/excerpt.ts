// Where a passage matches, and the stretch of it that shows most.
import type { Query, Term } from "./query.ts";
import type { Matched, Ranking } from "./rank.ts";
import { cutWords, isPaired, type Word } from "./words.ts";

export interface Mark {
  start: number;
  end: number;
  /** That of its word in the passage. */
  place: number;
  /** A stretch is worth the rarity of each term that it shows. */
  term: Matched;
}

/** In the order of the text. The words of a phrase are marked only where they stand in a row. */
export function marksIn(text: string, { terms, phrases }: Query, { matched }: Ranking): Mark[] {
  const words = cutWords(text);
  function marksOf(term: Term): Mark[] {
    const found = matched.get(term) as Matched;
    // A lone character is the first of a pair.
    const endOf = ({ start, end }: Word): number => (term.end === "character" ? start + term.text.length : end);
    return words
      .filter((word) => found.words.has(word.text))
      .map((word) => ({ start: word.start, end: endOf(word), place: word.place, term: found }));
  }
  const inPhrases = phrases.flatMap((phrase) => {
    const rows = phrase.map(([term, offset]) => new Map(marksOf(term).map((mark) => [mark.place - offset, mark])));
    const starts = [...(rows[0]?.keys() ?? [])].filter((start) => rows.every((row) => row.has(start)));
    return starts.flatMap((start) => rows.map((row) => row.get(start) as Mark));
  });
  const loose = terms.filter(({ isQuoted }) => !isQuoted).flatMap(marksOf);
  return [...inPhrases, ...loose].sort((a, b) => a.start - b.start || b.end - a.end);
}

export const worthOf = (marks: Mark[]): number =>
  [...new Set(marks.map(({ term }) => term))].reduce((sum, { rarity }) => sum + rarity, 0);

/** Pages that were written for Pagefind undo only the brackets, so an ampersand stays where it safely can. */
const escaped = (text: string): string =>
  text
    .replace(/&(?=#|\w+;)/g, "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;")
    .replaceAll("\n", " ");

/** Marks that touch or overlap become one. */
export function withMarks(text: string, marks: Mark[], from = 0, to = text.length): string {
  let [html, at] = ["", from];
  for (const mark of marks) {
    const [start, end] = [Math.max(mark.start, at), Math.min(mark.end, to)];
    if (start >= end) continue;
    html += `${escaped(text.slice(at, start))}<mark>${escaped(text.slice(start, end))}</mark>`;
    at = end;
  }
  return (html + escaped(text.slice(at, to))).replaceAll("</mark><mark>", "");
}

export interface Excerpt {
  html: string;
  /** The same without the marks. */
  plain: string;
  worth: number;
}

const LETTERS_IN_A_WORD = 6;
const SENTENCE_END = /[.!?…:] |[。！？\n]/g;

/** The nearest end of a word in one direction, or else of a character. */
function edgeNear(text: string, at: number, step: 1 | -1): number {
  for (let edge = at; Math.abs(edge - at) < 20; edge += step) {
    if (edge <= 0 || edge >= text.length) return Math.max(0, Math.min(edge, text.length));
    if (/\s/.test(text.charAt(edge - 1)) || isPaired(text.slice(edge, edge + 2))) return edge;
  }
  return /[\udc00-\udfff]/.test(text.charAt(at)) ? at + 1 : at;
}

/** At the start of the sentence, if that is within `room`. */
function startBefore(text: string, at: number, room: number): number {
  const from = Math.max(0, at - room);
  const stop = [...text.slice(from, at).matchAll(SENTENCE_END)].at(-1);
  return stop ? from + stop.index + stop[0].length : Math.min(at, edgeNear(text, from, 1));
}

/** Of about so many words, with an ellipsis where it is cut. */
export function excerptOf(text: string, marks: Mark[], words: number): Excerpt {
  const isDense = isPaired(text.slice(marks[0]?.start ?? 0));
  const size = words * (isDense ? LETTERS_IN_A_WORD / 2 : LETTERS_IN_A_WORD);
  const lead = Math.floor(size / 3);
  let best = { start: 0, worth: 0 };
  for (const [number, { start }] of marks.entries()) {
    const shown = marks.slice(number, number + size).filter(({ end }) => end <= start + size - lead);
    const worth = worthOf([marks[number] as Mark, ...shown]);
    if (worth > best.worth + Number.EPSILON * worth * shown.length) best = { start, worth };
  }
  const from = text.length <= size ? 0 : startBefore(text, best.start, lead);
  const to = edgeNear(text, from + size, 1);
  const [before, after] = [from > 0 ? "… " : "", to < text.length ? " …" : ""];
  const cut = (shown: Mark[]): string => before + withMarks(text, shown, from, to).trim() + after;
  return { html: cut(marks), plain: cut([]), worth: best.worth };
}
