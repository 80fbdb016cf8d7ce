// `feed` lays the documents out, but its escaping lets control characters, `]]>`, `<` and `&` through in places,
// and it rewrites ids as URLs. So it is handed a numbered slot for each text, and the slots are filled afterwards.

import { Feed, type FeedOptions, type Item } from "feed";
import { escapeXml } from "../../base/html.ts";
import type { FeedFormat } from "../addresses.ts";
import type { Enclosure } from "../views/entry-files.ts";
import type { Author } from "../views/entry-view.ts";

export interface FeedItem {
  id: string;
  url: string;
  title: string;
  /** Its title is given only where the format demands one. */
  isNote: boolean;
  enclosure?: Enclosure;
  /** Plain text. */
  description: string;
  summaryHtml: string;
  /** Missing when feeds carry summaries only. */
  html?: string;
  published: Date;
  updated: Date;
  authors: Author[];
  terms: string[];
  language: string;
  image?: string;
  /** The story that it shares, and where the writer found that. */
  link?: string;
  via?: string;
  /** Of an episode, in seconds. */
  duration?: number;
}

export interface FeedData {
  title: string;
  description: string;
  language: string;
  /** The page that the feed belongs to. */
  home: string;
  /** The feed's own address. */
  self: string;
  author?: Author;
  items: FeedItem[];
}

export const formatFeed = (data: FeedData, format: FeedFormat): string =>
  format === "json" ? jsonFeed(data) : format === "rss" ? rssFeed(data) : xmlFeed(data, "atom", data.items);

export interface Show {
  image?: string;
  /** Each from the top down. */
  categories: string[][];
  explicit: boolean;
  email?: string;
}

const PODCAST_NAMESPACES =
  'xmlns:itunes="http://www.itunes.com/dtds/podcast-1.0.dtd" xmlns:podcast="https://podcastindex.org/namespace/1.0"';
const MOST_DESCRIPTION_BYTES = 4000;

/** The start of a text that directories take as a description. */
const described = (text: string): string =>
  Buffer.byteLength(text) > MOST_DESCRIPTION_BYTES
    ? `${Buffer.from(text)
        .toString("utf8", 0, MOST_DESCRIPTION_BYTES - 3)
        .replace(/\uFFFD$|&[#\w]*$/, "")}…`
    : text;

export function formatPodcast(data: FeedData, { image, categories, explicit, email }: Show): string {
  const categoryOf = ([name = "", below]: string[]): string =>
    `<itunes:category text="${escapeXml(name)}"${below ? `>${categoryOf([below])}</itunes:category>` : "/>"}`;
  const name = escapeXml(data.author?.name ?? data.title);
  const owner = email && `<itunes:name>${name}</itunes:name><itunes:email>${escapeXml(email)}</itunes:email>`;
  const ofShow = [
    `<itunes:author>${name}</itunes:author>`,
    ...(owner ? [`<itunes:owner>${owner}</itunes:owner>`] : []),
    ...(image ? [`<itunes:image href="${escapeXml(image)}"/>`] : []),
    ...categories.map(categoryOf),
    `<itunes:explicit>${explicit}</itunes:explicit>`,
  ];
  // Every episode needs a title, and its description is shown where there is little room.
  const items = data.items.map((item) => ({
    ...item,
    isNote: false,
    summaryHtml: described(escapeXml(item.description || item.title)),
  }));
  return xmlFeed({ ...data, description: described(data.description) }, "rss", items)
    .replace("<rss ", `<rss ${PODCAST_NAMESPACES} `)
    .replace("</language>", () => ["</language>", ...ofShow].join("\n        "));
}

const rssItems = new WeakMap<FeedItem, string>();

/** A post is in the feed of each of its tags, and is laid out once. */
function rssFeed(data: FeedData): string {
  // The first is always there, since the namespaces depend on what an item holds.
  const fresh = data.items.filter((item, index) => index === 0 || !rssItems.has(item));
  const [start, ...rest] = xmlFeed(data, "rss", fresh).split("<item>");
  if (rest.length === 0) return start as string;
  const endOf = (part: string): number => part.lastIndexOf("</item>");
  for (const [index, part] of rest.entries()) rssItems.set(fresh[index] as FeedItem, part.slice(0, endOf(part)));
  const last = rest.at(-1) as string;
  const items = data.items.map((item) => `<item>${rssItems.get(item)}`);
  return start + items.join("</item>\n        ") + last.slice(endOf(last));
}

/** Atom wants an IRI, and `id: 42` is none. */
const toIri = (id: string): string =>
  /^[a-z][a-z\d+.-]*:\S+$/i.test(id) ? id : `urn:plainblog:${encodeURIComponent(id)}`;

