import { mapUrls } from "../../base/html-urls.ts";
import { hasScheme, isLocalUrl } from "../../base/paths.ts";
import { CALL_TAG, EMBED_MARK, nameInUrl, readCall } from "../markers.ts";
import type { PostState } from "../post-state.ts";
import { lineOfUrl } from "../url-lines.ts";
import { IMAGE_MARK } from "./figures.ts";

/** A URL as it stands in the HTML, and the line of the Markdown that it came from. */
export interface Link {
  url: string;
  line: number;
  /** If it is shown as a picture, how that was written. */
  image?: "markdown" | "other";
  /** A picture that is missing or unreadable is a warning if this is set, and otherwise advice. */
  isStrict?: boolean;
  /** A shortcode's argument that may or may not name a file. */
  isGuess?: boolean;
  /** No reader follows it: it is a quotation's source, or what a form is sent to. */
  isUnseen?: boolean;
  /** The note that it leads to is shown in its place. */
  isEmbed?: boolean;
}

/** The links whose meaning depends on the rest of the site, and all the URLs of the HTML. */
export function linksIn(html: string, post: PostState): { links: Link[]; urls: string[] } {
  const { calls, lostAnchors, settings } = post;
  const links = new Map<string, Link>();
  const urls = new Set<string>();
  function add(url: string, use: Omit<Link, "url" | "line">, line?: number): string {
    if (!isLocalUrl(url, settings.homes)) return url;
    const known = links.get(url) ?? { ...use, line: line ?? lineOfUrl(post, url) };
    const image = known.image === "markdown" ? known.image : (use.image ?? known.image);
    links.set(url, {
      url,
      line: known.line,
      image,
      isStrict: known.isStrict || use.isStrict,
      isUnseen: known.isUnseen && use.isUnseen,
      isGuess: known.isGuess && use.isGuess,
      isEmbed: known.isEmbed || use.isEmbed,
    });
    return url;
  }

  mapUrls(html, (url, { element, attribute, tag }) => {
    urls.add(url);
    const isShown = /^(img|video|audio)$/.test(element) && attribute !== "style";
    const image = isShown ? (tag.includes(` ${IMAGE_MARK}`) ? "markdown" : "other") : undefined;
    const isStrict =
      (element === "img" && /^src(set)?$/.test(attribute) && !hasScheme(url) && !nameInUrl(url)) || undefined;
    return add(url, {
      image,
      isStrict,
      isUnseen: /^cite$|action$/.test(attribute) || undefined,
      isEmbed: tag.includes(` ${EMBED_MARK}`) || undefined,
    });
  });
  // A template has not run yet, so whatever it is given that could be a path is made ready for it.
  for (const [, encoded] of html.matchAll(CALL_TAG)) {
    if (!encoded) continue;
    const { named, args, inline = [], number } = readCall(encoded);
    const line = calls[number]?.line;
    for (const [, caption] of inline) mapUrls(caption, (url) => add(url, { isGuess: true }, line));
    for (const [key, value] of [...args.entries(), ...Object.entries(named)]) {
      if (!/^\/|^[^\n]{1,300}\.\w{2,5}([?#]\S*)?$/.test(value)) continue;
      const isPicture = /\.(a?png|jpe?g|gif|webp|avif|tiff?|svg)$/i.test(value);
      add(value, { image: isPicture ? "markdown" : undefined, isGuess: key !== "src" || undefined }, line);
    }
  }
  const lost = [...new Set(lostAnchors)].map((url) => ({ url, line: lineOfUrl(post, url) }));
  return { links: [...links.values(), ...lost], urls: [...urls] };
}
