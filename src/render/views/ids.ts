// The ids of a text that is shown with others on one page.
import { slug } from "github-slugger";
import { idsIn, mapAttributes, tagRewriter } from "../../base/html.ts";
import { textOfHtml } from "../../base/html-text.ts";
import { idGiver } from "../../markdown/anchors.ts";

const rewriteAnchoredTags = tagRewriter("h[1-6]|a|li|p|ul|ol|table|blockquote");
const BLOCK_ID = /(<(?:div|details|code)\b[^<>]*?) id="block-[^"]*"/g;

/** Headings and footnotes of two posts on one page would share ids. Links to them lead to the post's own page. */
export function withoutIds(html: string): string {
  if (!html.includes(" id=")) return html;
  return rewriteAnchoredTags(html.replace(BLOCK_ID, "$1"), (tag) =>
    mapAttributes(tag, (name) => (name === "id" || name === "aria-describedby" ? null : undefined)),
  );
}

const HEADING_WITHOUT_ID =
  /<!--.*?-->|<(script|textarea)\b.*?<\/\1>|<(h[1-6])(?=[\s>])(?![^>]*\s(?:id=|class="sr-only"))([^>]*>(.*?)<\/\2>)/gs;

/** For the headings that shortcodes and embedded notes bring, so that the contents can lead to them. */
export function withHeadingIds(html: string): string {
  if (!/<h[1-6]/.test(html)) return html;
  const freeId = idGiver(idsIn(html));
  return html.replace(HEADING_WITHOUT_ID, (match, _opaque, name?: string, rest = "", inside = "") =>
    name ? `<${name} id="${freeId(slug(textOfHtml(inside)) || "section")}"${rest}` : match,
  );
}
