// CommonMark reads all as HTML from a tag to the next empty line. kramdown, Python-Markdown and MDX end it sooner.
import { htmlVoidElements } from "html-void-elements";
import { eachNode, endOf, startOf } from "../../markdown/syntax/nodes.ts";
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
