// A line of JSON and then the HTML, so that a list, which shows only summaries, never decodes a whole post.
import { once } from "../base/values.ts";
import type { Body } from "../markdown/markdown.ts";

export const encodeBody = ({ html, ...rest }: Body): Uint8Array =>
  new TextEncoder().encode(`${JSON.stringify(rest)}\n${html}`);

export function decodeBody(bytes: Buffer): Body {
  const end = bytes.indexOf("\n");
  return Object.defineProperty(JSON.parse(bytes.toString("utf8", 0, end)), "html", {
    get: once(() => bytes.toString("utf8", end + 1)),
  });
}
