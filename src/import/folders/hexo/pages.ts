// Where Hexo publishes a post.
import { createHash } from "node:crypto";
import { posix } from "node:path";
import { encodePath } from "../../../base/paths.ts";
import { momentIn } from "../../../content/dates.ts";
import { dateParts, fillPattern, type Parts } from "../patterns.ts";
import { type Document, firstDate, type Placed, twinsOf, withoutExtension } from "../reading.ts";
import { flagAt, listAt, recordAt, type Settings, textAt } from "../values.ts";

const LETTERS: Parts = {
  ß: "ss",
  æ: "ae",
  Æ: "AE",
  œ: "oe",
  Œ: "OE",
  ø: "o",
  Ø: "O",
  ł: "l",
  Ł: "L",
  đ: "d",
  Đ: "D",
  ı: "i",
};

/** `letterCase` is Hexo's own: 1 for lower and 2 for upper. */
export function slugOf(text: string, letterCase?: unknown): string {
  const slug = text
    .normalize("NFD")
    .replace(/(?<=[a-z])\p{M}+/giu, "")
    .normalize("NFC")
    .replace(/[^ -~]/g, (letter) => LETTERS[letter] ?? letter)
    .replace(/[\s!-/:-@[-`{-~]+/g, "-")
    .replace(/^-|-$/g, "");
  return letterCase === 1 ? slug.toLowerCase() : letterCase === 2 ? slug.toUpperCase() : slug;
}

/** The parts of a file's name, by the pattern that named it. */
function partsOfName(name: string, config: Settings): Parts {
  const pattern = withoutExtension(textAt(config, "new_post_name") ?? ":title.md")
    .replace(/[.*+?^${}()|[\]\\]/g, "\\$&")
    .replace(
      /:(\w*[a-z\d])/gi,
      (_, part) => `(?<${part}>${part === "year" ? "\\d{4}" : /^(i_)?(month|day)$/.test(part) ? "\\d\\d?" : ".+?"})`,
    );
  return { title: slugOf(name), ...new RegExp(`^${pattern}$`).exec(name)?.groups };
}

export function placePost(document: Document, name: string, config: Settings, hasFolder: boolean): Placed {
  const { file, fields, matter, notes } = document;
  const timezone = textAt(config, "timezone");
  const named = partsOfName(name, config);
  const inName =
    named.year &&
    (named.day ?? named.i_day) &&
    [named.year, named.month ?? named.i_month, named.day ?? named.i_day].join("-");
  const { date, moment } = firstDate([fields.date, inName], notes, timezone);
  if (file.includes("/_drafts/")) fields.draft = true;
  const title = named.title ?? "";
  const termSlug = (term: string): string => slugOf(textAt(config, "category_map", term) ?? term, config.filename_case);
  // A list is a path down the tree of categories, and a list of lists is several.
  const written = listAt(matter, matter.categories ? "categories" : "category");
  const categories = [written.some(Array.isArray) ? written.at(-1) : written].flat().filter(Boolean).map(String);
  const parts = {
    ...recordAt(config, "permalink_defaults"),
    ...Object.fromEntries(Object.keys(matter).map((key) => [key, textAt(matter, key)])),
    ...named,
    ...dateParts(moment && timezone ? momentIn(moment.time, timezone) : moment),
    title,
    slug: title,
    name: posix.basename(title),
    post_title: slugOf(fields.title ?? "", 1),
    category: categories.map(termSlug).join("/") || (textAt(config, "default_category") ?? "uncategorized"),
    hash:
      moment &&
      createHash("sha1")
        .update(title + Math.floor(moment.time / 1000))
        .digest("hex")
        .slice(0, 12),
  };
  const pattern = textAt(matter, "permalink") ?? textAt(config, "permalink") ?? ":year/:month/:day/:title/";
  const bundle = hasFolder ? withoutExtension(file) : undefined;
  const placed = { ...document, kind: "post", name: bundle ? `${name}/index` : name, date, bundle } as const;
  // Hexo takes the time of the file, which a copy does not keep.
  if (!moment && /:(i_)?(year|month|day|hash|timestamp)/.test(pattern)) return placed;
  const filled = fillPattern(pattern, parts, notes);
  const path = flagAt(config, "post_asset_folder") ? filled.replace(/(?<!\/|\.html)$/, "/") : filled;
  const shown =
    flagAt(config, "pretty_urls", "trailing_html") === false ? path.replace(/(?<!\/index)\.html$/, "") : path;
  const url = textAt(config, "url")?.replace(/\/$/, "");
  const id =
    url &&
    url +
      encodePath(
        flagAt(config, "pretty_urls", "trailing_index") === false ? shown.replace(/index\.html$/, "") : shown,
      ).replaceAll("%27", "'");
  return { ...placed, path, id, aliases: twinsOf(path) };
}
