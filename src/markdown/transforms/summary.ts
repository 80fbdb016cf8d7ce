import type { ElementContent, Nodes, Root, RootContent } from "hast";
import { plainTextOf, textOfHtml } from "../../base/html.ts";
import { isBlank, text } from "../tree.ts";
import { countWords, effort, newCounter } from "./words.ts";

const MORE_MARKER = /<!--\s*more\s*-->/i;

// An automatic summary ends with the block that passes the first figure, or in mid-block at the second.
const ENOUGH_WORDS = 30;
const MOST_WORDS = 70;

export interface Cut {
  tree: Root;
  /** Whether the post goes on. */
  truncated: boolean;
  /** Raw HTML may open an element whose end was cut off. */
  hasRawHtml: boolean;
}

/** rehype-raw, as a plugin, makes a comment node of the marker. */
const rawOf = (node: Nodes): string | undefined =>
  node.type === "raw" ? node.value : node.type === "comment" ? `<!--${node.value}-->` : undefined;

const holdsMarker = (node: Nodes): boolean =>
  "children" in node ? node.children.some(holdsMarker) : MORE_MARKER.test(rawOf(node) ?? "");

/** A heading or a listing does, after the opening words. */
const startsPostProper = (node: RootContent): boolean =>
  node.type === "element" && /^(h\d|pre|table)$/.test(node.tagName);

/** The start of a post, up to its `<!--more-->` or else about a paragraph. The tree is not changed. */
export function cutSummary(tree: Root): Cut {
  const hasMarker = holdsMarker(tree);
  const counter = newCounter();
  const limit = hasMarker ? undefined : MOST_WORDS;
  let done = false;
  let truncated = false;
  let hasRawHtml = false;

  function shorten(value: string): string {
    const end = countWords(counter, value, limit);
    if (end === value.length) return value;
    done = true;
    truncated = true;
    return `${value.slice(0, end).trimEnd()}…`;
  }

  function shortenRaw(html: string): string {
    hasRawHtml = true;
    const marker = MORE_MARKER.exec(html);
    if (marker) {
      done = true;
      truncated = textOfHtml(html.slice(marker.index)).trim() !== "";
      return html.slice(0, marker.index);
    }
    // Tags, comments, scripts, formulas and character references are taken whole or not at all.
    const pieces = /(<!--[\s\S]*?(?:-->|$)|<(script|style|math)\b[\s\S]*?(?:<\/\2>|$)|<[^<>]*>|&#?\w+;)|[^<&]+|[<&]/gi;
    return html.replace(pieces, (piece, markup) => (done ? "" : markup ? piece : shorten(piece)));
  }

  function copy(nodes: RootContent[], isTop: boolean): ElementContent[] {
    const kept: ElementContent[] = [];
    for (const node of nodes) {
      if (node.type === "element" && node.properties.dataFootnotes !== undefined) continue;
      if (isTop && !hasMarker && effort(counter) >= ENOUGH_WORDS) done = true;
      if (done) {
        truncated ||= !isBlank(node);
        if (truncated) break;
      } else if (isTop && !hasMarker && counter.words > 0 && startsPostProper(node)) {
        truncated = true;
        break;
      } else if (node.type === "text") kept.push(text(shorten(node.value)));
      else if (node.type === "element") kept.push({ ...node, children: copy(node.children, false) });
      else kept.push({ type: "raw", value: shortenRaw(rawOf(node) ?? "") });
    }
    return kept;
  }

  const children = copy(tree.children, true);
  return { tree: { type: "root", children }, truncated, hasRawHtml };
}

const DESCRIPTION_LENGTH = 200;

/** Plain text for meta tags. */
export function describe(summaryHtml: string): string {
  const prose = summaryHtml.replace(/<(h\d|pre|sup|figcaption|annotation)\b[\s\S]*?(<\/\1>|$)/g, " ");
  const words = plainTextOf(prose).replace(/ ([.,])/g, "$1");
  if (words.length <= DESCRIPTION_LENGTH) return words;
  return `${words.slice(0, DESCRIPTION_LENGTH).replace(/ \S{0,30}$|[\uD800-\uDBFF]$/, "")}…`;
}
