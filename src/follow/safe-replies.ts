import { SiteError } from "../base/diagnostics.ts";
import { escapeHtml } from "../base/html.ts";
import { isoTime, readFeedDate } from "../content/dates.ts";
import type { Reply } from "../content/replies.ts";
import { toWebUrl } from "../web/fetch.ts";
import { parseHtml } from "../web/html-nodes.ts";
import { strangersHtml } from "../web/sanitise.ts";
import type { RawReply } from "./services/service.ts";

const MOST_REPLIES = 200;
const LONGEST_HTML = 10_000;
const LONGEST_NAME = 100;
const LONGEST_WARNING = 500;

const oneLine = (text: string, most: number): string => [...text.replace(/[\s\p{Cc}]+/gu, " ")].slice(0, most).join("");

function safeHtml(html: string, base: string | undefined): string {
  const start = html.length > LONGEST_HTML ? `${html.slice(0, LONGEST_HTML)}…` : html;
  try {
    return strangersHtml(parseHtml(start), base);
  } catch (thrown) {
    // One that is nested too deep must not keep the others out.
    if (thrown instanceof SiteError) return `<p>${escapeHtml(start.replace(/<[^>]*>?/g, ""))}</p>`;
    throw thrown;
  }
}

/** What strangers wrote, bounded and sanitised. */
export const madeSafe = (replies: RawReply[]): Reply[] =>
  replies.slice(0, MOST_REPLIES).map(({ source, author, url, date, depth, html, warning }) => {
    const [moment, base] = [readFeedDate(date), toWebUrl(source)];
    const safe = safeHtml(html, base);
    return {
      source: base ?? "",
      author: oneLine(author, LONGEST_NAME),
      url: toWebUrl(url),
      date: moment && isoTime(moment),
      depth,
      html: warning
        ? `<details><summary>${escapeHtml(oneLine(warning, LONGEST_WARNING))}</summary>${safe}</details>`
        : safe,
    };
  });
