import { isWebUrl } from "../../base/paths.ts";
import { isRecord } from "../../base/values.ts";
import { readFeedDate } from "../../content/dates.ts";
import type { Entry } from "../../content/entry.ts";
import { safe } from "../templates/safe.ts";
import { DateView } from "./date-format.ts";

/** The comments that an import has kept in front matter. It sanitised them; from then on they are the writer's HTML. */
export function commentsOf({ fields }: Entry): object[] {
  const { comments } = fields.params ?? {};
  return (Array.isArray(comments) ? comments : []).filter(isRecord).map(({ author, url, date, depth, html }) => {
    const moment = readFeedDate(String(date));
    return {
      author: String(author ?? ""),
      url: isWebUrl(String(url)) ? url : undefined,
      date: moment && new DateView(moment),
      depth: Number(depth) || 0,
      content: safe(String(html ?? "")),
    };
  });
}
