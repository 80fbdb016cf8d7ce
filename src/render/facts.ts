// How a page is known to be current, with nobody declaring what it depends on.
//
// A fact is something that a template may or may not look at: the list `site.posts`, the template base.njk, the head of
// one post. Whatever hands such a thing to a template notes that it was read. The notes of one page are its trace, which
// is stored with the output. The page is current for as long as the digest of that trace stays the same.
import { hash } from "../base/hash.ts";
import { memoize, once } from "../base/values.ts";
import type { Entry } from "../content/entry.ts";

/** There is one object for each fact, so that a set holds it once. */
interface Fact {
  /** Such as `template` or `head`. */
  kind: string;
  /** Which of that kind: a template's name, or an entry's `ref`. */
  subject: string;
  /** Changes whenever what a template would see of it does. */
  digest(): string;
}

export type Reads = Set<Fact>;

/** Subjects by kind, such as `{ template: ["post.njk", "base.njk"], site: ["menu"] }`. */
export type FactNames = Record<string, string[]>;

/** Reads as plain data. Thousands of pages have the same site-wide part, so the cache keeps that apart. */
export interface Trace {
  siteWide: FactNames;
  ofEntries: FactNames;
}

export interface Facts {
  /** Declares a kind of site-wide fact. Returns the function that notes a read of one. */
  define(kind: string, digest: (subject: string) => string): (subject: string) => void;
  /** The same for a fact that each entry has. */
  defineForEntries(kind: string, digest: (entry: Entry) => string): (entry: Entry) => void;
  /** The same facts, with kinds of their own for one edition and its entries. */
  within(prefix: string, entries: Entry[]): Facts;
  /** Runs synchronous work and adds the facts that it reads to `reads`. */
  record<T>(reads: Reads, work: () => T): T;
  /** Runs synchronous work now, and gives a function that notes the same reads each time its result is asked for. */
  reusable<T>(work: () => T): () => T;
  traceOf(reads: Reads): Trace;
  /** The present digest of all the facts in a trace, which may be that of an earlier build. */
  digest(trace: Trace): string;
}

// A page that reads one kind of fact of more entries than this is taken to read it of all, which bounds the cache.
const MOST_ENTRIES_NAMED = 200;
const EVERY_ENTRY = "*";

export function createFacts(entries: Entry[]): Facts {
  const factsByKind = new Map<string, (subject: string) => Fact>();
  const entryKinds = new Set<string>();
  const entriesByRef = once(() => new Map(entries.map((entry) => [entry.ref, entry])));
  let recording: Reads | undefined;

  const define: Facts["define"] = (kind, digestOf) => {
    const factOf = memoize((subject: string): Fact => ({ kind, subject, digest: once(() => hash(digestOf(subject))) }));
    factsByKind.set(kind, factOf);
    return (subject) => void recording?.add(factOf(subject));
  };

  const defineFor = (among: Entry[], kind: string, digestOf: (entry: Entry) => string): ((entry: Entry) => void) => {
    entryKinds.add(kind);
    const note = define(kind, (ref) => {
      if (ref === EVERY_ENTRY) return among.map((entry) => entry.ref + digestOf(entry)).join("\n");
      const entry = entriesByRef().get(ref);
      return entry ? digestOf(entry) : "gone";
    });
    return (entry) => note(entry.ref);
  };

  const record: Facts["record"] = (reads, work) => {
    const outer = recording;
    recording = reads;
    try {
      return work();
    } finally {
      recording = outer;
    }
  };

  const reusable: Facts["reusable"] = (work) => {
    const reads: Reads = new Set();
    const result = record(reads, work);
    return () => {
      for (const fact of reads) recording?.add(fact);
      return result;
    };
  };

  function traceOf(reads: Reads): Trace {
    const trace: Trace = { siteWide: {}, ofEntries: {} };
    for (const { kind, subject } of reads) {
      const names = entryKinds.has(kind) ? trace.ofEntries : trace.siteWide;
      names[kind] ??= [];
      names[kind].push(subject);
    }
    for (const [kind, refs] of Object.entries(trace.ofEntries)) {
      if (refs.length > MOST_ENTRIES_NAMED) trace.ofEntries[kind] = [EVERY_ENTRY];
    }
    return trace;
  }

  function digestAll(names: FactNames): string {
    let digests = "";
    for (const [kind, subjects] of Object.entries(names)) {
      const factOf = factsByKind.get(kind);
      for (const subject of subjects) digests += factOf?.(subject).digest();
    }
    return digests;
  }

  const digest = ({ siteWide, ofEntries }: Trace): string => digestAll(siteWide) + digestAll(ofEntries);

  const within: Facts["within"] = (prefix, among) => ({
    define: (kind, digestOf) => define(kind + prefix, digestOf),
    defineForEntries: (kind, digestOf) => defineFor(among, kind + prefix, digestOf),
    within,
    record,
    reusable,
    traceOf,
    digest,
  });
  return within("", entries);
}
