import { mapAttributes, tagRewriter } from "./html.ts";

const OTHER_URL_TAGS = "area|img|source|video|audio|track|iframe|embed|object|script|link|form";

/** Rewrites the start tags that can hold a URL. */
const rewriteUrlTags = tagRewriter(`a|${OTHER_URL_TAGS}`);

// Plain links to other sites, and headings' links to themselves.
const SETTLED = ` href="https?:[^"<\\s]*">| class="anchor" href="#[^"<]*" aria-label="[^"<]*"></a>`;

/** The same, less the links that no place on the site changes, which are most of a post's. */
export const rewriteLocalUrlTags = tagRewriter(`a(?!${SETTLED})|${OTHER_URL_TAGS}`);

const URL_ATTRIBUTES = new Set(["href", "src", "poster", "data", "action"]);

/** Rewrites every URL in one start tag. */
export function mapTagUrls(tag: string, change: (url: string) => string): string {
  return mapAttributes(tag, (name, value) => {
    if (URL_ATTRIBUTES.has(name)) return change(value.trim());
    if (name !== "srcset" || value.includes("data:")) return undefined;
    return value.replace(/([^\s,]\S*?)(,(?=\s)|\s[^,]*|$)/g, (_, url: string, rest: string) => change(url) + rest);
  });
}

/** Rewrites every URL in some HTML, whether Markdown or the author wrote the tag. */
export const mapUrls = (html: string, change: (url: string, tagName: string) => string): string =>
  rewriteUrlTags(html, (tag, name) => mapTagUrls(tag, (url) => change(url, name)));
