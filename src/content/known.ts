// How a stored file knows a post again after it has been renamed, moved or given another title.
import * as v from "valibot";
import { addTo } from "../base/values.ts";
import type { Entry } from "./entry.ts";

export const knownFields = {
  /** The `id` of its front matter. */
  id: v.optional(v.string()),
  source: v.string(),
  title: v.string(),
  /** In milliseconds. */
  time: v.optional(v.number()),
  /** A hash of its text, when it was first recorded. */
  text: v.optional(v.string()),
  /** Its site paths, the latest first. */
  paths: v.array(v.string()),
};

export type Known = v.InferOutput<v.ObjectSchema<typeof knownFields, undefined>>;

/** `before` is what was known of it, and `former` are the addresses that lead to it. */
export const knownOf = (
  { fields, source, title, date, path, body }: Entry,
  former: string[],
  before?: Known,
): Known => ({
  id: fields.id,
  source,
  title,
  time: date?.time,
  // An edit is no reason to change a committed file.
  text: before ? before.text : body[2],
  paths: [...new Set([path, ...former, ...(before?.paths ?? [])])],
});

/** By the surest sign first. */
const SIGNS: ((known: Known) => (string | undefined)[])[] = [
  ({ id }) => [id],
  ({ source, title }) => [`${source}\n${title}`],
  ({ title, time }) => [`${title}\n${time}`],
  ({ source }) => [source],
  ({ paths }) => paths,
  ({ text, time }) => [text && time ? `${text}\n${time}` : undefined],
];

/** Gives each entry its record, and no record to two. */
export function pairWithRecords<T extends Known>(
  entries: Entry[],
  records: readonly T[],
  formerOf: (entry: Entry) => string[],
): Map<Entry, T> {
  const pairs = new Map<Entry, T>();
  const free = new Set(records);
  for (const signsOf of SIGNS) {
    if (free.size === 0) break;
    const bySign = new Map<string | undefined, T[]>();
    for (const record of free) for (const sign of signsOf(record)) if (sign) addTo(bySign, sign, record);
    for (const entry of entries.filter((each) => !pairs.has(each))) {
      const { id } = entry.fields;
      const record = signsOf(knownOf(entry, formerOf(entry)))
        .flatMap((sign) => bySign.get(sign) ?? [])
        // Different ids say that they are two, however alike.
        .find((each) => free.has(each) && !(id && each.id && id !== each.id));
      if (record && free.delete(record)) pairs.set(entry, record);
    }
  }
  return pairs;
}
