import type { Element } from "hast";
import { sanitize } from "hast-util-sanitize";
import { toHtml } from "hast-util-to-html";
import { textOfHtml } from "../../base/html-text.ts";
import { addTo } from "../../base/values.ts";
import { toWebUrl } from "../../web/fetch.ts";
import { childrenNamed, childText, type XmlElement } from "../../web/xml.ts";
import { descendantsOf, parseHtml } from "../html/nodes.ts";
import { addParagraphs } from "../html/paragraphs.ts";
import { wordpressDate } from "./dates.ts";

// No images or frames: a stranger must not get to make readers' browsers call elsewhere.
const ALLOWED = {
  tagNames:
    "p br a b strong i em code pre blockquote q cite del ins s sub sup kbd abbr ul ol li dl dt dd table thead tbody tr th td".split(
      " ",
    ),
  attributes: { a: ["href"] },
  protocols: { href: ["http", "https"] },
  strip: ["script", "style"],
  clobber: [],
};
const EMAIL = /[\w.+-]{1,64}@[\w-]+(\.[\w-]+)+/g;

function safeHtml(written: string, hide: (text: string) => string): string {
  const top = parseHtml(written);
  addParagraphs(top);
  for (const node of descendantsOf(top)) {
    if (/^(h\d|div|address)$/.test(node.tagName)) node.tagName = "p";
    if (node.tagName === "img")
      Object.assign(node, {
        tagName: "a",
        children: [{ type: "text", value: `[${node.properties.alt || "image"}]` }],
        properties: { href: node.properties.src },
      });
  }
  const safe = sanitize({ type: "root", children: top.children }, ALLOWED) as Element;
  for (const link of descendantsOf(safe).filter(({ tagName }) => tagName === "a")) {
    link.properties = { href: toWebUrl(String(link.properties.href)), rel: ["nofollow", "ugc"] };
  }
  return hide(toHtml(safe).trim());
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
