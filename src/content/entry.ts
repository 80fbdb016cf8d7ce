import { advice, type Details, type Diagnostic, fail, warning } from "../base/diagnostics.ts";
import { hash } from "../base/hash.ts";
import { toPagePath } from "../base/paths.ts";
import { memoize } from "../base/values.ts";
import type { Config } from "../config/config.ts";
import { nearestLanguage } from "../config/language.ts";
import type { Section } from "../config/lists.ts";
import { asShown, type Moment, parseDate } from "./dates.ts";
import type { StoredDocument } from "./documents.ts";
import type { Wishes } from "./features.ts";
import type { Fields } from "./fields.ts";
import { adviseOfLanguage } from "./misnamed.ts";
import { MARKDOWN_FILE, suffixOf } from "./names.ts";
import { pathByPattern, pathOfPage, placeOf, termPath } from "./placing.ts";
import { slugOfName, slugOfTerm, titleOfSlug } from "./slugs.ts";
import { titleAsText } from "./titles.ts";

export const POSTS_FOLDER = "content/posts";

export interface Label {
  name: string;
  slug: string;
}

interface Placed extends StoredDocument {
  /** The file, relative to the site's folder. */
  source: string;
  /** A short stand-in for `source`. */
  ref: string;
  /** The folder whose other files belong to this entry, if it is a folder's index. */
  bundle?: string;
  path: string;
  /** Where it would be without `languages`, if its front matter alone has moved it. */
  pathInOneLanguage?: string;
  /** That of its edition. */
  prefix: string;
  language: string;
  /** `source` without language and extension, which its translations share. */
  stem: string;
  aliases: string[];
  slug: string;
  /** Plain text. A note's is its first words. */
  title: string;
  isNote: boolean;
  /** A draft with no date has today's. */
  isUndated: boolean;
  /** What its URL is made of. */
  dateAsWritten?: Moment;
  /** Only if it is later than `date`. */
  updated?: Moment;
  /** The times from which and until which it is public. */
  opens: number;
  closes: number;
  /** By taxonomy. It is in one series at most. */
  terms: Record<"tags" | "categories" | "series", Label[]> & Record<string, Label[]>;
  /** The name of the section that lists it. */
  section?: string;
  /** That of the section whose index it is. */
  heads?: string;
  layout?: string;
  wishes: Wishes;
  /** Whether a listed post is on the home page, and in the main feeds. */
  isOnHome: boolean;
  isInFeeds: boolean;
  /** It is the copy of a draft that is published at its secret address. */
  isSharedDraft?: boolean;
}

export interface Post extends Placed {
  kind: "post";
  date: Moment;
}

export interface Page extends Placed {
  kind: "page";
  date?: Moment;
}

export type Entry = Post | Page;

export const termPathsOf = ({ prefix, terms }: Entry): string[] =>
  Object.entries(terms).flatMap(([taxonomy, labels]) => labels.map((label) => termPath(prefix, taxonomy, label)));

export const DATE_PREFIX = /^(\d{4}-\d\d?-\d\d?)(?:[-_ ]+|$)/;
const DATE_HINT = "Write it as 2024-03-09 or 2024-03-09 14:30.";

export type MakeEntry = (source: string, document: StoredDocument, warnings: Diagnostic[]) => Entry;

const NO_WISHES: Wishes = {};

