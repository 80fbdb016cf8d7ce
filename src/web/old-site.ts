// What a site that is being left says of its own pages.
import { dirname, join, posix } from "node:path";
import { explain, SiteError } from "../base/diagnostics.ts";
import { isWebUrl } from "../base/paths.ts";
import { parseFeed } from "./feed.ts";
import { toWebUrl } from "./fetch.ts";
import { openDocument } from "./open.ts";
import { childrenNamed, childText, parseXml } from "./xml.ts";

/** A sitemap gives only the address. */
export interface OldPage {
  url: string;
  id?: string;
  title?: string;
  published?: string;
  html?: string;
}

/** For an address that a file gives without its host. */
export const UNKNOWN_HOME = "https://old.invalid/";

export function pagesOfFeed(text: string, address?: string): OldPage[] {
  const { entries } = parseFeed(text, address);
  return (entries.some(({ url }) => url) ? entries : parseFeed(text, UNKNOWN_HOME).entries).flatMap(
    ({ url, id, title, published, html }) => (url ? { url, id, title, published, html } : []),
  );
}

/** The pages in a feed, a sitemap, or the sitemaps of an index. */
export async function pagesListedIn(place: string, opened = new Set<string>()): Promise<OldPage[]> {
  opened.add(place);
  try {
    const { text, address } = await openDocument(place);
    if (!/<(urlset|sitemapindex)[\s>]/.test(text)) return pagesOfFeed(text, address);
    const root = parseXml(text);
    const locations = (name: string): string[] =>
      childrenNamed(root, name).flatMap((each) => toWebUrl(childText(each, "loc"), address ?? UNKNOWN_HOME) ?? []);
    let pages: OldPage[] = locations("url").map((url) => ({ url }));
    for (const part of locations("sitemap")) {
      // The parts of an index on disk lie beside it.
      const next = isWebUrl(place) ? part : join(dirname(place), posix.basename(new URL(part).pathname));
      if (!opened.has(next)) pages = pages.concat(await pagesListedIn(next, opened));
    }
    return pages;
  } catch (thrown) {
    throw new SiteError(explain(thrown, place));
  }
}
