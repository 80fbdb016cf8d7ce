import { mapUrls } from "../../base/html-urls.ts";
import { lineOfText } from "../../base/lines.ts";
import { decodePath, hasScheme, isLocalUrl } from "../../base/paths.ts";
import { CALL_TAG, EMBED_MARK, nameInUrl, readCall } from "../markers.ts";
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
  /** The note that it leads to is shown in its place. */
  isEmbed?: boolean;
}

/** The links whose meaning depends on the rest of the site. */
export function localLinks(html: string, markdown: string, homes: string[]): Link[] {
  const links = new Map<string, Link>();
  const locate = linkLocator(markdown);
  function add(url: string, use: Omit<Link, "url" | "line">): string {
    if (!isLocalUrl(url, homes)) return url;
    const known = links.get(url) ?? { ...use, line: locate(url) };
    const image = known.image === "markdown" ? known.image : (use.image ?? known.image);
    links.set(url, {
      url,
      line: known.line,
      image,
      isStrict: known.isStrict || use.isStrict,
      isGuess: known.isGuess && use.isGuess,
      isEmbed: known.isEmbed || use.isEmbed,
    });
    return url;
  }

  mapUrls(html, (url, { element, attribute, tag }) => {
    const isShown = /^(img|video|audio)$/.test(element) && attribute !== "style";
    const image = isShown ? (tag.includes(` ${IMAGE_MARK}`) ? "markdown" : "other") : undefined;
    const isStrict =
      (element === "img" && /^src(set)?$/.test(attribute) && !hasScheme(url) && !nameInUrl(url)) || undefined;
    return add(url, { image, isStrict, isEmbed: tag.includes(` ${EMBED_MARK}`) || undefined });
  });
  // A template has not run yet, so whatever it is given that could be a path is made ready for it.
  for (const [, encoded] of html.matchAll(CALL_TAG)) {
    const { named, args } = encoded ? readCall(encoded) : { named: {}, args: [] };
    for (const [key, value] of [...args.entries(), ...Object.entries(named)]) {
      if (!/^\/|^[^\n]{1,300}\.\w{2,5}([?#]\S*)?$/.test(value)) continue;
      const isPicture = /\.(a?png|jpe?g|gif|webp|avif|tiff?|svg)$/i.test(value);
      add(value, { image: isPicture ? "markdown" : undefined, isGuess: key !== "src" || undefined });
    }
  }
  return [...links.values()];
}

/**
 * Finds the line of a URL by its text, which spares the parser from recording a position for every node.
 * The answer is the first line on which the URL stands as a link's target.
 */
export function linkLocator(markdown: string): (url: string) => number {
  let lines: Map<string, number> | undefined;
  return (url) => {
    const named = nameInUrl(url.replace(/#.*/, ""));
    if (named) return lineOfText(markdown, (named.kind === "tag" ? "#" : "[[") + named.name) ?? 1;
    lines ??= indexTargets(markdown);
    return lines.get(decodePath(url)) ?? lineOfText(markdown, url) ?? 1;
  };
}

const TARGET =
  /(?:\]\(|\]:)[^\S\n]*(?:<([^<>\n]*)>|((?:[^\s()]|\([^\s()]*\))+))|=[^\S\n]*(?:"([^"\n]*)"|'([^'\n]*)'|([^\s>]+))|(https?:\/\/[^\s<>]*[^\s<>.,;:!?)])/g;

function indexTargets(markdown: string): Map<string, number> {
  const lines = new Map<string, number>();
  let line = 1;
  let lineEnd = markdown.indexOf("\n");
  for (const match of markdown.matchAll(TARGET)) {
    const written = match[1] ?? match[2] ?? match[3] ?? match[4] ?? match[5] ?? match[6] ?? "";
    const url = /[\\&%]/.test(written)
      ? decodePath(written.replace(/\\([^\w\s])/g, "$1").replaceAll("&amp;", "&"))
      : written;
    for (; lineEnd !== -1 && lineEnd < match.index; line++) lineEnd = markdown.indexOf("\n", lineEnd + 1);
    if (!lines.has(url)) lines.set(url, line);
  }
  return lines;
}
