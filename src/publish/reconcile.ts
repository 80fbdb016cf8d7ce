import type { Entry } from "../content/entry.ts";
import type { History } from "../site/history.ts";
import { isListed, type Site } from "../site/site.ts";
import type { LedgerRecord } from "./ledger.ts";

export interface Reconciled {
  history: History;
  records: LedgerRecord[];
}

/** Pairs each entry with its record, by the surest sign first. */
function match(records: LedgerRecord[], entries: Entry[], renames: Map<string, string>): Map<Entry, LedgerRecord> {
  const pairs = new Map<Entry, LedgerRecord>();
  const unpaired = new Set(records);
  const pairBy = (
    ofRecord: (record: LedgerRecord) => string | undefined,
    ofEntry: (entry: Entry) => string | undefined,
  ): void => {
    const byKey = new Map([...unpaired].map((record) => [ofRecord(record), record]));
    byKey.delete(undefined);
    for (const entry of entries) {
      const record = pairs.has(entry) ? undefined : byKey.get(ofEntry(entry));
      // Two short posts can look alike to git, and a name can be used again. Different ids say that they are two.
      const isOther = record?.id && entry.fields.id && record.id !== entry.fields.id;
      if (record && !isOther && unpaired.delete(record)) pairs.set(entry, record);
    }
  };
  pairBy(
    ({ id }) => id,
    ({ fields }) => fields.id,
  );
  pairBy(
    ({ source }) => renames.get(source),
    ({ source }) => source,
  );
  pairBy(
    ({ source }) => source,
    ({ source }) => source,
  );
  pairBy(
    ({ paths }) => paths[0],
    ({ path }) => path,
  );
  return pairs;
}

/** Gives the site's entries their past, and the ledger their present. */
export function reconcile(
  known: LedgerRecord[],
  site: Site,
  renames: Map<string, string>,
  urlOf: (path: string) => string,
): Reconciled {
  const pairs = match(known, [...site.entries, ...site.withheld], renames);
  const updated = new Map<LedgerRecord, LedgerRecord>();
  const added: LedgerRecord[] = [];
  const history: History = new Map();
  const usedIds = new Set(known.map(({ feedId }) => feedId));

  // A new post at a URL that another has left must not be taken for that one by feed readers.
  function freshId(url: string): string {
    let id = url;
    for (let n = 2; usedIds.has(id); n++) id = `${url}#${n}`;
    return id;
  }

  for (const entry of site.entries) {
    const before = pairs.get(entry);
    const { kind, source, path, aliases, fields } = entry;
    const isInFeeds = kind === "post" && isListed(entry);
    const feedId = before?.feedId ?? (isInFeeds ? (fields.id ?? freshId(urlOf(path))) : undefined);
    const paths = [...new Set([path, ...aliases, ...(before?.paths ?? [])])];
    const record = { kind, source, id: fields.id, feedId, paths, unlisted: fields.unlisted || undefined };
    if (before) updated.set(before, record);
    else added.push(record);

    const former = paths.filter((each) => each !== path && each.startsWith("/") && !aliases.includes(each));
    const isOwnId = feedId === undefined || feedId === (fields.id ?? urlOf(path));
    if (former.length > 0 || !isOwnId) history.set(entry, { feedId, paths: former });
  }
  for (const entry of site.withheld) {
    const before = pairs.get(entry);
    if (before) updated.set(before, { ...before, source: entry.source, withheld: true });
  }
  return { history, records: [...known.map((record) => updated.get(record) ?? record), ...added] };
}
