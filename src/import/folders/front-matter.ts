// An old post's front matter in our terms.
import { posix } from "node:path";
import { decodePath, encodePath } from "../../base/paths.ts";
import { roleOf } from "../shortcodes/arguments.ts";
import type { Incoming } from "../types.ts";
import type { Placed } from "./reading.ts";
import { asksForMath, flagAt, listAt, type Settings, textAt, textsAt, valueAt } from "./values.ts";

// What these did has been done, or they would now do something else.
const SPENT_KEY =
  /^(taxonomies|status|modified|save_as|password|cascade|_?build|headless|translationKey|resources|eleventy\w+)$/i;

/** Where the most used themes keep the picture that they show over a post. */
const COVER_KEYS = [
  ...[
    "cover",
    "cover.image",
    "cover.src",
    "cover_image",
    "cover-img",
    "coverImage",
    "heroImage",
    "heroImage.src",
    "hero",
  ],
  ...[
    "featuredImage",
    "featured_image",
    "featureImage",
    "feature_image",
    "featuredImagePreview",
    "banner",
    "banner_img",
  ],
  ...[
    "header.image",
    "header.overlay_image",
    "header-img",
    "header_image",
    "image.path",
    "image.feature",
    "top_img",
    "index_img",
  ],
  ...["extra.cover", "extra.cover_image", "extra.cover.image", "extra.banner", "extra.featured_image"],
];
/** Other themes know it by its name in the post's folder, or among its `resources`. */
const COVER_NAME = /^(feature|cover\b)[^/]*$/i;
const CAPTION_KEYS = ["featureImageCaption", "coverCaption", "header.caption"];

const firstText = (matter: Settings, keys: string[], fits = (_: string) => true): string | undefined =>
  keys.map((key) => textAt(matter, ...key.split("."))).find((text) => text && fits(text));

function coverOf({ matter, body }: Placed, beside: string[]): Settings {
  if (flagAt(matter, "cover", "hidden") || flagAt(matter, "cover") === false) return {};
  const isPicture = (name: string): boolean => roleOf("src", name) === "picture";
  const resource = listAt(matter, "resources").find((each) => COVER_NAME.test(textAt(each, "name") ?? ""));
  const cover =
    firstText(matter, COVER_KEYS, isPicture) ??
    // One that the text shows would be there twice.
    [textAt(resource, "src") ?? "", ...beside.filter((name) => COVER_NAME.test(name))].find(
      (name) => isPicture(name) && !body.includes(name),
    );
  const coverAlt = firstText(matter, ["coverAlt", "cover.alt", "image.alt", "featureImageAlt", "heroAlt"]);
  return cover ? { cover, coverAlt, coverCaption: firstText(matter, [...CAPTION_KEYS, "cover.caption"]) } : {};
}

/** A post that has no title, in its text or its name either, is a note. */
const isNote = ({ kind, fields, body, name }: Placed): boolean =>
  kind === "post" &&
  !fields.title &&
  !/^\s*(# |<h1)/.test(body) &&
  !/\p{L}{2}/u.test(posix.basename(name.replace(/\/index$/, "")));

/** `beside` names the files in its own folder. */
export function frontMatterOf(
  document: Placed,
  beside: string[],
  home: string | undefined,
  locate: (target: string) => string,
): Omit<Incoming, "markdown" | "original"> {
  const { name, suffix, path, date, matter, fields, notes } = document;
  const { params = {}, layout } = fields;
  // Its address matters more than its place in the lists.
  const isUndated = document.kind === "post" && !date;
  const kind = isUndated && path && !fields.draft ? "page" : document.kind;
  if (isUndated && !fields.draft)
    notes.push(path ? "It has no date, so it is a page." : "It has no date, so it is a draft.");
  // Plugins of several generators encrypt such a post.
  if (params.password) notes.push("It had a password, so it is a draft.");
  else if (
    fields.draft &&
    !["draft", "published", "status"].some((key) => valueAt(matter, key) !== undefined) &&
    !document.file.includes("_drafts/") &&
    !notes.some((note) => /draft|not published/.test(note))
  )
    notes.push("Its front matter seems to hold it back, so it is a draft.");
  if (layout && !/^(layouts\/|\.\.\/.*\/)?(post|page|default|single|base)(\.\w+)?$/i.test(layout))
    notes.push(`Its layout, ${layout}, was not converted.`);
  const { title, updated, tags, categories, authors, language, description, image, unlisted, toc, math, link, via } =
    fields;
  const [{ cover, ...ofCover }, series] = [coverOf(document, beside), textsAt(params, "series")];
  return {
    kind,
    name,
    suffix,
    notes,
    fields: {
      ...{ title, date, updated, tags, categories, authors, description, unlisted, toc, link, via },
      math: math ?? (asksForMath(matter) || undefined),
      language: suffix ? undefined : language,
      // An old `id` key meant something else.
      id: kind === "post" && date && path ? (document.id ?? (home && home + encodePath(decodePath(path)))) : undefined,
      permalink: path,
      aliases: [...(fields.aliases ?? []), ...(document.aliases ?? [])],
      draft: fields.draft || (isUndated && !path) || !!params.password || undefined,
      ...Object.fromEntries(
        Object.entries(params).filter(([key]) => !SPENT_KEY.test(key) && !/^(date|permalink|id)$/i.test(key)),
      ),
      ...(image && { image: locate(image) }),
      ...(typeof cover === "string" && { cover: locate(cover), ...ofCover }),
      ...(isNote(document) && { title: "" }),
      ...(series.length === 1 && !series[0]?.startsWith("[") && { series: series[0] }),
      ...document.added,
    },
  };
}
