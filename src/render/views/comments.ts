import { explain } from "../../base/diagnostics.ts";
import { isWebUrl } from "../../base/paths.ts";
import { isRecord, once, own } from "../../base/values.ts";
import { announcedIn } from "../../content/announced.ts";
import { readFeedDate } from "../../content/dates.ts";
import type { Entry } from "../../content/entry.ts";
import { type Known, pairWithRecords } from "../../content/known.ts";
import { repliesIn, replyKey, withoutHidden } from "../../content/replies.ts";
import { type Context, formerPathFinder } from "../context.ts";
import { DateView } from "../date-format.ts";
import { safe } from "../templates/safe.ts";

/** What a stored file holds. One that is damaged is an error, and holds nothing. */
function stored<T>({ diagnostics }: Context, read: () => T): T | undefined {
  try {
    return read();
  } catch (thrown) {
    diagnostics.push(...explain(thrown));
    return undefined;
  }
}

function recordFinder<T extends Known>(context: Context, records: T[] = []): (entry: Entry) => T | undefined {
  const { entries, withheld } = context.site;
  const pairs = once(() => pairWithRecords([...entries, ...withheld], records, formerPathFinder(context)));
  return (entry) => (records.length > 0 ? pairs().get(entry) : undefined);
}

/** Gives the addresses of an entry's threads: that of `replies`, and those that `blog announce` started. */
export function threadFinder(context: Context): (entry: Entry) => string[] {
  const recordOf = recordFinder(
    context,
    stored(context, () => announcedIn(context.data, false)),
  );
  return (entry) =>
    [...new Set([entry.fields.replies ?? "", ...Object.values(recordOf(entry)?.threads ?? {})])].filter(isWebUrl);
}

export interface Responses {
  threads: string[];
  /** Those that an import has kept in the front matter, then the fetched replies, then the webmentions. */
  comments: Record<string, unknown>[];
  likes: number;
  reposts: number;
}

export function responseFinder(context: Context): (entry: Entry) => Responses {
  const fetched = stored(context, () => repliesIn(context.data));
  const threadsOf = threadFinder(context);
  const mentionsOf = recordFinder(context, context.config.webmentions ? fetched?.mentions : []);
  return (entry) => {
    const { params, hideReplies } = entry.fields;
    const threads = threadsOf(entry);
    const inThreads = threads.map((address) => own(fetched?.threads ?? {}, address) ?? []);
    const { replies = [], likes = [], reposts = [] } = mentionsOf(entry) ?? {};
    // A bridge sends the replies of a thread as webmentions too.
    const known = new Set([...threads, ...inThreads.flat().map(({ source }) => source)].map(replyKey));
    const others = replies.filter(({ source }) => !known.has(replyKey(source)));
    const count = (sources: string[]): number => sources.filter((source) => !hideReplies?.includes(source)).length;
    const kept = Array.isArray(params?.comments) ? params.comments.filter(isRecord) : [];
    const comments = [...kept, ...[...inThreads, others].flatMap((thread) => withoutHidden(thread, hideReplies))];
    return { threads, comments, likes: count(likes), reposts: count(reposts) };
  };
}

/** Its HTML was sanitised on the way in. From then on it is the writer's. */
export function commentView({ author, url, source, date, depth, html }: Record<string, unknown>): object {
  const moment = readFeedDate(String(date));
  return {
    author: String(author ?? ""),
    url: isWebUrl(String(url)) ? url : undefined,
    source: isWebUrl(String(source)) ? source : undefined,
    date: moment && new DateView(moment),
    depth: Number(depth) || 0,
    content: safe(String(html ?? "")),
  };
}
