import { posix } from "node:path";
import { explain } from "../../base/diagnostics.ts";
import { outputFile, toFeedPath } from "../../base/paths.ts";
import type { Post } from "../../content/entry.ts";
import { TAXONOMIES } from "../../site/terms.ts";
import { FEED_PATHS, type FeedFormat } from "../addresses.ts";
import { absoluteUrlOf, type Context, headDigest } from "../context.ts";
import type { Route } from "../route.ts";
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
export function feedRoutes(context: Context, theme: Theme): Route[] {
  const { config, edition } = context;
  const { bodies, facts } = theme;
  const itemOf = itemMaker(context, theme);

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
