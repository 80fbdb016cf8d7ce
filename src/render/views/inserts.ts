// How the output of a shortcode, or an embedded note, is put into a parsed post.
import { CALL_TAG, type Call, readCall } from "../../markdown/markers.ts";

const BLOCK_START = /^\s*<(p|div|figure|details|blockquote|aside|section|table|[uod]l|pre|h\d|hr|form|nav)[\s>]/i;

export interface Joiner {
  add(html: string): void;
  /** A block cannot stand in a paragraph, so that is split round it. */
  insert(html: string): void;
  html(): string;
}

/** Joins pieces of HTML, and looks at each only once. */
export function createJoiner(): Joiner {
  let joined = "";
  let isInParagraph = false;
  function add(html: string): void {
    const [opened, closed] = [Math.max(html.lastIndexOf("<p>"), html.lastIndexOf("<p ")), html.lastIndexOf("</p>")];
    if (opened !== closed) isInParagraph = opened > closed;
    joined += html;
  }
  return {
    add,
    insert: (html) => add(isInParagraph && BLOCK_START.test(html) ? `</p>${html}<p>` : html),
    html: () => joined,
  };
}

export const withoutEmptyParagraphs = (html: string): string => html.replace(/<p>(?:\s|<br>)*<\/p>/g, "");

/** Runs each shortcode, the inner ones first. */
export function expandShortcodes(html: string, run: (call: Call, content: string) => string): string {
  if (!html.includes("<blog-shortcode")) return html;
  const outer: { call: Call; joiner: Joiner }[] = [];
  let current = createJoiner();
  let at = 0;
  function close(): void {
    const open = outer.pop();
    if (!open) return;
    open.joiner.insert(run(open.call, withoutEmptyParagraphs(current.html()).trim()).trim());
    current = open.joiner;
  }
  for (const { 0: tag, 1: encoded, index } of html.matchAll(CALL_TAG)) {
    current.add(html.slice(at, index));
    at = index + tag.length;
    if (encoded) {
      outer.push({ call: readCall(encoded), joiner: current });
      current = createJoiner();
    } else close();
  }
  current.add(html.slice(at));
  // A summary or an embedded part can end within one, whose template still decides what is shown.
  while (outer.length > 0) close();
  return withoutEmptyParagraphs(current.html());
}
