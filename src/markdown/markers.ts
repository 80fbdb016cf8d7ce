// What a parsed post leaves for later, since it depends on the rest of the site. Each is resolved when a page is made.
import { decodePath } from "../base/paths.ts";

/** A shortcode as it was called. */
export interface Call {
  name: string;
  named: Record<string, string>;
  args: string[];
}

export const CALL_ELEMENT = "blog-shortcode";

// With no quotes or spaces in it, so that it can stand anywhere.
export const callStart = (call: Call): string =>
  `<blog-shortcode data-call=x${Buffer.from(JSON.stringify(call)).toString("base64url")}>`;
export const CALL_END = "</blog-shortcode>";

/** Either tag. rehype-raw puts the quotes in. */
export const CALL_TAG = /<blog-shortcode data-call="?x([\w-]+)"?>|<\/blog-shortcode>/g;
export const readCall = (encoded: string): Call => JSON.parse(Buffer.from(encoded, "base64url").toString());

/** On a link, whose place the note that it leads to will take. */
export const EMBED_MARK = "data-embed-note";

/** A URL that names a note, a file or a tag, wherever that may be. */
export const urlByName = (kind: "note" | "tag", name: string): string => `~${kind}/${encodeURIComponent(name)}`;

export function nameInUrl(path: string): { kind: "note" | "tag"; name: string } | undefined {
  const [, kind, name] = /^~(note|tag)\/(.*)/.exec(path) ?? [];
  return name === undefined ? undefined : { kind: kind as "note" | "tag", name: decodePath(name) };
}

/** A URL as its writer would know it. */
export function asWritten(url: string): string {
  const named = nameInUrl(url);
  return named ? (named.kind === "tag" ? `#${named.name}` : `[[${named.name}]]`) : url;
}
