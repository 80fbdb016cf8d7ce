import type { Element } from "hast";
import { lineAt } from "../../base/lines.ts";
import { draw } from "../diagrams/draw.ts";
import { inKnownForms } from "../diagrams/forms.ts";
import { advise, type PostState } from "../post-state.ts";
import { eachElement, element, text } from "../tree.ts";
import { listingIn } from "./code-blocks.ts";
import type { Transform } from "./transform.ts";

const OPENING = /(?:`{3,}|~{3,}) *\{?\.?mermaid\b/g;

/** The line of some words of the post's nth diagram, or else its first. */
function lineOf({ markdown }: PostState, place: number, words = ""): number {
  const start = markdown.indexOf("\n", [...markdown.matchAll(OPENING)][place]?.index) + 1;
  return lineAt(markdown, Math.max(start, markdown.indexOf(words, start)));
}

/**
 * A `mermaid` fence becomes an SVG, or is marked for static/diagrams.js. Its source stays, for screen readers, for feed
 * readers and for where there are no scripts.
 */
export const drawDiagrams: Transform = async (tree, post) => {
  const { diagrams, labels } = post.settings;
  if (!diagrams || !post.markdown.includes("mermaid")) return;
  const blocks: Element[] = [];
  eachElement(tree, /^pre$/, (pre) => /^\{?\.?mermaid\b/.test(listingIn(pre)?.info ?? "") && blocks.push(pre));
  for (const [place, pre] of blocks.entries()) {
    const { code, source: written = "" } = listingIn(pre) ?? {};
    // The source is shown too, and Mermaid's comments are no more for readers than any others.
    const source = written.replace(/^[ \t]*%%(?!\{).*\n/gm, "");
    if (code) code.children = [text(source)];
    const said = [...source.matchAll(/^\s*(?:accTitle|accDescr|title) *: *(.+)/gm)]
      .map(([, words]) => words)
      .join(". ");
    const label = said || labels.diagram;

    const known = inKnownForms(source);
    // For some graphs the library finds no layout.
    const svg = known && (await draw(known, label, place).catch(() => undefined));
    const mistake = svg ? undefined : await (await import("../diagrams/mistakes.ts")).mistakeIn(source);
    if (mistake) {
      const hint =
        "Mend it, or draw it elsewhere and link the picture. A label with brackets or quotes in it needs double quotes round it.";
      advise(
        post,
        "markdown",
        `This diagram cannot be drawn, so it is shown as code: ${mistake.reason}.`,
        lineOf(post, place, mistake.near),
        hint,
      );
      continue;
    }
    const asText = element("details", { open: !svg }, [element("summary", {}, [text(labels.diagramText)]), { ...pre }]);
    const figure = svg
      ? element("figure", { className: ["diagram"] }, [
          element("div", { tabIndex: 0 }, [{ type: "raw", value: svg }]),
          asText,
        ])
      : element("figure", { className: ["diagram"], dataMermaid: label }, [asText]);
    Object.assign(pre, figure);
  }
};
