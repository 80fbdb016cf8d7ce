// A fact is something that a template may or may not look at: `site:posts`, `template:base.njk`, one post's title.
// Rendering notes the facts that were read. The page is current for as long as their digests stay the same.
import { hash } from "../base/hash.ts";
import { memoize } from "../base/values.ts";
import type { Entry } from "../content/entry.ts";

export interface Facts {
  /** Declares a kind of site-wide fact. Returns the function that notes a read of one. */
  define(kind: string, digest: (name: string) => string): (name: string) => void;
  /** The same for a fact that each entry has. `kind` is one character. */
  defineForEntries(kind: string, digest: (entry: Entry) => string): (entry: Entry) => void;
  /** Runs synchronous work and adds the facts that it reads to `reads`. */
  record<T>(reads: Set<string>, work: () => T): T;
  /** Notes again what an earlier `record` found, when its result is reused. */
  replay(reads: Set<string>): void;
  /** The present digest of all the facts in a trace. */
  digest(trace: Trace): string;
}

/** Reads in the form that is stored. Most pages share their site-wide part, which is then digested once. */
export type Trace = [siteWide: string, ofEntries: string];

// A page that reads more entries than this is taken to read them all, which bounds the size of the cache.
const MOST_ENTRY_READS = 400;
const ALL = "*";

export function toTrace(reads: Set<string>): Trace {
  const siteWide: string[] = [];
  let ofEntries: string[] = [];
  for (const read of reads) (read.includes(":") ? siteWide : ofEntries).push(read);
  if (ofEntries.length > MOST_ENTRY_READS) ofEntries = [...new Set(ofEntries.map((read) => read[0] + ALL))];
  return [siteWide.join("\0"), ofEntries.join(" ")];
}

/** The names of one kind of fact in the site-wide part of a trace. */
export const namesRead = (siteWide: string, kind: string): string[] =>
  siteWide.split("\0").flatMap((read) => (read.startsWith(`${kind}:`) ? [read.slice(kind.length + 1)] : []));

export function createFacts(entries: Entry[]): Facts {
  const siteKinds = new Map<string, (name: string) => string>();
  const entryKinds = new Map<string, (entry: Entry) => string>();
  let entryByRef: Map<string, Entry> | undefined;
  let current: Set<string> | undefined;

  const digestSiteFact = memoize((read: string) => {
    const colon = read.indexOf(":");
    return hash(siteKinds.get(read.slice(0, colon))?.(read.slice(colon + 1)) ?? "");
  });
  const digestSiteWide = memoize((reads: string) => hash(reads.split("\0").map(digestSiteFact).join()));
  const digestEntryFact = memoize((read: string) => {
    const digest = entryKinds.get(read[0] ?? "");
    if (!digest) return "";
    if (read[1] === ALL) return hash(entries.map((entry) => entry.ref + digest(entry)).join("\n"));
    entryByRef ??= new Map(entries.map((entry) => [entry.ref, entry]));
    const entry = entryByRef.get(read.slice(1));
    return entry ? digest(entry) : "gone";
  });

  return {
    define(kind, digest) {
      siteKinds.set(kind, digest);
      const readOf = memoize((name: string) => `${kind}:${name}`);
      return (name) => void current?.add(readOf(name));
    },
    defineForEntries(kind, digest) {
      entryKinds.set(kind, digest);
      const readOf = memoize((entry: Entry) => kind + entry.ref);
      return (entry) => void current?.add(readOf(entry));
    },
    record(reads, work) {
      const outer = current;
      current = reads;
      try {
        return work();
      } finally {
        current = outer;
      }
    },
    replay(reads) {
      for (const read of reads) current?.add(read);
    },
    digest: ([siteWide, ofEntries]) => digestSiteWide(siteWide) + ofEntries.split(" ").map(digestEntryFact).join("\n"),
  };
}
