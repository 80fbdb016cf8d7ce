// Bluesky. The writer's own server takes posts, and the public AppView gives threads to anyone.
import * as v from "valibot";
import { fail } from "../../base/diagnostics.ts";
import { nameHash } from "../../base/hash.ts";
import { escapeHtml } from "../../base/html.ts";
import { decodePath } from "../../base/paths.ts";
import { compareText, once } from "../../base/values.ts";
import { isLoopback } from "../../web/private-hosts.ts";
import { ask, listOf, Refusal, signed, text } from "./api.ts";
import { fitted, graphemesOf } from "./fitting.ts";
import { type Account, type Card, type Message, MOST_DEPTH, type RawReply, type Service } from "./service.ts";

const labels = listOf(v.object({ val: text, neg: v.nullish(v.boolean()) }));

const facetSchema = v.object({
  index: v.object({ byteStart: v.number(), byteEnd: v.number() }),
  features: listOf(v.object({ uri: text, did: text })),
});

const pictures = listOf(v.object({ fullsize: text, alt: text }));
const mediaFields = {
  images: pictures,
  items: pictures,
  playlist: text,
  alt: text,
  external: v.nullish(v.object({ uri: text, title: text })),
};
/** A quotation stands one level deeper where it comes with media. */
const embedSchema = v.object({
  ...mediaFields,
  media: v.nullish(v.object(mediaFields)),
  record: v.nullish(v.object({ uri: text, record: v.nullish(v.object({ uri: text })) })),
});

/** A reply that was deleted or blocked has no `post`. */
const threadSchema = v.object({
  post: v.object({
    uri: v.string(),
    author: v.object({ did: text, handle: text, displayName: text, labels }),
    record: v.object({ text, createdAt: text, facets: listOf(facetSchema) }),
    embed: v.fallback(v.nullish(embedSchema), null),
    labels,
    threadgate: v.nullish(v.object({ record: v.nullish(v.object({ hiddenReplies: listOf(v.string()) })) })),
  }),
  replies: listOf(v.unknown()),
});

type Thread = v.InferOutput<typeof threadSchema>;

/** What Bluesky keeps from a reader who is logged out: by a moderator's word, by the author's, or as being for adults. */
const NOT_FOR_STRANGERS = /^(!hide|!takedown|!suspend|!no-unauthenticated|porn|sexual|graphic-media|gore|spam)$/;
/** Any other label folds a reply, but for these, which say nothing against it. */
const HARMLESS = /^(bot|bridged-from-.*)$/;

const labelsOf = ({ labels, author }: Thread["post"]): string[] =>
  [...labels, ...author.labels].filter(({ neg, val }) => !neg && !HARMLESS.test(val)).map(({ val }) => val);

/** Each picture, video, page or quotation, as a link. `source` is the reply's own address. */
function attachmentsOf({ embed }: Thread["post"], origin: string, source: string): [address: string, words: string][] {
  if (!embed) return [];
  const { images, items, playlist, alt, external } = embed.media ?? embed;
  const quoted = /^at:\/\/([^/]+)\/app\.bsky\.feed\.post\/(.+)/.exec(
    embed.record?.uri || embed.record?.record?.uri || "",
  );
  const quotation = quoted && `${origin}/profile/${quoted[1]}/post/${quoted[2]}`;
  const found = [
    ...[...images, ...items].map((each) => [each.fullsize || source, `[${each.alt || "image"}]`]),
    ...(playlist ? [[source, `[${alt || "video"}]`]] : []),
    ...(external ? [[external.uri, external.title || external.uri]] : []),
    ...(quotation ? [[quotation, quotation]] : []),
  ] as [string, string][];
  return found.length > 0 ? found : [[source, "[…]"]];
}

/** Facets count in bytes of UTF-8. */
function htmlOf(post: Thread["post"], origin: string, source: string): string {
  const { record } = post;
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
  const attached = attachmentsOf(post, origin, source)
    .filter(([address]) => !html.includes(`"${escapeHtml(address)}"`))
    .map(([address, words]) => `<p><a href="${escapeHtml(address)}">${escapeHtml(words)}</a></p>`);
  return (
    (record.text ? `<p>${html}${part(at)}</p>` : "") + attached.join("") ||
    `<p><a href="${escapeHtml(source)}">[…]</a></p>`
  );
}

const POSTS = "app.bsky.feed.post";
const [MOST_GRAPHEMES, MOST_BYTES, MOST_THUMBNAIL_BYTES] = [300, 3000, 1_000_000];

/** A record's key is a time in microseconds and ten more bits. */
function recordKeyOf({ time }: Message, key: string): string {
  const noise = BigInt(`0x${nameHash(key, 12)}`);
  const microseconds = BigInt(Math.max(0, Math.floor(time / 1000))) * 1_000_000n + (noise % 1_000_000n);
  const digits = ((microseconds << 10n) | (noise >> 38n)).toString(32).padStart(13, "0");
  return [...digits].map((digit) => "234567abcdefghijklmnopqrstuvwxyz"[Number.parseInt(digit, 32)]).join("");
}

const fits = (words: string): boolean =>
  graphemesOf(words).length <= MOST_GRAPHEMES && Buffer.byteLength(words) <= MOST_BYTES;
const textOf = (message: Message): string => fitted(message, fits, `Bluesky's ${MOST_GRAPHEMES} characters`);

const hasCard = (message: Message): boolean => message.kind !== "note" || textOf(message) !== message.text;

