// Webmentions: sent by the W3C's rules, and read from webmention.io.
import * as v from "valibot";
import { escapeHtml } from "../../base/html.ts";
import { hostOf } from "../../base/paths.ts";
import { readFeedDate } from "../../content/dates.ts";
import { decodeDocument } from "../../web/encoding.ts";
import { FetchError, type Fetched, type FetchOptions, fetchUrl, toWebUrl } from "../../web/fetch.ts";
import { factsOfPage } from "../../web/page-facts.ts";
import { isPrivate } from "../../web/private-hosts.ts";
import { ask, listOf, Refusal, text } from "./api.ts";
import type { RawReply } from "./service.ts";

const MOST_REDIRECTS = 10;

/** Follows redirects one at a time, so that each is held to `isPublicOnly`, and a POST stays one. */
async function follow(start: string, options: FetchOptions): Promise<Fetched> {
  let url = start;
  for (let count = 0; count <= MOST_REDIRECTS; count++) {
    const fetched = await fetchUrl(url, { ...options, redirect: "manual" });
    const isDone = options.method === "POST" && fetched.status === 303;
    const next = fetched.status >= 300 && fetched.status < 400 && toWebUrl(fetched.headers.get("location") ?? "", url);
    if (isDone || !next) return { ...fetched, url, status: isDone ? 200 : fetched.status };
    url = next;
  }
  throw new FetchError("redirects in a circle");
}

/** <https://example.com/endpoint>; rel="webmention other" */
const LINK_VALUE = /<([^>]*)>((?:"[^"]*"|[^,"])*)/g;
const PARAMETER = /;\s*([\w*-]+)\s*=\s*(?:"([^"]*)"|([^\s;]*))/g;

function endpointOf({ headers, bytes, url }: Fetched): string | undefined {
  const inHeader = [...(headers.get("link") ?? "").matchAll(LINK_VALUE)].map(([, href = "", parameters = ""]) => {
    const [, , quoted, bare] =
      [...parameters.matchAll(PARAMETER)].find(([, name]) => name?.toLowerCase() === "rel") ?? [];
    return { href, rels: (quoted ?? bare ?? "").toLowerCase().split(/\s+/) };
  });
  const inPage = factsOfPage(decodeDocument(bytes, headers.get("content-type"))).links;
  const found = [...inHeader, ...inPage].find(({ rels }) => rels.includes("webmention"));
  return found && (found.href.trim() ? toWebUrl(found.href, url) : url);
}

/** Returns whether the target takes them. Only a writer's own link to a private page may lead to a private endpoint. */
export async function sendWebmention(source: string, target: string, timeout: number): Promise<boolean> {
  const options = { timeout, isPublicOnly: !isPrivate(target) };
  const page = await follow(target, { ...options, onlyHtml: true, headers: { accept: "text/html, */*;q=0.5" } });
  // A filter against robots may let the next try through.
  if ([403, 429].includes(page.status) || page.status >= 500) throw new Refusal(page.status, undefined);
  const endpoint = page.status < 300 ? endpointOf(page) : undefined;
  if (!endpoint) return false;
  try {
    const { status } = await follow(endpoint, {
      timeout,
      isPublicOnly: options.isPublicOnly || !isPrivate(page.url),
      method: "POST",
      headers: { "content-type": "application/x-www-form-urlencoded" },
      body: String(new URLSearchParams({ source, target })),
      limit: 0,
    });
    if (status >= 300) throw new Refusal(status, undefined);
  } catch (thrown) {
    if (thrown instanceof FetchError) thrown.message = `names the endpoint ${endpoint}, which ${thrown.message}`;
    throw thrown;
  }
  return true;
}

/** Strangers write these, so a field in another shape is passed over. */
const words = v.fallback(text, "");
const mentionSchema = v.object({
  "wm-target": v.string(),
  "wm-source": words,
  "wm-property": words,
  "wm-received": words,
  "wm-private": v.optional(v.unknown()),
  url: words,
  name: words,
  published: words,
  author: v.fallback(v.nullish(v.object({ name: words, url: words })), null),
  content: v.fallback(v.nullish(v.object({ html: words, text: words })), null),
});

export interface Mention extends RawReply {
  target: string;
  kind: "reply" | "like" | "repost";
}

const KINDS: Record<string, Mention["kind"]> = { "like-of": "like", "repost-of": "repost" };
/** Of a post that only links here, this much is shown. */
const LONGEST_MENTION = 500;

function mentionOf(given: v.InferOutput<typeof mentionSchema>): Mention {
  const { name, author, content, "wm-property": property } = given;
  const source = toWebUrl(given.url) ?? given["wm-source"];
  const isShort =
    property === "in-reply-to" || (!name && (content?.text || content?.html || "").length <= LONGEST_MENTION);
  const said = isShort && (content?.html || escapeHtml(content?.text ?? "").replaceAll("\n", "<br>"));
  return {
    target: given["wm-target"],
    kind: Object.hasOwn(KINDS, property) ? (KINDS[property] as Mention["kind"]) : "reply",
    source,
    author: author?.name.trim() || hostOf(source),
    url: author?.url,
    date: readFeedDate(given.published) ? given.published : given["wm-received"],
    depth: 0,
    html: said || `<p><a href="${escapeHtml(source)}">${escapeHtml(name.slice(0, 200) || source)}</a></p>`,
  };
}

const PER_PAGE = 100;
const MOST_PAGES = 100;

/** All that is public for these addresses, the oldest first. What was deleted is just not there. */
export async function fetchMentions(endpoint: string, targets: string[], timeout: number): Promise<Mention[]> {
  const query = new URLSearchParams({ "per-page": `${PER_PAGE}`, "sort-dir": "up" });
  for (const target of targets) query.append("target[]", target);
  const all: unknown[] = [];
  for (let page = 0; page < MOST_PAGES; page++) {
    const address = new URL(`/api/mentions.jf2?${query}&page=${page}`, endpoint).href;
    // With no page of that address it answers `links`.
    const schema = v.union([
      v.object({ children: v.array(v.unknown()) }),
      v.object({ links: v.array(v.unknown()), children: listOf(v.unknown()) }),
    ]);
    const { children } = await ask(address, schema, { timeout });
    all.push(...children);
    if (children.length < PER_PAGE) break;
  }
  return all.flatMap((each) => {
    const { success, output } = v.safeParse(mentionSchema, each);
    return success && !output["wm-private"] ? mentionOf(output) : [];
  });
}
