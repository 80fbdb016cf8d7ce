import { compareNaturally } from "../base/values.ts";
import type { Entry, Page, Post } from "../content/entry.ts";
import { groupByYear, type Year } from "./archives.ts";
import { groupByTerm, type Term } from "./terms.ts";

/** The lists of one language. */
export interface Edition {
  prefix: string;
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
}

export const NOT_FOUND_PATH = "/404.html";

export const isListed = (entry: Entry): boolean =>
  !entry.fields.unlisted && entry.path !== entry.prefix + NOT_FOUND_PATH;

const newestFirst = (a: Post, b: Post): number => b.date.time - a.date.time || compareNaturally(b.path, a.path);

export function createEdition(prefix: string, entries: Entry[]): Edition {
  const listed = entries.filter(isListed);
  const posts = listed.filter((entry) => entry.kind === "post").sort(newestFirst);
  return {
    prefix,
    entries,
    posts,
    shared: posts.filter((post) => post.fields.link),
    notes: posts.filter((post) => post.isNote),
    pages: listed.filter((entry) => entry.kind === "page").sort((a, b) => compareNaturally(a.path, b.path)),
    tags: groupByTerm(posts, "tags"),
    categories: groupByTerm(posts, "categories"),
    series: groupByTerm(posts, "series").map((series) => ({ ...series, posts: series.posts.toReversed() })),
    years: groupByYear(posts, prefix),
  };
}
