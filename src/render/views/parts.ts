// The part of a note that `![[Note#Part]]` brings in.
import { DomUtils, parseDocument } from "htmlparser2";
import { memoize } from "../../base/values.ts";

type Element = ReturnType<typeof DomUtils.findAll>[number];

const isPartOfListing = (node: Element["parent"]): node is Element =>
  !!node &&
  "name" in node &&
  (node.name === "pre" ||
    /^(listing|diagram)$/.test(node.attribs.class ?? "") ||
    (node.name === "details" && isPartOfListing(node.parent)));

/** Gives the block with an id, or the section under the heading that has it. */
export function partFinder(html: string): (id: string) => string | undefined {
  const { children } = parseDocument(html, { withStartIndices: true, withEndIndices: true });
  const marked = DomUtils.findAll(({ attribs }) => "id" in attribs, children);
  const byId = new Map(marked.toReversed().map((node) => [node.attribs.id, node]));
  return memoize((id) => {
    let node = byId.get(id);
    if (!node) return undefined;
    // The id of a block of code is on its `code`, deep in what makes it a listing or a diagram.
    if (node.name === "code") while (isPartOfListing(node.parent)) node = node.parent;
    const { name } = node;
    const isHeading = /^h\d$/.test(node.name);
    const endsSection = (other: typeof node.next): boolean =>
      !!other && "name" in other && ((/^h\d$/.test(other.name) && other.name <= name) || other.name === "section");
    let last: NonNullable<typeof node.next> = node;
    while (isHeading && last.next && !endsSection(last.next)) last = last.next;
    const part = html.slice(node.startIndex ?? 0, (last.endIndex ?? 0) + 1);
    return node.name === "li" ? `<ul>${part}</ul>` : part;
  });
}
