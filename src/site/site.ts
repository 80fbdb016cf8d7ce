import { compareNaturally } from "../base/values.ts";
import type { Entry, Page, Post } from "../content/entry.ts";
import { groupByYear, type Year } from "./archives.ts";
import { groupByTerm, type Term } from "./terms.ts";

export interface Visibility {
  now: number;
  drafts: boolean;
  future: boolean;
}

export type Status = "published" | "draft" | "scheduled";

/** What is published, and in what order. No later stage filters for itself. */
export interface Site {
  /** Every entry that gets a page, unlisted ones too. */
  entries: Entry[];
  /** The listed posts, newest first. */
  posts: Post[];
  /** Those of them that share a story from elsewhere. */
  shared: Post[];
  /** Those that have no title. */
  notes: Post[];
  /** The listed pages. */
  pages: Page[];
  tags: Term[];
  categories: Term[];
  /** With their parts in the order of reading. */
  series: Term[];
  years: Year[];
  /** Drafts and scheduled posts that are left out. */
  withheld: Entry[];
  /** When the next scheduled post's time comes. */
  nextDue?: number;
  statusOf(entry: Entry): Status;
}

export const NOT_FOUND_PATH = "/404.html";

export const isListed = (entry: Entry): boolean => !entry.fields.unlisted && entry.path !== NOT_FOUND_PATH;

const newestFirst = (a: Post, b: Post): number => b.date.time - a.date.time || compareNaturally(b.path, a.path);

export function createSite(all: Entry[], { now, drafts, future }: Visibility): Site {
  const ownStatusOf = (entry: Entry): Status =>
    entry.fields.draft || entry.closes <= now ? "draft" : entry.opens > now ? "scheduled" : "published";
  // What lies in the folder of a draft or a scheduled post waits with it, be it a picture or a page of notes.
  const waiting = all.filter((entry) => entry.bundle && ownStatusOf(entry) !== "published");
  function statusOf(entry: Entry): Status {
    const status = ownStatusOf(entry);
    const owner = status === "published" && waiting.find(({ bundle }) => entry.source.startsWith(`${bundle}/`));
    return owner ? ownStatusOf(owner) : status;
  }

  const entries: Entry[] = [];
  const withheld: Entry[] = [];
  let nextDue: number | undefined;
  for (const entry of all) {
    const status = statusOf(entry);
    const isShown = status === "published" || (status === "draft" ? drafts : future);
    (isShown ? entries : withheld).push(entry);
    if (status === "scheduled" && entry.opens > now) nextDue = Math.min(nextDue ?? entry.opens, entry.opens);
  }

  const listed = entries.filter(isListed);
  const posts = listed.filter((entry) => entry.kind === "post").sort(newestFirst);
  return {
    entries,
    posts,
    shared: posts.filter((post) => post.fields.link),
    notes: posts.filter((post) => post.isNote),
    pages: listed.filter((entry) => entry.kind === "page").sort((a, b) => compareNaturally(a.path, b.path)),
    tags: groupByTerm(posts, "tags"),
    categories: groupByTerm(posts, "categories"),
    series: groupByTerm(posts, "series").map((series) => ({ ...series, posts: series.posts.toReversed() })),
    years: groupByYear(posts),
    withheld,
    nextDue,
    statusOf,
  };
}
