// What a parsed post leaves for later, since it depends on the rest of the site. Each is resolved when a page is made.
import { decodePath, splitUrl } from "../base/paths.ts";

/** A shortcode as it was called. */
export interface Call {
  name: string;
  named: Record<string, string>;
  args: string[];
  /** Its place among the calls of its post. */
  number: number;
  /** The arguments that read otherwise as Markdown, each with its HTML. */
  inline?: [written: string, html: string][];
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

/** A wikilink's, a #tag's, or what Hugo's `ref` was given. */
export type NameKind = "note" | "tag" | "ref";

/** A URL that names a note, a file or a tag, wherever that may be. A path may follow a `ref`, as it may follow an address. */
export const urlByName = (kind: NameKind, name: string): string =>
  `~${kind}/${encodeURIComponent(Buffer.from(name).toString()).replace(/[()']/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`)}${kind === "ref" ? "/" : ""}`;

export function nameInUrl(path: string): { kind: NameKind; name: string; rest: string } | undefined {
  const [, kind, name, rest = ""] = /^~(note|tag|ref)\/([^/?#]*)\/?([^?#]*)/.exec(path) ?? [];
  return name === undefined ? undefined : { kind: kind as NameKind, name: decodePath(name), rest: decodePath(rest) };
}

/** A URL as its writer would know it. */
export function asWritten(url: string): string {
  const named = nameInUrl(url);
  if (!named) return decodePath(url);
  const name = named.name + decodePath(splitUrl(url)[1]);
  return { tag: `#${name}`, note: `[[${name}]]`, ref: `ref "${name}"` }[named.kind];
}
