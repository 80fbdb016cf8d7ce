// What an old post in Markdown held, read with no knowledge of its generator: so a mistake in the conversion shows.
import { toHtml } from "hast-util-to-html";
import remarkRehype from "remark-rehype";
import { unified } from "unified";
import { escapeHtml } from "../../base/html.ts";
import { isWebUrl } from "../../base/paths.ts";
import { eachNode } from "../../markdown/syntax/nodes.ts";
import { argumentsIn, outsideCode, withoutFormulas } from "../markup.ts";
import { roleOf } from "../shortcodes/arguments.ts";
import { closeAddresses } from "../syntax/attributes.ts";
import { endHtmlBlocks, unwrapFormulas } from "../syntax/html-blocks.ts";
import { parsePlaced } from "../syntax/tree.ts";
import { type Contents, contentsOf } from "./contents.ts";

/** Stretches that were no prose: comments, conditions, diagrams, and MDX's imports. */
const UNSHOWN = [
  /<!--[\s\S]*?-->/,
  /\{%-?\s*(?<tag>comment|mermaid|linkgrid|lg|if|unless|for|capture)\b[\s\S]*?\{%-?\s*end\k<tag>\s*-?%\}/,
  /\{\{[<%]\s*(?<call>comment|mermaid)\b[\s\S]*?\{\{[<%]\s*\/\s*\k<call>\s*[>%]\}\}/,
  /\{::comment\}[\s\S]*?\{:\/(?:comment)?\}|\{\/\*[\s\S]*?\*\/\}|\{#\s[\s\S]*?#\}/,
  /^import\s[\s\S]*?["'];?$|^export\s.*|^.*\n\{:\s*toc\s*\}/,
];
/** Markup made of letters: {: .wide}, {#id}, [^note], [!TIP], [TOC], :tada:, :::python, !!! note, *[CSS]:, {static} */
const MARKS =
  /\{:?\s*[:.#][^{}\n]*\}|\[\^[^\]\s]+\]:?|\[!\w+\]|\[TOC\]|(?<!\w):[\w+-]+:(?!\/\/)|:[\w+-]+:(?![\w/])|^[ \t]*::+ ?\w+.*|#!\w+.*|^!!! +[\w ]+|^\*\[.*|\{[a-z]+\}/;
const NO_PROSE = new RegExp([...UNSHOWN, MARKS].map(({ source }) => source).join("|"), "gm");

/** The tags of Hugo, of Liquid, Zola and Hexo, and of MDX. */
const TAG =
  /\{\{[<%](?!\/\*)[\s\S]*?[>%]\}\}|\{\{(?:[^{}]|\{(?!\{))*?\}\}|\{%[\s\S]*?%\}|<\/?[A-Z][a-z]\w*(?:"[^"]*"|\{[^}]*\}|[^<>"{])*>/g;
const AROUND_ARGUMENTS = /^\W*[\w./-]+\(?|\)?\s*[-/]?[>%}]+$/g;

/** The pictures, links and sentences that a tag was given. */
function htmlOfTag(tag: string): string {
  const html = Object.entries(argumentsIn(tag.replace(AROUND_ARGUMENTS, ""))).map(([key, written = ""]) => {
    const value = written.replace(/^['"]|['",]+$/g, "");
    const role = roleOf(key, value);
    if (role === "picture") return `<img src="${escapeHtml(value)}">`;
    if (role === "text")
      return key === "alt" || (/^\d+$/.test(key) && !/\s/.test(value))
        ? ""
        : withoutTags(value).replace(/\]\(.*?\)/g, " ");
    return role && isWebUrl(value) ? `<a href="${escapeHtml(value)}"></a>` : "";
  });
  return html.join(" ");
}

/** Adds what each tag was given to `given`. */
function withoutTags(text: string, given: string[] = []): string {
  return withoutFormulas(text.replace(NO_PROSE, " ")).replace(TAG, (tag: string, at: number, whole: string) => {
    const isInAddress = /(\]\(|\]:\s*|=["'])[^\s()"']*$/.test(whole.slice(Math.max(0, at - 200), at));
    if (!isInAddress) given.push(htmlOfTag(tag));
    return isInAddress ? "" : " ";
  });
}

/** {% highlight c %}…{% endhighlight %}, and the same in Hugo's spelling */
const HIGHLIGHT = /\{[{%][-<%]?\s*highlight\b[^}]*\}+([\s\S]*?)\{[{%][-<%]?\s*(?:end|\/\s*)highlight[^}]*\}+/g;

export function contentsOfTemplate(html: string): Contents {
  const given: string[] = [];
  const withCode = html.replace(HIGHLIGHT, (_, code) => `<pre>${escapeHtml(code.replace(TAG, " "))}</pre>`);
  return contentsOf([withoutTags(withCode, given), ...given].join(" "));
}

/** It is read as an item of a list, so that the indented lines after it are no code. */
const FOOTNOTE_START = /^\[\^[^\]\s]+\]:/gm;

const toHast = unified().use(remarkRehype, { allowDangerousHtml: true });

export function contentsOfMarkdown(markdown: string): Contents {
  const given: string[] = [];
  const tree = parsePlaced(
    endHtmlBlocks(
      outsideCode(closeAddresses(unwrapFormulas(markdown)), (prose) =>
        withoutTags(prose.replace(FOOTNOTE_START, "- ."), given),
      ),
      true,
    ),
  );
  eachNode(tree, (node) => {
    // Tags work in code too, and these two are drawn.
    if (node.type === "code" && /^(mermaid|math)$/.test(node.lang ?? "")) node.value = "";
    else if (node.type === "code" || node.type === "inlineCode")
      node.value = node.value.replace(/\{[{%].*?[%}]\}/g, " ");
  });
  return contentsOf([toHtml(toHast.runSync(tree), { allowDangerousHtml: true }), ...given].join(" "));
}
