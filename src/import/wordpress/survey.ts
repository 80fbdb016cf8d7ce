// A first pass over the export, for what its posts refer to.
import { toWebUrl } from "../../web/fetch.ts";
import { childText, textIn, type XmlElement } from "../../web/xml.ts";
import { keptPath } from "../addresses.ts";
import type { Incoming } from "../types.ts";
import { isPublic, metaOf, type Overview, plain, termsOf } from "./item.ts";

export interface Survey {
  overview: Overview;
  channel: Map<string, string>;
  /** Each category's parent. */
  parents: Map<string, string | undefined>;
  /** Those that public posts have. */
  terms: Map<string, [taxonomy: string, nicename: string, name: string]>;
  /** How many items of each type are neither posts nor pages. */
  leftOut: Map<string, number>;
}

export function kindOf(item: XmlElement): Incoming["kind"] | undefined {
  const type = childText(item, "wp:post_type") ?? "post";
  const isWanted = !/^(trash|auto-draft|inherit)$/.test(childText(item, "wp:status") ?? "");
  return isWanted && (type === "post" || type === "page") ? type : undefined;
}

function surveyItem(item: XmlElement, { overview, terms, leftOut }: Survey): void {
  const id = childText(item, "wp:post_id") ?? "";
  const type = childText(item, "wp:post_type");
  const url = toWebUrl(childText(item, "wp:attachment_url"));
  if (url) {
    const alt = metaOf(item, "_wp_attachment_image_alt")[0] ?? plain(childText(item, "title")) ?? "";
    overview.attachments.set(id, {
      url,
      alt,
      caption: childText(item, "excerpt:encoded") ?? "",
      parent: childText(item, "wp:post_parent") ?? "",
    });
  }
  if (type === "wp_block") overview.patterns.set(id, childText(item, "content:encoded") ?? "");
  else if (!kindOf(item)) {
    const what = type === "post" || type === "page" ? `${type} (${childText(item, "wp:status")})` : String(type);
    leftOut.set(what, (leftOut.get(what) ?? 0) + 1);
  } else if (isPublic(item)) {
    overview.paths.add(keptPath(overview.home, childText(item, "link"), []) ?? "");
    for (const taxonomy of type === "post" ? ["category", "post_tag"] : []) {
      for (const term of termsOf(item, taxonomy)) {
        const [nicename, name] = [term.attributes.nicename, plain(textIn(term))];
        if (nicename && name) terms.set(`${taxonomy} ${nicename}`, [taxonomy, nicename, name]);
      }
    }
  }
}

export function surveyOf(elements: Iterable<XmlElement>): Survey {
  const overview: Overview = { authors: new Map(), attachments: new Map(), patterns: new Map(), paths: new Set() };
  const survey: Survey = { overview, channel: new Map(), parents: new Map(), terms: new Map(), leftOut: new Map() };
  const { channel, parents } = survey;
  for (const element of elements) {
    const part = (name: string): string | undefined => childText(element, `wp:${name}`);
    if (element.name === "item") surveyItem(element, survey);
    else if (element.name === "wp:author")
      overview.authors.set(
        part("author_login") ?? "",
        plain(part("author_display_name") ?? part("author_login")) ?? "",
      );
    else if (element.name === "wp:category") parents.set(part("category_nicename") ?? "", part("category_parent"));
    else if (!channel.has(element.name)) channel.set(element.name, textIn(element).trim());
    overview.home ??= toWebUrl(channel.get("link")) ?? toWebUrl(channel.get("wp:base_blog_url"));
  }
  return survey;
}
