import { fail } from "../base/diagnostics.ts";
import { escapeHtml } from "../base/html.ts";
import { isRecord } from "../base/values.ts";
import { parseJson } from "../content/data.ts";
import type { ForeignFeed } from "./feed-types.ts";
import { toWebUrl } from "./fetch.ts";
import { parseXml } from "./xml.ts";
import { readAtom, readRss } from "./xml-feeds.ts";

/** Reads RSS 0.9 to 2.0, Atom or JSON Feed. `address` is where it was fetched from. */
export function parseFeed(text: string, address?: string): ForeignFeed {
  const refuse = (): never =>
    fail("feed", "This is not an RSS, Atom or JSON feed.", { hint: "Give the feed, not the page that links to it." });
  if (text.trimStart().startsWith("{")) {
    const json = parseJson(text);
    return isRecord(json) && Array.isArray(json.items) ? readJsonFeed(json, json.items, address) : refuse();
  }
  if (!/<(\w+:)?(rss|RDF|feed)[\s>]/.test(text)) refuse();
  const root = parseXml(text);
  if (/(^|:)feed$/.test(root.name)) return readAtom(root, address);
  return /(^|:)(rss|RDF)$/.test(root.name) ? readRss(root, address) : refuse();
}

const textOf = (value: unknown): string | undefined =>
  typeof value === "string" || typeof value === "number" ? String(value).trim() || undefined : undefined;

const recordsIn = (value: unknown): Record<string, unknown>[] => [value].flat().filter(isRecord);

function readJsonFeed(feed: Record<string, unknown>, items: unknown[], address?: string): ForeignFeed {
  const self = toWebUrl(textOf(feed.feed_url), address);
  const home = toWebUrl(textOf(feed.home_page_url), address);
  const url = (value: unknown): string | undefined => toWebUrl(textOf(value), address ?? self ?? home);
  const paragraphs = (text = ""): string =>
    `<p>${escapeHtml(text)
      .replace(/\n{2,}/g, "</p><p>")
      .replaceAll("\n", "<br>")}</p>`;
  return {
    title: textOf(feed.title),
    description: textOf(feed.description),
    language: textOf(feed.language),
    home,
    self,
    next: url(feed.next_url),
    entries: items.filter(isRecord).map((item) => ({
      id: textOf(item.id),
      url: url(item.url),
      title: textOf(item.title),
      html: textOf(item.content_html) ?? paragraphs(textOf(item.content_text) ?? textOf(item.summary)),
      base: url(item.url) ?? home,
      summary: textOf(item.summary),
      published: textOf(item.date_published),
      updated: textOf(item.date_modified),
      authors: recordsIn(item.authors ?? item.author ?? feed.authors ?? feed.author).flatMap(
        ({ name }) => textOf(name) ?? [],
      ),
      tags: [item.tags].flat().flatMap((tag) => textOf(tag) ?? []),
      link: url(item.external_url),
      enclosures: recordsIn(item.attachments).flatMap((attachment) => url(attachment.url) ?? []),
    })),
  };
}
