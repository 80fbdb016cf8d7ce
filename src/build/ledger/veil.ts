// A ledger that is served with the site names nothing that is not public: no file, no `id`, and no address of an
// unlisted entry. They become hashes, which the next deploy holds against the names that it knows.
import { createCipheriv, createDecipheriv, createHash } from "node:crypto";
import { hash } from "../../base/hash.ts";
import { once } from "../../base/values.ts";
import type { Entry } from "../../content/entry.ts";
import type { Ledger, LedgerRecord } from "./format.ts";

const VEIL = "#";

const veiled = (text: string): string => (text.startsWith(VEIL) ? text : VEIL + hash(text));

function mapPrivateNames(record: LedgerRecord, change: (text: string) => string): LedgerRecord {
  const { source, id, feedId, paths, ceded } = record;
  const names = { ...record, source: change(source), id: id && change(id) };
  if (!record.unlisted) return names;
  return { ...names, feedId: feedId && change(feedId), paths: paths.map(change), ceded: ceded?.map(change) };
}

// An unlisted entry's old addresses are in no source file, yet must be redirected. So they are also kept encrypted, under
// keys that only its own file gives. One of them outlasts nearly any edit.
function keysOf({ fields, body, source, title, date }: Entry): Buffer[] {
  const secrets = [
    `text ${body[2]}`,
    `name ${source} ${title} ${date?.time}`,
    ...(fields.id && fields.id.length >= 16 ? [`id ${fields.id}`] : []),
  ];
  return secrets.map((secret) => createHash("sha256").update(secret).digest());
}

const CIPHER = "aes-256-ctr";
const IV_BYTES = 16;

function seal(names: string[], key: Buffer): string {
  const text = JSON.stringify(names);
  // From the text, so that the same ledger gives the same bytes.
  const iv = createHash("sha256").update(key).update(text).digest().subarray(0, IV_BYTES);
  return Buffer.concat([iv, createCipheriv(CIPHER, key, iv).update(text)]).toString("base64url");
}

function unseal(sealed: string, key: Buffer): string[] {
  const bytes = Buffer.from(sealed, "base64url");
  try {
    return JSON.parse(
      createDecipheriv(CIPHER, key, bytes.subarray(0, IV_BYTES)).update(bytes.subarray(IV_BYTES)).toString(),
    );
  } catch {
    return [];
  }
}

export function veil(ledger: Ledger, entryOf: ReadonlyMap<LedgerRecord, Entry>): Ledger {
  const entries = ledger.entries.map((record) => {
    const entry = record.unlisted ? entryOf.get(record) : undefined;
    const names = [...record.paths, ...(record.ceded ?? []), record.feedId ?? ""];
    const sealed = entry && Object.fromEntries(keysOf(entry).map((key) => [hash(key), seal(names, key)]));
    return { ...mapPrivateNames(record, veiled), sealed: sealed ?? record.sealed };
  });
  return { ...ledger, entries };
}

/** Undoes `veil` as far as these entries and other `names` allow. */
export function unveil(ledger: Ledger, entries: Entry[], names: () => string[]): Ledger {
  const known = once(() => {
    const sealed = new Map(ledger.entries.flatMap((record) => Object.entries(record.sealed ?? {})));
    const opened = (entry: Entry): string[] =>
      keysOf(entry).flatMap((key) => (sealed.has(hash(key)) ? unseal(sealed.get(hash(key)) as string, key) : []));
    const all = entries.flatMap((entry) => [
      entry.source,
      entry.path,
      entry.fields.id ?? "",
      ...(sealed.size > 0 ? opened(entry) : []),
    ]);
    return new Map([...all, ...names()].map((text) => [veiled(text), text]));
  });
  const plain = (text: string): string => (text.startsWith(VEIL) && known().get(text)) || text;
  return { ...ledger, entries: ledger.entries.map((record) => mapPrivateNames(record, plain)) };
}

export const isVeiled = (text: string): boolean => text.startsWith(VEIL);
