import { explain } from "../../base/diagnostics.ts";
import { escapeXml } from "../../base/html.ts";
import { isWebUrl } from "../../base/paths.ts";
import { addTo } from "../../base/values.ts";
import { type Fetched, type Friend, fetchedIn } from "../../content/blogroll.ts";
import { readFeedDate } from "../../content/dates.ts";
import { type Context, editionHref } from "../context.ts";
import { DateView } from "../date-format.ts";
import { type Route, textRoute } from "../route.ts";
import type { Theme } from "../views/theme.ts";
import { listRoute, standIn } from "./list-pages.ts";

const OPML_PATH = "/blogroll.opml";

function outlineOf({ title, url, feed }: Friend): string {
  const attributes = feed
    ? { type: "rss", text: title, xmlUrl: feed, htmlUrl: url }
    : { type: "link", text: title, url };
  const written = Object.entries(attributes).flatMap(([name, value]) =>
    value ? ` ${name}="${escapeXml(value)}"` : [],
  );
  return `<outline${written.join("")}/>\n`;
}

function opml(title: string, groups: Map<string, Friend[]>): string {
  const body = [...groups].map(([name, friends]) => {
    const outlines = friends.map(outlineOf).join("");
    return name ? `<outline text="${escapeXml(name)}">\n${outlines}</outline>\n` : outlines;
  });
  return `<?xml version="1.0" encoding="UTF-8"?>\n<opml version="2.0">\n<head><title>${escapeXml(title)}</title></head>\n<body>\n${body.join("")}</body>\n</opml>\n`;
}

/** The blogroll as a page and as OPML, once it has anyone in it. */
export function blogrollRoutes(context: Context, theme: Theme): Route[] {
  const { config, friends, data, diagnostics } = context;
  if (friends.length === 0) return [];
  let feeds: Fetched["feeds"] = {};
  try {
    feeds = fetchedIn(data).feeds;
  } catch (thrown) {
    diagnostics.push(...explain(thrown));
  }

  // Those of no group come first, under no heading.
  const groups = new Map<string, Friend[]>([["", []]]);
  for (const friend of friends) addTo(groups, friend.group ?? "", friend);
  const viewOf = (friend: Friend): object => ({
    ...friend,
    // The file can be edited, and came from elsewhere.
    entries: (feeds[friend.feed ?? ""]?.entries ?? []).map(({ title, url, date }) => {
      const moment = readFeedDate(date);
      return { title, url: url && isWebUrl(url) ? url : undefined, date: moment && new DateView(moment) };
    }),
  });
  const variables = {
    groups: [...groups].map(([name, inGroup]) => ({ name, friends: inGroup.map(viewOf) })),
    opml: editionHref(config, OPML_PATH),
  };
  const title = config.labels.blogroll;
  return [
    listRoute(context, theme, { ...standIn(context, "blogroll"), variables }),
    {
      ...textRoute(config.prefix + OPML_PATH, "file", { name: "the blogroll" }, () =>
        opml(`${title} – ${config.title}`, groups),
      ),
      isDefault: true,
    },
  ];
}
