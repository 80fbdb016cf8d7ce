import { type Diagnostic, warning } from "../base/diagnostics.ts";
import { textOfHtml } from "../base/html-text.ts";
import type { Progress } from "../base/progress.ts";
import { BLOGROLL_FILE, FETCHED_FILE, type Fetched, fetchedIn, friendsIn } from "../content/blogroll.ts";
import { isoTime, readFeedDate } from "../content/dates.ts";
import { saveJson } from "../save/text-file.ts";
import { eachAtOnce } from "../threads/tasks.ts";
import { decodeDocument } from "../web/encoding.ts";
import { parseFeed } from "../web/feed.ts";
import type { FeedEntry } from "../web/feed-types.ts";
import { failureOf, fetchDocument } from "../web/fetch.ts";

const ENTRIES_KEPT = 5;
const FEEDS_AT_ONCE = 8;
const LONGEST_TITLE = 200;
const LONGEST_URL = 2000;

type Seen = Fetched["feeds"][string];

export interface FetchResult {
  asked: number;
  changed: number;
}

function latestOf(entries: FeedEntry[]): Seen["entries"] {
  return entries
    .map((entry) => ({ entry, moment: readFeedDate(entry.published) ?? readFeedDate(entry.updated) }))
    .sort((a, b) => (b.moment?.time ?? 0) - (a.moment?.time ?? 0))
    .slice(0, ENTRIES_KEPT)
    .map(({ entry: { title, html, url }, moment }) => {
      const words = [
        ...(title ?? textOfHtml(html))
          .replace(/[\s\p{Cc}]+/gu, " ")
          .trim()
          .slice(0, 2 * LONGEST_TITLE),
      ];
      const shown = words.length > LONGEST_TITLE ? `${words.slice(0, LONGEST_TITLE).join("")}…` : words.join("");
      return {
        title: shown || "…",
        url: url && url.length <= LONGEST_URL ? url : undefined,
        date: moment && isoTime(moment),
      };
    });
}

async function refresh(address: string, before: Seen | undefined, timeout: number): Promise<Seen | undefined> {
  const headers = {
    ...(before?.etag && { "if-none-match": before.etag }),
    ...(before?.lastModified && { "if-modified-since": before.lastModified }),
  };
  const answer = await fetchDocument(address, { timeout, headers });
  if (answer.status === 304) return before;
  const { entries } = parseFeed(decodeDocument(answer.bytes, answer.headers.get("content-type")), answer.url);
  // Some servers give new validators every time, which is no reason to change a committed file.
  if (JSON.stringify(latestOf(entries)) === JSON.stringify(before?.entries)) return before;
  return {
    etag: answer.headers.get("etag") ?? undefined,
    lastModified: answer.headers.get("last-modified") ?? undefined,
    entries: latestOf(entries),
  };
}

/** Updates the file of friends' latest entries. It holds no time of fetching, so it changes only when a feed does. */
export async function fetchFriends(
  root: string,
  data: Record<string, unknown>,
  timeout: number,
  diagnostics: Diagnostic[],
  progress?: Progress,
): Promise<FetchResult> {
  const before = fetchedIn(data).feeds;
  const addresses = [...new Set(friendsIn(data, diagnostics).flatMap(({ feed }) => feed ?? []))].sort();
  const now = new Map<string, Seen | undefined>();

  await eachAtOnce(addresses, FEEDS_AT_ONCE, async (address) => {
    try {
      now.set(address, await refresh(address, before[address], timeout));
    } catch (thrown) {
      diagnostics.push(
        warning("network", `${address} ${failureOf(thrown)}`, {
          file: BLOGROLL_FILE,
          hint: "Its old entries are kept. If it has moved or gone, change the blogroll.",
        }),
      );
      now.set(address, before[address]);
    }
    progress?.("Fetching feeds", now.size, addresses.length);
  });

  const feeds = Object.fromEntries(addresses.map((address) => [address, now.get(address)]));
  if (addresses.length > 0) saveJson(root, FETCHED_FILE, { version: 1, feeds }, false);
  const hasChanged = (address: string): boolean =>
    JSON.stringify(feeds[address]?.entries) !== JSON.stringify(before[address]?.entries);
  return { asked: addresses.length, changed: addresses.filter(hasChanged).length };
}
