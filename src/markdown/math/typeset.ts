// TeX to MathML, for all the formulas of one post: they share macros, numbers and labels.
import { messageOf } from "../../base/diagnostics.ts";
import { escapeHtml } from "../../base/html.ts";
import { forTemml, NEEDS_DISPLAY, PREAMBLE, splitDefinitions } from "./dialects.ts";
import type { Formula } from "./find.ts";

export interface Typeset {
  /** Missing if it cannot be read, and empty if it only defines macros. */
  html?: string;
  isDisplay: boolean;
  /** Why it cannot be read, or else the label that it refers to in vain. */
  problem?: string;
}

// Temml leaves the numbers to a style sheet and the references to a script, and a feed has neither.
const NUMBER = /<mtext><span class="tml-eqn"><\/span>/g;
const LABELLED_ROW = /<mtr[^>]* id="([^"]*)"(?=.*?<m(?:text|row) class="tml-tag">(.*?)<\/mtd><\/mtr>)/gs;
const REFERENCE = /<a href='#([^']*)' class="tml-ref( tml-eqref)?"><\/a>/g;

export async function typesetAll(formulas: Formula[]): Promise<Typeset[]> {
  const { default: temml } = await import("temml");
  const macros = {};
  const render = (tex: string, displayMode = false): string =>
    temml.renderToString(tex, { displayMode, macros, throwOnError: true });
  render(PREAMBLE);
  const cited = new Set(
    formulas.flatMap(({ tex }) => [...tex.matchAll(/\\(?:eq)?ref\{([^{}]*)\}/g)].map(([, label]) => label)),
  );
  const tags = new Map<string, string>();
  let count = 0;

  const results = formulas.map(({ tex, isDisplay: isMarked }): Typeset => {
    const { definitions, rest } = splitDefinitions(tex);
    const isDisplay = isMarked || NEEDS_DISPLAY.test(rest);
    try {
      for (const definition of definitions) render(definition);
      if (!rest.replace(/(?<!\\)%.*|\\require\{\w*\}/g, "").trim()) return { html: "", isDisplay };
      const html = render(
        forTemml(rest, isDisplay, (label) => cited.has(label)),
        isDisplay,
      ).replace(NUMBER, () => `<mtext class="tml-tag">(${++count})`);
      for (const [, id = "", tag = ""] of html.matchAll(LABELLED_ROW))
        tags.set(id, tag.replace(/<[^>]*>/g, "").replace(/^\((.*)\)$/, "$1"));
      return { html, isDisplay };
    } catch (thrown) {
      return {
        isDisplay,
        problem: messageOf(thrown)
          .split(/ at (position|end of input)/)[0]
          ?.trim(),
      };
    }
  });

  return results.map((result) => {
    let { problem } = result;
    const html = result.html?.replace(REFERENCE, (_, id: string, hasBrackets, at: number) => {
      if (!tags.has(id)) problem = [...cited].find((label) => label?.replace(/[^\w-]/g, "") === id) ?? id;
      const tag = tags.get(id) ?? "??";
      const text = hasBrackets ? `(${tag})` : tag;
      const link = tags.has(id) ? `<a href="#${escapeHtml(id)}">${text}</a>` : text;
      return at === 0 ? link : `<mtext>${link}</mtext>`;
    });
    return { ...result, html, problem };
  });
}
