// A post as the feeds show it.
import { escapeHtml } from "../../base/html.ts";
import { hostOf, isWebUrl } from "../../base/paths.ts";
import { labelsIn } from "../../config/labels.ts";
import type { Post } from "../../content/entry.ts";
import type { StoredBody } from "../../content/stored-body.ts";
import { absoluteUrlOf, type Context, feedIdOf } from "../context.ts";
import { coverOf, enclosureOf, imageOf } from "../views/entry-files.ts";
import { authorsOf } from "../views/entry-view.ts";
import type { Theme } from "../views/theme.ts";
import type { FeedItem } from "./feed-formats.ts";

// A post is in the feed of each of its tags, so naming them all in each would grow as the square.
const MOST_TERMS = 100;

export function itemMaker(context: Context, { bodies, textOf, facts }: Theme): (post: Post) => FeedItem {
  const { config } = context;

  // For as long as the post's body is kept.
  const items = new WeakMap<StoredBody, () => FeedItem>();
  function itemOf(post: Post): FeedItem {
    const body = bodies.load(post);
    if (!items.has(body))
      items.set(
        body,
        facts.reusable(() => makeItem(post, body)),
      );
    return (items.get(body) as () => FeedItem)();
  }

  function makeItem(post: Post, body: StoredBody): FeedItem {
    const { description, link, via, audioPage } = post.fields;
    const { language } = post;
    const labels = labelsIn(language, config.wordings);
    // RSS has no element for a shared story or an episode's page, and few readers show Atom's.
    const source =
      (link ? `<p>${escapeHtml(labels.source)} <a href="${escapeHtml(link)}">${hostOf(link)}</a></p>\n` : "") +
      (audioPage
        ? `<p><a href="${escapeHtml(audioPage)}">${escapeHtml(labels.playOn.replace("{n}", hostOf(audioPage)))}</a></p>\n`
        : "");
    // Few readers show any element for a picture. Where the text has the cover too, once is enough.
    const cover = coverOf(context, post);
    const [url, enclosure] = [absoluteUrlOf(config, post.path), enclosureOf(context, post)];
    // RSS wants a title or a description, and a note has no title.
    const orLink = (html: string): string =>
      html || !post.isNote
        ? html
        : `<p><a href="${escapeHtml(enclosure?.permalink ?? url)}">${escapeHtml(post.title)}</a></p>`;
    const opened = (html: string): string =>
      (cover && !html.includes(escapeHtml(cover))
        ? `<p><img src="${escapeHtml(cover)}" alt="${escapeHtml(post.fields.coverAlt ?? "")}"></p>\n`
        : "") +
      source +
      html;
    const summary = description
      ? `<p>${escapeHtml(description)}</p>`
      : bodies.finish(post, post.isNote ? body.html() : body.head.summary, "feed");
    return {
      id: feedIdOf(context, post),
      url,
      title: post.title,
      isNote: post.isNote,
      enclosure,
      description: description ?? textOf(post).description,
      link,
      via: via && isWebUrl(via) ? via : undefined,
      summaryHtml: orLink(config.feed.full ? source + summary : opened(summary)),
      html: config.feed.full ? orLink(opened(bodies.finish(post, body.html(), "feed"))) : undefined,
      published: new Date(post.date.time),
      updated: new Date((post.updated ?? post.date).time),
      authors: authorsOf(context, post),
      terms: [
        ...new Set(
          [...post.terms.categories, ...post.terms.tags, ...config.taxonomies.flatMap((name) => post.terms[name] ?? [])]
            .slice(0, MOST_TERMS)
            .map((term) => term.name),
        ),
      ],
      language,
      image: imageOf(context, post),
    };
  }

  return itemOf;
}
