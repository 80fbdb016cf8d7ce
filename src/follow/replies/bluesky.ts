// app.bsky.feed.getPostThread, which the public AppView answers with no account.
import * as v from "valibot";
import { escapeHtml } from "../../base/html.ts";
import { decodePath } from "../../base/paths.ts";
import { compareText } from "../../base/values.ts";
import type { Reply } from "../../content/replies.ts";
import { MOST_DEPTH, type Service } from "./service.ts";

const text = v.nullish(v.string(), "");
const listOf = <T extends v.GenericSchema>(item: T) => v.nullish(v.array(item), []);
const labels = listOf(v.object({ val: text }));

const facetSchema = v.object({
  index: v.object({ byteStart: v.number(), byteEnd: v.number() }),
  features: listOf(v.object({ uri: text, did: text })),
});

/** A reply that was deleted or blocked has no `post`. */
const threadSchema = v.object({
  post: v.object({
    uri: v.string(),
    author: v.object({ did: text, handle: text, displayName: text, labels }),
    record: v.object({ text, createdAt: text, facets: listOf(facetSchema) }),
    embed: v.nullish(v.object({ images: listOf(v.object({ fullsize: text, alt: text })) })),
    labels,
    threadgate: v.nullish(v.object({ record: v.nullish(v.object({ hiddenReplies: listOf(v.string()) })) })),
  }),
  replies: listOf(v.unknown()),
});

type Thread = v.InferOutput<typeof threadSchema>;

/** Moderators hide the first two, and authors ask for the last. */
const NOT_FOR_STRANGERS = /^!(hide|takedown|no-unauthenticated)$/;

/** Facets count in bytes of UTF-8. */
function htmlOf({ record, embed }: Thread["post"], origin: string): string {
  const bytes = Buffer.from(record.text);
  const part = (start: number, end?: number): string =>
    escapeHtml(bytes.toString("utf8", start, end)).replaceAll("\n", "<br>");
  let html = "";
  let at = 0;
  for (const { index, features } of record.facets.toSorted((a, b) => a.index.byteStart - b.index.byteStart)) {
    const href = features.map(({ uri, did }) => uri || (did && `${origin}/profile/${did}`)).find(Boolean);
    if (!href || index.byteStart < at || index.byteEnd <= index.byteStart) continue;
    html += `${part(at, index.byteStart)}<a href="${escapeHtml(href)}">${part(index.byteStart, index.byteEnd)}</a>`;
    at = index.byteEnd;
  }
  const pictures = (embed?.images ?? []).map(
    ({ fullsize, alt }) => `<p><img src="${escapeHtml(fullsize)}" alt="${escapeHtml(alt)}"></p>`,
  );
  return `<p>${html}${part(at)}</p>${pictures.join("")}`;
}

export const bluesky: Service = {
  threadUrl({ origin, hostname, pathname }) {
    const [, actor = "", key] = /^\/profile\/([^/]+)\/post\/([^/]+)\/?$/.exec(pathname) ?? [];
    if (!key) return undefined;
    const query = new URLSearchParams({
      uri: `at://${decodePath(actor)}/app.bsky.feed.post/${key}`,
      depth: String(MOST_DEPTH),
      parentHeight: "0",
    });
    // Any other host is taken for an AppView of its own.
    return `${/(^|\.)bsky\.app$/.test(hostname) ? "https://public.api.bsky.app" : origin}/xrpc/app.bsky.feed.getPostThread?${query}`;
  },

  repliesIn(answer, { origin }) {
    const { thread, threadgate } = v.parse(
      v.object({ thread: threadSchema, threadgate: threadSchema.entries.post.entries.threadgate }),
      answer,
    );
    const hidden = new Set((threadgate ?? thread.post.threadgate)?.record?.hiddenReplies);
    const isShown = ({ post }: Thread): boolean =>
      !hidden.has(post.uri) && ![...post.labels, ...post.author.labels].some(({ val }) => NOT_FOR_STRANGERS.test(val));

    function below({ replies }: Thread, depth: number): Reply[] {
      const read = replies
        .map((each) => v.safeParse(threadSchema, each))
        .flatMap((result) => (result.success ? [result.output] : []));
      // They come in an order that changes with their likes.
      read.sort((a, b) => compareText(a.post.record.createdAt + a.post.uri, b.post.record.createdAt + b.post.uri));
      return read.filter(isShown).flatMap((reply) => {
        const { uri, author, record } = reply.post;
        const url = `${origin}/profile/${author.did || author.handle}`;
        const own = {
          source: `${url}/post/${uri.split("/").at(-1)}`,
          author: author.displayName.trim() || `@${author.handle}`,
          url,
          date: record.createdAt,
          depth,
          html: htmlOf(reply.post, origin),
        };
        return [own, ...(depth + 1 < MOST_DEPTH ? below(reply, depth + 1) : [])];
      });
    }
    return below(thread, 0);
  },
};
