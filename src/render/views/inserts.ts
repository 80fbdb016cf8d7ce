// What a page puts into a parsed post: the output of shortcodes, and embedded notes.
import { DomUtils, parseDocument } from "htmlparser2";
import { CALL_TAG, type Call, readCall } from "../../markdown/markers.ts";

const BLOCK_START = /^\s*<(p|div|figure|details|blockquote|aside|section|table|[uod]l|pre|h\d|hr|form|nav)[\s>]/i;

const isInParagraph = (before: string): boolean =>
  before.lastIndexOf("</p>") < Math.max(before.lastIndexOf("<p>"), before.lastIndexOf("<p "));

/** A block cannot stand in a paragraph, so that is split round it. */
export const appended = (before: string, insert: string): string =>
  before + (BLOCK_START.test(insert) && isInParagraph(before) ? `</p>${insert}<p>` : insert);

export const withoutEmptyParagraphs = (html: string): string => html.replace(/<p>(?:\s|<br>)*<\/p>/g, "");

/** Runs each shortcode, the inner ones first. */
export function expandShortcodes(html: string, run: (call: Call, content: string) => string): string {
  if (!html.includes("<blog-shortcode")) return html;
  const outer: { call: Call; before: string }[] = [];
  let current = "";
  let at = 0;
  for (const { 0: tag, 1: encoded, index } of html.matchAll(CALL_TAG)) {
    current += html.slice(at, index);
    at = index + tag.length;
    if (encoded) {
      outer.push({ call: readCall(encoded), before: current });
      current = "";
      continue;
    }
    const open = outer.pop();
    if (open) current = appended(open.before, run(open.call, withoutEmptyParagraphs(current).trim()).trim());
  }
  return withoutEmptyParagraphs(outer.map(({ before }) => before).join("") + current + html.slice(at));
}

/** The block with an id, or the section under the heading that has it. */
export function partOf(html: string, id: string): string | undefined {
  const { children } = parseDocument(html, { withStartIndices: true, withEndIndices: true });
  const node = DomUtils.findOne(({ attribs }) => attribs.id === id, children);
  if (!node) return undefined;
  const isHeading = /^h\d$/.test(node.name);
  const endsSection = (other: typeof node.next): boolean =>
    !!other && "name" in other && ((/^h\d$/.test(other.name) && other.name <= node.name) || other.name === "section");
  let last: NonNullable<typeof node.next> = node;
  while (isHeading && last.next && !endsSection(last.next)) last = last.next;
  const part = html.slice(node.startIndex ?? 0, (last.endIndex ?? 0) + 1);
  return node.name === "li" ? `<ul>${part}</ul>` : part;
}
