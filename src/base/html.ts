const BASIC_REFERENCES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"' };

function decodeReferences(text: string): string {
  if (!text.includes("&")) return text;
  if (!/&(?!(?:amp|lt|gt|quot);)/.test(text))
    return text.replace(/&(\w+);/g, (_, name) => BASIC_REFERENCES[name] as string);
  // Required, not imported, so that its table is unpacked only for a blog that needs it. That takes 15 ms in each thread.
  return (require("entities/decode") as typeof import("entities/decode")).decodeHTMLAttribute(text);
}

/** Safe in HTML text and in a quoted attribute. */
export function escapeHtml(text: string): string {
  if (!/[&<>"']/.test(text)) return text;
  // Five plain passes take less time than one that calls a function for each match.
  return text
    .replace(/&/g, "&amp;")
    .replace(/</g, "&lt;")
    .replace(/>/g, "&gt;")
    .replace(/"/g, "&quot;")
    .replace(/'/g, "&#39;");
}

// XML 1.0 has no way to write most control characters or half a surrogate pair, not even as references.
const NOT_XML = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;
const MAY_NOT_BE_XML = /[^\t\n\r -\uD7FF\uE000-\uFFFD]/;

export const escapeXml = (text: string): string =>
  escapeHtml(MAY_NOT_BE_XML.test(text) ? text.replace(NOT_XML, "") : text);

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
    const value = decodeReferences(written);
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
  return decodeReferences(html.replace(NOT_TEXT, (tag) => (BLOCK_TAG.test(tag) ? " " : "")));
}

/** The same on one line. A lone space is not matched, since most are that. */
export const plainTextOf = (html: string): string =>
  textOfHtml(html)
    .replace(/\s{2,}|[^\S ]/g, " ")
    .trim();
