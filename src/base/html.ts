import { decodeHTMLAttribute } from "entities/decode";

const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

/** Safe in HTML text and in a quoted attribute. */
export const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (mark) => ESCAPES[mark] as string);

// XML 1.0 has no way to write most control characters or half a surrogate pair, not even as references.
const NOT_XML = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

export const escapeXml = (text: string): string => escapeHtml(text.replace(NOT_XML, ""));

/** JSON that cannot end the script element around it. */
export const scriptJson = (value: unknown): string => (JSON.stringify(value) ?? "null").replaceAll("<", "\\u003c");

const ATTRIBUTES = `[^<>"']*(?:(?:"[^"]*"|'[^']*')[^<>"']*)*`;
const COMMENT = "<!--[^]*?(?:-->|$)";
const ATTRIBUTE = /([^\s"'=/>]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+)))?/g;

/**
 * Makes a function that rewrites the start tags of the named elements and leaves every other byte as it is.
 * Comments and the insides of scripts are passed over. A full HTML parser would take longer than the Markdown does.
 */
export function tagRewriter(names: string): (html: string, rewrite: (tag: string, name: string) => string) => string {
  const opaque = `(<(script|style|textarea)(?=[\\s>])${ATTRIBUTES}>)([^]*?(?:</\\2|$))`;
  const pattern = new RegExp(`${COMMENT}|${opaque}|<(${names})\\s${ATTRIBUTES}>`, "gi");
  const isNamed = new RegExp(`^(?:${names})$`, "i");
  return (html, rewrite) =>
    html.replace(pattern, (match: string, start?: string, opaqueName?: string, inside?: string, name?: string) => {
      if (name) return rewrite(match, name.toLowerCase());
      return start && opaqueName && isNamed.test(opaqueName)
        ? rewrite(start, opaqueName.toLowerCase()) + inside
        : match;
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

const NOT_TEXT = new RegExp(`${COMMENT}|<(script|style)\\b[^]*?(?:</\\1>|$)|</?[a-z]${ATTRIBUTES}>`, "gi");
const BLOCK_TAG = /^<\/?(p|div|br|li|h\d|t[dhr]|pre|blockquote|figcaption|d[dt]|section|summary)\b/i;

/** The text that a reader would see. */
export function textOfHtml(html: string): string {
  return decodeHTMLAttribute(html.replace(NOT_TEXT, (tag) => (BLOCK_TAG.test(tag) ? " " : "")));
}

/** The same on one line. */
export const plainTextOf = (html: string): string => textOfHtml(html).replace(/\s+/g, " ").trim();
