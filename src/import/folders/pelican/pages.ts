// Where Pelican publishes a file, and whether it does.
import { posix } from "node:path";
import picomatch from "picomatch";
import { dateParts, fillPattern, type Parts, romanised } from "../patterns.ts";
import { toRegExp } from "../python.ts";
import { type Document, firstDate, holdBack, type Placed, rooted, twinsOf, withoutExtension } from "../reading.ts";
import { flagAt, listAt, recordAt, type Settings, textAt, textsAt } from "../values.ts";

const STRFTIME: Parts = {
  Y: "year",
  m: "month",
  d: "day",
  "-m": "i_month",
  "-d": "i_day",
  b: "short_month",
  B: "long_month",
  y: "short_year",
  H: "hour",
  M: "minute",
  S: "second",
  j: "y_day",
  a: "short_day",
  A: "long_day",
  V: "week",
};

/** `{date:%Y}/{slug}` as `:year/:slug`. */
export const patternOf = (written: string): string =>
  written
    .replace(/\{date:([^}]*)\}/g, (_, format: string) =>
      format.replace(/%(-?\w)/g, (_, code: string) => `:${STRFTIME[code] ?? code}`),
    )
    .replace(/\{date\.(year)\}|\{(\w+)(?:\.slug)?\}/g, ":$1$2");

export function slugOf(text: string, config: Settings, key = "SLUG_REGEX_SUBSTITUTIONS"): string {
  const keepsLetters = flagAt(config, "SLUGIFY_USE_UNICODE");
  const bare = text
    .replace(/<[^>]*>/g, "")
    .replaceAll("&amp;", "&")
    .normalize("NFKC");
  let slug = keepsLetters ? bare : romanised(bare);
  const own = listAt(config, key in config ? key : "SLUG_REGEX_SUBSTITUTIONS") as string[][];
  for (const [pattern = "", replacement = ""] of own)
    slug = slug.replace(toRegExp(pattern, "gi"), replacement.replace(/\\(\d)/g, "$$$1"));
  if (own.length === 0)
    slug = slug
      .replace(/[^\p{L}\p{N}_\s-]/gu, "")
      .trim()
      .replace(/[\s-]+/g, "-");
  return (flagAt(config, "SLUGIFY_PRESERVE_CASE") ? slug : slug.toLowerCase()).trim();
}

export const isWithin = (name: string, folders: string[]): boolean =>
  folders
    .map((folder) => posix.normalize(folder).replace(/\/$/, ""))
    .some((folder) => folder === "." || `${name}/`.startsWith(`${folder}/`));

export const isIgnored = (name: string, config: Settings): boolean =>
  textsAt(config, "IGNORE_FILES").some((glob) =>
    name.split("/").some((part) => picomatch.isMatch(part, glob.replace("**/", ""), { dot: true })),
  );

/** What the settings and its path say of a file. `name` starts at the content folder. */
export function metadataOf(name: string, config: Settings): Settings {
  const groups = (key: string, text: string): Settings => {
    const found = toRegExp(`^(?:${textAt(config, key) ?? ""})`).exec(text)?.groups ?? {};
    return Object.fromEntries(
      Object.entries(found).flatMap(([group, value]) => (value ? [[group.toLowerCase(), value]] : [])),
    );
  };
  const extra = Object.entries(recordAt(config, "EXTRA_PATH_METADATA"))
    .filter(([path]) => isWithin(name, [path]))
    .map(([, values]) => values);
  const folder = flagAt(config, "USE_FOLDER_AS_CATEGORY") &&
    name.includes("/") && { category: posix.basename(posix.dirname(name)) };
  return Object.assign(
    {},
    recordAt(config, "DEFAULT_METADATA"),
    ...extra,
    folder,
    groups("PATH_METADATA", name),
    groups("FILENAME_METADATA", withoutExtension(posix.basename(name))),
  );
}

