import { mapUrls } from "../../base/html-urls.ts";
import { lineOfText } from "../../base/lines.ts";
import { decodePath, isLocalUrl } from "../../base/paths.ts";
import { IMAGE_MARK } from "./figures.ts";

/** A URL as it stands in the HTML, and the line of the Markdown that it came from. */
export interface Link {
  url: string;
  line: number;
  /** If it is shown as a picture, how that was written. */
  image?: "markdown" | "other";
}

/** The links whose meaning depends on the rest of the site. */
export function localLinks(html: string, markdown: string, homes: string[]): Link[] {
  const urls = new Map<string, Link["image"]>();
  mapUrls(html, (url, { element, attribute, tag }) => {
    if (!isLocalUrl(url, homes) || urls.get(url) === "markdown") return url;
    const isShown = /^(img|video|audio)$/.test(element) && attribute !== "style";
    urls.set(url, isShown ? (tag.includes(` ${IMAGE_MARK}`) ? "markdown" : "other") : urls.get(url));
    return url;
  });
  const locate = linkLocator(markdown);
  return [...urls].map(([url, image]) => ({ url, line: locate(url), image }));
}

/**
 * Finds the line of a URL by its text, which spares the parser from recording a position for every node.
 * The answer is the first line on which the URL stands as a link's target.
 */
export function linkLocator(markdown: string): (url: string) => number {
  let lines: Map<string, number> | undefined;
  return (url) => {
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
