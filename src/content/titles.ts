import { escapeHtml } from "../base/html.ts";

const CODE = /(?<!`)(`+)(?!`) ?(.+?) ?(?<!`)\1(?!`)/g;

/** Backticks are the only markup in a title. */
export const titleAsText = (title: string): string => title.replace(CODE, "$2");

export const titleAsHtml = (title: string): string => escapeHtml(title).replace(CODE, "<code>$2</code>");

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
