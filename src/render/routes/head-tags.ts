// What a post asks of search engines and browsers. It is put into the finished page, so that it holds under any base.njk.
import { attributesOf, escapeHtml, tagRewriter } from "../../base/html.ts";
import type { Entry } from "../../content/entry.ts";
import { absoluteUrlOf, type Context, canonicalOf } from "../context.ts";
import type { View } from "../views/lazy.ts";

const eachHeadTag = tagRewriter("meta|link");

/** Up to the `<head>` and its `charset`, which has to come early. Either may be missing. */
const OPENING = /^(?:\s|<!--.*?-->|<(?:!doctype|html|head)(?:\s[^>]*)?>|<meta\s+charset[^>]*>)*/is;

export interface HeadTags {
  robots?: string;
  referrer?: string;
  canonical?: string;
}

export function headTagsOf(context: Context, entry?: Entry): HeadTags {
  if (entry?.isSharedDraft) return { robots: "noindex, nofollow", referrer: "no-referrer" };
  const { noindex, canonical } = entry?.wishes ?? {};
  return { robots: noindex ? "noindex" : undefined, canonical: canonicalOf(context, canonical) };
}

/** Search engines want only the addresses that they are to show. */
export const isForSitemap = ({ config }: Context, path: string, { robots, canonical }: HeadTags): boolean =>
  !robots && (!canonical || canonical === absoluteUrlOf(config, path));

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
export function withDraftMark(html: string, { draft, scheduled }: View): string {
  const [label, other] = [draft, scheduled].map((each) => escapeHtml(String(each)));
  if ([label, other].some((each) => html.includes(`class="badge">${each}<`))) return html;
  const mark = `<p><strong class="badge">${label}</strong></p>`;
  const body = /<body(\s[^>]*)?>/i.exec(html);
  return body ? html.replace(body[0], () => body[0] + mark) : html + mark;
}
