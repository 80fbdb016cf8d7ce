// What follows the backticks of a code fence, in the spellings of Hugo, Zola, Pandoc, R Markdown, Docusaurus and others.
import { QUOTED, unquoted } from "../syntax/arguments.ts";

/** First and last line, from 1. */
export type Range = [from: number, to: number];

export interface Fence {
  language?: string;
  title?: string;
  marked: Range[];
  added: Range[];
  removed: Range[];
  /** Set if lines are numbered. */
  firstNumber?: number;
  /** Each line starts with +, - or a space, and the rest is in `language`. */
  isDiff: boolean;
}

/** In quotes, a [list], a {set}, lines as in `hl_lines=2 4-5`, or one word. */
const VALUE = [
  /'[^']*'/.source,
  QUOTED,
  /"[^"]*"|\[[^[\]]*\]|\{[^{}]*\}/.source,
  /\d[\d -]*(?![^\s,}])|[^\s,}]+/.source,
].join("|");
/** The parser has read all escapes but those of quotes within quotes. */
const PLAIN_BACKSLASH = /\\(?!".)(?<=^".*)/g;
const OPTION = new RegExp(
  [
    // title="a.js", linenos, showLineNumbers{9}
    String.raw`(?<key>[\w.#:-]+)(?:\s*=\s*(?<assigned>${VALUE})|(?<braced>\{\d+\}))?`,
    // {2,4-5} and [a.js]
    /\{(?<lines>[\d\s,-]+)\}|\[(?<bracketed>[^\]]{1,300})\]/.source,
  ].join("|"),
  "g",
);

const rangesIn = (written: string): Range[] =>
  [...written.matchAll(/(\d+)(?:\s*-\s*(\d+))?/g)].map(([, from, to]) => [Number(from), Number(to ?? from)]);

export function readFence(info: string): Fence {
  const [start = "", diff, name, file] =
    /^(?:\{\s*\.?(?![\w-]+\s*=|\d))?(diff[-_](?=\w))?([\w+#-]*)(?::(?!line-numbers|no-line)([^\s{,]+))?/.exec(info) ??
    [];
  const fence: Fence = {
    language: name?.toLowerCase() || undefined,
    title: file,
    marked: [],
    added: [],
    removed: [],
    isDiff: !!diff,
  };
  let isNumbered = false;
  let first = 1;
  for (const { groups = {} } of info.slice(name ? start.length : 0).matchAll(OPTION)) {
    const { key = "", assigned, braced, lines, bracketed } = groups;
    const value = unquoted((assigned ?? braced ?? "").replace(PLAIN_BACKSLASH, "\\\\")).trim();
    const option = key.replace(/^[.:]|[-_]/g, "").toLowerCase();
    if (lines || /^(hllines|highlight|mark|lines)$/.test(option)) fence.marked.push(...rangesIn(lines ?? value));
    else if (bracketed || /^(title|filename|file|name|caption)$/.test(option))
      fence.title = bracketed ?? (value || undefined);
    else if (/^(ins|add)$/.test(option)) fence.added.push(...rangesIn(value));
    else if (/^(del|remove)$/.test(option)) fence.removed.push(...rangesIn(value));
    else if (option === "lang" && fence.language === "diff") Object.assign(fence, { language: value, isDiff: true });
    else if (/^(linenos|linenums|linenumbers|showlinenumbers|numberlines)$/.test(option)) {
      isNumbered = value !== "false";
      first = rangesIn(value)[0]?.[0] ?? first;
    } else if (/^(linenostart|startfrom|startlinenumber)$/.test(option)) first = rangesIn(value)[0]?.[0] ?? first;
  }
  return { ...fence, firstNumber: isNumbered ? first : undefined };
}
