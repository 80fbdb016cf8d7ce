import { attributesOf, mapAttributes, tagRewriter, withoutComments } from "../../base/html.ts";
import { mapUrls } from "../../base/html-urls.ts";
import { decodePath, hasScheme, splitUrl } from "../../base/paths.ts";
import { loadBody } from "../../content/documents.ts";
import type { Entry } from "../../content/entry.ts";
import type { StoredBody } from "../../content/stored-body.ts";
import { type Call, EMBED_MARK } from "../../markdown/markers.ts";
import { IMAGE_MARK } from "../../markdown/transforms/figures.ts";
import { withoutAnchors } from "../../markdown/transforms/headings.ts";
import type { Target } from "../../site/links.ts";
import type { Images } from "../assets/images.ts";
import { type Context, hrefOf } from "../context.ts";
import { appended, expandShortcodes, partOf, withoutEmptyParagraphs } from "./inserts.ts";

/** Where a post's HTML is shown: on its own page, on another page of the site, or in a feed. */
export type Place = "own" | "list" | "feed";

export interface Bodies {
  load(entry: Entry): StoredBody;
  /** Makes an entry's HTML right for a place, by running its shortcodes, resolving its links and sizing its images. */
  finish(entry: Entry, html: string, place: Place): string;
  /** Changes whenever the result of `load` or `finish` would, but for what shortcodes read. */
  digest(entry: Entry): string;
}

const MARK = new RegExp(` ${IMAGE_MARK}(="")?(?=[^"]*("[^"]*"[^"]*)*$)`);
const eachImage = tagRewriter("img");
const rewriteAnchoredTags = tagRewriter("h[1-6]|a|li|p|ul|ol|table|blockquote");

// A post is wanted by its page, by lists and by feeds. Most blogs fit whole, and a large one does not fill the memory.
const BYTES_KEPT = 12 << 20;
// Notes that embed each other several times over would grow without bound.
const MOST_EMBEDDING = 4;

export type RunShortcode = (entry: Entry, call: Call, content: string) => string;

const LINK = /<a\s[^>]*?href="([^"]*)"[^>]*>(.*?)<\/a>/gs;

