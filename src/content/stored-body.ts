// A line of JSON and then the HTML, so that a list, which shows only summaries, never decodes a whole post.
import type { Body } from "../markdown/markdown.ts";

export const encodeBody = ({ html, ...head }: Body): string => `${JSON.stringify(head)}\n${html}`;

export interface StoredBody {
  head: Omit<Body, "html">;
  html(): string;
}

export function decodeBody(bytes: Buffer): StoredBody {
  const end = bytes.indexOf("\n");
  return { head: JSON.parse(bytes.toString("utf8", 0, end)), html: () => bytes.toString("utf8", end + 1) };
}
