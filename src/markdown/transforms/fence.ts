// What follows the backticks of a code fence, in the spellings of Hugo, Zola, Pandoc, R Markdown, Docusaurus and others.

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

const OPTION =
  /([\w.#:-]+)(?:\s*=\s*("[^"]*"|'[^']*'|\[[^\]]*\]|\{[^}]*\}|\d[\d -]*(?![^\s,}])|[^\s,}]+)|(\{\d+\}))?|\{([\d\s,-]+)\}|\[([^\]]+)\]/g;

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
  for (const [, key = "", assigned, braced, lines, bracketed] of info.slice(name ? start.length : 0).matchAll(OPTION)) {
    const value = (assigned ?? braced ?? "").replace(/^["'](.*)["']$/, "$1").trim();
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
