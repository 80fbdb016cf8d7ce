// A tag that was meant as a word vanishes from the page, and some take the rest of the page with them.
import { htmlTagNames } from "html-tag-names";
import { htmlVoidElements } from "html-void-elements";
import type { Html, Root } from "mdast";
import { ATTRIBUTES } from "../../base/html.ts";
import { advise } from "../post-state.ts";
import { eachNode, endOf, startOf } from "./nodes.ts";
import type { Check, Edit, SourceStep } from "./source.ts";

/** Until their end tag, a browser shows nothing, or nothing as it was meant. */
const SWALLOWING =
  /^(title|script|style|textarea|xmp|plaintext|iframe|noscript|noembed|noframes|template|select|datalist|object|video|audio|canvas|svg|math|dialog|meter|progress|frameset)$/;
const END_IS_OPTIONAL = /^(p|li|d[dt]|t[dhr]|thead|tbody|tfoot|colgroup|caption|option|optgroup|r[pt])$/;
/** Where one of these is left open, or closed once too often, the page's own layout suffers. */
const SHAPING = /^(div|section|article|main|aside|nav|header|footer|details|table|pre|blockquote|figure|center|form)$/;
const FOREIGN = /^(svg|math)$/;
const KNOWN = new Set(htmlTagNames);

const TAG = new RegExp(
  `<!--[^]*?-->|<(script|style|textarea)(?=[\\s>])[^]*?</\\1\\s*>|<(/?)([a-z][\\w:.-]*)(?=[\\s/>]|$)(${ATTRIBUTES}>)?`,
  "gi",
);

interface Tag {
  node: Html;
  /** Within the node. */
  index: number;
  written: string;
  name: string;
  isEnd: boolean;
}

/** The tags that have no partner. What stands in a drawing or a formula is not HTML, and is passed over. */
function loneTags(tree: Root): Tag[] {
  const open: Tag[] = [];
  const lone: Tag[] = [];
  eachNode(tree, (node) => {
    if (node.type !== "html") return;
    for (const { 0: written, 2: slash, 3: tagName, index } of node.value.matchAll(TAG)) {
      const name = tagName?.toLowerCase();
      if (!name || htmlVoidElements.includes(name) || END_IS_OPTIONAL.test(name)) continue;
      const tag = { node, index, written, name, isEnd: slash === "/" };
      if (tag.isEnd) {
        const partner = open.findLastIndex((each) => each.name === name);
        if (partner === -1) lone.push(tag);
        else open.splice(partner, FOREIGN.test(name) ? open.length : 1);
      } else if (!written.endsWith("/>") || (SWALLOWING.test(name) && !FOREIGN.test(name))) open.push(tag);
    }
  });
  return [...open, ...lone].filter(({ name, isEnd, written }) =>
    isEnd ? SHAPING.test(name) : SWALLOWING.test(name) || SHAPING.test(name) || !KNOWN.has(name) || !/=/.test(written),
  );
}

function offsetOf({ node, index, written }: Tag, text: string): number {
  // The node lacks the margin of its quote or list, so the tag stands there or further on.
  const at = text.indexOf(written.split("\n")[0] as string, startOf(node) + index);
  return at === -1 || at >= endOf(node) ? startOf(node) : at;
}

const AS_CODE = "To show it, put it in backticks.";

/** Shows as text, or closes, each tag that would swallow the page. */
export const defuseTags: SourceStep = (source, post) => {
  const isDangerous = ({ name, isEnd }: Tag): boolean => !isEnd && SWALLOWING.test(name);
  if (!source.text.includes("<")) return [];
  return loneTags(source.tree())
    .filter(isDangerous)
    .map((tag): Edit => {
      const { name, written } = tag;
      const start = offsetOf(tag, source.text);
      const line = source.lineAt(start);
      if (/=.*>$/s.test(written)) {
        advise(
          post,
          "lost-text",
          `This <${name}> has no end tag, so it was closed at once.`,
          line,
          `End it with </${name}>.`,
        );
        const end =
          source.text.indexOf(written.split("\n").at(-1) as string, start) +
          (written.split("\n").at(-1) as string).length;
        return { start: end, end, text: `</${name}>` };
      }
      const message = `This <${name}> is never closed and would hide the rest of the page, so it is shown as text.`;
      advise(post, "lost-text", message, line, `${AS_CODE} Or end it with </${name}>.`);
      return { start, end: start + 1, text: "&lt;" };
    })
    .sort((a, b) => a.start - b.start);
};

/** Tells of the other tags that have no partner. They stay as they are. */
export const warnOfLoneTags: Check = (source, post) => {
  for (const tag of source.text.includes("<") ? loneTags(source.tree()) : []) {
    const line = source.lineAt(offsetOf(tag, source.text));
    const shown = /^<\/?[^\s>]*/.exec(tag.written)?.[0];
    if (tag.isEnd)
      advise(post, "lost-text", `This ${shown}> closes nothing in the post.`, line, `Remove it. ${AS_CODE}`);
    else {
      const message = `${shown}> is read as an HTML tag that is never closed, and is not shown.`;
      advise(
        post,
        "lost-text",
        message,
        line,
        KNOWN.has(tag.name) ? `${AS_CODE} Or end it with </${tag.name}>.` : AS_CODE,
      );
    }
  }
};

const COMPONENT = /<(svg|math|script|style)\b[\s\S]*?<\/\1>|<!--[\s\S]*?-->|<([A-Z][a-z]\w*)(?=[\s/>])[^<>]*>/g;

/** A component of MDX is a tag that a browser does not know, so it shows at most the text within. */
export const warnOfComponents: Check = (source, post) => {
  if (!/<[A-Z][a-z]/.test(source.text)) return;
  eachNode(source.tree(), (node) => {
    for (const { 0: written, 2: name, index } of node.type === "html" ? node.value.matchAll(COMPONENT) : []) {
      const isWhole = written.endsWith("/>") || source.text.includes(`</${name}>`);
      if (!name || !isWhole || KNOWN.has(name.toLowerCase())) continue;
      const line = source.lineAt(offsetOf({ node: node as Html, index, written, name, isEnd: false }, source.text));
      advise(
        post,
        "markup",
        `<${name}> looks like a component, which nothing runs here.`,
        line,
        "Write it as a shortcode, or in HTML.",
      );
    }
  });
};
