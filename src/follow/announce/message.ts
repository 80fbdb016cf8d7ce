// What is said of a post.
import type { Element, ElementContent } from "hast";
import type { Post } from "../../content/entry.ts";
import { textOf } from "../../markdown/tree.ts";
import { toWebUrl } from "../../web/fetch.ts";
import { charactersIn, descendantsOf, isBlock } from "../../web/html-nodes.ts";
import { withoutMentions } from "../services/fitting.ts";
import type { Message } from "../services/service.ts";

/** Stands on each side of an address, until it is known whether a space has to. */
const EDGE = "\uffff";
const NEEDLESS_EDGE = /(?<=^|[\s(])\uffff|\uffff(?=[,.;:!?)]*(\s|$))/g;

const isFootnote = ({ properties }: Element): boolean =>
  "dataFootnotes" in properties || "dataFootnoteRef" in properties;

/** With its paragraphs, and each link's address after its words. What the page hides or folds is left out. */
function plainText(node: ElementContent, base: string, bullet = "-"): string {
  if (node.type !== "element") return node.type === "text" ? node.value.replace(/\s+/g, " ") : "";
  const { tagName, properties, children } = node;
  if (properties.hidden || isFootnote(node)) return "";
  if (tagName === "br") return "\n";
  if (tagName === "pre") return `\n\n${withoutMentions(charactersIn(node))}\n\n`;
  if (/^(math|script|style|svg)$/.test(tagName)) return textOf([node]);
  let number = Number(properties.start ?? 1);
  const inner = children
    .filter((child) => tagName !== "details" || (child as Element).tagName === "summary")
    .map((child) => plainText(child, base, tagName === "ol" && child.type === "element" ? `${number++}.` : "-"))
    .join("");
  if (tagName === "code") return withoutMentions(inner);
  if (/^(del|s|strike)$/.test(tagName)) return `~~${inner}~~`;
  const written = String(properties.href ?? "#");
  const href = tagName === "a" && inner.trim() && !written.startsWith("#") && toWebUrl(written, base);
  // A vault makes a link of each #tag, and the service makes its own.
  if (href && !(inner.startsWith("#") && written.includes("/tags/") && written.startsWith("/")))
    return (href.replace(/\/$/, "").endsWith(inner.trim().replace(/\/$/, "")) ? "" : inner) + EDGE + href + EDGE;
  return tagName === "li" ? `\n${bullet} ${inner.trim()}` : isBlock(node) ? `\n\n${inner}\n\n` : inner;
}

export function messageOf({ fields, isNote, title, date, language }: Post, url: string, top: Element): Message {
  const shared = { time: date.time, language, url };
  if (typeof fields.announce === "string") return { ...shared, kind: "asItIs", text: fields.announce };
  if (!isNote) return { ...shared, kind: "title", text: [title, fields.description].filter(Boolean).join("\n\n") };
  const text = `${plainText(top, url)}\n\n${fields.link ?? ""}`
    .replace(NEEDLESS_EDGE, "")
    .replaceAll(EDGE, " ")
    .replace(/ +$|(?<=\S ) +/gm, "")
    .replace(/\s*\n\s*\n\s*/g, "\n\n")
    .trim();
  // What a text cannot hold is a click away.
  const hasMore =
    fields.cover ||
    fields.audio ||
    descendantsOf(top).some(
      (each) => isFootnote(each) || /^(img|video|audio|iframe|svg|table|details)$/.test(each.tagName),
    );
  return { ...shared, kind: !text ? "title" : hasMore ? "noteWithLink" : "note", text: text || title };
}
