import { textOfHtml } from "../../base/html-text.ts";
import { decodePath } from "../../base/paths.ts";
import { isRecord } from "../../base/values.ts";
import { slugOfTitle } from "../../content/slugs.ts";
import { parseHtml } from "../../web/html-nodes.ts";
import { childrenNamed, childText, textIn, type XmlElement } from "../../web/xml.ts";
import { keptPath, pathBelow } from "../addresses.ts";
import { resolveLinks } from "../html/links.ts";
import { addParagraphs } from "../html/paragraphs.ts";
import { htmlToMarkdown } from "../html/to-markdown.ts";
import type { Incoming } from "../types.ts";
import { contentsOf } from "../weigh/contents.ts";
import { commentsOf } from "./comments.ts";
import { wordpressDate } from "./dates.ts";
import { type Attachment, expandBlocks, expandShortcodes } from "./shortcodes.ts";

/** What a first pass over the export has learnt. */
export interface Overview {
  home?: string;
  /** Display names by login. */
  authors: Map<string, string>;
  attachments: Map<string, Attachment>;
  patterns: Map<string, string>;
  /** The paths of all that is public. */
  paths: Set<string>;
}

/** Titles and names are HTML in WordPress. */
export const plain = (html: string | undefined): string | undefined =>
  textOfHtml(html ?? "", { isBare: true }) || undefined;

export const metaOf = (item: XmlElement, key: string): string[] =>
  childrenNamed(item, "wp:postmeta").flatMap(
    (meta) => (childText(meta, "wp:meta_key") === key && childText(meta, "wp:meta_value")) || [],
  );

export const termsOf = (item: XmlElement, domain: string): XmlElement[] =>
  childrenNamed(item, "category").filter(
    ({ attributes }) => (attributes.domain ?? "category").replace(/^tag$/, "post_tag") === domain,
  );

export const isPublic = (item: XmlElement): boolean =>
  childText(item, "wp:status") === "publish" && !childText(item, "wp:post_password");

function footnotesOf(item: XmlElement): string {
  try {
    const notes: unknown[] = JSON.parse(metaOf(item, "footnotes")[0] ?? "[]");
    const items = notes
      .filter(isRecord)
      .map(({ id, content }) => `<li id="${String(id).replace(/[^\w-]/g, "")}">${content}</li>`);
    return items.length > 0 ? `\n\n<ol>${items.join("")}</ol>` : "";
  } catch {
    return "";
  }
}

export function convertItem(item: XmlElement, kind: Incoming["kind"], overview: Overview): Incoming {
  const { home, authors, attachments, paths } = overview;
  const notes: string[] = [];
  const field = (name: string): string | undefined => childText(item, `wp:${name}`);
  const link = childText(item, "link");
  const isDraft = !/^(publish|future)$/.test(field("status") ?? "") || !!field("post_password");
  if (field("post_password")) notes.push("It had a password, so it is a draft.");
  else if (field("status") === "private") notes.push("It was private, so it is a draft.");

  const written = (textIn(childrenNamed(item, "content:encoded")[0]) + footnotesOf(item)).replace(/\r\n?/g, "\n");
  const surroundings = { ...overview, postId: field("post_id") ?? "", notes };
  const html = expandShortcodes(expandBlocks(written, surroundings), surroundings).replaceAll("<!--nextpage-->", "");
  const top = parseHtml(html);
  if (!written.includes("<!-- wp:")) addParagraphs(top);
  resolveLinks(top, link ?? home, home);

  const title = plain(childText(item, "title"));
  const date = wordpressDate(field("post_date"), field("post_date_gmt"));
  const modified = wordpressDate(field("post_modified"), field("post_modified_gmt"));
  const slug = decodePath(field("post_name") ?? "") || slugOfTitle(title ?? `${kind} ${field("post_id")}`);
  const isFront = kind === "page" && pathBelow(home, link) === "/" && !link?.includes("?");
  // What was never public has only a provisional address.
  const permalink = isFront ? "/" : keptPath(home, link, isPublic(item) ? notes : []);
  const pageCount = written.split("<!--nextpage-->").length;
  if (pageCount > 1) notes.push(`Its ${pageCount} pages were joined into one.`);
  const formerPaths = (path: string): string[] => [
    ...metaOf(item, "_wp_old_slug").map((old) => path.replace(/[^/]+?(?=(\.html?|\/)?$)/, () => decodePath(old))),
    ...Array.from({ length: pageCount - 1 }, (_, n) => `${path.replace(/\/$/, "")}/${n + 2}/`),
  ];
  const names = (domain: string): string[] => [
    ...new Set(termsOf(item, domain).flatMap((term) => plain(textIn(term)) ?? [])),
  ];
  const creator = childText(item, "dc:creator");

  return {
    kind,
    name: kind === "post" ? [date?.slice(0, 10), slug].filter(Boolean).join("-") : isFront ? "index" : slug,
    markdown: htmlToMarkdown(top),
    original: { contents: contentsOf(html) },
    notes,
    fields: {
      title,
      date: kind === "post" ? date : undefined,
      updated: date && modified && modified.slice(0, 10) > date.slice(0, 10) ? modified : undefined,
      author: creator && (authors.get(creator) ?? creator),
      description: plain(childText(item, "excerpt:encoded")),
      categories: names("category"),
      tags: names("post_tag"),
      image: attachments.get(metaOf(item, "_thumbnail_id")[0] ?? "")?.url,
      id: childText(item, "guid") ?? link,
      permalink,
      aliases: permalink && isPublic(item) ? formerPaths(permalink).filter((path) => !paths.has(path)) : undefined,
      draft: isDraft || (kind === "post" && !date) || undefined,
      pinned: field("is_sticky") === "1" || undefined,
      comments: commentsOf(item, notes),
    },
  };
}
