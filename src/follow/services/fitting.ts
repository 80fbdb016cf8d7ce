// Brings a text within a service's limit.
import { fail } from "../../base/diagnostics.ts";
import type { Message } from "./service.ts";

const segmenter = new Intl.Segmenter("en", { granularity: "grapheme" });

export const graphemesOf = (text: string): string[] => [...segmenter.segment(text)].map(({ segment }) => segment);

/** Less the punctuation that ends its sentence. A bracket that it opens itself, as Wikipedia's do, is part of it. */
export const ADDRESS = /https?:\/\/(?:[^\s<>()“”，。]|\([^\s<>()]*\))*(?:[^\s<>()“”，。.,;:!?'"’…]|\([^\s<>()]*\))/gu;

/** An @name with a word joiner in it looks the same, and rings nobody's bell. */
export const withoutMentions = (text: string): string => text.replace(/(?<![\w/])@(?=\w)/g, "@\u2060");

/** The longest start of the text that fits, ending in an ellipsis. It never ends within an address, nor if it can help it within a word. */
export function fitted({ text, kind }: Message, fits: (text: string) => boolean, limit: string): string {
  if (fits(text)) return text;
  if (kind === "asItIs")
    fail("front-matter", `The text of \`announce\` is longer than ${limit}.`, {
      hint: "Shorten it. It is never cut for you.",
    });
  const pieces = text
    .split(new RegExp(`(${ADDRESS.source})`, "u"))
    .flatMap((part, at) => (at % 2 ? part : graphemesOf(part)));
  const startOf = (count: number): string => pieces.slice(0, count).join("");
  let [low, high] = [0, pieces.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    // The space keeps the ellipsis out of an address.
    if (fits(`${startOf(middle)} …`)) low = middle;
    else high = middle;
  }
  const start = /\s/.test(pieces[low] ?? "") ? startOf(low) : startOf(low).replace(/(?<=\S)\s+\S{1,20}$/u, "");
  return `${start.trimEnd()} …`;
}
