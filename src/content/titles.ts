import { escapeHtml } from "../base/html.ts";
import { findFormulas } from "../markdown/math/find.ts";
import { typesetAll } from "../markdown/math/typeset.ts";

const CODE = /(?<!`)(`+)(?!`) ?(.+?) ?(?<!`)\1(?!`)/g;

/** Backticks are the only markup in a title, besides formulas. */
export const titleAsText = (title: string): string => title.replace(CODE, "$2");

export const titleAsHtml = (title: string): string => escapeHtml(title).replace(CODE, "<code>$2</code>");

/** A title or a description with its formulas, as HTML. Undefined if it has none that can be read. */
export async function withFormulas(title: string): Promise<string | undefined> {
  const code = [...title.matchAll(CODE)];
  const zoneAt = (at: number) =>
    code.some(({ 0: span, index }) => index <= at && at < index + span.length) ? "code" : undefined;
  const formulas = findFormulas({ text: title, zoneAt }).map((formula) => ({ ...formula, isDisplay: false }));
  const results = formulas.length > 0 ? await typesetAll(formulas) : [];
  if (!results.some(({ html }) => html)) return undefined;
  const pieces = formulas.map(
    ({ start, end }, index) =>
      titleAsHtml(title.slice(formulas[index - 1]?.end ?? 0, start)) +
      (results[index]?.html ?? escapeHtml(title.slice(start, end))),
  );
  return pieces.join("") + titleAsHtml(title.slice(formulas.at(-1)?.end));
}

const MOST_CHARACTERS = 60;

/** What stands for a note's title where one is needed: its first sentence, or as many words as fit. */
export function firstWords(text: string): string {
  const sentence = /^.{12,}?(?:[.!?](?= )|[。！？])/su.exec(text)?.[0] ?? text;
  const characters = [...sentence];
  if (characters.length <= MOST_CHARACTERS) return sentence;
  return `${characters
    .slice(0, MOST_CHARACTERS)
    .join("")
    .replace(/[,;:]? \S{0,20}$/, "")}…`;
}
