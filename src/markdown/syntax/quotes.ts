import type { InlineCode, Nodes, Root, Text } from "mdast";
import { type PluggableList, unified } from "unified";
import { UNSPACED, WIDE_PUNCTUATION } from "../../base/scripts.ts";
import { DEFAULT_LABELS } from "../../config/labels.ts";
import { eachNode } from "./nodes.ts";

// smartypants makes every apostrophe a closing quote, which is right in English alone. So it is given stand-ins.
const STAND_INS = "\uFDE0\uFDE1\uFDE2\uFDE3";
const MARK = new RegExp(`[${STAND_INS}]`, "g");
const HAS_NO_SPACES = new RegExp(`[${UNSPACED}${WIDE_PUNCTUATION}]`, "u");
const isLetter = (character = ""): boolean => /[\p{L}\p{N}]/u.test(character) && !HAS_NO_SPACES.test(character);

const isBlock = (node: Nodes): boolean => /^(paragraph|heading|tableCell)$/.test(node.type);

const fillIn = (marks: string[]) => () => (tree: Root) => {
  // Whether a double and a single quotation are open.
  let open = [false, false];
  eachNode(tree, (node) => {
    if (isBlock(node)) open = [false, false];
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

/** What smartypants may change: quotes, two hyphens, and dots with or without spaces. */
const TO_TYPESET = /['"]|``|[-–]-+|\.(?:\s*\.)+/g;
/** It decides by the nearest words, so this many characters on each side of a mark are enough. */
const CONTEXT = 12;
/** Stands for the text that was cut out. It is read as a word. */
const CUT = "\u{1D7CB}";

/** `text` less what is far from every mark, and the way to put that back. */
function abridge(text: string): { short: string; restore(typeset: string): string } {
  if (text.includes(CUT)) return { short: text, restore: (typeset) => typeset };
  const cuts: string[] = [];
  let [short, from] = ["", 0];
  for (const { index, 0: mark } of [...text.matchAll(TO_TYPESET), { index: text.length, 0: "" }]) {
    if (index - from > 3 * CONTEXT) {
      cuts.push(text.slice(from + CONTEXT, index - CONTEXT));
      short += text.slice(from, from + CONTEXT) + CUT + text.slice(index - CONTEXT, index) + mark;
    } else short += text.slice(from, index) + mark;
    from = index + mark.length;
  }
  return { short, restore: (typeset) => typeset.split(CUT).reduce((all, part, at) => all + cuts[at - 1] + part) };
}

/** smartypants parses all that it is given as prose, twice, so it is given only the words around the marks. */
const nearMarksOnly = (typeset: (tree: Root) => void) => () => (tree: Root) => {
  const blocks: (Text | InlineCode)[][] = [[]];
  eachNode(tree, (node) => {
    if (isBlock(node)) blocks.push([]);
    else if (node.type === "text" || node.type === "inlineCode") blocks.at(-1)?.push(node);
  });
  const marked = blocks
    .filter((nodes) => nodes.some((node) => node.type === "text" && node.value.search(TO_TYPESET) !== -1))
    .map((nodes) =>
      nodes.map((node) => {
        const { short, restore } = abridge(node.value);
        return { node, restore, copy: { type: node.type, value: short } };
      }),
    );
  if (marked.length === 0) return;
  typeset({
    type: "root",
    children: marked.map((parts) => ({ type: "paragraph", children: parts.map((part) => part.copy) })),
  });
  for (const { node, restore, copy } of marked.flat()) node.value = restore(copy.value);
};

/** Smart punctuation with a language's own quotation marks. */
export async function smartPunctuation(quotes: string, language: string): Promise<PluggableList> {
  const smartypants = (await import("remark-smartypants")).default;
  const typesetWith = (options: Parameters<typeof smartypants>[0]) => {
    const processor = unified().use(smartypants, { dashes: "oldschool", ...options });
    return nearMarksOnly((tree) => void processor.runSync(tree));
  };
  if (quotes === DEFAULT_LABELS.quotes && !language.startsWith("zh")) return [typesetWith({})];
  const own = quotes.split(" ");
  const marks = DEFAULT_LABELS.quotes.split(" ").map((mark, index) => own[index] || mark);
  const [openingQuotes, closingQuotes] = [0, 1].map((side) => ({
    double: STAND_INS.charAt(side),
    single: STAND_INS.charAt(side + 2),
  }));
  return [typesetWith({ openingQuotes, closingQuotes }), fillIn(marks)];
}
