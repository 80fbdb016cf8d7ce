// A link to what is not published would give its name away, so only its text is shown.
import { attributesOf } from "../../base/html.ts";
import { mapUrls } from "../../base/html-urls.ts";

const LINK = /(<a\s[^>]*>)(.*?)<\/a>/gs;

/** Rewrites every URL. Where `hrefOf` gives the empty text, a link becomes its own text. */
export function withHrefs(html: string, hrefOf: (url: string) => string): string {
  const unlinked = html.replace(LINK, (link, tag: string, text: string) => {
    const href = attributesOf(tag).get("href");
    return href && hrefOf(href) === "" ? text : link;
  });
  return mapUrls(unlinked, hrefOf);
}
