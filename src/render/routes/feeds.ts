import { posix } from "node:path";
import { explain } from "../../base/diagnostics.ts";
import { escapeHtml } from "../../base/html.ts";
import { hostOf, isWebUrl, outputFile, toFeedPath } from "../../base/paths.ts";
import { labelsIn } from "../../config/labels.ts";
import type { Post } from "../../content/entry.ts";
import type { StoredBody } from "../../content/stored-body.ts";
import { TAXONOMIES } from "../../site/terms.ts";
import { FEED_PATHS, type FeedFormat } from "../addresses.ts";
import { absoluteUrlOf, type Context, feedIdOf, headDigest } from "../context.ts";
import type { Route } from "../route.ts";
import { coverOf, enclosureOf, imageOf } from "../views/entry-files.ts";
import { authorsOf } from "../views/entry-view.ts";
import type { Theme } from "../views/theme.ts";
import type { FeedItem } from "./feed-formats.ts";

// A post is in the feed of each of its tags, so naming them all in each would grow as the square.
const MOST_TERMS = 100;

const FEED_TYPES = { rss: "application/rss+xml", atom: "application/atom+xml", json: "application/feed+json" };

interface Channel {
  title: string;
  /** The page that lists the same posts. */
  home: string;
  path: string;
  format: FeedFormat;
  posts: Post[];
}

/** The kinds of post that have a list and a feed of their own, once there is one of them. */
export const streamsOf = ({ edition }: Context): { name: "links" | "notes"; path: string; posts: Post[] }[] =>
  (
    [
      ["links", edition.shared],
      ["notes", edition.notes],
    ] as const
  )
    .filter(([, posts]) => posts.length > 0)
    .map(([name, posts]) => ({ name, path: `${edition.prefix}/${name}/`, posts }));

/** The site's feed in three formats and at its old addresses, and one for each tag, category and stream. */
export function feedRoutes(context: Context, { bodies, textOf, facts }: Theme): Route[] {
  const { config, edition } = context;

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
      url: absoluteUrlOf(config, post.path),
      title: post.title,
      isNote: post.isNote,
      enclosure: enclosureOf(context, post),
      description: description ?? textOf(post).description,
      link,
      via: via && isWebUrl(via) ? via : undefined,
      summaryHtml: config.feed.full ? source + summary : opened(summary),
      html: config.feed.full ? opened(bodies.finish(post, body.html(), "feed")) : undefined,
      published: new Date(post.date.time),
      updated: new Date((post.updated ?? post.date).time),
      authors: authorsOf(context, post),
      terms: [...new Set([...post.categories, ...post.tags].slice(0, MOST_TERMS).map((term) => term.name))],
      language,
      image: imageOf(context, post),
    };
  }

  function routeOf({ title, home, path, format, posts }: Channel): Route {
    const latest = posts.slice(0, config.feed.limit);
    return {
      path,
      kind: "feed",
      type: FEED_TYPES[format],
      origin: { name: "the feed" },
      key: () => format + title + path + latest.map((post) => headDigest(context, post) + bodies.digest(post)).join(),
      async make(reads) {
        const { formatFeed } = await import("./feed-formats.ts");
        const { description, language, author } = config;
        const addresses = { home: absoluteUrlOf(config, home), self: absoluteUrlOf(config, path) };
        return formatFeed(
          { title, description, language, author, ...addresses, items: facts.record(reads, () => latest.map(itemOf)) },
          format,
        );
      },
    };
  }

  const channels = (Object.keys(FEED_PATHS) as FeedFormat[]).map(
    (format): Channel => ({
      title: config.title,
      home: `${edition.prefix}/`,
      path: edition.prefix + FEED_PATHS[format],
      format,
      posts: edition.posts,
    }),
  );
  const ofList = (name: string, path: string, posts: Post[]): Channel => ({
    title: `${name} – ${config.title}`,
    home: path,
    path: `${path}feed.xml`,
    format: "rss",
    posts,
  });
  const terms = TAXONOMIES.flatMap((taxonomy) =>
    edition[taxonomy].map(({ name, path, posts }) => ofList(name, path, posts)),
  );
  const streams = streamsOf(context).map(({ name, path, posts }) => ofList(config.labels[name], path, posts));
  const routes = [...channels, ...terms].map(routeOf);
  const taken = new Set(routes.map(({ path }) => outputFile(path)));

  function copy(
    written: string,
    setting: string,
    channelFor: (format: FeedFormat, path: string) => Channel | undefined,
  ): void {
    const origin = config.locate("feed", setting);
    try {
      const path = toFeedPath(written, origin);
      const channel = channelFor(/json\/?$/i.test(path) ? "json" : /atom/i.test(path) ? "atom" : "rss", path);
      if (!channel || taken.has(outputFile(path))) return;
      // Its self link names the new address, to which some readers then move.
      routes.push({ ...routeOf(channel), path, origin });
      taken.add(outputFile(path));
    } catch (thrown) {
      context.diagnostics.push(...explain(thrown));
    }
  }
  // An alias under a language's prefix is that language's.
  const isOurs = (path: string): boolean =>
    context.site.editions.findLast(({ prefix }) => path.startsWith(`${prefix}/`)) === edition;
  for (const alias of config.feed.aliases)
    copy(alias, "aliases", (format, path) =>
      isOurs(path) ? channels.find((channel) => channel.format === format) : undefined,
    );
  for (const [from, to] of Object.entries(config.feed.copies)) {
    for (const channel of [...channels, ...terms, ...streams]) {
      const slug = posix.basename(channel.home);
      if (to.replace(":slug", () => slug) === channel.path)
        copy(
          from.replace(":slug", () => slug),
          "copies",
          (format) => ({ ...channel, format }),
        );
    }
  }
  return [...routes, ...streams.map((channel) => ({ ...routeOf(channel), isDefault: true }))];
}