export function createBodies({ config, links, cache }: Context, images: Images, runShortcode: RunShortcode): Bodies {
  const recent = new Map<Entry, StoredBody>();
  let bytes = 0;

  function load(entry: Entry): StoredBody {
    let body = recent.get(entry);
    if (!body) {
      if (bytes > BYTES_KEPT) {
        recent.clear();
        bytes = 0;
      }
      bytes += entry.body[1];
      body = loadBody(cache, entry.body);
      recent.set(entry, body);
    }
    return body;
  }

  const targetOf = (entry: Entry, url = ""): Target | undefined => links.targets.get(entry)?.get(url);

  /** The pictures of a shortcode get their copies as those of Markdown do, unless its template has seen to that. */
  function withShortcodes(entry: Entry, html: string): string {
    return expandShortcodes(html, (call, content) => {
      const made = runShortcode(entry, call, content);
      const mark = (tag: string): string =>
        MARK.test(tag) || content.includes(tag) ? tag : tag.replace(/^<img/i, `$& ${IMAGE_MARK}`);
      return /srcset=/i.test(made.replace(content, "")) ? made : eachImage(made, mark);
    });
  }

  function withImages(entry: Entry, html: string, place: Place): string {
    return eachImage(html, (tag) => {
      if (!MARK.test(tag)) return tag;
      const target = targetOf(entry, attributesOf(tag).get("src"));
      if (target?.isPlain === "withheld") return "";
      // A list shows many posts, and most of their first images are far down.
      const isLate = place === "list" && !tag.includes(" loading=");
      return images.dress(
        tag.replace(MARK, "").replace(/\/?>$/, isLate ? ' loading="lazy">' : ">"),
        target?.file ?? "",
        place === "feed",
      );
    });
  }

  function withUrls(entry: Entry, html: string, place: Place, hasShortcodes: boolean): string {
    const origin = place === "feed" ? config.origin : "";
    const own = hrefOf(config, entry.path);
    return mapUrls(html, (url, { element, attribute }) => {
      const target = targetOf(entry, url);
      if (target) return hasScheme(target.href) ? url : origin + target.href;
      // Any other fragment names a part of the same drawing.
      const isLink = /^(a|area)$/.test(element) && attribute !== "style";
      if (url.startsWith("#")) return isLink && place !== "own" ? origin + own + url : url;
      if (url.startsWith("//")) return place === "feed" ? new URL(config.origin).protocol + url : url;
      if (!hasShortcodes || !url || hasScheme(url)) return url;
      // A template made it up. One that starts with the sub-path has been through the `url` filter, or is a copy's.
      if (!url.startsWith("/")) return origin + own.replace(/[^/]*$/, "") + url;
      return origin + (url.startsWith(`${config.base}/`) ? url : config.base + url);
    });
  }

  /** `within` are the notes that are being embedded already. */
  function finish(entry: Entry, html: string, place: Place, within: Entry[] = []): string {
    const hasShortcodes = html.includes("<blog-shortcode");
    if (place === "own" && !hasShortcodes && !links.targets.has(entry)) return html;
    const shown = withShortcodes(entry, place === "own" ? html : withoutComments(withoutAnchors(html)));
    const tidy = (part: string): string => {
      const linked = withUrls(entry, withImages(entry, part, place), place, hasShortcodes);
      return place === "list" ? withoutIds(linked) : linked;
    };
    if (!config.markdown.obsidian) return tidy(shown);

    let finished = "";
    let at = 0;
    for (const { 0: link, 1: url, 2: text = "", index } of shown.matchAll(LINK)) {
      const target = targetOf(entry, url);
      const isEmbed = link.slice(0, link.indexOf(">")).includes(` ${EMBED_MARK}`);
      if (!target?.isPlain && !isEmbed) continue;
      const note = isEmbed && target ? embedded(target, place, [...within, entry]) : undefined;
      const instead = note ?? tidy(target?.isPlain ? text : link.replace(` ${EMBED_MARK}`, ""));
      finished = appended(finished + tidy(shown.slice(at, index)), instead);
      at = index + link.length;
    }
    return withoutEmptyParagraphs(finished + tidy(shown.slice(at)));
  }

  function embedded({ entry, href }: Target, place: Place, within: Entry[]): string | undefined {
    if (!entry || within.includes(entry) || within.length > MOST_EMBEDDING) return undefined;
    const id = decodePath(splitUrl(href)[1].slice(1));
    const html = id ? partOf(load(entry).html(), id) : load(entry).html();
    return (
      html &&
      `<div class="transclusion">${withoutIds(finish(entry, html, place === "feed" ? place : "list", within))}</div>`
    );
  }

  function digest(entry: Entry, seen = new Set<Entry>()): string {
    seen.add(entry);
    let all = entry.body[2] + entry.path;
    for (const { href, file = "", isPlain = "" } of links.targets.get(entry)?.values() ?? [])
      all += ` ${href}${isPlain}${images.digest(file)}`;
    for (const { url, isEmbed } of entry.links) {
      const note = isEmbed && targetOf(entry, url)?.entry;
      if (note && !seen.has(note)) all += digest(note, seen);
    }
    return all;
  }

  return { load, finish: (entry, html, place) => finish(entry, html, place), digest: (entry) => digest(entry) };
}

/** Headings and footnotes of two posts on one page would share ids. Links to them lead to the post's own page. */
function withoutIds(html: string): string {
  if (!html.includes(" id=")) return html;
  return rewriteAnchoredTags(html, (tag) =>
    mapAttributes(tag, (name) => (name === "id" || name === "aria-describedby" ? null : undefined)),
  );
}
