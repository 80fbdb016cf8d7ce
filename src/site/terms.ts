import { compareText } from "../base/values.ts";
import type { Label, Post } from "../content/entry.ts";

export const TAXONOMIES = ["tags", "categories"] as const;
export type Taxonomy = (typeof TAXONOMIES)[number];

/** A tag, a category or a series. */
export interface Term extends Label {
  path: string;
  posts: Post[];
}

export const termPath = (prefix: string, taxonomy: Taxonomy | "series", { slug }: Label): string =>
  `${prefix}/${taxonomy}/${slug}/`;

/** Takes posts newest first. Of a term's spellings the oldest post's is shown, so a new post renames nothing. */
export function groupByTerm(posts: Post[], taxonomy: Taxonomy | "series"): Term[] {
  const terms = new Map<string, Term>();
  for (const post of posts) {
    for (const label of post[taxonomy]) {
      const term = terms.get(label.slug);
      if (term) {
        term.name = label.name;
        term.posts.push(post);
      } else terms.set(label.slug, { ...label, path: termPath(post.prefix, taxonomy, label), posts: [post] });
    }
  }
  return [...terms.values()].sort((a, b) => compareText(a.slug, b.slug));
}
