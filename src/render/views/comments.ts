import { explain } from "../../base/diagnostics.ts";
import { isWebUrl } from "../../base/paths.ts";
import { isRecord, own } from "../../base/values.ts";
import { readFeedDate } from "../../content/dates.ts";
import type { Entry } from "../../content/entry.ts";
import { type Reply, threadsIn } from "../../content/replies.ts";
import type { Context } from "../context.ts";
import { DateView } from "../date-format.ts";
import { safe } from "../templates/safe.ts";

/** Gives the comments that an import has kept in an entry's front matter, and then its fetched replies. */
export function commentFinder({ data, diagnostics }: Context): (entry: Entry) => Record<string, unknown>[] {
  let threads: Record<string, Reply[]> = {};
  try {
    threads = threadsIn(data);
  } catch (thrown) {
    diagnostics.push(...explain(thrown));
  }
  return ({ fields: { params, replies = "", hideReplies } }) => [
    ...(Array.isArray(params?.comments) ? params.comments.filter(isRecord) : []),
    ...(own(threads, replies) ?? []).filter(({ source }) => !hideReplies?.includes(source)),
  ];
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
