import { mapTagUrls, rewriteLocalUrlTags } from "../base/html-urls.ts";
import { decodePath, hasScheme } from "../base/paths.ts";
import { IMAGE_MARK } from "./figures.ts";

/** A URL as it stands in the HTML, and the line of the Markdown that it came from. */
export interface Link {
  url: string;
  line: number;
  /** If it is shown as a picture, how that was written. */
  image?: "markdown" | "other";
}

/** The links whose meaning depends on the rest of the site. */
export function localLinks(html: string, markdown: string): Link[] {
  const urls = new Map<string, Link["image"]>();
  rewriteLocalUrlTags(html, (tag, name) =>
    mapTagUrls(tag, (url) => {
      if (!url || url.startsWith("#") || hasScheme(url)) return url;
      const image = name === "img" ? (tag.includes(` ${IMAGE_MARK}`) ? "markdown" : "other") : undefined;
      if (urls.get(url) !== "markdown") urls.set(url, image ?? urls.get(url));
      return url;
    }),
  );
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
    return lines.get(decodePath(url)) ?? 1;
  };
}

const TARGET =
  /(?:\]\(|\]:)\s*(?:<([^<>\n]*)>|((?:[^\s()]|\([^\s()]*\))+))|=\s*(?:"([^"\n]*)"|'([^'\n]*)'|([^\s>]+))|(https?:\/\/[^\s<>]*[^\s<>.,;:!?)])/g;

function indexTargets(markdown: string): Map<string, number> {
  const lines = new Map<string, number>();
  markdown.split("\n").forEach((line, index) => {
    for (const match of line.matchAll(TARGET)) {
      const written = match.slice(1).find((group) => group !== undefined) ?? "";
      const url = decodePath(written.replace(/\\([^\w\s])/g, "$1").replaceAll("&amp;", "&"));
      if (!lines.has(url)) lines.set(url, index + 1);
    }
  });
  return lines;
}