const listSchema = v.object({
  cursor: text,
  records: v.array(
    v.object({
      uri: v.string(),
      value: v.object({
        text,
        createdAt: text,
        reply: v.optional(v.unknown()),
        facets: v.fallback(listOf(facetSchema), []),
        embed: v.fallback(v.nullish(v.object({ external: v.nullish(v.object({ uri: text })) })), null),
      }),
    }),
  ),
});

function openAccount(
  { handle, service }: { handle: string; service: string },
  password: string,
  timeout: number,
): Account {
  const xrpc = (name: string): string => new URL(`/xrpc/com.atproto.${name}`, service).href;
  // A server on this machine is not part of the network, and has to be its own AppView.
  const app = isLoopback(service) ? new URL(service).origin : "https://bsky.app";
  const threadOf = (uri: string): string => uri.replace(/^at:\/\/([^/]+)\/[^/]+\//, `${app}/profile/$1/post/`);

  // It allows few of these, so one is made only when there is something to post, and a failed one is not tried again.
  const session = once(() =>
    ask(
      xrpc("server.createSession"),
      v.object({ accessJwt: v.string(), did: v.string() }),
      signed(undefined, { timeout }, { identifier: handle, password }),
    ).catch((thrown) => {
      if (!(thrown instanceof Refusal) || thrown.status !== 401) throw thrown;
      return fail("network", `Bluesky ${thrown.message}.`, {
        hint: "Check the handle, and make an app password under Settings → Privacy and security.",
      });
    }),
  );

  /** Undefined if nobody has that handle. */
  const didOf = (other: string): Promise<string | undefined> =>
    ask(`${xrpc("identity.resolveHandle")}?handle=${other}`, v.object({ did: v.string() }), { timeout }).then(
      ({ did }) => did,
      (thrown) => {
        if (!(thrown instanceof Refusal) || thrown.status >= 500) throw thrown;
        return undefined;
      },
    );

  async function embedOf({ url }: Message, { title, description, picture }: Card, token: string): Promise<object> {
    const body = await picture(MOST_THUMBNAIL_BYTES);
    const upload = { timeout, method: "POST", body, headers: { "content-type": "image/jpeg" } } as const;
    const uploaded =
      body && (await ask(xrpc("repo.uploadBlob"), v.object({ blob: v.unknown() }), signed(token, upload)));
    return { $type: "app.bsky.embed.external", external: { uri: url, title, description, thumb: uploaded?.blob } };
  }

  return {
    preview: async (message) => ({ text: textOf(message), card: hasCard(message) ? message.url : undefined }),
    async *history() {
      for (let cursor = ""; ; ) {
        const query = new URLSearchParams({ repo: handle, collection: POSTS, limit: "100", ...(cursor && { cursor }) });
        const page = await ask(`${xrpc("repo.listRecords")}?${query}`, listSchema, { timeout });
        yield page.records
          .filter(({ value }) => !value.reply)
          .map(({ uri, value: { text: words, createdAt, facets, embed } }) => ({
            thread: threadOf(uri),
            time: Date.parse(createdAt),
            text: words,
            links: [embed?.external?.uri ?? "", ...facets.flatMap(({ features }) => features.map((each) => each.uri))],
          }));
        if (!page.cursor || page.records.length === 0) return;
        cursor = page.cursor;
      }
    },
    async send(message, card, key) {
      const [words, rkey] = [textOf(message), recordKeyOf(message, key)];
      const { facetsOf } = await import("./facets.ts");
      const { accessJwt, did } = await session();
      const record = {
        $type: POSTS,
        text: words,
        createdAt: new Date().toISOString(),
        langs: [message.language],
        facets: await facetsOf(words, message.kind === "title" ? undefined : didOf),
        embed: hasCard(message) ? await embedOf(message, card, accessJwt) : undefined,
      };
      // With `swapRecord: null` it refuses to write over one that is there.
      const put = { repo: did, collection: POSTS, rkey, record, swapRecord: null };
      await ask(xrpc("repo.putRecord"), v.object({ uri: v.string() }), signed(accessJwt, { timeout }, put)).catch(
        (thrown) => {
          if (!(thrown instanceof Refusal && thrown.reason === "InvalidSwap")) throw thrown;
        },
      );
      return threadOf(`at://${did}/${POSTS}/${rkey}`);
    },
  };
}

export const bluesky: Service = {
  name: "bluesky",
  title: "Bluesky",
  variable: "BLOG_BLUESKY_PASSWORD",
  accountIn: ({ announce }, password, timeout) => announce?.bluesky && openAccount(announce.bluesky, password, timeout),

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
      !hidden.has(post.uri) && !labelsOf(post).some((label) => NOT_FOR_STRANGERS.test(label));

    function below({ replies }: Thread, depth: number): RawReply[] {
      const read = replies
        .map((each) => v.safeParse(threadSchema, each))
        .flatMap((result) => (result.success ? [result.output] : []));
      // They come in an order that changes with their likes.
      read.sort((a, b) => compareText(a.post.record.createdAt + a.post.uri, b.post.record.createdAt + b.post.uri));
      return read.flatMap((reply) => {
        const { uri, author, record } = reply.post;
        const url = `${origin}/profile/${author.did || author.handle}`;
        const source = `${url}/post/${uri.split("/").at(-1)}`;
        const own = {
          source,
          author: author.displayName.trim() || `@${author.handle}`,
          url,
          date: record.createdAt,
          depth,
          html: htmlOf(reply.post, origin, source),
          warning: [...new Set(labelsOf(reply.post))].join(", ").replaceAll("!warn", "⚠") || undefined,
          isWithheld: !isShown(reply),
        };
        return [own, ...(depth + 1 < MOST_DEPTH ? below(reply, depth + 1) : [])];
      });
    }
    return below(thread, 0);
  },
};
