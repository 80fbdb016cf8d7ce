import { textOfHtml } from "../../base/html-text.ts";
import { addTo } from "../../base/values.ts";
import { toWebUrl } from "../../web/fetch.ts";
import { parseHtml } from "../../web/html-nodes.ts";
import { strangersHtml } from "../../web/sanitise.ts";
import { childrenNamed, childText, type XmlElement } from "../../web/xml.ts";
import { addParagraphs } from "../html/paragraphs.ts";
import { wordpressDate } from "./dates.ts";

const EMAIL = /[\w.+-]{1,64}@[\w-]+(\.[\w-]+)+/g;

function safeHtml(written: string, hide: (text: string) => string): string {
  const top = parseHtml(written);
  addParagraphs(top);
  return hide(strangersHtml(top));
}

/** An item's approved comments as front matter, each reply after what it answers. */
export function commentsOf(item: XmlElement, notes: string[]): object[] | undefined {
  const all = childrenNamed(item, "wp:comment");
  const approved = all.filter((comment) => childText(comment, "wp:comment_approved") === "1");
  if (approved.length < all.length)
    notes.push(`Comments that were not approved were left out: ${all.length - approved.length}.`);
  const field = (comment: XmlElement, name: string): string => childText(comment, `wp:comment_${name}`) ?? "";
  const ids = new Set(approved.map((comment) => field(comment, "id")));

  const replies = new Map<string, XmlElement[]>();
  for (const comment of approved.toSorted((a, b) => field(a, "date").localeCompare(field(b, "date"), "en"))) {
    addTo(replies, ids.has(field(comment, "parent")) ? field(comment, "parent") : "", comment);
  }
  const depths = new Map<XmlElement, number>();
  function place(comments: XmlElement[], depth: number): void {
    for (const comment of comments) {
      if (depths.has(comment)) continue;
      depths.set(comment, depth);
      place(replies.get(field(comment, "id") || "none") ?? [], depth + 1);
    }
  }
  place([...(replies.get("") ?? []), ...approved], 0);

  const comments = [...depths].map(([comment, depth]) => {
    const address = field(comment, "author_IP");
    const hide = (text: string): string =>
      (address ? text.replaceAll(address, "[address]") : text).replace(EMAIL, "[e-mail]");
    const url = toWebUrl(field(comment, "author_url"));
    return {
      author: hide(textOfHtml(field(comment, "author"))),
      ...(url && hide(url) === url && { url }),
      date: wordpressDate(field(comment, "date"), field(comment, "date_gmt")) ?? "",
      ...(depth > 0 && { depth }),
      html: safeHtml(field(comment, "content"), hide),
    };
  });
  return comments.length > 0 ? comments : undefined;
}
