// What `blog announce` has sent.
import * as v from "valibot";
import { isRecord } from "../base/values.ts";
import { storedData } from "./data.ts";
import { knownFields } from "./known.ts";

export const ANNOUNCED_FILE = "data/announced.json";

const recordSchema = v.looseObject({
  ...knownFields,
  /** The address of its thread, by the name of the service. */
  threads: v.record(v.string(), v.string()),
  /** The links that were told of it, each with a hash of the text that they were told of. */
  mentioned: v.optional(v.record(v.string(), v.string())),
});

/** Stored by users, so fields may be added but never changed. */
const fileSchema = v.object({ version: v.literal(1), posts: v.array(recordSchema) });

export type Announced = v.InferOutput<typeof recordSchema>;

/** A blog may have had a file of this name for its templates, which only `announce` itself objects to. */
export function announcedIn(data: Record<string, unknown>, isStrict: boolean): Announced[] {
  const isOurs = isRecord(data.announced) && "version" in data.announced && "posts" in data.announced;
  const hint = "Restore it from git. If it is a file of your own, rename it.";
  return (isOurs || isStrict ? storedData(data, ANNOUNCED_FILE, fileSchema, hint)?.posts : undefined) ?? [];
}
