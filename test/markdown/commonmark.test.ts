// Every example of the CommonMark specification, held to its own HTML. Each deliberate difference is listed by its kind.
import { tests as examples } from "commonmark-spec";
import { parseDocument } from "htmlparser2";
import { expect, test } from "vitest";
import { renderersFor } from "../support/markdown.ts";

/** Anchors of headings, and what a browser is told of listings and pictures. */
const ADDED = / tabindex="0"| data-fit| loading="lazy"|(?<=<h\d) id="[^"]*"|<a class="anchor"[^>]*><\/a>/g;

/** The numbers of the examples, and what turns our HTML into that of the specification. */
const DIFFERENCES = {
  "code is coloured": [[142, 143], (html) => html.replace(/<\/?span[^>]*>/g, "")],
  "a picture with a title is a figure": [
    [572, 573, 576, 577, 584, 585, 586, 588, 589, 591],
    (html) => html.replace(/<figure>(<img .*?)><figcaption>(.*)<\/figcaption><\/figure>/, '<p>$1 title="$2"></p>'),
  ],
  "a bare address is a link": [[602, 606, 608, 611, 612], (html) => html.replace(/<\/?a\b[^>]*>/g, "")],
  "a tag that would hide the page is closed": [[173], (html) => html.replace(/<\/style>\n<p>(.*)<\/p>/, "\n\n$1")],
};

/** Whatever the spelling of its entities and attributes, and the line ends between blocks. */
function treeOf(html) {
  const nodesIn = ({ children }, isCode) =>
    children.flatMap((node) => {
      if (node.children) return [[node.name, node.attribs, nodesIn(node, isCode || node.name === "pre")]];
      return (isCode ? node.data : node.data.replace(/^\n+|\n+$/g, "")) || [];
    });
  return nodesIn(parseDocument(html.trim()));
}

const withTabs = (text) => text.replaceAll("→", "\t");

test.each([0, 1])("parser %i gives the specification's HTML", async (parser) => {
  const render = renderersFor()[parser];
  expect(examples.length).toBe(652);
  for (const { number, markdown, html } of examples) {
    const ours = (await render(withTabs(markdown), { title: "T" })).body.html.replace(ADDED, "");
    const [, undo] = Object.values(DIFFERENCES).find(([numbers]) => numbers.includes(number)) ?? [];
    const wanted = treeOf(withTabs(html));
    if (undo) expect(treeOf(ours), `example ${number} is listed`).not.toEqual(wanted);
    expect.soft(treeOf(undo?.(ours) ?? ours), `example ${number}`).toEqual(wanted);
  }
});
