// What the live blog answers at an address.
import { textOfHtml } from "../../base/html-text.ts";
import { urlsIn } from "../../base/html-urls.ts";
import { decodePath } from "../../base/paths.ts";
import { decodeDocument } from "../../web/encoding.ts";
import { FetchError, fetchDocument, fetchUrl, toWebUrl } from "../../web/fetch.ts";
import { factsOfPage } from "../../web/page-facts.ts";
import type { Card } from "../services/service.ts";
import type { Candidate } from "./posts.ts";

export const lettersOf = (text: string): string =>
  text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}\p{So}]/gu, "");

/** The same for http and https, with and without www, a closing slash, a query or a fragment. */
export function pageKey(address: string): string {
  const { host, pathname } = new URL(address);
  return host.replace(/^www\./, "") + decodePath(pathname).replace(/\/(index\.html)?$/, "");
}

const FRESH = { "cache-control": "no-cache" };

export interface LivePage {
  card: Card;
  links: Set<string>;
  /** It has the post's text as it is now, and not an earlier one. */
  isCurrent: boolean;
}

/** Throws unless the post's address answers with that very post. A host may answer any address with its home page. */
export async function livePageOf(
  { post, message, html: text, canonical: wanted }: Candidate,
  timeout: number,
): Promise<LivePage> {
  const { bytes, headers, url } = await fetchDocument(message.url, { timeout, headers: FRESH });
  const html = decodeDocument(bytes, headers.get("content-type"));
  const { title = "", description = "", image, links } = factsOfPage(html);
  const canonical = toWebUrl(links.find(({ rels }) => rels.includes("canonical"))?.href, url) ?? url;
  const pathOf = (address: string): string => pageKey(address).replace(/^[^/]*/, "");
  const isCurrent = lettersOf(textOfHtml(html)).includes(lettersOf(textOfHtml(text)));
  const isSame = pathOf(canonical) === pathOf(wanted) && lettersOf(title).includes(lettersOf(post.title).slice(0, 200));
  if (!isSame) throw new FetchError("answers with another page");
  // Its text is what goes out.
  if (post.isNote && !isCurrent) throw new FetchError("answers with an earlier text");
  async function picture(mostBytes: number): Promise<Buffer | undefined> {
    const address = toWebUrl(image, url);
    const fetched = address ? await fetchDocument(address, { timeout, limit: 50 << 20 }) : undefined;
    return fetched && (await import("../../media/pictures.ts")).toThumbnail(fetched.bytes, mostBytes);
  }
  return { card: { title: post.title, description, picture }, links: new Set(urlsIn(html)), isCurrent };
}

/** Where one of the blog's addresses leads now, by a host's redirect or by one of our pages for that. Undefined if it is gone. */
export async function destinationOf(address: string, timeout: number): Promise<string | undefined> {
  const { bytes, headers, url, status } = await fetchUrl(address, { timeout, onlyHtml: true, headers: FRESH });
  if (status >= 500 || status === 429) throw new FetchError(`answered with status ${status}`);
  if (status >= 400) return undefined;
  const { links } = factsOfPage(decodeDocument(bytes, headers.get("content-type")));
  return toWebUrl(links.find(({ rels }) => rels.includes("canonical"))?.href, url) ?? url;
}
