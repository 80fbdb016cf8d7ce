// What `blog fetch` last saw of the replies to posts.
import * as v from "valibot";
import { fetchedData } from "./data.ts";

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

/** Stored by users, so fields may be added but never changed. */
const fileSchema = v.object({
  version: v.literal(1),
  /** By the address under `replies`. Each reply comes after the one that it answers. */
  threads: v.record(v.string(), v.array(replySchema)),
});

export type Reply = v.InferOutput<typeof replySchema>;

export const threadsIn = (data: Record<string, unknown>): Record<string, Reply[]> =>
  fetchedData(data, REPLIES_FILE, fileSchema)?.threads ?? {};
