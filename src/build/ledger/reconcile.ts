import { advice, type Diagnostic } from "../../base/diagnostics.ts";
import type { Cache } from "../../cache/cache.ts";
import type { Config } from "../../config/config.ts";
import { DAY } from "../../content/dates.ts";
import type { Entry } from "../../content/entry.ts";
import { absoluteUrlOf } from "../../render/context.ts";
import { isInLists, isListed } from "../../site/edition.ts";
import { type History, historyInSources } from "../../site/history.ts";
import type { Site } from "../../site/site.ts";
import { type Hold, withdrawal } from "../../site/withdrawn.ts";
import { formatLedger, isWithinReach, type Ledger, type LedgerRecord, rebase } from "./format.ts";
import { likenessReader } from "./likeness.ts";
import { renamedTerms, termsOf } from "./lists.ts";
import { match } from "./match.ts";
import { isVeiled, unveil, veil } from "./veil.ts";

/** The last deploy's ledger, and what else is known of the time since. */
export interface Memory {
  ledger: Ledger;
  /** Whether readers can fetch the ledger. */
  isServed: boolean;
  /** The next ledger says when a build is due, for a schedule to ask. */
  tellsNextDue?: boolean;
  commit?: string;
  time?: string;
  renames?: ReadonlyMap<string, string>;
  /** The paths that the last deploy served. */
  livePaths?(): string[];
}

export interface Reconciled {
  history: History;
  records: LedgerRecord[];
  /** The next ledger. */
  text: string;
  /** The paths of the posts, pages and tags that the last deploy had and this one lacks. */
  vanished: string[];
}

