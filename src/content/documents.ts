import type { Diagnostic } from "../base/diagnostics.ts";
import { hash, hashFile } from "../base/hash.ts";
import type { Progress } from "../base/progress.ts";
import { once } from "../base/values.ts";
import type { Cache } from "../cache/cache.ts";
import type { Slice } from "../cache/pack.ts";
import { sameStamp, stampOf } from "../cache/stamp.ts";
import type { MarkdownSettings } from "../markdown/settings.ts";
import { shareWork } from "../threads/threads.ts";
import { DOCUMENTS_TABLE, parsingThreads } from "./head-start.ts";
import { suffixOf } from "./names.ts";
import type { Document } from "./parse-file.ts";
import { decodeBody, type StoredBody } from "./stored-body.ts";

export interface StoredDocument extends Document {
  body: Slice;
  /** Its text as JSON, for search. */
  sections: Slice;
}

interface Row {
  stamp: string;
  /** The file's hash and that of the settings it was parsed with. */
  key: string;
  document: StoredDocument;
  warnings?: Diagnostic[];
}

const SPARE_BYTES = 1 << 20;

export interface Documents {
  /** In the order asked for, without the files that have errors. */
  bySource: Map<string, StoredDocument>;
  parsed: number;
}

export interface ReadOptions {
  onProgress?: Progress;
  /** If given, the caller vouches that no other source has changed since the last read, which spares a look at each. */
  changed?: ReadonlySet<string>;
}

/** Gives each source's document from the cache, and parses those that it lacks. */
export async function readDocuments(
  root: string,
  sources: string[],
  settings: MarkdownSettings,
  cache: Cache,
  diagnostics: Diagnostic[],
  { onProgress, changed }: ReadOptions,
): Promise<Documents> {
  const table = cache.table<Row>(DOCUMENTS_TABLE);
  // Where a plugin is installed does not shape a post, but a plugin may look at the post's name.
  const shape = hash(JSON.stringify({ ...settings, plugins: settings.plugins.map((each) => ({ ...each, url: "" })) }));
  const keyOf = (fileHash: string, source: string): string =>
    fileHash + (settings.plugins[0] ? source : (suffixOf(source, settings.suffixes) ?? "")) + shape;
  // A fresh checkout or a rename changes the stamp but not the bytes.
  const rowsByKey = once(() => new Map([...table.rows.values()].map((row) => [row.key, row])));
  const missing: string[] = [];
  const vanished = new Set<string>();

  for (const source of sources) {
    // With nothing to compare it to, the file's stamp can wait for the thread that parses it.
    if (table.rows.size === 0) {
      missing.push(source);
      continue;
    }
    const row = table.rows.get(source);
    const stamp = changed && row?.stamp && !changed.has(source) ? row.stamp : stampOf(`${root}/${source}`);
    if (stamp === undefined) vanished.add(source);
    else if (!sameStamp(stamp, row?.stamp) || !row?.key.endsWith(shape)) {
      const key = keyOf(hashIfReadable(`${root}/${source}`), source);
      const known = row?.key === key ? row : rowsByKey().get(key);
      if (known) table.set(source, { ...known, stamp });
      else missing.push(source);
    }
  }

  // Errors are not cached: their cause may lie outside the file.
  const failed = new Map<string, Diagnostic[]>();
  let parsed = 0;
  const order = { root, sources: missing, settings };
  const job = { task: "parse", data: order, count: missing.length } as const;
  const getReady = async () => (await import("./parse-file.ts")).fileParser(order);
  await shareWork(
    job,
    parsingThreads(job.count),
    getReady,
    (index, { stamp, fileHash, content, diagnostics: found }) => {
      const source = missing[index] as string;
      if (stamp === undefined) return void vanished.add(source);
      parsed++;
      onProgress?.("Reading posts", parsed, missing.length);
      if (!content) return void failed.set(source, found);
      const store = (text: string): Slice => cache.bodies.append(Buffer.from(text));
      const document = { ...content.document, body: store(content.body), sections: store(content.sections) };
      table.set(source, {
        stamp,
        key: keyOf(fileHash, source),
        document,
        warnings: found.length > 0 ? found : undefined,
      });
    },
  );

  const bySource = new Map<string, StoredDocument>();
  for (const source of sources) {
    if (vanished.has(source)) continue;
    const row = failed.has(source) ? undefined : table.rows.get(source);
    if (row) bySource.set(source, row.document);
    for (const found of failed.get(source) ?? row?.warnings ?? []) diagnostics.push({ ...found, file: source });
  }
  table.keep((source) => bySource.has(source));
  return { bySource, parsed };
}

function hashIfReadable(path: string): string {
  try {
    return hashFile(path);
  } catch {
    // Parsing meets the same refusal, and reports it.
    return "";
  }
}

export const loadBody = (cache: Cache, slice: Slice): StoredBody => decodeBody(cache.bodies.read(slice));

/** Frees the space of old bodies once they outweigh the live ones. Call it while no document is in use. */
export function compactBodies(cache: Cache): void {
  const table = cache.table<Row>(DOCUMENTS_TABLE);
  let live = 0;
  for (const { document } of table.rows.values()) live += document.body[1] + document.sections[1];
  if (cache.bodies.size() <= 2 * live + SPARE_BYTES) return;
  const rows = [...table.rows];
  const moved = cache.bodies.compact(rows.flatMap(([, { document }]) => [document.body, document.sections]));
  for (const [index, [source, row]] of rows.entries()) {
    const [body, sections] = moved.slice(2 * index, 2 * index + 2) as [Slice, Slice];
    table.set(source, { ...row, document: { ...row.document, body, sections } });
  }
}

export const forgetDocuments = (cache: Cache): void => cache.table<Row>(DOCUMENTS_TABLE).keep(() => false);
