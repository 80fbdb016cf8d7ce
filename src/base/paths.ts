// A site path is an address inside the site: it starts with `/`, is not percent-encoded and has no sub-path.
// One that ends in `/` is written as that folder's index.html.
import { isAbsolute, relative, sep } from "node:path";
import { type Details, fail } from "./diagnostics.ts";

const MAX_NAME_BYTES = 255;

export const hasScheme = (url: string): boolean => /^([a-z][a-z\d+.-]*:|\/\/)/i.test(url);

export const isWebUrl = (url: string): boolean => /^https?:\/\/\S/i.test(url) && URL.canParse(url);

/** The name by which people know a web address's site; empty for anything else. */
export const hostOf = (url: string): string => (isWebUrl(url) ? new URL(url).host.replace(/^www\./, "") : "");

/** Windows cannot create these, with or without an extension. */
export const isReservedName = (name: string): boolean => /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name);

/** Decodes percent-escapes, and leaves a `%` that is not one. */
export function decodePath(path: string): string {
  return path.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

export function encodePath(path: string): string {
  const wellFormed = Buffer.from(path).toString();
  return encodeURI(wellFormed).replace(/[#?'*]/g, (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** Splits off `?query` and `#fragment`. */
export function splitUrl(url: string): [path: string, suffix: string] {
  const at = url.search(/[?#]/);
  return at === -1 ? [url, ""] : [url.slice(0, at), url.slice(at)];
}

/** Reads a path that the user wrote, and refuses one that could name a file outside the output. */
export function toSitePath(written: string, where?: Details): string {
  const refuse = (cause: string): never =>
    fail("path", `The path ${JSON.stringify(written)} ${cause}.`, {
      ...where,
      hint: "Write a path such as /notes/hello/.",
    });
  if (/^([a-z][a-z\d+.-]*:)?\/\/./i.test(written)) refuse("is a full URL, not a path inside the site");
  if (/[?#]/.test(written)) refuse("has a query or a fragment, which a static file cannot answer");
  const path = `/${decodePath(written.trim())}`.normalize("NFC").replace(/\/{2,}/g, "/");
  if (/[\\\p{Cc}]/u.test(path)) refuse("has a backslash or a control character");
  for (const name of path.split("/")) {
    if (name === ".." || name === ".") refuse(`has "${name}", which could lead out of the site`);
    if (name.toLowerCase() === ".git") refuse("would be written into a .git folder");
    if (Buffer.byteLength(name) > MAX_NAME_BYTES) {
      refuse(`has a part longer than ${MAX_NAME_BYTES} bytes`);
    }
  }
  return path;
}

/** A page is a folder unless it ends in `.html`: `/rust-1.80.0` has a dot but is no file. */
export function toPagePath(written: string, where?: Details): string {
  const path = folderForm(toSitePath(written, where));
  return /(\/|\.html?)$/i.test(path) ? path : `${path}/`;
}

/** A feed is a file if its name has a dot, and else a folder. */
export const toFeedPath = (written: string, where?: Details): string =>
  toSitePath(written, where).replace(/\/[^./]+$/, "$&/");

/** The file, relative to the output folder, that answers a site path. */
export const outputFile = (path: string): string => (path.endsWith("/") ? `${path.slice(1)}index.html` : path.slice(1));

/** `/a/index.html` and `/a/` are one page. */
export const folderForm = (path: string): string =>
  path.endsWith("/index.html") ? path.slice(0, -"index.html".length) : path;

export const pathOfFile = (file: string): string => folderForm(`/${file}`);

/** Names that are equal after this are one file on macOS and Windows. */
export const foldName = (name: string): string => name.normalize("NFC").toLowerCase();

export const toPosix = (path: string): string => path.replaceAll(sep, "/");

/** Whether `path` is `folder` or lies under it. */
export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** A web address as it was typed, with what may not stand in one encoded. */
export const encodeUrl = (url: string): string =>
  url.replace(/[\s"<>\\^`{|}\p{Cc}]|%(?![\da-f]{2})/giu, encodeURIComponent);

const withoutScheme = (url: string): string | undefined =>
  /^(?:https?:)?\/\/(?:www\.)?([^/?#]+)(.*)/is
    .exec(url)
    ?.slice(1)
    .map((part, index) => (index ? part : part.toLowerCase()))
    .join("");

/** What follows the blog's own address in a full URL, from the `/` on. Undefined for a URL that leads elsewhere. */
export function belowHome(url: string, homes: readonly string[]): string | undefined {
  const bare = withoutScheme(url);
  for (const home of homes) {
    const start = withoutScheme(home)?.replace(/\/$/, "");
    const rest = start && bare?.startsWith(start) ? bare.slice(start.length) : undefined;
    if (rest !== undefined && /^($|[/?#])/.test(rest)) return rest.replace(/^\/*/, "/");
  }
  return undefined;
}

export const isLocalUrl = (url: string, homes: readonly string[]): boolean =>
  url !== "" && !url.startsWith("#") && (!hasScheme(url) || belowHome(url, homes) !== undefined);
