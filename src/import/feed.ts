import { existsSync } from "node:fs";
import { basename, dirname, join, posix } from "node:path";
import { explain, SiteError } from "../base/diagnostics.ts";
import { nameHash } from "../base/hash.ts";
import { textOfHtml } from "../base/html-text.ts";
import { decodePath } from "../base/paths.ts";
import { isoTime, momentIn, readFeedDate } from "../content/dates.ts";
import { slugOfTitle } from "../content/slugs.ts";
import { parseFeed } from "../web/feed.ts";
import type { FeedEntry, ForeignFeed } from "../web/feed-types.ts";
import { parseHtml } from "../web/html-nodes.ts";
import { openDocument } from "../web/open.ts";
import { commonest, keptPath, pathBelow } from "./addresses.ts";
import { convertHtml } from "./html/convert.ts";
import { htmlLink, shorten } from "./markup.ts";
import type { Incoming, Note, OldBlog } from "./types.ts";

const MOST_PAGES = 1000;

/** The entries of all the feed's pages. A file's further pages are looked for beside it, and not on the network. */
async function allEntries(
  first: ForeignFeed,
  source: string,
  isFetched: boolean,
  notes: OldBlog["notes"],
): Promise<FeedEntry[]> {
  let entries = first.entries;
  const seen = new Set([source]);
  for (let { next } = first; next && !seen.has(next); ) {
    seen.add(next);
    const place = isFetched ? next : join(dirname(source), posix.basename(new URL(next).pathname));
    if (
      seen.size > MOST_PAGES ||
      (!isFetched && (!existsSync(place) || basename(place) === basename(source) || new URL(next).search))
    ) {
      notes.push([source, `Older entries were not imported. To get them, import ${next} too.`]);
      break;
    }
    try {
      const { text, address } = await openDocument(place);
      const page = parseFeed(text, address ?? next);
      entries = entries.concat(page.entries);
      next = page.entries.length > 0 ? page.next : undefined;
    } catch (thrown) {
      notes.push([place, `Older entries were not imported. ${explain(thrown)[0]?.message}`]);
    }
  }
  return entries;
}

/** The feed's home page if its posts lie below that, else the top of the host that most of them are on. */
function homeOf(feed: ForeignFeed, entries: FeedEntry[]): string | undefined {
  const stated =
    feed.home && new URL(feed.home.replace(/[?#].*|[^/]*\.(html?|php|xml)$/g, "").replace(/\/?$/, "/"), feed.home).href;
  const urls = entries.flatMap(({ url }) => url ?? []);
  const ownHost = urls.filter((url) => stated && pathBelow(new URL(stated).origin, url));
  if (ownHost.length > 0) return ownHost.every((url) => pathBelow(stated, url)) ? stated : new URL("/", stated).href;
  return commonest(urls.map((url) => new URL("/", url).href)) ?? stated;
}

function convertEntry(entry: FeedEntry, home: string | undefined): Incoming {
  const notes: string[] = [];
  const attached = entry.enclosures.filter((url) => !entry.html.includes(url)).map((url) => `<p>${htmlLink(url)}</p>`);
  const top = parseHtml(entry.html + attached.join(""));
  const converted = convertHtml(top, { base: entry.base, home }, notes);
  if (attached.length > 0) notes.push("Its attachments became links at its end.");

  const [published, updated] = [readFeedDate(entry.published), readFeedDate(entry.updated)];
  if (!published && !updated)
    notes.push(
      `It has no date that can be read${entry.published ? ` ("${entry.published}")` : ""}, so it has today's.`,
    );
  const date = isoTime(published ?? updated ?? momentIn(Date.now(), "UTC"));
  const words = textOfHtml(entry.html);
  // On a link blog an entry's address is that of the story.
  const isStory = !!entry.url && pathBelow(home, entry.url) === undefined;
  const permalink = entry.url ? keptPath(home, entry.url, notes) : entry.path;
  const slug =
    (permalink && posix.basename(decodePath(permalink)).replace(/\.\w+$/, "")) || slugOfTitle(entry.title ?? words);
  const kind = entry.kind === "page" ? "page" : "post";
  const isOpening = !entry.summary || words.startsWith(entry.summary.slice(0, -10));
  return {
    kind,
    name: kind === "page" ? slug : `${date.slice(0, 10)}-${slug}`,
    ...converted,
    notes,
    fields: {
      title: entry.title ?? (shorten(words) || undefined),
      date,
      updated: published && updated && updated.time > published.time ? isoTime(updated) : undefined,
      authors: entry.authors,
      description: isOpening ? undefined : entry.summary,
      tags: entry.tags,
      link: entry.link ?? (isStory ? entry.url : undefined),
      id: entry.id ?? entry.url ?? `urn:plainblog:${nameHash(`${entry.title}\n${entry.html}`, 16)}`,
      permalink,
      draft: entry.isDraft || undefined,
    },
  };
}

export async function readFeed(
  source: string,
  { text, address }: { text: string; address?: string },
  knownHome?: string,
): Promise<OldBlog> {
  const [notes, lost] = [[], []] as [Note[], Note[]];
  const feed = parseFeed(text, address);
  const all = await allEntries(feed, source, !!address, notes);
  const wanted = all.filter(({ kind = "post" }) => kind === "post" || kind === "page");
  if (wanted.length < all.length)
    notes.push([source, `Entries that are comments or settings were left out: ${all.length - wanted.length}.`]);
  const home = homeOf(feed, wanted) ?? knownHome;

  const addresses = [feed.self, address, address && source].filter((each) => each !== undefined);
  const paths = addresses.flatMap((each) => pathBelow(home, each) ?? []).filter((path) => path !== "/");
  // Blogger names its feed by the blog's number, and serves it under the blog too.
  if (/blogger\.com\/feeds\//.test(feed.self ?? "") || wanted.some(({ path }) => path))
    paths.push("/feeds/posts/default");
  if (paths.length === 0)
    notes.push([
      source,
      "The feed's old address is not known, or is not below the blog's. Add it to `feed.aliases` in blog.yaml.",
    ]);

  const entries = wanted.flatMap((entry) => {
    try {
      return convertEntry(entry, home);
    } catch (thrown) {
      if (!(thrown instanceof SiteError)) throw thrown;
      lost.push([source, `"${entry.title}" was not imported. ${thrown.message}`]);
      return [];
    }
  });
  const { title, description, language } = feed;
  const settings = { title, description, url: home, language, feed: { aliases: [...new Set(paths)] } };
  return { kind: "a feed", settings, entries, files: [], lost, notes };
}
