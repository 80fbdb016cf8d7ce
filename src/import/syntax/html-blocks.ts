// CommonMark reads all as HTML from a tag to the next empty line. kramdown, Python-Markdown and MDX end it sooner.
import { decodeHTMLStrict } from "entities/decode";
import { htmlVoidElements } from "html-void-elements";
import { eachNode, endOf, startOf } from "../../markdown/syntax/nodes.ts";
import { outsideCode } from "../markup.ts";
import { parsePlaced, type Splice, spliced } from "./tree.ts";

/** How many more elements are open after this line than before it. */
const openedBy = (line: string): number =>
  [...line.matchAll(/<(\/?)([a-z][\w-]*)(?:"[^"]*"|[^<>"])*?(\/?)(?:>|$)/gi)].reduce(
    (sum, [, isEnd, name = "", isAlone]) =>
      sum + (isAlone || htmlVoidElements.includes(name.toLowerCase()) ? 0 : isEnd ? -1 : 1),
    0,
  );

function withGaps(html: string, isMarkdownWithin: boolean): string {
  let depth = 0;
  const lines = html.split("\n").map((line, at, all) => {
    const isText = at > 0 && !/^\s*</.test(line) && />\s*$/.test(all[at - 1] ?? "") && (depth <= 0 || isMarkdownWithin);
    depth += openedBy(line);
    return isText ? `\n${line.trimStart()}` : line;
  });
  return lines.join("\n");
}

/** Puts an empty line before the Markdown that follows a closed element, or in MDX any tag. */
export function endHtmlBlocks(markdown: string, isMarkdownWithin = false): string {
  if (!/>[ \t]*\n[ \t]*[^\s<]/.test(markdown)) return markdown;
  const splices: Splice[] = [];
  eachNode(parsePlaced(markdown), (node, parent) => {
    if (node.type === "html" && parent.type === "root" && !/<(pre|script|style|textarea|svg|!--)/i.test(node.value))
      splices.push([
        startOf(node),
        endOf(node),
        withGaps(markdown.slice(startOf(node), endOf(node)), isMarkdownWithin),
      ]);
  });
  return spliced(markdown, splices);
}

/** <div>$$ … $$</div>, or the same with <p> or <center>, and with \[ … \] or \begin{…} … \end{…} */
const WRAPPED_FORMULA =
  /^<(div|p|center)(?: [^<>]*)?>\s*(\$\$(?:(?!\$\$|<\/\1>)[\s\S])+\$\$|\\\[(?:(?!<\/\1>)[\s\S])+\\\]|\\begin\{(?:(?!<\/\1>)[\s\S])+\\end\{[\w*]+\})\s*<\/\1>[ \t]*$/gm;

/** Writers put a formula in HTML to keep Markdown out of it, and a script found it there. Here it has to stand free. */
export const unwrapFormulas = (markdown: string): string =>
  outsideCode(markdown, (prose) =>
    prose.replace(WRAPPED_FORMULA, (_, _tag, formula: string) => {
      const tex = decodeHTMLStrict(formula).replace(/\n\s*\n/g, "\n");
      return `\n${tex.startsWith("$$") ? tex : `$$\n${tex.replace(/^\\\[\s*|\s*\\\]$/g, "")}\n$$`}\n`;
    }),
  );