/** Gives documents their dates and URLs. `today` dates the drafts that have no date, and `ownKeys` have no effect. */
export function entryMaker(config: Config, suffixes: string[], today: Moment, ownKeys: string[] = []): MakeEntry {
  const labelOf = memoize((name: string): Label => ({ name, slug: slugOfTerm(name) }));
  const labels = (names: string[] = []): Label[] => distinctLabels(names.map(labelOf));

  return (source, document, warnings) => {
    const { fields } = document;
    const at = (field: keyof Fields["lines"]): Details => ({ file: source, line: fields.lines[field] });
    const suffix = suffixOf(source, suffixes);
    const stem = source.replace(suffix ? /\.[^.]+\.[^.]+$/ : MARKDOWN_FILE, "");
    const language = fields.language ?? config.language;
    const { prefix } =
      (suffix ? config.editions[suffixes.indexOf(suffix)] : nearestLanguage(language, config.editions)) ?? config;
    const place = placeOf(stem, config);
    const { folders, name, isBundle, isInStream, section } = place;
    const isPost = isInStream && (section?.order ?? "date") === "date";
    const undated = (isInStream && name.replace(DATE_PREFIX, "")) || name;
    const ownSlug = fields.slug?.replace(/^\/+|\/+$/g, "");
    const slug = ownSlug || slugOfName(undated);
    const categories = labels(fields.categories);

    const nameDate = isInStream ? dateInNames(name, folders, fields.permalink) : undefined;
    const ownDate = readDate(fields.date, nameDate, config.timezone, at("date"), warnings);
    const date = ownDate ?? (isPost && fields.draft ? today : undefined);
    if (isPost && !date) {
      const other = section
        ? ` If no post here needs one, set \`order: title\` under \`sections.${section.name}\`.`
        : "";
      const hint = `Add \`date: 2024-03-09\` to its front matter, or start its name with the date.${other}`;
      fail("date", "This post has no date.", { file: source, line: 1, hint });
    }

    const pattern = section ? section.permalink : isPost && config.permalink;
    let path: string;
    if (fields.permalink) path = toPagePath(fields.permalink, at("permalink"));
    else if (pattern)
      path = pathByPattern(pattern, { date, slug, categories: categories.map((each) => each.slug) }, at("slug"));
    else path = pathOfPage(place, ownSlug, at("slug"));

    // content/de/about.md is there already.
    const needsPrefix = !!prefix && !fields.permalink && !path.startsWith(`${prefix}/`);

    adviseOfLanguage(source, prefix, fields.language, config, warnings);
    const updated = readDate(fields.updated, undefined, config.timezone, at("updated"), warnings);
    // Another theme's key may hold anything, which is no reason to stop.
    const timeOf = (written?: string): number | undefined =>
      written === undefined ? undefined : (parseDate(written, config.timezone) as Partial<Moment>).time;
    const isNote = isPost && fields.firstWords !== undefined;
    const wishes: Wishes = fields.wishes
      ? Object.fromEntries(Object.entries(fields.wishes).filter(([key]) => !ownKeys.includes(key)))
      : NO_WISHES;
    if (section) warnings.push(...idleWishes(source, wishes, section));
    // A post's own word goes before that of its section and its kind.
    const isShown = (where: "home" | "feed"): boolean =>
      wishes[where] ??
      ((section?.[where] ?? true) && (!isNote || config.notes[where]) && (!fields.link || config.links[where]));

    return {
      kind: isPost ? "post" : "page",
      fields,
      headHash: document.headHash,
      links: document.links,
      hasInserts: document.hasInserts,
      fileHash: document.fileHash,
      calls: document.calls,
      body: document.body,
      sections: document.sections,
      source,
      ref: hash(source).slice(0, 11),
      bundle: isBundle ? source.slice(0, source.lastIndexOf("/")) : undefined,
      path: needsPrefix ? prefix + path : path,
      pathInOneLanguage: needsPrefix && !suffix && !fields.translationOf ? path : undefined,
      prefix,
      language,
      stem,
      aliases: fields.aliases?.map((alias) => toPagePath(alias, at("aliases"))) ?? [],
      slug,
      title:
        titleAsText(fields.title ?? "") ||
        (isPost && fields.firstWords) ||
        titleOfSlug(fields.slug ? slug : undated.normalize("NFC")),
      isNote,
      date: date && asShown(date, config.timezone),
      isUndated: !ownDate,
      dateAsWritten: date,
      updated: updated && (!date || updated.time > date.time) ? asShown(updated, config.timezone) : undefined,
      opens: Math.max(date?.time ?? Number.NEGATIVE_INFINITY, timeOf(fields.publishDate) ?? Number.NEGATIVE_INFINITY),
      closes: timeOf(fields.expiryDate) ?? Number.POSITIVE_INFINITY,
      terms: {
        tags: labels(fields.tags),
        categories,
        series: labels(fields.series ? [fields.series] : []),
        ...(fields.terms &&
          Object.fromEntries(Object.entries(fields.terms).map(([key, names]) => [key, labels(names)]))),
      },
      section: section?.name,
      heads: place.heads,
      layout: fields.layout ?? section?.layout,
      wishes,
      isOnHome: isShown("home"),
      isInFeeds: isShown("feed"),
    } as Entry;
  };
}

/** The keys that ask for what the order of their section rules out. */
function idleWishes(file: string, wishes: Wishes, { name, order }: Section & { name: string }): Diagnostic[] {
  return Object.entries({ weight: "weight", home: "date", feed: "date" })
    .filter(([key, needed]) => needed !== order && (wishes[key as keyof Wishes] ?? false) !== false)
    .map(([key, needed]) =>
      advice("front-matter", `\`${key}\` has no effect in a section that is ordered by ${order}.`, {
        file,
        hint: `Remove it, or set \`order: ${needed}\` under \`sections.${name}\`.`,
      }),
    );
}

function distinctLabels(labels: Label[]): Label[] {
  const seen = new Set<string>();
  return labels.filter(({ slug }) => !seen.has(slug) && seen.add(slug));
}

function dateInNames(name: string, folders: string[], permalink = ""): string | undefined {
  const dated = DATE_PREFIX.test(name) ? name : folders.findLast((folder) => DATE_PREFIX.test(folder));
  return dated ? DATE_PREFIX.exec(dated)?.[1] : /(?:^|\/)(\d{4}\/\d\d\/\d\d)\//.exec(permalink)?.[1];
}

function readDate(
  written: string | undefined,
  fallback: string | undefined,
  timeZone: string,
  where: Details,
  warnings: Diagnostic[],
): Moment | undefined {
  const text = written ?? fallback;
  if (text === undefined) return undefined;
  const date = parseDate(text, timeZone);
  if (typeof date !== "string") return date;
  const problem = `The date "${text}" ${date}.`;
  const second = fallback === undefined ? date : parseDate(fallback, timeZone);
  if (typeof second === "string") fail("date", problem, { ...where, hint: DATE_HINT });
  warnings.push(
    warning("date", `${problem} The date in the post's name, ${fallback}, is used.`, { ...where, hint: DATE_HINT }),
  );
  return second;
}
