import type { Element } from "hast";
import { lineAt } from "../../base/lines.ts";
import { idGiver } from "../anchors.ts";
import { advise } from "../post-state.ts";
import { eachElement, element, text } from "../tree.ts";
import { listingIn } from "./code-blocks.ts";
import { idsBesideHeadings } from "./headings.ts";
import type { Transform } from "./transform.ts";

const HINT =
  "Mend it, or draw it elsewhere and link the picture. A label with brackets or quotes in it needs double quotes round it.";

/**
 * A `mermaid` fence is marked for static/diagrams.js. Its source stays, for screen readers and for where there are no
 * scripts. So does a link to its own place, which is the way to it from a feed.
 */
export const markDiagrams: Transform = async (tree, post) => {
  const { diagrams, labels } = post.settings;
  if (!diagrams || !post.markdown.includes("mermaid")) return;
  const blocks: Element[] = [];
  eachElement(tree, /^pre$/, (pre) => /^\{?\.?mermaid\b/.test(listingIn(pre)?.info ?? "") && blocks.push(pre));
  const freeId = idGiver(idsBesideHeadings(tree, new Set(post.headings.map(({ id }) => id))));
  for (const pre of blocks) {
    const { code, source: written = "" } = listingIn(pre) ?? {};
    // The source is shown too, and Mermaid's comments are no more for readers than any others.
    const source = written.replace(/^[ \t]*%%(?!\{).*\n/gm, "");
    if (code) code.children = [text(source)];
    const said = [...source.matchAll(/^[ \t]*(?:accTitle|accDescr|title) *: *(.+)/gm)]
      .map(([, words]) => words)
      .join(". ");
    const label = said || labels.diagram;

    const mistake = await (await import("../diagram-mistakes.ts")).mistakeIn(source);
    if (mistake) {
      const message = `This diagram cannot be drawn, so it is shown as code: ${mistake.reason}.`;
      const line = (pre.position?.start.line ?? 0) + lineAt(written, written.indexOf(mistake.near ?? ""));
      advise(post, "markdown", message, line, HINT);
      continue;
    }
    const id = freeId("diagram");
    const parts = [
      element("figcaption", {}, [element("a", { id, href: `#${id}` }, [text(label)])]),
      element("details", { open: true }, [element("summary", {}, [text(labels.diagramText)]), { ...pre }]),
    ];
    Object.assign(pre, element("figure", { className: ["diagram"], dataMermaid: label }, parts));
  }
};
