import { join } from "node:path";
import { readIfExists } from "../base/files.ts";
import { packageRoot } from "../base/package.ts";
import { memoize } from "../base/values.ts";
import { parseYaml } from "../base/yaml.ts";
import { nearestLanguage, writtenFormOf } from "./language.ts";

/** A label that counts something may have a form for each of the language's plural categories. */
export type Counting = string | ({ other: string } & Partial<Record<Intl.LDMLPluralRule, string>>);

export const isCounting = (name: string): boolean => ["readingTime", "postCount", "searchFound"].includes(name);

/** Every word that the theme and the Markdown transforms put on a page. labels/ has them in other languages. */
export const DEFAULT_LABELS = {
  skip: "Skip to content",
  menu: "Menu",
  archive: "Archive",
  tags: "Tags",
  categories: "Categories",
  tag: "Tag",
  category: "Category",
  notes: "Notes",
  series: "Series",
  pinned: "Pinned",
  scheme: "Light or dark",
  feed: "Feed",
  subscribe: "Subscribe",
  subscribeText: "Copy this address into your feed reader, and new posts will come to you. No account is needed here.",
  newsletter: "Get new posts by e-mail.",
  email: "Your e-mail address",
  contents: "Contents",
  readMore: "Continue reading",
  readingTime: "{n} min read" as Counting,
  postCount: { one: "{n} post", other: "{n} posts" } as Counting,
  updated: "Updated",
  previous: "Previous",
  next: "Next",
  morePosts: "More posts",
  related: "Related posts",
  backlinks: "Linked from",
  comments: "Comments",
  replyOn: "Reply on {n}",
  likes: "Likes: {n}",
  reposts: "Reposts: {n}",
  links: "Links",
  source: "From",
  via: "via",
  blogroll: "Blogroll",
  search: "Search",
  searchFound: "{n} found" as Counting,
  searchNone: "Nothing was found.",
  searchFailed: "The search could not be loaded. Reload the page to try again.",
  searchMore: "More results",
  searchNeedsScript: "Search needs JavaScript.",
  newer: "Newer",
  older: "Older",
  pagination: "Pages",
  pageNumber: "Page {n}",
  noPosts: "Nothing here yet.",
  notFound: "Page not found",
  notFoundText: "There is nothing at this address. The archive lists every post.",
  moved: "This page has moved.",
  draft: "Draft",
  scheduled: "Scheduled",
  footnotes: "Footnotes",
  backToText: "Back to the text",
  sectionLink: "Link to this section",
  copy: "Copy",
  copied: "Copied",
  enlarge: "Show larger",
  close: "Close",
  playOn: "Play on {n}",
  diagram: "Diagram",
  diagramText: "The diagram as text",
  details: "Details",
  note: "Note",
  tip: "Tip",
  important: "Important",
  warning: "Warning",
  caution: "Caution",
  languages: "Languages",
  translations: "Also in",
  /** For smart punctuation: the opening and closing mark of a quotation, and those of one within it. */
  quotes: "“ ” ‘ ’",
};

export type Labels = typeof DEFAULT_LABELS;

/** The writer's own labels in one of the blog's languages. */
export interface Wording {
  language: string;
  labels: Partial<Labels>;
}

const builtIn = memoize((language: string): Labels | undefined => {
  if (/^en(-|$)/.test(language)) return DEFAULT_LABELS;
  const form = writtenFormOf(language);
  const bytes = [form, form.replace(/-.*/, "")]
    .map((name) => readIfExists(join(packageRoot, "labels", `${name}.yaml`)))
    .find(Boolean);
  return bytes && { ...DEFAULT_LABELS, ...(parseYaml(bytes.toString(), {}) as Labels) };
});

export const hasLabelsFor = (language: string): boolean => !!builtIn(language);

/** The labels of a page or post. A language that neither we nor the writer have words for gets the main one's, which comes first. */
export function labelsIn(language: string, wordings: readonly Wording[]): Labels {
  const own = nearestLanguage(language, wordings);
  const [main] = wordings;
  if (!own && main && !builtIn(language)) return labelsIn(main.language, wordings);
  // A blog of one language has nowhere else to put its words. Quotation marks still belong to the text's language.
  const { quotes: _, ...words } = wordings.length === 1 ? (main as Wording).labels : {};
  return { ...(builtIn(language) ?? DEFAULT_LABELS), ...words, ...own?.labels };
}