/** The one rule of `publish` and `build --ledger`. Gives the site's entries their past, and the ledger their present. */
export function reconcile(
  memory: Memory,
  site: Site,
  now: number,
  config: Config,
  cache: Cache,
  diagnostics: Diagnostic[],
): Reconciled {
  const { renames = new Map<string, string>() } = memory;
  const all = [...site.entries, ...site.withheld];
  const likenessOf = likenessReader(cache, all);
  const last = unveil(memory.ledger, all, () => [...renames.keys(), ...(memory.livePaths?.() ?? [])]);
  const known = rebase(last, config.base);
  warnIfOutOfReach(last, config, diagnostics);
  const moved = new Map(last.entries.map((record, index) => [record, known.entries[index] as LedgerRecord]));
  const pairs = new Map(
    [...match(last.entries, all, likenessOf, renames)].map(([entry, record]) => [
      entry,
      moved.get(record) as LedgerRecord,
    ]),
  );

  const usedIds = new Set(known.entries.map(({ feedId }) => feedId));
  // A new post at a URL that another has left must not be taken for that one by feed readers.
  function freshId(url: string): string {
    let id = url;
    for (let n = 2; usedIds.has(id); n++) id = `${url}#${n}`;
    return id;
  }
  const occupied = new Set(site.entries.flatMap(({ path, aliases }) => [path, ...aliases]));
  /** A path leads to the entry that had it last. */
  function pathsOf(before: LedgerRecord | undefined, own: string[]): Pick<LedgerRecord, "paths" | "ceded"> {
    const former = before?.paths.filter((path) => !own.includes(path)) ?? [];
    const ceded = [...(before?.ceded ?? []), ...former.filter((path) => occupied.has(path))].filter(
      (path) => !own.includes(path),
    );
    return {
      paths: [...new Set([...own, ...former.filter((path) => !occupied.has(path))])],
      ceded: ceded.length > 0 ? ceded : undefined,
    };
  }

  const history: History = { entries: new Map(), lists: new Map() };
  const inSources = historyInSources(site.entries, (path) => absoluteUrlOf(config, path)).entries;
  const updated = new Map<LedgerRecord, LedgerRecord>();
  const entryOf = new Map<LedgerRecord, Entry>();
  const added: LedgerRecord[] = [];
  for (const entry of site.entries) {
    const before = pairs.get(entry);
    const { kind, source, path, aliases, fields } = entry;
    const isInFeeds = kind === "post" && isListed(entry);
    const ownId = fields.id ?? absoluteUrlOf(config, path);
    // The blog may have been built with no ledger so far.
    const past = before ? undefined : inSources.get(entry);
    const keptId = isInFeeds && isVeiled(before?.feedId ?? "") ? undefined : before?.feedId;
    const record: LedgerRecord = {
      kind,
      source,
      id: fields.id,
      feedId: keptId ?? (isInFeeds ? (fields.id ?? freshId(past?.feedId ?? ownId)) : undefined),
      ...pathsOf(before, [path, ...aliases, ...(past?.paths ?? [])]),
      unlisted: fields.unlisted || undefined,
      since: before ? before.since : memory.time,
      likeness: likenessOf(entry),
      terms: isInLists(entry) && termsOf(entry).length > 0 ? termsOf(entry) : undefined,
    };
    if (record.paths.some(isVeiled)) {
      const message =
        "This was unlisted at another address, which the served ledger keeps secret, so that cannot be redirected.";
      diagnostics.push(advice("lost-url", message, { file: source, hint: "Add the old address to its `aliases`." }));
      record.paths = record.paths.filter((each) => !isVeiled(each));
    }
    if (before) updated.set(before, record);
    else added.push(record);
    if (!before && isInFeeds && known.entries.length > 0) diagnostics.push(...adviseIfOld(entry, now));
    entryOf.set(record, entry);

    const { feedId } = record;
    const former = record.paths.filter((each) => each !== path && isWithinReach(each) && !aliases.includes(each));
    if (former.length > 0 || (feedId ?? ownId) !== ownId) history.entries.set(entry, { feedId, paths: former });
  }
  for (const entry of site.withheld) {
    const before = pairs.get(entry);
    if (!before) continue;
    const [livePath = ""] = before.paths;
    if (!before.absent)
      diagnostics.push(withdrawal(entry, isWithinReach(livePath) ? livePath : entry.path, site.holdOf(entry) as Hold));
    const record: LedgerRecord = {
      ...before,
      ...pathsOf(before, []),
      source: entry.source,
      absent: "withheld",
      terms: undefined,
    };
    updated.set(before, record);
    entryOf.set(record, entry);
  }
  const kept = known.entries.map(
    (record): LedgerRecord =>
      updated.get(record) ?? { ...record, ...pathsOf(record, []), absent: "deleted", terms: undefined },
  );

  const lists = new Map(Object.entries(known.lists ?? {}));
  const renamed = renamedTerms(site, pairs);
  for (const [lost, heir] of renamed) {
    lists.set(
      heir,
      [...new Set([lost, ...(lists.get(lost) ?? []), ...(lists.get(heir) ?? [])])].filter((path) => path !== heir),
    );
    lists.delete(lost);
  }
  for (const [path, former] of lists) history.lists.set(path, former.filter(isWithinReach));

  const records = [...kept, ...added];
  const terms = new Set(site.editions.flatMap((edition) => edition.lists.map(({ path }) => path)));
  const vanished = known.entries.flatMap((record, index) => [
    ...(kept[index]?.absent && !record.absent && !record.unlisted
      ? (kept[index]?.paths.filter(isWithinReach) ?? [])
      : []),
    // A list takes its former addresses with it, but for those that are a list's again.
    ...(record.terms ?? [])
      .filter((term) => !terms.has(term) && !renamed.has(term))
      .flatMap((term) => [term, ...(history.lists.get(term) ?? []).filter((former) => !terms.has(former))]),
  ]);
  const next: Ledger = {
    version: 1,
    commit: memory.commit,
    nextDue: memory.tellsNextDue && site.nextDue ? new Date(site.nextDue).toISOString() : undefined,
    base: config.base,
    lists: Object.fromEntries(lists),
    entries: records,
  };
  return {
    history,
    records,
    vanished: [...new Set(vanished)].sort(),
    text: formatLedger(memory.isServed ? veil(next, entryOf) : next),
  };
}

const OLD_AFTER_DAYS = 14;

function adviseIfOld({ date, source: file, fields }: Entry, now: number): Diagnostic[] {
  const days = Math.floor((now - (date?.time ?? now)) / DAY);
  if (days < OLD_AFTER_DAYS) return [];
  const message = `This post goes live for the first time, but its date is ${days} days ago, so readers may not see it as new.`;
  const hint = "If it is new, give it today's `date`; its links go on working. `blog ready` does that for a draft.";
  return [advice("old-date", message, { file, line: fields.lines.date, hint })];
}

function warnIfOutOfReach({ base }: Ledger, config: Config, diagnostics: Diagnostic[]): void {
  if (base === undefined || `${base}/`.startsWith(`${config.base}/`)) return;
  diagnostics.push(
    advice(
      "lost-url",
      `The blog was at ${base}/, which is outside ${config.base}/, so it cannot redirect its old URLs.`,
      {
        ...config.locate("url"),
        hint: `Have the web server redirect ${base}/ and all below it. Feed ids stay as they were.`,
      },
    ),
  );
}
