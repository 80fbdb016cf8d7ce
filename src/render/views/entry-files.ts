// The files that front matter names: the picture for previews, the cover and the sound.
import { statSync } from "node:fs";
import { escapeHtml } from "../../base/html.ts";
import { encodeUrl, hasScheme, isWebUrl } from "../../base/paths.ts";
import type { Entry } from "../../content/entry.ts";
import { audioTypeOf } from "../../content/features.ts";
import { hrefOfTarget } from "../../site/resolver.ts";
import type { Images } from "../assets/images.ts";
import type { Context } from "../context.ts";
import { withHrefs } from "./unlinked.ts";

function absoluteOf({ config, links }: Context, entry: Entry, written: string | undefined): string | undefined {
  if (!written) return undefined;
  const target = links.targets.get(entry)?.get(written);
  if (target?.isPlain) return undefined;
  if (target && !hasScheme(target.href)) return config.origin + target.href;
  const absolute = written.startsWith("//") ? `https:${written}` : written;
  return isWebUrl(absolute) ? encodeUrl(absolute) : undefined;
}

/** The absolute address of the entry's `image`, or else of its cover. */
export const imageOf = (context: Context, entry: Entry): string | undefined =>
  absoluteOf(context, entry, entry.fields.image ?? entry.fields.cover?.url);

/** The absolute address of the entry's cover, if there is such a file. */
export function coverOf(context: Context, entry: Entry): string | undefined {
  const url = entry.fields.cover?.url;
  const target = url ? context.links.targets.get(entry)?.get(url) : undefined;
  return target && !target.file ? undefined : absoluteOf(context, entry, url);
}

/** How wide the theme shows a cover over a post, beside its title in a list, and in a grid. */
const SIZES = { cover: "(max-width: 46rem) 100vw, 46rem", thumbnail: "10rem", tile: "(max-width: 34rem) 90vw, 20rem" };

export function coverHtml({ links }: Context, images: Images, entry: Entry, use: keyof typeof SIZES): string {
  const { cover, coverAlt = "" } = entry.fields;
  const target = cover && links.targets.get(entry)?.get(cover.url);
  if (!cover || (target && !target.file)) return "";
  const rest =
    use === "cover" ? `alt="${escapeHtml(coverAlt)}" class="u-featured" fetchpriority="high"` : 'alt="" loading="lazy"';
  return images.dress(`<img src="${escapeHtml(target?.href ?? cover.url)}" ${rest}>`, target, false, SIZES[use]);
}

export const captionHtml = ({ links }: Context, entry: Entry): string =>
  withHrefs(entry.fields.coverCaptionHtml ?? "", (url) => {
    const target = links.targets.get(entry)?.get(url);
    return target ? hrefOfTarget(target) : url;
  });

export interface Enclosure {
  /** From the host's root, or as it was written, and absolute. */
  url: string;
  permalink: string;
  type: string;
  /** In bytes. A build cannot know that of a file elsewhere. */
  length?: number;
}

export function enclosureOf(context: Context, entry: Entry): Enclosure | undefined {
  const written = entry.fields.audio?.url ?? "";
  const target = context.links.targets.get(entry)?.get(written);
  const permalink = absoluteOf(context, entry, written);
  if (!permalink || (target && !target.file && !hasScheme(target.href))) return undefined;
  const length = target?.file ? statSync(context.sources.absolute(target.file)).size : undefined;
  return { url: target?.href ?? permalink, permalink, type: audioTypeOf(written) as string, length };
}
