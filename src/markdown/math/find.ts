// Formulas are found in the text, since a parser cannot tell a price from one, nor leave a formula's `*` and `|` alone.
import type { Source } from "../syntax/source.ts";
import { NUMBERING } from "./dialects.ts";

type Prose = Pick<Source, "text" | "zoneAt">;

/** Gives the next place of a closing mark. One that is missing is looked for once, and not for each opening. */
type Seek = (mark: string, from: number) => number;

export interface Formula {
  start: number;
  end: number;
  tex: string;
  isDisplay: boolean;
  /** It was told from prose by its looks, where no dollar signs say so. */
  isGuessed?: boolean;
  bracket?: { isSquare: boolean; isSure: boolean };
}

const BLANK_LINE = /\n[ \t>]*\n/;

/** The next `$` or `$$` that no backslash escapes. */
function nextDollar(text: string, from: number, marks: "$" | "$$"): number {
  for (let at = from; at < text.length; at++) {
    if (text[at] === "\\") at++;
    else if (text.startsWith(marks, at)) return at;
  }
  return -1;
}

/** A `\text{if $x$}` has dollar signs of its own. */
function closingDollar(text: string, from: number): number {
  const [tex] =
    /^(?:\\.|\{(?:\\.|[^{}\\\n]|\{[^{}\n]*\})*\}|[^$\\{\n])*\\[a-z]+(?:\{[^{}$\n]*\})*\{[^{}$\n]*\$[^$\n]+\$[^{}\n]*\}/i.exec(
      text.slice(from, from + 300),
    ) ?? [""];
  return nextDollar(text, from + tex.length, "$");
}

const cellCount = (row: string): number => row.replace(/^[ \t>]*\||\|\s*$/g, "").split(/(?<!\\)\|/).length;

/** In a table's row that has no bar to spare, each bar ends a cell. */
function barsEndCells(text: string, at: number): boolean {
  const rule = /^[ \t>]*\|?(?: *:?-+:? *\|)+[ :-]*$/m.exec(text.slice(text.lastIndexOf("\n\n", at) + 1, at))?.[0];
  const row = text.slice(text.lastIndexOf("\n", at) + 1).split("\n", 1)[0] ?? "";
  return rule !== undefined && cellCount(row) <= cellCount(rule);
}

/** A formula whose second line starts with a sign, which Markdown takes for a bullet. */
const CUT_BY_A_BULLET = /^\$[^\s$\d][^$\n]*\n[ \t>]*[-+*] (?=[^$\n]*[\\^_=]|\w\$)[^$\n]*[^\s$]\$(?![\w{(])/;

/** As in Pandoc, a formula hugs its dollar signs and no digit follows it. So "$5 and $10" and "$5-$10" are prices. */
function inlineAt({ text, zoneAt }: Prose, start: number): Formula | undefined {
  const close = closingDollar(text, start + 1);
  const tex = text.slice(start + 1, close);
  if (close === -1 || zoneAt(close) === "code" || /\d/.test(text[close + 1] ?? "")) return undefined;
  // It does not run on into the next paragraph, list item, heading or row.
  if (!tex.trim() || /\n[ \t>]*(\n|[-+*#]+ |\d+[.)] |\|)/.test(tex) || /\s\|\s.*\d\s*$|^\s*\|\s|\d\s+\|\s*$/.test(tex))
    return undefined;
  if (/(?<!\\)\|/.test(tex) && barsEndCells(text, start)) return undefined;
  const isPadded = /^\s/.test(tex);
  // A space at one end only, as in `$a_1 = $`, is forgiven in what is surely TeX and stands apart.
  const isForgiven = (): boolean =>
    /^\s*[a-z\\]/i.test(tex) &&
    !/[\w{(]/.test(text.charAt(start - 1) + text.charAt(close + 1)) &&
    texLikeness(tex, true) === "sure";
  if (
    (isPadded !== /\s$/.test(tex) && !isForgiven()) ||
    (isPadded && /\d\s?$/.test(text.slice(Math.max(0, start - 2), start)))
  )
    return undefined;
  return { start, end: close + 1, tex, isDisplay: false };
}

function displayAt({ text }: Prose, start: number): Formula | undefined {
  const close = nextDollar(text, start + 2, "$$");
  const tex = text.slice(start + 2, close);
  if (close === -1 || !tex.trim() || (text[close + 2] === "$" && text[close + 3] !== "$") || /`/.test(tex))
    return undefined;
  // Only one that plainly opens a block, and ends one, may hold an empty line.
  const isBlock =
    /^[ \t]*(\n|\\begin)/.test(tex) &&
    /^[ \t]*(\n|$)/.test(text.slice(close + 2, close + 80)) &&
    !/\n[ \t>]*\n[ \t>]*$/.test(tex);
  return BLANK_LINE.test(tex) && !isBlock ? undefined : { start, end: close + 2, tex, isDisplay: true };
}

/** GitHub's $`x`$, which pandoc writes too. */
function quotedAt({ text }: Prose, start: number): Formula | undefined {
  const [whole, , tex = ""] =
    /^\$(`+)(?!`)((?:(?!\n[ \t>]*\n)[\s\S])+?)\1\$/.exec(text.slice(start, start + 2000)) ?? [];
  return whole ? { start, end: start + whole.length, tex, isDisplay: false, isGuessed: true } : undefined;
}

const TEXT_IN_TEX =
  /\\(?:text\w*|math\w+|operatorname\*?|mbox|label|tag|begin|end|(?:eq)?ref|ce)\{[^{}]*\}|\\[a-z]+|_\{\w+\}/gi;

/**
 * `\[` and `\(` are also how Markdown escapes a bracket, as in `\[sic\]`, `\[1\]` or `\[my\_name\]`. A command makes a
 * formula sure, and so does a power, an index or an equation with no words. Anything else without words may be one.
 */
export function texLikeness(inside: string, isSquare: boolean): "sure" | "maybe" | undefined {
  if (/(?<![:\w]:|\\)\\[a-z]{2}/i.test(inside) && !/^[a-z]:\\|^\\\\/i.test(inside.trim())) return "sure";
  const bare = inside.replace(TEXT_IN_TEX, "");
  if (/\p{L}{4}|\p{L}{2} \p{L}{2}|[^\0-~\p{sc=Greek}\p{Sm}]|^\s*\^/u.test(bare)) return undefined;
  if (/[\w)}] *(?:\^|(?<!\\)_)|\S = \S|^ .*=.* $/.test(inside) || (!isSquare && /[a-z] *[-+*/<>(]|\\\W/i.test(inside)))
    return "sure";
  return !isSquare || /[\w)] *[-+*/=<>] *[\w(]/.test(inside) ? "maybe" : undefined;
}

/** `\(x\)` and `\[x\]`. Those who wrote for MathJax under a Markdown that knew no maths doubled each backslash. */
function bracketedAt({ text, zoneAt }: Prose, start: number, opening: string, seek: Seek): Formula | undefined {
  const isSquare = opening.endsWith("[");
  const slashes = opening.slice(0, -1);
  const close = seek(slashes + (isSquare ? "]" : ")"), start + opening.length);
  const end = close + opening.length;
  const written = text.slice(start + opening.length, close);
  if (close === -1 || zoneAt(close) === "code" || written.includes("`") || !written.trim() || BLANK_LINE.test(written))
    return undefined;
  const tex = slashes.length > 1 ? written.replace(/\\([_*\\])/g, "$1") : written;
  const standsApart = /^[ \t]*\n/.test(tex) && /\n[ \t>]*$/.test(tex);
  // An index, as in `a\[i+1\]`, or the text of a link that is not to be one.
  const isAttached = isSquare && (/[\w\])]/.test(text[start - 1] ?? "") || /^\\?\(/.test(text.slice(end, end + 2)));
  const likeness =
    slashes.length > 1 || standsApart
      ? "sure"
      : isAttached && !/\\[a-z]{2}/.test(tex)
        ? undefined
        : texLikeness(tex, isSquare);
  return (
    likeness && {
      start,
      end,
      tex,
      isDisplay: isSquare,
      isGuessed: true,
      bracket: { isSquare, isSure: likeness === "sure" },
    }
  );
}

/** The label after a formula, and a reference to it, of pandoc-crossref and Quarto: `$$x$$ {#eq:a}` and `@eq:a`. */
function withLabel({ text }: Prose, formula: Formula | undefined): Formula | undefined {
  const [written, label] =
    (formula && /^[ \t]*\{#(eq[:-][\w:-]+)\}/.exec(text.slice(formula.end, formula.end + 100))) || [];
  return formula && written
    ? { ...formula, end: formula.end + written.length, tex: `${formula.tex}\n\\label{${label}}` }
    : formula;
}

function citationAt({ text }: Prose, start: number, written: string): Formula | undefined {
  const label = written.replace(/[[\]@]/g, "");
  return text.includes(`{#${label}}`)
    ? { start, end: start + written.length, tex: `\\eqref{${label}}`, isDisplay: false, isGuessed: true }
    : undefined;
}

/** An environment, a reference, or a line that defines a macro, with nothing round it. */
function bareAt(
  { text }: Prose,
  start: number,
  opening: string,
  seek: Seek,
  environment?: string,
): Formula | undefined {
  const closing = environment ? `\\end{${environment}}` : opening.includes("ref") ? "}" : "\n";
  const close = seek(closing, start);
  const end = close + closing.trim().length;
  return close === -1
    ? undefined
    : { start, end, tex: text.slice(start, end), isDisplay: !!environment, isGuessed: true };
}

const OPENING = new RegExp(
  [
    /\$+/,
    // [@eq:a] and @eq:a
    /\[@eq[:-][\w:-]+\]|(?<!\w)@eq[:-][\w:-]*\w/,
    // \( and \[, or with two backslashes
    /\\\\?[([]/,
    new RegExp(String.raw`\\begin\{((?:${NUMBERING}|displaymath|[pbvBV]?matrix|cases|aligned|array|CD)\*?)\}`),
    /\\(?:eq)?ref\{(?=[^\s{}]+\})/,
    /^\\(?:(?:re)?newcommand|DeclareMathOperator)\b/,
    // Any other escape, so that \$ opens nothing.
    /\\[\s\S]/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gm",
);

/** `tell` hears of what may have been meant as a formula, and is not read as one. */
export function findFormulas(prose: Prose, tell?: (at: number, message: string, hint: string) => void): Formula[] {
  const { text, zoneAt } = prose;
  const formulas: Formula[] = [];
  const openings = new RegExp(OPENING);
  const [ended, missing] = [`${text}\n`, new Set<string>()];
  const seek: Seek = (mark, from) => {
    const at = missing.has(mark) ? -1 : ended.indexOf(mark, from);
    if (at === -1) missing.add(mark);
    return at;
  };
  for (let match = openings.exec(text); match; match = openings.exec(text)) {
    const { 0: opening, 1: environment, index: at } = match;
    if (/^\\[^([]$/.test(opening) || zoneAt(at)) continue;
    let formula: Formula | undefined;
    if (opening === "$") formula = quotedAt(prose, at) ?? inlineAt(prose, at);
    else if (opening === "$$") formula = withLabel(prose, displayAt(prose, at));
    else if (opening.includes("@")) formula = citationAt(prose, at, opening);
    else if (/[([]$/.test(opening)) formula = bracketedAt(prose, at, opening, seek);
    else if (opening.startsWith("\\")) formula = bareAt(prose, at, opening, seek, environment);

    if (formula) {
      formulas.push(formula);
      openings.lastIndex = formula.end;
    } else if (
      opening === "$$" &&
      /^[ \t]*(\n|\\begin|$)/.test(text.slice(at + 2, at + 80)) &&
      /(^|\n)[ \t>]*$/.test(text.slice(Math.max(0, at - 20), at))
    )
      tell?.(at, "This formula is never closed, so it is shown as written.", "End it with $$.");
    else if (opening === "$" && CUT_BY_A_BULLET.test(text.slice(at, at + 400)))
      tell?.(at, "This formula's second line starts a list, so it is shown as written.", "Write it on one line.");
  }
  // A writer who uses such brackets for one sure formula uses them for the others too.
  const inUse = new Set(formulas.flatMap(({ bracket }) => (bracket?.isSure ? bracket.isSquare : [])));
  const isRead = ({ bracket }: Formula): boolean =>
    !bracket || inUse.has(bracket.isSquare) || (!bracket.isSquare && inUse.size > 0);
  const doubtful = formulas.find((formula) => !isRead(formula) && !formula.isDisplay && /[a-z+=]/i.test(formula.tex));
  if (doubtful)
    tell?.(
      doubtful.start,
      `\`${text.slice(doubtful.start, doubtful.end)}\` is shown as text in brackets.`,
      "For a formula, use dollar signs. Round brackets need no backslash.",
    );
  return formulas.filter(isRead);
}
