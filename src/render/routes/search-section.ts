// Indexes one section for search, on whichever thread.
import { hash } from "../../base/hash.ts";
import { textOfHtml } from "../../base/html-text.ts";
import { borrowCache, type LentCache } from "../../cache/cache.ts";
import type { Slice } from "../../cache/pack.ts";
import { loadBody } from "../../content/documents.ts";
import { indexRecords, type SearchRecord } from "../../media/search-index.ts";

export interface SectionOrder {
  cache: LentCache;
  language: string;
  /** `html` is given where the stored body is not the finished one. */
  records: (Omit<SearchRecord, "text"> & { body: Slice; html?: string })[];
  /** The first section also holds Pagefind's script and WebAssembly. */
  hasEngine: boolean;
}

export type IndexFile = [name: string, hash: string, bytes: Uint8Array];

export async function indexSection({ cache: lent, language, records, hasEngine }: SectionOrder): Promise<IndexFile[]> {
  const cache = borrowCache(lent);
  function* withText(): Generator<SearchRecord> {
    for (const { body, html, ...record } of records)
      yield { ...record, text: textOfHtml(html ?? loadBody(cache, body).html()) };
  }
  try {
    return (await indexRecords(withText(), language))
      .filter(([name]) => hasEngine || !/^wasm\.|\.js$/.test(name))
      .map(([name, bytes]) => [name, hash(bytes), new Uint8Array(bytes)]);
  } finally {
    cache.bodies.close();
  }
}
