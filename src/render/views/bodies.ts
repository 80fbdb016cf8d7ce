import { attributesOf, mapAttributes, tagRewriter, withoutComments } from "../../base/html.ts";
import { mapUrls } from "../../base/html-urls.ts";
import { hasScheme } from "../../base/paths.ts";
import { loadBody } from "../../content/documents.ts";
import type { Entry } from "../../content/entry.ts";
import type { StoredBody } from "../../content/stored-body.ts";
import { IMAGE_MARK } from "../../markdown/transforms/figures.ts";
import { withoutAnchors } from "../../markdown/transforms/headings.ts";
import type { Images } from "../assets/images.ts";
import { type Context, hrefOf } from "../context.ts";

/** Where a post's HTML is shown: on its own page, on another page of the site, or in a feed. */
export type Place = "own" | "list" | "feed";

export interface Bodies {
  load(entry: Entry): StoredBody;
  /** Makes an entry's HTML right for a place, by resolving its links and sizing its images. */
  finish(entry: Entry, html: string, place: Place): string;
  /** Changes whenever the result of `load` or `finish` would. */
  digest(entry: Entry): string;
}

const MARK = new RegExp(` ${IMAGE_MARK}(="")?(?=[^"]*("[^"]*"[^"]*)*$)`);
const eachImage = tagRewriter("img");
const rewriteAnchoredTags = tagRewriter("h[1-6]|a|li");

// A post is wanted by its page, by lists and by feeds. Most blogs fit whole, and a large one does not fill the memory.
const BYTES_KEPT = 12 << 20;

export function createBodies({ config, links, cache }: Context, images: Images): Bodies {
  const recent = new Map<Entry, StoredBody>();
  let bytes = 0;

  return {
    load(entry) {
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
    },

    finish(entry, html, place) {
      const targets = links.targets.get(entry);
      if (place === "own" && !targets) return html;
      const origin = place === "feed" ? config.origin : "";
      const shown = place === "own" ? html : withoutComments(withoutAnchors(html));
      const dressed = eachImage(shown, (tag) => {
        if (!MARK.test(tag)) return tag;
        const file = targets?.get(attributesOf(tag).get("src") ?? "")?.file ?? "";
        // A list shows many posts, and most of their first images are far down.
        const isLate = place === "list" && !tag.includes(" loading=");
        return images.dress(
          tag.replace(MARK, "").replace(/>$/, isLate ? ' loading="lazy">' : ">"),
          file,
          place === "feed",
        );
      });
      const linked = mapUrls(dressed, (url, { element, attribute }) => {
        const target = targets?.get(url);
        if (target && !hasScheme(target.href)) return origin + target.href;
        // Any other fragment names a part of the same drawing.
        const isLink = /^(a|area)$/.test(element) && attribute !== "style";
        if (url.startsWith("#") && isLink && place !== "own") return origin + hrefOf(config, entry.path) + url;
        return url.startsWith("//") && place === "feed" ? new URL(config.origin).protocol + url : url;
      });
      return place === "list" ? withoutIds(linked) : linked;
    },

    digest(entry) {
      let digest = entry.body[2] + entry.path;
      for (const { href, file = "" } of links.targets.get(entry)?.values() ?? [])
        digest += ` ${href}${images.digest(file)}`;
      return digest;
    },
  };
}

/** Headings and footnotes of two posts on one page would share ids. Links to them lead to the post's own page. */
function withoutIds(html: string): string {
  if (!html.includes(" id=")) return html;
  return rewriteAnchoredTags(html, (tag) =>
    mapAttributes(tag, (name) => (name === "id" || name === "aria-describedby" ? null : undefined)),
  );
}
