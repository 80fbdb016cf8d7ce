import GithubSlugger from "github-slugger";
import type { Element, Root } from "hast";
import { textOfHtml } from "../base/html.ts";
import { labelCheckbox, makeFocusable, tidyCell } from "./accessible.ts";
import { markAlert } from "./alerts.ts";
import { makeFigure, prepareImage } from "./figures.ts";
import { anchorHeading, anchorPlainHeading, type Heading } from "./headings.ts";
import { isPlainBlock } from "./plain-blocks.ts";
import type { MarkdownSettings } from "./settings.ts";
import { MORE_MARKER } from "./summary.ts";
import { countWords, newCounter, type WordCounter } from "./words.ts";

export interface Findings {
  headings: Heading[];
  counter: WordCounter;
  codeBlocks: Element[];
  hasMoreMarker: boolean;
}

/** Applies every transform in one walk over the tree, and notes what later steps need. */
export function transformTree(tree: Root, { labels, images }: MarkdownSettings): Findings {
  const found: Findings = { headings: [], counter: newCounter(), codeBlocks: [], hasMoreMarker: false };
  const slugger = new GithubSlugger();
  let imageCount = 0;
  let text = "";

  function visit(parent: Root | Element): void {
    for (const node of parent.children) {
      // rehype-raw, as a plugin, makes a comment node of the marker.
      if (node.type === "comment") Object.assign(node, { type: "raw", value: `<!--${node.value}-->` });
      if (node.type === "text") text += node.value;
      else if (isPlainBlock(node)) {
        text += node.text;
        if (node.depth) found.headings.push(anchorPlainHeading(node, node.depth, slugger, labels.sectionLink));
      } else if (node.type === "raw") {
        found.hasMoreMarker ||= MORE_MARKER.test(node.value);
        text += textOfHtml(node.value);
      } else if (node.type === "element") visitElement(node, parent);
    }
  }

  function visitElement(node: Element, parent: Root | Element): void {
    switch (node.tagName) {
      case "h1":
      case "h2":
      case "h3":
      case "h4":
      case "h5":
      case "h6":
        if (node.properties.id === "footnote-label") return;
        found.headings.push(anchorHeading(node, slugger, labels.sectionLink));
        break;
      case "pre":
        makeFocusable(node);
        found.codeBlocks.push(node);
        return;
      case "p":
        if (images) makeFigure(node);
        break;
      case "img":
        if (images) prepareImage(node, imageCount++ === 0);
        break;
      case "blockquote":
        markAlert(node, labels);
        break;
      case "table":
        makeFocusable(node);
        break;
      case "th":
      case "td":
        tidyCell(node);
        break;
      case "input":
        if (parent.type === "element") labelCheckbox(node, parent);
        break;
    }
    visit(node);
  }

  visit(tree);
  countWords(found.counter, text);
  return found;
}
