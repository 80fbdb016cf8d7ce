// What `blog fetch` last saw of the replies to posts.
import * as v from "valibot";
import { storedData } from "./data.ts";
import { knownFields } from "./known.ts";

export const REPLIES_FILE = "data/fetched-replies.json";

const replySchema = v.object({
  /** The reply's own address, by which it can be hidden. */
  source: v.string(),
  author: v.string(),
  /** The author's profile. */
  url: v.optional(v.string()),
  date: v.optional(v.string()),
  depth: v.number(),
  /** Sanitised when it was fetched. */
  html: v.string(),
});

/** The webmentions of one page. Of a like or a repost, only its address is kept. */
const mentionsSchema = v.object({
  ...knownFields,
  replies: v.array(replySchema),
  likes: v.array(v.string()),
  reposts: v.array(v.string()),
});

/** Stored by users, so fields may be added but never changed. */
const fileSchema = v.object({
  version: v.literal(1),
  /** By the address of the thread. Each reply comes after the one that it answers. */
  threads: v.record(v.string(), v.array(replySchema)),
  mentions: v.optional(v.array(mentionsSchema)),
  /** By thread, the replies that are hidden there. A bridge may send them as webmentions all the same. */
  withheld: v.optional(v.record(v.string(), v.array(v.string()))),
});

export type Reply = v.InferOutput<typeof replySchema>;
export type Mentions = v.InferOutput<typeof mentionsSchema>;

export function repliesIn(data: Record<string, unknown>): Required<Omit<v.InferOutput<typeof fileSchema>, "version">> {
  const { threads = {}, mentions = [], withheld = {} } = storedData(data, REPLIES_FILE, fileSchema) ?? {};
  return { threads, mentions, withheld };
}

/** Bluesky names an author by handle or by DID, so its posts are known by their keys. */
export const replyKey = (address: string): string =>
  /\/profile\/[^/]+(\/post\/\w+)\/?$/.exec(address)?.[1] ?? address.replace(/\/$/, "");

/** The answers to a hidden reply go with it, or they would stand under another. */
export function withoutHidden<T extends Pick<Reply, "source" | "depth">>(replies: T[], hidden: string[] = []): T[] {
  const keys = new Set(hidden.map(replyKey));
  let hiddenDepth = Number.POSITIVE_INFINITY;
  return replies.filter(({ source, depth }) => {
    if (depth <= hiddenDepth) hiddenDepth = keys.has(replyKey(source)) ? depth : Number.POSITIVE_INFINITY;
    return depth < hiddenDepth;
  });
}
