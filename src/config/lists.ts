// The settings of the blog's lists. Each message completes the sentence "`key` ...".
import * as v from "valibot";
import { flag, section, setting, text, texts } from "./kinds.ts";
import { permalink } from "./shapes.ts";

/** Every blog has these. */
export const BUILT_IN_TAXONOMIES = ["tags", "categories", "series"];

/** The folders, of the blog or of its site, that hold something else. */
const TAKEN_NAMES = [...BUILT_IN_TAXONOMIES, "posts", "page", "drafts", "pagefind"];

/** The keys of front matter that cannot hold names. */
const OTHER_KEYS =
  /^(title|date|updated|description|summary|slug|permalink|url|path|aliases|id|draft|unlisted|layout|tag|category|image|cover|link)$/;

export const listLook = v.picklist(["summaries", "titles", "cards"], "must be summaries, titles or cards");

const listName = v.pipe(
  v.string(),
  v.regex(/^[\p{L}\p{N}][^/\\.#?%]*$/u, "must be one name that starts with a letter or digit, such as til"),
  v.check(
    (name) => !TAKEN_NAMES.includes(name.toLowerCase()),
    ({ input }) => `cannot be "${input}", which every blog uses for something else`,
  ),
);

const streamKeys = {
  home: setting(flag, true, "Whether its posts are also on the home page."),
  feed: setting(flag, true, "Whether its posts are also in the blog's main feeds."),
};

export const stream = section(streamKeys);

const ownSection = section({
  title: setting(text, undefined, "Default: that of its index.md, else its name."),
  ...streamKeys,
  permalink: setting(permalink, undefined, "The pattern of its posts' URLs. Default: the path of each file."),
  list: setting(listLook, undefined, "How its list shows a post. Default: as theme.list."),
  layout: setting(text, undefined, "The template for its posts."),
  order: setting(
    v.picklist(["date", "title", "weight"], "must be date, title or weight"),
    "date",
    "By title or weight, its entries need no date, and are in no feed, archive or home page.",
  ),
});

export type Section = v.InferOutput<typeof ownSection>;

export const sections = v.record(listName, ownSection, "must be a group of folders' names, each with its own settings");

export const taxonomies = v.pipe(
  texts,
  v.transform((names) => [...new Set(names.map((name) => name.toLowerCase()))]),
  v.transform((names) => names.filter((name) => !BUILT_IN_TAXONOMIES.includes(name))),
  v.array(
    v.pipe(
      listName,
      v.check(
        (name) => !OTHER_KEYS.test(name),
        ({ input }) => `cannot be "${input}", which is a key of every post`,
      ),
    ),
  ),
);
