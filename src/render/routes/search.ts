import { setImmediate as nextTurn } from "node:timers/promises";
import { deserialize, serialize } from "node:v8";
import { hash } from "../../base/hash.ts";
import { textOfHtml } from "../../base/html-text.ts";
import type { Progress } from "../../base/progress.ts";
import { loadBody } from "../../content/documents.ts";
import type { Entry } from "../../content/entry.ts";
import type { SearchRecord } from "../../media/search-index.ts";
import { SEARCH_FOLDER } from "../addresses.ts";
import { type Context, hrefOf } from "../context.ts";
import type { Route } from "../route.ts";

/** The files of the search index. Their names are known only once it is made, which is only when its text changed. */
export async function searchRoutes({ config, site, cache }: Context, progress?: Progress): Promise<Route[]> {
  if (!config.search) return [];
  const entries = [...site.posts, ...site.pages].filter((entry) => site.statusOf(entry) !== "draft");
  if (entries.length === 0) return [];
  const textOf = (entry: Entry): string => textOfHtml(loadBody(cache, entry.body).html());

  // By the hash of a body, that of its text: a changed link or image leaves the index as it is.
  const textHashes = cache.table<string>("texts");
  const digests: unknown[] = [];
  for (const entry of entries) {
    const [, , bodyHash] = entry.body;
    if (!textHashes.rows.has(bodyHash)) {
      // In serve, a page that is asked for meanwhile goes first.
      await nextTurn();
      textHashes.set(bodyHash, hash(textOf(entry)));
    }
    digests.push([entry.path, entry.title, textHashes.rows.get(bodyHash)]);
  }
  const live = new Set(entries.map((entry) => entry.body[2]));
  textHashes.keep((bodyHash) => live.has(bodyHash));

  function* records(): Generator<SearchRecord> {
    for (const [index, entry] of entries.entries()) {
      progress?.("Indexing for search", index + 1, entries.length);
      yield { url: hrefOf(config, entry.path), title: entry.title, text: textOf(entry) };
    }
  }
  const key = hash(JSON.stringify([config.base, config.language, digests]));
  const packed = await cache.results.get("search", key, async () =>
    serialize(await (await import("../../media/search-index.ts")).indexRecords(records(), config.language)),
  );
  return (deserialize(packed) as [string, Uint8Array][]).map(([name, bytes]) => ({
    path: SEARCH_FOLDER + name,
    kind: "file",
    origin: { name: "the search index" },
    key: () => hash(bytes),
    make: () => bytes,
  }));
}
