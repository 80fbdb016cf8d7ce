import { join } from "node:path";
import { ValiError } from "valibot";
import { readText } from "../../base/decode.ts";
import { type Details, type Diagnostic, explain, SiteError, warning } from "../../base/diagnostics.ts";
import { readIfExists, writeAtomically } from "../../base/files.ts";
import { lineOfKey } from "../../base/lines.ts";
import type { Progress } from "../../base/progress.ts";
import { own } from "../../base/values.ts";
import { listFiles } from "../../base/walk.ts";
import { isoTime, readFeedDate } from "../../content/dates.ts";
import { readFields } from "../../content/fields.ts";
import { splitFrontMatter } from "../../content/front-matter.ts";
import { isSkipped, MARKDOWN_FILE } from "../../content/names.ts";
import { REPLIES_FILE, type Reply, threadsIn } from "../../content/replies.ts";
import { eachAtOnce } from "../../threads/tasks.ts";
import { FetchError, failureOf, fetchDocument, toWebUrl } from "../../web/fetch.ts";
import { parseHtml } from "../../web/html-nodes.ts";
import { strangersHtml } from "../../web/sanitise.ts";
import type { FetchResult } from "../fetch.ts";
import { bluesky } from "./bluesky.ts";
import { mastodon } from "./mastodon.ts";

const SERVICES = [bluesky, mastodon];

const MOST_REPLIES = 200;
const LONGEST_HTML = 10_000;
const LONGEST_NAME = 100;
// Most of a blog's threads are on one server, which limits how fast it may be asked.
const THREADS_AT_ONCE = 2;

interface Announcement {
  where: Details;
  hidden: string[];
}

/** By address. Only front matter is read. */
function announcementsIn(root: string, language: string): Map<string, Announcement> {
  const found = new Map<string, Announcement>();
  for (const file of listFiles(root, "content", isSkipped, []).filter((name) => MARKDOWN_FILE.test(name))) {
    try {
      const text = readText(join(root, file), [], file, language);
      if (!/^\W*replies\W*[:=]/im.test(text)) continue;
      const matter = splitFrontMatter(text);
      const { replies, hideReplies: hidden = [] } = readFields(matter, []);
      if (replies) found.set(replies, { where: { file, line: lineOfKey(matter.head, ["replies"]) }, hidden });
    } catch (thrown) {
      // Going on would drop the replies of that post.
      throw new SiteError(explain(thrown, file));
    }
  }
  return found;
}

function madeSafe({ source, author, url, date, depth, html }: Reply): Reply {
  const moment = readFeedDate(date);
  return {
    source: toWebUrl(source) ?? "",
    author: [...author.replace(/[\s\p{Cc}]+/gu, " ")].slice(0, LONGEST_NAME).join(""),
    url: toWebUrl(url),
    date: moment && isoTime(moment),
    depth,
    html: strangersHtml(parseHtml(html.length > LONGEST_HTML ? `${html.slice(0, LONGEST_HTML)}…` : html)),
  };
}

async function fetchThread(address: string, { hidden }: Announcement, timeout: number): Promise<Reply[]> {
  const post = new URL(address);
  const service = SERVICES.find((each) => each.threadUrl(post));
  if (!service) throw new FetchError("is not the address of a post on Mastodon or Bluesky");
  const { bytes } = await fetchDocument(service.threadUrl(post) as string, { timeout });
  try {
    const replies = service.repliesIn(JSON.parse(bytes.toString()), post);
    return replies
      .filter(({ source }) => !hidden.includes(source))
      .slice(0, MOST_REPLIES)
      .map(madeSafe);
  } catch (thrown) {
    throw thrown instanceof ValiError || thrown instanceof SyntaxError
      ? new FetchError("did not answer with a thread")
      : thrown;
  }
}

/** Updates the file of replies. It holds no time of fetching, so it changes only when a thread does. */
export async function fetchReplies(
  root: string,
  data: Record<string, unknown>,
  { language, timeout }: { language: string; timeout: number },
  diagnostics: Diagnostic[],
  progress?: Progress,
): Promise<FetchResult> {
  const before = threadsIn(data);
  const announcements = announcementsIn(root, language);
  const addresses = [...announcements.keys()].sort();
  const now = new Map<string, Reply[] | undefined>();

  await eachAtOnce([...announcements], THREADS_AT_ONCE, async ([address, announcement]) => {
    try {
      now.set(address, await fetchThread(address, announcement, timeout));
    } catch (thrown) {
      const hint = "Its old replies are kept. If that post is gone, remove `replies`, and they go too.";
      diagnostics.push(warning("network", `${address} ${failureOf(thrown)}`, { ...announcement.where, hint }));
      now.set(address, own(before, address));
    }
    progress?.("Fetching replies", now.size, addresses.length);
  });

  const threads = Object.fromEntries(addresses.map((address) => [address, now.get(address)]));
  const text = `${JSON.stringify({ version: 1, threads }, null, 2)}\n`;
  const path = join(root, REPLIES_FILE);
  const old = readIfExists(path)?.toString();
  if (old !== text && (old !== undefined || addresses.length > 0)) writeAtomically(path, text);
  const changed = addresses.filter(
    (address) => JSON.stringify(threads[address] ?? []) !== JSON.stringify(before[address] ?? []),
  );
  return { asked: addresses.length, changed: changed.length };
}
