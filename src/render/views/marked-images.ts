// The pictures that Markdown has marked as the site's own, and that get their sizes and copies when a page is made.
import { attributesOf, tagRewriter } from "../../base/html.ts";
import { IMAGE_MARK } from "../../markdown/transforms/figures.ts";
import type { Target } from "../../site/resolver.ts";
import type { Images } from "../assets/images.ts";

/** Where a post's HTML is shown: on its own page, on another page of the site, or in a feed. */
export type Place = "own" | "list" | "feed";

const MARK = new RegExp(` ${IMAGE_MARK}(="")?(?=[^"]*("[^"]*"[^"]*)*$)`);

export const eachImage = tagRewriter("img");

export const isMarked = (tag: string): boolean => MARK.test(tag);

export function withImages(
  html: string,
  images: Images,
  place: Place,
  targetOf: (url: string) => Target | undefined,
): string {
  return eachImage(html, (tag) => {
    if (!isMarked(tag)) return tag;
    const target = targetOf(attributesOf(tag).get("src") ?? "");
    if (target?.isPlain === "withheld") return "";
    // A list shows many posts, and most of their first images are far down.
    const isLate = place === "list" && !tag.includes(" loading=");
    return images.dress(
      tag.replace(MARK, "").replace(/\/?>$/, isLate ? ' loading="lazy">' : ">"),
      target,
      place === "feed",
    );
  });
}
