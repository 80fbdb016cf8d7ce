// The blogs that the writer follows, and what `blog fetch` last saw of them. Both are files under data/.

import * as v from "valibot";
import { type Diagnostic, warning } from "../base/diagnostics.ts";
import { isWebUrl } from "../base/paths.ts";
import { isRecord } from "../base/values.ts";
import { storedData } from "./data.ts";

export const BLOGROLL_FILE = "data/blogroll.yaml";
export const FETCHED_FILE = "data/blogroll-entries.json";

export interface Friend {
  title: string;
  /** The home page. */
  url?: string;
  feed?: string;
  group?: string;
}

const optionalText = v.optional(v.string());

/** Stored by users, so fields may be added but never changed. */
const fetchedSchema = v.object({
  version: v.literal(1),
  /** By the address in the blogroll. */
  feeds: v.record(
    v.string(),
    v.object({
      etag: optionalText,
      lastModified: optionalText,
      /** Newest first. Titles are text, dates RFC 3339. */
      entries: v.array(v.object({ title: v.string(), url: optionalText, date: optionalText })),
    }),
  ),
});

export type Fetched = v.InferOutput<typeof fetchedSchema>;

export function friendsIn(data: Record<string, unknown>, diagnostics: Diagnostic[]): Friend[] {
  const hint = "Write each blog as `- title: …` with `url` and `feed` lines below it.";
  return [data.blogroll ?? []].flat().flatMap((written, index) => {
    const text = (key: string): string | undefined =>
      (isRecord(written) && String(written[key] ?? "").trim()) || undefined;
    const [url, feed] = [text("url"), text("feed")].map((address) =>
      address && isWebUrl(address) ? address : undefined,
    );
    const address = url ?? feed;
    if (address) return { title: text("title") ?? new URL(address).host, url, feed, group: text("group") };
    diagnostics.push(
      warning("blogroll", `Entry ${index + 1} has no http or https \`url\` or \`feed\`, and is left out.`, {
        file: BLOGROLL_FILE,
        hint,
      }),
    );
    return [];
  });
}

export const fetchedIn = (data: Record<string, unknown>): Fetched =>
  storedData(data, FETCHED_FILE, fetchedSchema) ?? { version: 1, feeds: {} };
