import { mapUrls } from "../../base/html-urls.ts";
import { lineOfText } from "../../base/lines.ts";
import { decodePath, hasScheme, isLocalUrl, splitUrl } from "../../base/paths.ts";
import { CALL_TAG, EMBED_MARK, nameInUrl, readCall } from "../markers.ts";
import type { PostState } from "../post-state.ts";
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

/** The links whose meaning depends on the rest of the site. */
export function localLinks(html: string, { markdown, lostAnchors, settings: { homes } }: PostState): Link[] {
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
      isUnseen: known.isUnseen && use.isUnseen,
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
    const { named, args, inline = [] } = readCall(encoded);
    for (const [, caption] of inline) mapUrls(caption, (url) => add(url, { isGuess: true }));
    for (const [key, value] of [...args.entries(), ...Object.entries(named)]) {
      if (!/^\/|^[^\n]{1,300}\.\w{2,5}([?#]\S*)?$/.test(value)) continue;
      const isPicture = /\.(a?png|jpe?g|gif|webp|avif|tiff?|svg)$/i.test(value);
      add(value, { image: isPicture ? "markdown" : undefined, isGuess: key !== "src" || undefined });
    }
  }
  return [...links.values(), ...[...new Set(lostAnchors)].map((url) => ({ url, line: locate(url) }))];
}

/**
 * Finds the line of a URL by its text, which spares the parser from recording a position for every node.
 * The answer is the first line on which the URL stands as a link's target.
 */
export function linkLocator(markdown: string): (url: string) => number {
  let lines: Map<string, number> | undefined;
  return (url) => {
    const named = nameInUrl(url);
    if (named)
      return lineOfName(markdown, named.kind === "tag" ? "#" : named.kind === "note" ? "[[" : "", named.name, url);
    lines ??= indexTargets(markdown);
    return lines.get(decodePath(url)) ?? lineOfText(markdown, url) ?? lineOfText(markdown, decodePath(url)) ?? 1;
  };
}

const lineOfName = (markdown: string, opening: string, name: string, url: string): number =>
  lineOfText(markdown, opening + name + decodePath(splitUrl(url)[1])) ??
  (opening ? undefined : lineOfText(markdown, `"${name}`)) ??
  lineOfText(markdown, opening + name) ??
  1;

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
