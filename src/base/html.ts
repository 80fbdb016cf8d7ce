import { decodeHTMLAttribute } from "entities/decode";

const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

/** Safe in HTML text and in a quoted attribute. */
export const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (mark) => ESCAPES[mark] as string);

// XML 1.0 has no way to write most control characters or half a surrogate pair, not even as references.
const NOT_XML = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

export const escapeXml = (text: string): string =>
  escapeHtml(text.replace(NOT_XML, (mark) => (/\s/.test(mark) ? " " : "")));

/** JSON that cannot end the script element around it. */
export const scriptJson = (value: unknown, replacer?: (key: string, value: unknown) => unknown): string =>
  (JSON.stringify(value, replacer) ?? "null").replaceAll("<", "\\u003c");

export const ATTRIBUTES = `[^<>"']*(?:(?:"[^"]*"|'[^']*')[^<>"']*)*`;
const COMMENT = "<!--(?:-?>|[^]*?(?:--!?>|$))";
const ATTRIBUTE = /([^\s"'=/>]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+)))?/g;

/**
 * Makes a function that rewrites the start tags of the named elements and leaves every other byte as it is.
 * Comments and the insides of scripts are passed over. A full HTML parser would take longer than the Markdown does.
 */
export function tagRewriter(
  names: string,
): (html: string, rewrite: (tag: string, name: string) => string, rewriteCss?: (css: string) => string) => string {
  const opaque = `(<(script|style|textarea)(?=[\\s>])${ATTRIBUTES}>)([^]*?(?:</\\2|$))`;
  const pattern = new RegExp(`${COMMENT}|${opaque}|<(${names})\\s${ATTRIBUTES}>`, "gi");
  const isNamed = new RegExp(`^(?:${names})$`, "i");
  return (html, rewrite, rewriteCss) =>
    html.replace(pattern, (match: string, start?: string, opaqueName = "", inside = "", name?: string) => {
      if (name) return rewrite(match, name.toLowerCase());
      if (!start) return match;
      const element = opaqueName.toLowerCase();
      const content = element === "style" && rewriteCss ? rewriteCss(inside) : inside;
      return (isNamed.test(element) ? rewrite(start, element) : start) + content;
    });
}

/** Rewrites a start tag's attributes. Values come and go as plain text; null removes one, undefined keeps it. */
export function mapAttributes(tag: string, change: (name: string, value: string) => string | null | undefined): string {
  const start = tag.search(/\s/);
  if (start === -1) return tag;
  const attributes = tag.slice(start).replace(ATTRIBUTE, (match, name: string, double, single, bare) => {
    const written: string = double ?? single ?? bare ?? "";
    const value = decodeHTMLAttribute(written);
    const changed = change(name.toLowerCase(), value);
    if (changed === undefined || changed === value) return match;
    return changed === null ? "" : `${name}="${escapeHtml(changed)}"`;
  });
  return tag.slice(0, start) + attributes.replace(/\s+>$/, ">");
}

export function attributesOf(tag: string): Map<string, string> {
  const attributes = new Map<string, string>();
  mapAttributes(tag, (name, value) => void attributes.set(name, value));
  return attributes;
}

export const eachTag = tagRewriter("[a-z][\\w-]*");

/** What a link can lead to within a page: ids, and the names of `<a>` unless `hasNames` is false. */
export function idsIn(html: string, hasNames = true): Set<string> {
  const ids = new Set<string>();
  eachTag(html, (tag, name) => {
    const attributes = /\b(id|name)\s*=/i.test(tag) ? attributesOf(tag) : undefined;
    for (const id of [attributes?.get("id"), hasNames && name === "a" && attributes?.get("name")]) if (id) ids.add(id);
    return tag;
  });
  return ids;
}

const COMMENTS = new RegExp(`${COMMENT}|(<(script|style|textarea)\\b[^]*?(?:</\\2|$)|<[a-z]${ATTRIBUTES}>)`, "gi");

/** A comment is a note to self. It stays in the page's source, and goes nowhere else. */
export const withoutComments = (html: string): string => (html.includes("<!--") ? html.replace(COMMENTS, "$1") : html);
