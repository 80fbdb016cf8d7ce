// What a post asks of search engines and browsers. It is put into the finished page, so that it holds under any base.njk.
import { attributesOf, escapeHtml, tagRewriter } from "../../base/html.ts";

const eachHeadTag = tagRewriter("meta|link");

/** Up to the `<head>` and its `charset`, which has to come early. Either may be missing. */
const OPENING = /^(?:\s|<!--.*?-->|<(?:!doctype|html|head)(?:\s[^>]*)?>|<meta\s+charset[^>]*>)*/is;

export interface HeadTags {
  robots?: string;
  referrer?: string;
  canonical?: string;
}

/** Each takes the place of the one that the page has. */
export function withHeadTags(html: string, wanted: HeadTags): string {
  const tags = Object.entries(wanted).filter(([, value]) => value);
  if (tags.length === 0) return html;
  const rest = eachHeadTag(html, (tag) => {
    const attributes = attributesOf(tag);
    const name = (attributes.get("name") ?? attributes.get("rel"))?.toLowerCase();
    return tags.some(([each]) => each === name) ? "" : tag;
  });
  const added = tags.map(([name, value]) =>
    name === "canonical"
      ? `<link rel="canonical" href="${escapeHtml(value)}">\n`
      : `<meta name="${name}" content="${escapeHtml(value)}">\n`,
  );
  return rest.replace(OPENING, (opening) => opening + added.join(""));
}

/** For a template that does not say so itself. */
export function withDraftMark(html: string, label: string): string {
  if (html.includes('class="badge"')) return html;
  const mark = `<p><strong class="badge">${escapeHtml(label)}</strong></p>`;
  const body = /<body(\s[^>]*)?>/i.exec(html);
  return body ? html.replace(body[0], () => body[0] + mark) : html + mark;
}
