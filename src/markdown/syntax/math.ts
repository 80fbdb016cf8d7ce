import type { RootContent } from "mdast";
import { findFormulas } from "../math/find.ts";
import { typesetAll } from "../math/typeset.ts";
import { advise, warn } from "../post-state.ts";
import { marginAt } from "./margins.ts";
import { eachNode, endOf, startOf } from "./nodes.ts";
import type { SourceStep } from "./source.ts";

/** Turns formulas and `math` fences into MathML. TeX that cannot be read stays as code, and the writer is told. */
export const typesetMath: SourceStep = async (source, post) => {
  const { text } = source;
  if (!post.settings.math || !/[$\\]|math/.test(text)) return [];
  const tell = (at: number, message: string, hint: string): void =>
    advise(post, "markdown", message, source.lineAt(at), hint);
  const formulas = findFormulas(source, tell).map((formula) => {
    // The marks of the quotes that it stands in are no part of it.
    const depth = formula.tex.includes("\n") ? marginAt(text, formula.start).split(">").length - 1 : 0;
    return {
      ...formula,
      tex: source
        .asWritten(formula.tex)
        .replace(new RegExp(`\\n(?:[ \\t]*>){0,${depth}}`, "g"), "\n")
        .trim(),
    };
  });
  eachNode(source.tree(), (node) => {
    if (node.type === "code" && node.lang === "math")
      formulas.push({ start: startOf(node), end: endOf(node), tex: node.value, isDisplay: true });
  });
  if (formulas.length === 0) return [];

  const results = await typesetAll(formulas.sort((a, b) => a.start - b.start));
  return formulas.map(({ start, end, tex, isGuessed }, index) => {
    const { html, isDisplay, problem } = results[index] as (typeof results)[0];
    if (problem && html)
      tell(
        start,
        `No numbered formula has the label \`${problem}\`, so ?? is shown.`,
        "Give one that \\label, or correct the name.",
      );
    else if (problem) {
      const message = `This TeX cannot be read, so it is shown as written: ${problem}.`;
      (isGuessed ? advise : warn)(
        post,
        "markdown",
        message,
        source.lineAt(start),
        "Mend the formula. For a dollar sign, write \\$.",
      );
    }
    // A long formula scrolls, which the keyboard can do only to what it can focus.
    const value = isDisplay ? `<span class="formula" tabindex="0">${html}</span>` : html;
    const nodes: RootContent[] =
      html === undefined
        ? [{ type: "inlineCode", value: tex }]
        : html
          ? [{ type: "html", value: value as string }]
          : [];
    return source.hold(start, end, nodes, !!html && isDisplay && text.slice(start, end).includes("\n"));
  });
};