export function placeContent(document: Document, name: string, config: Settings, url: string | undefined): Placed {
  const { fields, matter, notes } = document;
  const isPage = isWithin(name, textsAt(config, "PAGE_PATHS"));
  const kind = isPage ? "PAGE" : "ARTICLE";
  const { date, moment } = firstDate(
    [fields.date, Array.isArray(config.DEFAULT_DATE) ? config.DEFAULT_DATE.slice(0, 3).join("-") : undefined],
    notes,
    textAt(config, "TIMEZONE"),
  );
  const status = textAt(matter, "status")?.toLowerCase() ?? "published";
  // To us `hidden` would mean a draft. To Pelican it means unlisted.
  Object.assign(fields, {
    draft: !/^(published|hidden)$/.test(status) || (status !== "hidden" && fields.draft) || undefined,
    unlisted: status === "hidden" || undefined,
  });
  const isRead =
    isWithin(name, textsAt(config, `${kind}_PATHS`)) &&
    !isWithin(name, textsAt(config, `${kind}_EXCLUDES`)) &&
    !isIgnored(name, config);
  const language = textAt(matter, "lang") ?? String(config.DEFAULT_LANG);
  const isMain = language.toLowerCase() === String(config.DEFAULT_LANG).toLowerCase();
  const key = `${kind}${isMain ? "" : "_LANG"}`;
  const savedAs = "save_as" in matter ? matter.save_as : config[`${key}_SAVE_AS`];
  if (!isRead || savedAs === "" || savedAs === false) holdBack(document, "Pelican");
  if (!fields.title || (!isPage && !moment && config.DEFAULT_DATE !== "fs"))
    holdBack(document, `It has no ${fields.title ? "date" : "title"}. Unless a plugin gave it one, Pelican`);

  fields.updated ??= textAt(matter, "modified");
  fields.authors = fields.authors
    ?.flatMap((names) => (matter.authors ? names.split(names.includes(";") ? ";" : ",") : names))
    .map((each) => each.trim());
  if (textAt(matter, "tags")?.includes(";"))
    fields.tags = textAt(matter, "tags")
      ?.split(";")
      .map((tag) => tag.trim())
      .filter(Boolean);
  fields.categories = isPage
    ? undefined
    : textAt(matter, "category")
      ? [textAt(matter, "category") as string]
      : fields.categories;

  const slug =
    fields.slug ??
    slugOf((config.SLUGIFY_SOURCE !== "basename" && fields.title) || withoutExtension(posix.basename(name)), config);
  const parts: Parts = {
    ...Object.fromEntries(Object.keys(matter).map((each) => [each, textAt(matter, each)])),
    ...dateParts(moment),
    slug,
    category: slugOf(fields.categories?.[0] ?? String(config.DEFAULT_CATEGORY), config, "CATEGORY_REGEX_SUBSTITUTIONS"),
    author: slugOf(fields.authors?.[0] ?? textAt(config, "AUTHOR") ?? "", config, "AUTHOR_REGEX_SUBSTITUTIONS"),
    lang: language.toLowerCase(),
    path: name,
  };
  const pattern = patternOf(String(config[`${key}_URL`]));
  const fill = (written: string): string =>
    fillPattern(written, parts, fields.draft ? [] : notes).replace(/\/index\.html$/, "/");
  const linked =
    typeof matter.url === "string"
      ? rooted(matter.url)
      : !moment && /:(year|month|day)/.test(pattern)
        ? undefined
        : fill(pattern);
  const saved =
    savedAs && linked ? fill("save_as" in matter ? String(savedAs) : patternOf(String(savedAs))) : undefined;
  // Its feeds name a post by a tag URI.
  const site = url && URL.canParse(url) ? new URL(url) : undefined;
  const id =
    site &&
    moment &&
    linked &&
    `tag:${site.hostname},${parts.year}-${parts.month}-${parts.day}:${site.pathname.replace(/\/$/, "")}${linked}`;
  return {
    ...document,
    kind: isPage ? "page" : "post",
    name: withoutExtension(name).replace(/^posts\//, ""),
    suffix: isMain ? undefined : language,
    family: `${kind} ${slug}`,
    path: linked,
    date,
    id: id || undefined,
    aliases: linked ? [...twinsOf(linked), ...(saved && /(\/|\.html?)$/.test(saved) ? [saved] : [])] : [],
  };
}
