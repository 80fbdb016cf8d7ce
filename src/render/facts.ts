// A fact is something that a template may or may not look at: `site:posts`, `template:base.njk`, one post's title.
// Rendering notes the facts that were read. The page is current for as long as their digests stay the same.
import { hash } from "../base/hash.ts";
import { memoize } from "../base/values.ts";
import type { Entry } from "../content/entry.ts";

interface Fact {
  /** Only that of a site-wide fact has a colon. */
  name: string;
  /** Missing for a site-wide fact. */
  entry: Entry | undefined;
  digest: string | undefined;
}

export type Reads = Set<Fact>;

export interface Facts {
  /** Declares a kind of site-wide fact. Returns the function that notes a read of one. */
  define(kind: string, digest: (name: string) => string): (name: string) => void;
  /** The same for a fact that each entry has. `kind` is one character. */
  defineForEntries(kind: string, digest: (entry: Entry) => string): (entry: Entry) => void;
  /** Runs synchronous work and adds the facts that it reads to `reads`. */
  record<T>(reads: Reads, work: () => T): T;
  /** Runs synchronous work now, and gives a function that notes the same reads each time its result is asked for. */
  reusable<T>(work: () => T): () => T;
  /** Reads as a trace, and its present digest. */
  seal(reads: Reads): { trace: Trace; digest: string };
  /** The present digest of all the facts in a trace. */
  digest(trace: Trace): string;
}

/** Reads in the form that is stored. Most pages share their site-wide part, which is then digested once. */
export type Trace = [siteWide: string, ofEntries: string];

// A page that reads more entries than this is taken to read them all, which bounds the size of the cache.
const MOST_ENTRY_READS = 400;
const ALL = "*";

/** The names of one kind of fact in the site-wide part of a trace. */
export const namesRead = (siteWide: string, kind: string): string[] =>
  siteWide.split("\0").flatMap((read) => (read.startsWith(`${kind}:`) ? [read.slice(kind.length + 1)] : []));

export function createFacts(entries: Entry[]): Facts {
  const siteKinds = new Map<string, (name: string) => string>();
  const entryKinds = new Map<string, (entry: Entry) => string>();
  let entryByRef: Map<string, Entry> | undefined;
  let current: Reads | undefined;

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

  const digest: Facts["digest"] = ([siteWide, ofEntries]) =>
    digestSiteWide(siteWide) + ofEntries.split(" ").map(digestEntryFact).join("\n");

  function record<T>(reads: Reads, work: () => T): T {
    const outer = current;
    current = reads;
    try {
      return work();
    } finally {
      current = outer;
    }
  }

  /** Templates read one fact many times in a row, so the last is remembered. */
  function noter<Subject>(make: (subject: Subject) => Fact): (subject: Subject) => void {
    const factOf = memoize(make);
    let last: Subject | undefined;
    let lastReads: Reads | undefined;
    return (subject) => {
      if (subject === last && current === lastReads) return;
      current?.add(factOf(subject));
      last = subject;
      lastReads = current;
    };
  }

  // Pages of one kind come in a row and read alike, so they share one text.
  let latest = { facts: [] as Fact[], names: "" };
  function namesOf(facts: Fact[]): string {
    if (facts.length !== latest.facts.length || facts.some((fact, index) => fact !== latest.facts[index]))
      latest = { facts, names: facts.map((fact) => fact.name).join("\0") };
    return latest.names;
  }

  return {
    define(kind, digestOf) {
      siteKinds.set(kind, digestOf);
      return noter((name: string) => ({ name: `${kind}:${name}`, entry: undefined, digest: undefined }));
    },
    defineForEntries(kind, digestOf) {
      entryKinds.set(kind, digestOf);
      return noter((entry: Entry) => ({ name: kind + entry.ref, entry, digest: undefined }));
    },
    record,
    reusable(work) {
      const reads: Reads = new Set();
      const result = record(reads, work);
      const facts = [...reads];
      return () => {
        if (current) for (const fact of facts) current.add(fact);
        return result;
      };
    },
    seal(reads) {
      const siteWide: Fact[] = [];
      const names: string[] = [];
      const digests: string[] = [];
      for (const fact of reads) {
        if (!fact.entry) siteWide.push(fact);
        else if (names.push(fact.name) <= MOST_ENTRY_READS) {
          fact.digest ??= entryKinds.get(fact.name[0] as string)?.(fact.entry) ?? "";
          digests.push(fact.digest);
        }
      }
      const isAll = names.length > MOST_ENTRY_READS;
      const trace: Trace = [
        namesOf(siteWide),
        (isAll ? [...new Set(names.map((name) => name[0] + ALL))] : names).join(" "),
      ];
      return { trace, digest: isAll ? digest(trace) : digestSiteWide(trace[0]) + digests.join("\n") };
    },
    digest,
  };
}
