// Where the URLs are. Sub-paths, feeds, a post's files, the erasing of places and `check` all ask here.
import { mapAttributes, tagRewriter } from "./html.ts";

/** Where a URL stands. */
export interface UrlUse {
  element: string;
  /** `style` for any URL in CSS. */
  attribute: string;
  /** The whole start tag; empty in a style sheet. */
  tag: string;
}

const ONE_URL = /^(href|xlink:href|src|poster|cite|background|action|formaction|data-src)$/;
const SOURCE_SET = /^(srcset|imagesrcset|data-srcset)$/;
const CSS_VALUE = /^(style|fill|stroke|filter|mask|clip-path|marker(-\w+)?)$/;
// Most tags have a class at most, and are not taken apart.
const MAY_HOLD_URL = /(href|src|srcset|poster|cite|background|action|data)\s*=|url\(|image-set\(/i;

const eachTag = tagRewriter("[a-z][\\w:-]*");

// A comment, `url(…)`, the string of an `@import` or of an `image-set`, or any other string.
const CSS_TOKEN =
  /\/\*[\s\S]*?\*\/|(url\(\s*)(?:"([^"]*)"|'([^']*)'|([^\s"')]+))|(@import\s*|image-set\(\s*|\dx\s*,\s*)(?:"([^"]*)"|'([^']*)')|"[^"\n]*"|'[^'\n]*'/gi;

function mapCssUrls(css: string, change: (url: string) => string): string {
  return css.replace(CSS_TOKEN, (token: string, ...groups: (string | undefined)[]) => {
    const lead = groups[0] ?? groups[4];
    const url = groups[1] ?? groups[2] ?? groups[3] ?? groups[5] ?? groups[6];
    if (lead === undefined || url === undefined) return token;
    const changed = change(url);
    if (changed === url) return token;
    const quote = groups[3] === undefined ? token.slice(-1) : "";
    return (
      lead +
      quote +
      changed.replace(/[\s"'()]/g, (mark) => `%${mark.charCodeAt(0).toString(16).padStart(2, "0")}`) +
      quote
    );
  });
}

const mapSourceSet = (value: string, change: (url: string) => string): string =>
  value.replace(/(data:\S*|[^\s,]\S*?)(,(?=\s)|\s[^,]*|$)/g, (_, url: string, rest: string) => change(url) + rest);

/** Rewrites every URL in some HTML, whether Markdown or the author wrote it: in attributes, `srcset`, CSS and SVG. */
export function mapUrls(html: string, change: (url: string, use: UrlUse) => string): string {
  function mapTag(tag: string, element: string): string {
    if (!MAY_HOLD_URL.test(tag)) return tag;
    return mapAttributes(tag, (attribute, value) => {
      const changeAs = (name: string) => (url: string) => change(url, { element, attribute: name, tag });
      if (ONE_URL.test(attribute) || (attribute === "data" && element === "object"))
        return changeAs(attribute)(value.trim());
      if (SOURCE_SET.test(attribute)) return mapSourceSet(value, changeAs(attribute));
      return CSS_VALUE.test(attribute) ? mapCssUrls(value, changeAs("style")) : undefined;
    });
  }
  return eachTag(html, mapTag, (css) =>
    mapCssUrls(css, (url) => change(url, { element: "style", attribute: "style", tag: "" })),
  );
}

export function urlsIn(html: string): string[] {
  const urls = new Set<string>();
  mapUrls(html, (url) => {
    urls.add(url);
    return url;
  });
  return [...urls];
}
