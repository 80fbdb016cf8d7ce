// Formulas are found in the text, since a parser cannot tell a price from one, nor leave a formula's `*` and `|` alone.
import type { RootContent } from "mdast";
import { messageOf } from "../../base/diagnostics.ts";
import { lineAt } from "../../base/lines.ts";
import { advise, type PostState, warn } from "../post-state.ts";
import { marginAt } from "./margins.ts";
import { eachNode, endOf, startOf } from "./nodes.ts";
import type { Source, SourceStep } from "./source.ts";

interface Formula {
  start: number;
  end: number;
  tex: string;
  isDisplay: boolean;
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

/** As in Pandoc, a formula hugs its dollar signs and no digit follows it. So "$5 and $10" and "$5-$10" are prices. */
function inlineAt({ text, zoneAt }: Source, start: number): Formula | undefined {
  const close = nextDollar(text, start + 1, "$");
  const tex = text.slice(start + 1, close);
  if (close === -1 || zoneAt(close) === "code" || /\d/.test(text[close + 1] ?? "")) return undefined;
  // It does not run on into the next paragraph, list item, heading or row.
  if (!tex.trim() || /\n[ \t>]*(\n|[-+*#]+ |\d+[.)] |\|)/.test(tex) || /\s\|\s.*\d\s*$|^\s*\|\s|\d\s+\|\s*$/.test(tex))
    return undefined;
  const isPadded = /^\s/.test(tex);
  if (isPadded !== /\s$/.test(tex) || (isPadded && /\d\s?$/.test(text.slice(Math.max(0, start - 2), start))))
    return undefined;
  return { start, end: close + 1, tex, isDisplay: false };
}

function displayAt({ text }: Source, start: number): Formula | undefined {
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

function findFormulas(source: Source, post: PostState): Formula[] {
  const { text } = source;
  const formulas: Formula[] = [];
  for (let at = nextDollar(text, 0, "$"); at !== -1; ) {
    let run = 1;
    while (text[at + run] === "$") run++;
    const isProse = !source.zoneAt(at);
    const formula = isProse && run < 3 ? (run === 1 ? inlineAt : displayAt)(source, at) : undefined;
    if (formula) {
      // The marks of the quotes that it stands in are no part of it.
      const depth = marginAt(text, at).split(">").length - 1;
      formulas.push({
        ...formula,
        tex: source
          .asWritten(formula.tex)
          .replace(new RegExp(`\\n(?:[ \\t]*>){0,${depth}}`, "g"), "\n")
          .trim(),
      });
    } else if (
      isProse &&
      run === 2 &&
      /^[ \t]*(\n|\\begin|$)/.test(text.slice(at + 2, at + 80)) &&
      /(^|\n)[ \t>]*$/.test(text.slice(Math.max(0, at - 20), at))
    ) {
      advise(
        post,
        "markdown",
        "This formula is never closed, so it is shown as written.",
        lineAt(text, at),
        "End it with $$.",
      );
    }
    at = nextDollar(text, formula?.end ?? at + run, "$");
  }
  return formulas;
}

/** Turns `$x$`, `$$x$$` and `math` fences into MathML. TeX that cannot be read stays as code, with a warning. */
export const typesetMath: SourceStep = async (source, post) => {
  const { text } = source;
  if (!post.settings.math || !/\$|math/.test(text)) return [];
  const formulas = findFormulas(source, post);
  eachNode(source.placed(), (node) => {
    if (node.type === "code" && node.lang === "math")
      formulas.push({ start: startOf(node), end: endOf(node), tex: node.value, isDisplay: true });
  });
  if (formulas.length === 0) return [];

  const { default: temml } = await import("temml");
  // One for the whole post, so that a \gdef holds for the formulas after it.
  const macros = {};
  function typeset({ start, tex, isDisplay }: Formula): RootContent {
    try {
      const value = temml.renderToString(tex, { displayMode: isDisplay, macros, throwOnError: true });
      // A long formula scrolls, which the keyboard can do only to what it can focus.
      return { type: "html", value: isDisplay ? `<span class="formula" tabindex="0">${value}</span>` : value };
    } catch (thrown) {
      const reason = messageOf(thrown)
        .split(/ at (position|end of input)/)[0]
        ?.trim();
      const message = `This TeX cannot be read, so it is shown as written: ${reason}.`;
      warn(post, "markdown", message, lineAt(text, start), "Mend the formula. For a dollar sign, write \\$.");
      return { type: "inlineCode", value: tex };
    }
  }

  return formulas
    .sort((a, b) => a.start - b.start)
    .map((formula) => {
      const node = typeset(formula);
      const isBlock =
        node.type === "html" && formula.isDisplay && text.slice(formula.start, formula.end).includes("\n");
      return source.hold(formula.start, formula.end, [node], isBlock);
    });
};
