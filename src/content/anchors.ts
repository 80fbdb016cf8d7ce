import { idsIn } from "../base/html.ts";
import type { Cache } from "../cache/cache.ts";
import type { Anchors } from "../markdown/anchors.ts";
import { loadBody } from "./documents.ts";
import type { Entry } from "./entry.ts";

export const ANCHORS_TABLE = "anchors";

/** Only the entries that links lead into are read, and each only when it has changed. The rest are forgotten after `work`. */
export function withAnchors<T>(cache: Cache, work: (anchorsOf: (entry: Entry) => Anchors) => T): T {
  const table = cache.table<Anchors>(ANCHORS_TABLE);
  const asked = new Set<string>();
  const result = work(({ body }) => {
    asked.add(body[2]);
    if (!table.rows.has(body[2])) {
      const { head, html } = loadBody(cache, body);
      table.set(body[2], { ids: [...idsIn(html())], headings: head.headings });
    }
    return table.rows.get(body[2]) as Anchors;
  });
  table.keep((bodyHash) => asked.has(bodyHash));
  return result;
}
