// An unlisted note can be embedded in a listed post. Its text is then public, but its address is not.
import { attributesOf } from "../../base/html.ts";
import { mapUrls } from "../../base/html-urls.ts";
import { splitUrl } from "../../base/paths.ts";
import type { Entry } from "../../content/entry.ts";
import { type Context, hrefOf } from "../context.ts";

const LINK = /(<a\s[^>]*>)(.*?)<\/a>/gs;
const FOOTNOTE_MARK = /<sup><a [^>]*data-footnote-ref[^>]*>[^<]*<\/a><\/sup>/g;

/** Takes finished HTML. The note's files move to their second address, and links to the note itself become text. */
export function withoutAddress({ config, links }: Context, note: Entry, html: string): string {
  const own = hrefOf(config, note.path).replace(/(\/|\.html?)$/i, "");
  /** What is to stand in its place, which is empty where there is nothing. Undefined if it gives nothing away. */
  function instead(url: string): string | undefined {
    const origin = url.startsWith(`${config.origin}/`) ? config.origin : "";
    const href = url.slice(origin.length);
    if (!href.startsWith(own) || !/^($|[/?#]|\.html?)/i.test(href.slice(own.length))) return undefined;
    const { entry, aside } = links.fromRoot(href);
    if (entry && entry !== note) return undefined;
    return aside ? origin + hrefOf(config, aside) + splitUrl(href)[1] : "";
  }

  const marked = html.includes("data-footnotes") ? html : html.replace(FOOTNOTE_MARK, "");
  const unlinked = marked.replace(LINK, (link, tag: string, text: string) => {
    if (instead(attributesOf(tag).get("href") ?? "") !== "") return link;
    return tag.includes("data-footnote-backref") ? "" : text;
  });
  return mapUrls(unlinked, (url) => instead(url) ?? url);
}