function xmlFeed(data: FeedData, format: "rss" | "atom", items: FeedItem[]): string {
  const isAtom = format === "atom";
  const texts: string[] = [];
  // A slot is a valid URL, so it can stand anywhere.
  const slot = (text: string): string => `slot:${texts.push(text) - 1};`;
  const person = ({ name, email, url }: Author): FeedOptions["author"] & object => ({
    name: slot(name),
    email: email && slot(email),
    link: url && slot(url),
  });

  const feed = new Feed({
    id: slot(data.home),
    title: slot(data.title),
    description: data.description || !isAtom ? slot(data.description || data.title) : undefined,
    link: slot(data.home),
    language: data.language,
    feedLinks: { [format]: slot(data.self) },
    // Atom requires an author; the blog stands in where none is named.
    author: person(data.author ?? { name: data.title }),
    // The clock would make every build differ.
    updated: new Date(data.items.reduce((latest, item) => Math.max(latest, item.updated.getTime()), 0)),
    generator: "plainblog",
  });
  for (const item of items) {
    feed.addItem({
      id: slot(isAtom ? toIri(item.id) : item.id),
      title: item.isNote && !isAtom ? "" : slot(item.title),
      link: slot(item.url),
      date: item.updated,
      published: item.published,
      description: slot(item.summaryHtml),
      content: item.html === undefined ? undefined : slot(item.html),
      category: item.terms.map((term) => ({ name: slot(term), term: slot(term) })),
      // RSS's own author element must be an e-mail address.
      author: isAtom ? item.authors.map(person) : undefined,
      extensions: [{ name: "dc:creator", objects: item.authors.map(({ name }) => ({ _text: slot(name) })) as never }],
    });
  }

  const layout = isAtom
    ? feed.atom1().replaceAll('<title type="html">', "<title>").replace("<feed ", `<feed xml:lang="${data.language}" `)
    : feed.rss2().replace(/<rss (?![^>]*xmlns:dc)/, '<rss xmlns:dc="http://purl.org/dc/elements/1.1/" ');
  // `feed` gives an Atom entry one link only, and guesses an enclosure's type from its name.
  const entries = items.values();
  const linked = layout.replace(/<\/(entry|item)>/g, (end) => {
    const { link: related, via, enclosure, duration } = entries.next().value as FeedItem;
    const links = Object.entries(isAtom ? { related, via } : {}).flatMap(([rel, href]) =>
      href ? `<link rel="${rel}" href="${slot(href)}"/>` : [],
    );
    if (enclosure) {
      const { permalink, type, length } = enclosure;
      // RSS demands a length, and its advisory board says 0 where that is not known.
      const facts = `"${slot(permalink)}" type="${type}"${length || !isAtom ? ` length="${length ?? 0}"` : ""}/>`;
      links.push(isAtom ? `<link rel="enclosure" href=${facts}` : `<enclosure url=${facts}`);
    }
    if (duration) links.push(`<itunes:duration>${duration}</itunes:duration>`);
    return links.map((link) => `    ${link}\n    `).join("") + end;
  });
  const filled = linked.replace(/<!\[CDATA\[slot:(\d+);\]\]>|slot:(\d+);/g, (_, inCdata, bare) =>
    escapeXml(texts[inCdata ?? bare] ?? ""),
  );
  return `${filled}\n`;
}

/** `feed` writes version 1; the fields of 1.1 are added through its extensions. */
function jsonFeed(data: FeedData): string {
  const people = (authors: Author[]): object[] | undefined =>
    authors.length > 0 ? authors.map(({ name, url }) => ({ name, url })) : undefined;
  const extensions = (fields: object): NonNullable<Item["extensions"]> =>
    Object.entries(fields).map(([name, objects]) => ({ name, objects }));

  const feed = new Feed({
    id: data.home,
    title: data.title,
    description: data.description,
    link: data.home,
    feedLinks: { json: data.self },
  });
  const authors = people(data.author ? [data.author] : []);
  feed.extensions = extensions({ version: "https://jsonfeed.org/version/1.1", language: data.language, authors });
  for (const item of data.items) {
    feed.addItem({
      id: item.id,
      title: item.title,
      link: item.url,
      date: item.updated,
      published: item.published,
      content: item.html ?? item.summaryHtml,
      image: item.image,
      category: item.terms.length > 0 ? item.terms.map((name) => ({ name })) : undefined,
      extensions: extensions({
        title: item.isNote ? undefined : item.title,
        summary: (!item.isNote && item.description) || undefined,
        attachments: item.enclosure && [
          { url: item.enclosure.permalink, mime_type: item.enclosure.type, size_in_bytes: item.enclosure.length },
        ],
        external_url: item.link,
        authors: people(item.authors),
        language: item.language === data.language ? undefined : item.language,
      }),
    });
  }
  return `${feed.json1()}\n`;
}
