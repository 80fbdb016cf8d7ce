import { addTo } from "../../base/values.ts";
import type { Entry } from "../../content/entry.ts";
import type { LedgerRecord } from "./format.ts";
import { areStrangers, type Likeness, resemblance, samplesOf } from "./likeness.ts";

// A title or a phrase that more posts than this share tells none of them apart.
const MOST_ALIKE = 50;

/** Pairs each entry with its record, by the surest sign first. `renames` serve records from before there was likeness. */
export function match(
  records: LedgerRecord[],
  entries: Entry[],
  likenessOf: (entry: Entry) => Likeness,
  renames: ReadonlyMap<string, string>,
): Map<Entry, LedgerRecord> {
  const pairs = new Map<Entry, LedgerRecord>();
  const unpaired = new Set(records);
  const waiting = (): Entry[] => (unpaired.size > 0 ? entries.filter((entry) => !pairs.has(entry)) : []);

  function pair(entry: Entry, record: LedgerRecord): void {
    // Different ids say that they are two, however alike.
    const isOther = record.id && entry.fields.id && record.id !== entry.fields.id;
    if (!isOther && !pairs.has(entry) && unpaired.delete(record)) pairs.set(entry, record);
  }

  function pairBy(
    ofRecord: (record: LedgerRecord) => (string | undefined)[],
    ofEntry: (entry: Entry) => (string | undefined)[],
    scoreOf: (entry: Entry, record: LedgerRecord) => number,
  ): void {
    const byKey = new Map<string | undefined, LedgerRecord[]>();
    for (const record of unpaired) for (const key of ofRecord(record)) if (key) addTo(byKey, key, record);
    const candidates = waiting().flatMap((entry) =>
      [...new Set(ofEntry(entry).flatMap((key) => byKey.get(key)?.slice(-MOST_ALIKE) ?? []))]
        .map((record) => ({ entry, record, score: scoreOf(entry, record) }))
        .filter(({ score }) => score > 0),
    );
    candidates.sort((a, b) => b.score - a.score || Number(!!a.record.absent) - Number(!!b.record.absent));
    for (const { entry, record } of candidates) pair(entry, record);
  }

  const always = (): number => 1;
  const ifAlike = (entry: Entry, { likeness }: LedgerRecord): number =>
    likeness ? resemblance(likeness, likenessOf(entry)) : 0;
  // A post can be rewritten in place. But a name that was given up can be used again, for another.
  const unlessReused = (entry: Entry, { absent, likeness }: LedgerRecord): number =>
    Number(absent !== "deleted" || !likeness || !areStrangers(likeness, likenessOf(entry)));
  const signsOf = (likeness?: Likeness): (string | undefined)[] =>
    likeness ? [likeness.title, ...samplesOf(likeness)] : [];
  const fileOf = ({ source }: { source: string }): string[] => [source];

  pairBy(
    ({ id }) => [id],
    ({ fields }) => [fields.id],
    always,
  );
  pairBy(({ source, likeness }) => [likeness ? undefined : renames.get(source)], fileOf, always);
  // Likeness goes before the file alone, since files can change names with each other.
  pairBy(fileOf, fileOf, ifAlike);
  pairBy(
    ({ likeness }) => signsOf(likeness),
    (entry) => signsOf(likenessOf(entry)),
    ifAlike,
  );
  pairBy(fileOf, fileOf, unlessReused);
  pairBy(
    ({ paths }) => [paths[0]],
    ({ path }) => [path],
    unlessReused,
  );
  pairBy(
    ({ paths }) => paths,
    ({ aliases }) => aliases,
    always,
  );
  return pairs;
}
