import { decodeHTMLStrict } from "entities/decode";
import { escapeHtml } from "../base/html.ts";
import { textOfHtml } from "../base/html-text.ts";
import type { FeedEntry, ForeignFeed } from "./feed-types.ts";
import { toWebUrl } from "./fetch.ts";
import { childrenNamed, childText, innerHtml, textIn, type XmlElement } from "./xml.ts";

const oneLine = (text: string | undefined): string | undefined => text?.replace(/\s+/g, " ").trim() || undefined;

const baseOf = (element: XmlElement | undefined, outer: string | undefined): string | undefined =>
  toWebUrl(element?.attributes["xml:base"], outer) ?? outer;

/** The targets of Atom's link elements, under whatever prefix. */
const linksOf = (parent: XmlElement, rel: string, base: string | undefined): string[] =>
  parent.children
    .filter((child): child is XmlElement => typeof child !== "string" && /(^|:)link$/.test(child.name))
    .filter(({ attributes }) => (attributes.rel ?? "alternate") === rel)
    .sort((a, b) => Number(isOtherFormat(a)) - Number(isOtherFormat(b)))
    .flatMap((link) => toWebUrl(link.attributes.href, baseOf(link, base)) ?? []);

const isOtherFormat = ({ attributes }: XmlElement): boolean => !/html/.test(attributes.type ?? "html");

export function readRss(root: XmlElement, address?: string): ForeignFeed {
  const channel = childrenNamed(root, "channel")[0] ?? root;
  const home = toWebUrl(childText(channel, "link"), address);
  const base = baseOf(channel, baseOf(root, home ?? address));
  // RSS does not say whether a title is HTML. Writers escape twice far more often than they spell out an entity.
  const plain = (text: string | undefined): string | undefined => oneLine(text && decodeHTMLStrict(text));
  const htmlOf = (element: XmlElement | undefined): string | undefined =>
    element &&
    (element.children.some((child) => typeof child !== "string")
      ? innerHtml(element)
      : textIn(element).trim() || undefined);

  function entryOf(item: XmlElement): FeedEntry {
    const guid = childrenNamed(item, "guid")[0];
    const isAddress = guid?.attributes.isPermaLink !== "false";
    const url =
      toWebUrl(childText(item, "feedburner:origLink", "link"), base) ??
      (isAddress ? toWebUrl(textIn(guid)) : undefined);
    const content = htmlOf(childrenNamed(item, "content:encoded")[0]);
    const description = htmlOf(childrenNamed(item, "description")[0]);
    const authors = childrenNamed(item, "dc:creator", "author").map((author) =>
      textIn(author).replace(/^\s*\S+@\S+\s*(?:\((.*)\))?\s*$/, "$1"),
    );
    return {
      id: childText(item, "guid") ?? item.attributes["rdf:about"] ?? childText(item, "link"),
      url,
      title: plain(childText(item, "title", "dc:title")),
      html: content ?? description ?? "",
      base: baseOf(item, url ?? base),
      summary: content && description ? textOfHtml(description) || undefined : undefined,
      published: childText(item, "pubDate", "dc:date"),
      updated: childText(item, "atom:updated"),
      authors: authors.flatMap((author) => plain(author) ?? []),
      tags: childrenNamed(item, "category", "dc:subject").flatMap((tag) => plain(textIn(tag)) ?? []),
      enclosures: childrenNamed(item, "enclosure").flatMap(({ attributes }) => toWebUrl(attributes.url, base) ?? []),
    };
  }
  return {
    title: plain(childText(channel, "title")),
    description: textOfHtml(childText(channel, "description") ?? "") || undefined,
    language: childText(channel, "language", "dc:language"),
    home,
    self: linksOf(channel, "self", address ?? base)[0],
    next: linksOf(channel, "next", address ?? base)[0],
    // RSS 1.0 has its items beside the channel.
    entries: [...new Set([channel, root])].flatMap((parent) => childrenNamed(parent, "item")).map(entryOf),
  };
}

/** A text construct of RFC 4287, as HTML. */
function atomHtml(element: XmlElement | undefined): string | undefined {
  if (!element) return undefined;
  const type = element.attributes.type ?? "text";
  if (/xhtml/.test(type) && element.attributes.mode !== "escaped") return innerHtml(element).trim() || undefined;
  return (/html/.test(type) ? textIn(element) : escapeHtml(textIn(element))).trim() || undefined;
}

export function readAtom(feed: XmlElement, address?: string): ForeignFeed {
  const prefix = feed.name.replace(/feed$/, "");
  const all = (parent: XmlElement, name: string): XmlElement[] => childrenNamed(parent, prefix + name);
  const plain = (parent: XmlElement, name: string): string | undefined =>
    textOfHtml(atomHtml(all(parent, name)[0]) ?? "") || undefined;
  const authorsOf = (parent: XmlElement): string[] =>
    all(parent, "author").flatMap((author) => plain(author, "name") ?? []);
  const stated = baseOf(feed, address);
  const base = stated ?? linksOf(feed, "self", undefined)[0] ?? linksOf(feed, "alternate", undefined)[0];

  function entryOf(entry: XmlElement): FeedEntry {
    const within = baseOf(entry, base);
    const id = childText(entry, `${prefix}id`);
    const url =
      linksOf(entry, "alternate", within)[0] ?? toWebUrl(childText(entry, "blogger:filename"), within) ?? toWebUrl(id);
    const [content] = all(entry, "content");
    const html = atomHtml(content);
    const categories = all(entry, "category").map(({ attributes }) => attributes);
    const isKind = (category: Record<string, string>): boolean => category.scheme?.endsWith("#kind") ?? false;
    const hasOwnBase = [feed, entry, content].some((element) => element?.attributes["xml:base"]);
    return {
      id,
      url,
      path: childText(entry, "blogger:filename"),
      title: plain(entry, "title"),
      html: html ?? atomHtml(all(entry, "summary")[0]) ?? "",
      base: hasOwnBase ? baseOf(content, within) : (url ?? within),
      summary: html && plain(entry, "summary"),
      published: childText(entry, `${prefix}published`, `${prefix}issued`),
      updated: childText(entry, `${prefix}updated`, `${prefix}modified`),
      authors: authorsOf(entry).length > 0 ? authorsOf(entry) : authorsOf(feed),
      tags: categories
        .filter((category) => !isKind(category))
        .flatMap(({ label, term }) => oneLine(label ?? term) ?? []),
      link: linksOf(entry, "related", within)[0],
      enclosures: [...linksOf(entry, "enclosure", within), toWebUrl(content?.attributes.src, within) ?? []].flat(),
      isDraft:
        childText(childrenNamed(entry, "app:control")[0], "app:draft") === "yes" ||
        (childText(entry, "blogger:status") ?? "LIVE") !== "LIVE",
      kind: categories.find(isKind)?.term?.replace(/^.*#/, "") ?? childText(entry, "blogger:type")?.toLowerCase(),
    };
  }
  return {
    title: plain(feed, "title"),
    description: plain(feed, "subtitle"),
    language: feed.attributes["xml:lang"],
    home: linksOf(feed, "alternate", base)[0],
    self: linksOf(feed, "self", base)[0],
    next: linksOf(feed, "next", base)[0] ?? linksOf(feed, "prev-archive", base)[0],
    entries: all(feed, "entry").map(entryOf),
  };
}
