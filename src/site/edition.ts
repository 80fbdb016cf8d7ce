import { compareNaturally } from "../base/values.ts";
import type { Config } from "../config/config.ts";
import type { EditionSettings } from "../config/editions.ts";
import { BUILT_IN_TAXONOMIES } from "../config/lists.ts";
import type { Entry, Post } from "../content/entry.ts";
import { groupByYear, type Year } from "./archives.ts";
import { homeList, isPost, type List, newestFirst, streamLists, termLists } from "./lists.ts";

/** The lists of one language. */
export interface Edition {
  prefix: string;
  /** Every entry that gets a page, unlisted ones too. */
  entries: Entry[];
  /** The listed posts, those of sections too, newest first. */
  posts: Post[];
  /** The listed entries that are no posts, by address. */
  pages: Entry[];
  /** The home page first. */
  lists: [List, ...List[]];
  /** Those of them that are a section, the links or the notes. */
  streams: List[];
  /** Those that are a term, by taxonomy. */
  terms: Map<string, List[]>;
  years: Year[];
}

export const NOT_FOUND_PATH = "/404.html";

export const isListed = (entry: Entry): boolean =>
  !entry.fields.unlisted && entry.path !== entry.prefix + NOT_FOUND_PATH;

/** A post, or an entry of a section that needs no dates. Any other page is in no list, whatever its tags. */
export const isInLists = (entry: Entry): boolean => (isPost(entry) || !!entry.section) && isListed(entry);

/** Nothing leads to a list that has nothing to show, or whose introduction is unlisted. */
export const isUnlistedList = ({ entries, intro }: List): boolean => (intro ? !isListed(intro) : entries.length === 0);

export function createEdition({ prefix, language }: EditionSettings, entries: Entry[], config: Config): Edition {
  const inLists = entries.filter(isInLists).sort(newestFirst);
  const posts = inLists.filter(isPost);
  const pages = entries.filter((entry) => !isPost(entry));
  const home = homeList(prefix, posts);
  const ofStreams = streamLists(prefix, inLists, config, language);
  const taxonomies = [...BUILT_IN_TAXONOMIES, ...config.taxonomies];
  const terms = new Map(taxonomies.map((taxonomy) => [taxonomy, termLists(prefix, inLists, taxonomy)]));
  const ofTerms = [...terms.values()].flat();

  const pageAt = new Map(pages.toReversed().map((page) => [page.path, page]));
  for (const list of [home, ...ofStreams, ...ofTerms]) if (!list.givesWay) list.intro = pageAt.get(list.path);
  // The main language has each section from the start, so that a menu can lead there.
  const streams = ofStreams.filter((list) => prefix === "" || list.entries.length > 0 || list.intro);
  return {
    prefix,
    entries,
    posts,
    pages: pages.filter(isListed).sort((a, b) => compareNaturally(a.path, b.path)),
    lists: [home, ...ofTerms, ...streams],
    streams,
    terms,
    years: groupByYear(posts, prefix),
  };
}

/** The lists of all terms, in any language. */
export const allTerms = (editions: Edition[], taxonomy?: string): List[] =>
  editions.flatMap(({ lists, terms }) =>
    taxonomy ? (terms.get(taxonomy) ?? []) : lists.filter((list) => list.taxonomy),
  );
