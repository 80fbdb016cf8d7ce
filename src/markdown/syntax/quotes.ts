import type { Root } from "mdast";
import type { PluggableList } from "unified";
import { UNSPACED, WIDE_PUNCTUATION } from "../../base/scripts.ts";
import { DEFAULT_LABELS } from "../../config/labels.ts";
import { eachNode } from "./nodes.ts";

// smartypants makes every apostrophe a closing quote, which is right in English alone. So it is given stand-ins.
const STAND_INS = "\uFDE0\uFDE1\uFDE2\uFDE3";
const MARK = new RegExp(`[${STAND_INS}]`, "g");
const HAS_NO_SPACES = new RegExp(`[${UNSPACED}${WIDE_PUNCTUATION}]`, "u");
const isLetter = (character = ""): boolean => /[\p{L}\p{N}]/u.test(character) && !HAS_NO_SPACES.test(character);

const fillIn = (marks: string[]) => () => (tree: Root) => {
  // Whether a double and a single quotation are open.
  let open = [false, false];
  eachNode(tree, (node) => {
    if (/^(paragraph|heading|tableCell)$/.test(node.type)) open = [false, false];
    if (node.type !== "text") return;
    node.value = node.value.replace(MARK, (mark, at: number, text: string) => {
      const number = STAND_INS.indexOf(mark);
      const level = number >> 1;
      // With no spaces to go by, the marks take turns.
      const opens = HAS_NO_SPACES.test(text.slice(Math.max(0, at - 1), at + 2)) ? !open[level] : number % 2 === 0;
      if (level === 1 && !opens && (!open[1] || (isLetter(text[at - 1]) && isLetter(text[at + 1])))) return "’";
      open[level] = opens;
      return marks[2 * level + (opens ? 0 : 1)] ?? "";
    });
  });
};

/** Smart punctuation with a language's own quotation marks. */
export async function smartPunctuation(quotes: string, language: string): Promise<PluggableList> {
  const smartypants = (await import("remark-smartypants")).default;
  if (quotes === DEFAULT_LABELS.quotes && !language.startsWith("zh")) return [[smartypants, { dashes: "oldschool" }]];
  const own = quotes.split(" ");
  const marks = DEFAULT_LABELS.quotes.split(" ").map((mark, index) => own[index] || mark);
  const [openingQuotes, closingQuotes] = [0, 1].map((side) => ({
    double: STAND_INS[side],
    single: STAND_INS[side + 2],
  }));
  return [[smartypants, { dashes: "oldschool", openingQuotes, closingQuotes }], fillIn(marks)];
}
