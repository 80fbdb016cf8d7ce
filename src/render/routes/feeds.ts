import { posix } from "node:path";
import { explain } from "../../base/diagnostics.ts";
import { outputFile, toFeedPath } from "../../base/paths.ts";
import type { Post } from "../../content/entry.ts";
import { FEED_PATHS, type FeedFormat } from "../addresses.ts";
import { absoluteUrlOf, type Context, headDigest } from "../context.ts";
import type { Route } from "../route.ts";
import { titleOfList } from "../views/lists.ts";
import type { Theme } from "../views/theme.ts";
import { itemMaker } from "./feed-items.ts";

const FEED_TYPES = { rss: "application/rss+xml", atom: "application/atom+xml", json: "application/feed+json" };

interface Channel {
  title: string;
  /** The page that lists the same posts. */
  home: string;
  path: string;
  format: FeedFormat;
  posts: Post[];
  description?: string;
  isDefault?: boolean;
}

/** The site's feed in three formats and at its old addresses, and one for each other list. */
export function feedRoutes(context: Context, theme: Theme): Route[] {
  const { config, edition } = context;
  const { bodies, facts } = theme;
  const itemOf = itemMaker(context, theme);

  function routeOf(channel: Channel): Route {
    const { title, home, path, format, posts, isDefault, description = config.description } = channel;
    const latest = posts.slice(0, config.feed.limit);
    return {
      path,
      kind: "feed",
      type: FEED_TYPES[format],
      origin: { name: "the feed" },
      isDefault,
      key: () =>
        format +
        title +
        description +
        path +
        latest.map((post) => headDigest(context, post) + bodies.digest(post)).join(),
      async make(reads) {
        const { formatFeed } = await import("./feed-formats.ts");
        const { language, author } = config;
        const addresses = { home: absoluteUrlOf(config, home), self: absoluteUrlOf(config, path) };
        return formatFeed(
          { title, description, language, author, ...addresses, items: facts.record(reads, () => latest.map(itemOf)) },
          format,
        );
      },
    };
  }

  const [home, ...lists] = edition.lists;
  const channels = (Object.keys(FEED_PATHS) as FeedFormat[]).map(
    (format): Channel => ({
      title: config.title,
      home: home.path,
      path: edition.prefix + FEED_PATHS[format],
      format,
      posts: home.feed ?? [],
    }),
  );
  const ofLists = lists.flatMap((list): Channel | [] => {
    const { path, feed: posts, intro, givesWay: isDefault } = list;
    const title = `${titleOfList(context, list)} – ${config.title}`;
    const description = intro?.fields.description;
    return posts ? { title, home: path, path: `${path}feed.xml`, format: "rss", posts, description, isDefault } : [];
  });
  const routes = [...channels, ...ofLists].map(routeOf);
  const taken = new Set(routes.filter(({ isDefault }) => !isDefault).map(({ path }) => outputFile(path)));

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
      routes.push({ ...routeOf(channel), path, origin, isDefault: false });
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
    for (const channel of [...channels, ...ofLists]) {
      const slug = posix.basename(channel.home);
      if (to.replace(":slug", () => slug) === channel.path)
        copy(
          from.replace(":slug", () => slug),
          "copies",
          (format) => ({ ...channel, format }),
        );
    }
  }
  return routes;
}
