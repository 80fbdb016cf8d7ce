// The home page, a section, the notes, the links and each tag, category, series or other term are one kind of thing:
// which entries, in what order, at what address, and with what introduction and feed.
import { compareNaturally, compareText } from "../base/values.ts";
import type { Config } from "../config/config.ts";
import type { Section } from "../config/lists.ts";
import type { Entry, Label, Post } from "../content/entry.ts";
import { sectionPath, termPath } from "../content/placing.ts";

export interface List extends Label {
  kind: "home" | "section" | "notes" | "links" | "term";
  /** Of a term. */
  taxonomy?: string;
  path: string;
  /** In the order in which it shows them. */
  entries: Entry[];
  /** What its feed holds, newest first. Undefined if it has none. */
  feed?: Post[];
  /** The page at its address, whose text stands above it. */
  intro?: Entry;
  /** A page at its address replaces it instead. */
  givesWay?: boolean;
}

export const isPost = (entry: Entry): entry is Post => entry.kind === "post";

/** Those with no date come last. */
export const newestFirst = (a: Entry, b: Entry): number =>
  isPost(a) && isPost(b)
    ? b.date.time - a.date.time || compareNaturally(b.path, a.path)
    : Number(isPost(b)) - Number(isPost(a)) || compareNaturally(a.path, b.path);

export function homeList(prefix: string, posts: Post[]): List {
  const shown = posts.filter(({ isOnHome }) => isOnHome);
  const entries = [...shown.filter(({ fields }) => fields.pinned), ...shown.filter(({ fields }) => !fields.pinned)];
  const feed = posts.filter(({ isInFeeds }) => isInFeeds);
  return { kind: "home", name: "home", slug: "", path: `${prefix}/`, entries, feed };
}

function ordered(entries: Entry[], order: Section["order"], language: string): Entry[] {
  if (order === "date") return entries;
  const { compare } = new Intl.Collator([language, "en"], { numeric: true });
  const weightOf = ({ wishes }: Entry): number => (order === "weight" ? wishes.weight : 0) ?? Number.MAX_VALUE;
  return entries.toSorted((a, b) => weightOf(a) - weightOf(b) || compare(a.title, b.title));
}

/** The sections, and then the shared stories and the notes once there is one. Takes entries newest first. */
export function streamLists(prefix: string, entries: Entry[], { sections }: Config, language: string): List[] {
  const ofSections = Object.entries(sections).map(([name, { order }]): List => {
    const own = entries.filter(({ section }) => section === name);
    const feed = order === "date" ? own.filter(isPost) : undefined;
    return {
      kind: "section",
      name,
      slug: name,
      path: sectionPath(prefix, name),
      entries: ordered(own, order, language),
      feed,
    };
  });
  const tests = { links: ({ fields }: Post) => fields.link, notes: ({ isNote }: Post) => isNote };
  const ofKinds = (["links", "notes"] as const).flatMap((kind): List | [] => {
    const [path, feed] = [`${prefix}/${kind}/`, entries.filter(isPost).filter(tests[kind])];
    const isWanted = feed.length > 0 && !ofSections.some((section) => section.path === path);
    return isWanted ? { kind, name: kind, slug: kind, path, entries: feed, feed, givesWay: true } : [];
  });
  return [...ofSections, ...ofKinds];
}

/** Takes entries newest first. Of a term's spellings the oldest post's is shown, so a new post renames nothing. */
export function termLists(prefix: string, entries: Entry[], taxonomy: string): List[] {
  const terms = new Map<string, List>();
  for (const entry of entries) {
    for (const label of entry.terms[taxonomy] ?? []) {
      const term = terms.get(label.slug);
      if (term) {
        term.name = label.name;
        term.entries.push(entry);
      } else
        terms.set(label.slug, {
          ...label,
          kind: "term",
          taxonomy,
          path: termPath(prefix, taxonomy, label),
          entries: [entry],
        });
    }
  }
  for (const term of terms.values()) {
    // A series is read from its start, and has no feed.
    if (taxonomy === "series") Object.assign(term, { entries: term.entries.toReversed(), givesWay: true });
    else if (term.entries.some(isPost)) term.feed = term.entries.filter(isPost);
  }
  return [...terms.values()].sort((a, b) => compareText(a.slug, b.slug));
}
