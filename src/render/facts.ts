// A fact is something that a template may or may not look at: `site:posts`, `template:base.njk`, one post's title.
// Rendering notes the facts that were read. The page is current for as long as their digests stay the same.
import { hash } from "../base/hash.ts";
import { memoize, once } from "../base/values.ts";
import type { Entry } from "../content/entry.ts";

/** What is known of one entry, by the number of each kind of fact. */
interface Dossier {
  entry: Entry;
  digests: (string | undefined)[];
  facts: (Fact | undefined)[];
}

interface Fact {
  /** Only that of a site-wide fact has a colon. */
  name: string;
  /** Missing for a site-wide fact. */
  of: Dossier | undefined;
  kind: number;
}

export type Reads = Set<Fact>;

export interface Facts {
  /** Declares a kind of site-wide fact. Returns the function that notes a read of one. */
  define(kind: string, digest: (name: string) => string): (name: string) => void;
  /** The same for a fact that each entry has. */
  defineForEntries(letter: string, digest: (entry: Entry) => string): (entry: Entry) => void;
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
  const entryKinds: ((entry: Entry) => string)[] = [];
  let entryLetters = "";
  const dossiers = once(() => {
    const byRef = new Map<string, Dossier>();
    for (const entry of entries)
      byRef.set(entry.ref, { entry, digests: new Array(entryKinds.length), facts: new Array(entryKinds.length) });
    return byRef;
  });
  let current: Reads | undefined;

  const digestSiteFact = memoize((read: string) => {
    const colon = read.indexOf(":");
    return hash(siteKinds.get(read.slice(0, colon))?.(read.slice(colon + 1)) ?? "");
  });
  const digestSiteWide = memoize((reads: string) => hash(reads.split("\0").map(digestSiteFact).join()));

  function digestEntryFact(dossier: Dossier | undefined, kind: number): string {
    if (!dossier) return "gone\n";
    // Many pages copy it, and `join` leaves it in one piece.
    dossier.digests[kind] ??= [entryKinds[kind]?.(dossier.entry), "\n"].join("");
    return dossier.digests[kind];
  }
  const digestAllEntries = memoize((kind: number) =>
    hash(entries.map((entry) => entry.ref + digestEntryFact(dossiers().get(entry.ref), kind)).join("")),
  );

  function digest([siteWide, ofEntries]: Trace): string {
    let all = digestSiteWide(siteWide);
    let dossier: Dossier | undefined;
    // An unchanged build is mostly this loop, so it cuts out a name only when that is of another entry than the last.
    for (let at = 0; at < ofEntries.length; ) {
      const space = ofEntries.indexOf(" ", at);
      const end = space === -1 ? ofEntries.length : space;
      const kind = entryLetters.indexOf(ofEntries[at] as string);
      if (ofEntries[at + 1] === ALL) all += digestAllEntries(kind);
      else {
        if (!dossier || !ofEntries.startsWith(dossier.entry.ref, at + 1))
          dossier = dossiers().get(ofEntries.slice(at + 1, end));
        all += digestEntryFact(dossier, kind);
      }
      at = end + 1;
    }
    return all;
  }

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
  function noter<Subject>(factOf: (subject: Subject) => Fact): (subject: Subject) => void {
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
      return noter(memoize((name: string) => ({ name: `${kind}:${name}`, of: undefined, kind: 0 })));
    },
    defineForEntries(letter, digestOf) {
      const kind = entryKinds.push(digestOf) - 1;
      entryLetters += letter;
      return noter((entry: Entry) => {
        const of = dossiers().get(entry.ref) as Dossier;
        of.facts[kind] ??= { name: letter + entry.ref, of, kind };
        return of.facts[kind];
      });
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
      let digests = "";
      for (const fact of reads) {
        if (!fact.of) siteWide.push(fact);
        else if (names.push(fact.name) <= MOST_ENTRY_READS) digests += digestEntryFact(fact.of, fact.kind);
      }
      const isAll = names.length > MOST_ENTRY_READS;
      const trace: Trace = [
        namesOf(siteWide),
        (isAll ? [...new Set(names.map((name) => name[0] + ALL))] : names).join(" "),
      ];
      return { trace, digest: isAll ? digest(trace) : digestSiteWide(trace[0]) + digests };
    },
    digest,
  };
}
