// The part of a note that `![[Note#Part]]` brings in.
import { DomUtils, parseDocument } from "htmlparser2";
import { memoize } from "../../base/values.ts";

/** Gives the block with an id, or the section under the heading that has it. */
export function partFinder(html: string): (id: string) => string | undefined {
  const { children } = parseDocument(html, { withStartIndices: true, withEndIndices: true });
  const marked = DomUtils.findAll(({ attribs }) => "id" in attribs, children);
  const byId = new Map(marked.toReversed().map((node) => [node.attribs.id, node]));
  return memoize((id) => {
    const node = byId.get(id);
    if (!node) return undefined;
    const isHeading = /^h\d$/.test(node.name);
    const endsSection = (other: typeof node.next): boolean =>
      !!other && "name" in other && ((/^h\d$/.test(other.name) && other.name <= node.name) || other.name === "section");
    let last: NonNullable<typeof node.next> = node;
    while (isHeading && last.next && !endsSection(last.next)) last = last.next;
    const part = html.slice(node.startIndex ?? 0, (last.endIndex ?? 0) + 1);
    return node.name === "li" ? `<ul>${part}</ul>` : part;
  });
}
