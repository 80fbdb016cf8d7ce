import type { Element } from "hast";
import { messageOf } from "../../base/diagnostics.ts";
import { nameHash } from "../../base/hash.ts";
import { escapeHtml } from "../../base/html.ts";
import { advise, lineIn } from "../post-state.ts";
import { eachElement, element, text } from "../tree.ts";
import { listingIn } from "./code-blocks.ts";
import type { Transform } from "./transform.ts";

const KINDS = /^(graph|flowchart|stateDiagram(-v2)?|sequenceDiagram|classDiagram|erDiagram)\b/;
// Laying out takes time by the square.
const MOST_LINES = 300;
const MOST_ARROWS = 300;
const MOST_CHARACTERS = 30_000;

// What stands in quotes, brackets or bars is a label. Outside them: the end of a statement, or an arrow.
const FLOW_TOKEN =
  /"[^"]*"|\[[^\]\n]*\]+|\([^)\n]*\)+|\{[^}\n]*\}+|\|[^|\n]*\||(;)|(<?(?:-{2,}|={2,}|-\.+-)>|-{3,}|={3,}|-\.+-)(\s*\|[^|\n]*\|)?/g;

/** The library wants one statement to a line and spaces round an arrow, and takes what it does not know for a node. */
function tidy(source: string): string {
  const bare = source
    .replace(/^---\n[\s\S]*?\n---\n/, "")
    .replace(/^\s*(%%|accTitle\b|accDescr\b|click\s).*/gm, "")
    .trim();
  if (!/^(graph|flowchart)\b/.test(bare)) return bare;
  return bare
    .replace(FLOW_TOKEN, (token, end, arrow, label = "") => (end ? "\n" : arrow ? ` ${arrow}${label.trim()} ` : token))
    .replace(/^(\w+)[ \t]*\n/, "$1 TD\n");
}

/** `A & B --> C & D` is four arrows, and one line can hold any number. A box with no arrow counts as one. */
function arrowsIn(flowchart: string): number {
  const bare = flowchart.replace(FLOW_TOKEN, (_token, _end, arrow) => (arrow ? "\0" : ""));
  return bare.split("\n").reduce((sum, line) => {
    const [first = 0, ...sizes] = line.split("\0").map((group) => group.split("&").length);
    const arrows = sizes.reduce((count, size, index) => count + size * (sizes[index - 1] ?? first), 0);
    return sum + Math.max(arrows, first - 1);
  }, 0);
}

/** The theme's colours for the library's, so that a drawing follows light and dark with no style sheet of its own. */
const COLOURS: [names: RegExp, colour: string][] = [
  [/^(_text|fg)$/, "currentColor"],
  [/^(_group-fill|bg)$/, "var(--paper, #fff)"],
  [/^_(node-fill|group-hdr|key-badge)$/, "var(--panel, #f3f3f3)"],
  [/^_inner-stroke$/, "var(--rule, #ccc)"],
];

async function draw(source: string, label: string, place: number): Promise<string> {
  const code = tidy(source);
  if (!KINDS.test(code)) throw new Error("only flow, state, sequence, class and ER diagrams can be");
  if (code.split("\n").length > MOST_LINES) throw new Error(`it has more than ${MOST_LINES} lines`);
  if (code.length > MOST_CHARACTERS) throw new Error(`it has more than ${MOST_CHARACTERS} characters`);
  if (/^(graph|flowchart)/.test(code) && arrowsIn(code) > MOST_ARROWS)
    throw new Error(`it has more than ${MOST_ARROWS} arrows`);
  const svg = (await import("beautiful-mermaid")).renderMermaidSVG(code, { transparent: true, padding: 8 });
  if (!svg.includes("</text>")) throw new Error("nothing in it was understood");
  // Several drawings may share a page.
  const id = `d${nameHash(`${place}${source}`, 6)}-`;
  // On a phone it shrinks as far as it stays legible, and then scrolls.
  const narrowest = Math.round(Number(/ width="([\d.]+)"/.exec(svg)?.[1]) * 0.7);
  return svg
    .replace(/<style>[\s\S]*?<\/style>| data-[\w-]+="[^"]*"|\n\s*/g, "")
    .replace(/<[^>]*>/g, (tag) =>
      tag
        .replace(
          /var\(--([\w-]+)\)/g,
          (_, name) => COLOURS.find(([names]) => names.test(name))?.[1] ?? "var(--muted, #666)",
        )
        .replace(/ id="|url\(#/g, `$&${id}`)
        .replace(/(\.\d\d)\d+/g, "$1"),
    )
    .replace(
      / style="--bg[^"]*"/,
      ` style="max-width:max(100%,${narrowest}px)" role="img" aria-label="${escapeHtml(label).replaceAll("$", "$$$$")}"`,
    );
}

/** A `mermaid` fence becomes an SVG. Its source stays under it, for screen readers and for feed readers that drop SVG. */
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
    try {
      const drawing = element("div", { tabIndex: 0 }, [
        { type: "raw", value: await draw(source, said || labels.diagram, place) },
      ]);
      const asText = element("details", {}, [element("summary", {}, [text(labels.diagramText)]), { ...pre }]);
      Object.assign(pre, element("figure", { className: ["diagram"] }, [drawing, asText]));
    } catch (thrown) {
      const message = `This diagram cannot be drawn, so it is shown as code: ${messageOf(thrown)
        .replace(/^java\..*/s, "no layout was found for it")
        .replace(/\.$/, "")}.`;
      advise(
        post,
        "markdown",
        message,
        lineIn(post, source.trim().split("\n")[0] ?? ""),
        "Mend it, or draw it elsewhere and link the picture.",
      );
    }
  }
};
