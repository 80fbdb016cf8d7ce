import type { Element, ElementContent, Nodes, Root, RootContent } from "hast";
import { withoutComments } from "../../base/html.ts";
import { textOfHtml } from "../../base/html-text.ts";
import { classesOf, isBlank, text } from "../tree.ts";
import { countWords, effort, newCounter } from "./words.ts";

const MORE_MARKER = /<!--\s*more\s*-->/i;

// An automatic summary ends with the block that passes the first figure, or in mid-block at the second.
const ENOUGH_WORDS = 30;
const MOST_WORDS = 70;

export interface Cut {
  tree: Root;
  /** Whether the post goes on. */
  truncated: boolean;
  /** The writer has said where it ends. */
  hasMarker: boolean;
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
  node.type === "element" && (/^(h\d|pre|table)$/.test(node.tagName) || /listing|diagram/.test(classesOf(node).join()));

/** The start of a post, up to its `<!--more-->` or else about a paragraph. The tree is not changed. */
export function cutSummary(tree: Root): Cut {
  const hasMarker = holdsMarker(tree);
  const counter = newCounter();
  const limit = hasMarker ? undefined : MOST_WORDS;
  let done = false;
  let truncated = false;
  let hasRawHtml = false;
  let pictures = 0;

  /** An automatic summary ends before its second picture. */
  function isOneTooMany(tagName: string): boolean {
    if (hasMarker || !/^(img|video|iframe)$/i.test(tagName) || ++pictures === 1) return false;
    done = true;
    truncated = true;
    return true;
  }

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
      return withoutComments(html.slice(0, marker.index));
    }
    // Tags, comments, scripts, formulas and character references are taken whole or not at all.
    const pieces =
      /(<!--[\s\S]*?(?:-->|$)|<(script|style|math|svg)\b[\s\S]*?(?:<\/\2>|$)|<[^<>]*>|&#?\w+;)|[^<&]+|[<&]/gi;
    return withoutComments(html).replace(pieces, (piece, markup) =>
      done || isOneTooMany(/^<(\w+)/.exec(piece)?.[1] ?? "") ? "" : markup ? piece : shorten(piece),
    );
  }

  function copyElement(node: Element): Element[] {
    if (isOneTooMany(node.tagName)) return [];
    // A formula or a drawing is taken whole.
    if (/^(math|svg|video|audio)$/.test(node.tagName) || classesOf(node).includes("katex")) return [node];
    const children = copy(node.children, false);
    // Such as the link around a picture that was one too many.
    return pictures > 1 && children.every(isBlank) && node.children.length > 0 ? [] : [{ ...node, children }];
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
      else if (node.type === "element") kept.push(...copyElement(node));
      else kept.push({ type: "raw", value: shortenRaw(rawOf(node) ?? "") });
    }
    return kept;
  }

  const children = copy(tree.children, true);
  return { tree: { type: "root", children }, truncated, hasMarker, hasRawHtml };
}

const DESCRIPTION_LENGTH = 200;

/** Plain text for meta tags. */
export function describe(summaryHtml: string, hasCaptions = false): string {
  // A figure's words, and those that are struck out, would read as part of the sentence. A shortcode that has not
  // run may never show what it holds.
  const omit = hasCaptions ? /^(h\d|pre|img|del|s)$/ : /^(h\d|pre|img|figcaption|summary|del|s|blog-shortcode)$/;
  const words = textOfHtml(summaryHtml, { omit }).replace(/ ([.,])(?= |$)/g, "$1");
  if (words.length <= DESCRIPTION_LENGTH) return words;
  return `${words.slice(0, DESCRIPTION_LENGTH).replace(/ \S{0,30}$|[\uD800-\uDBFF]$/, "")}…`;
}
