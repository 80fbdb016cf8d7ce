import { advice, type Diagnostic, error, warning } from "../base/diagnostics.ts";
import { lineAt, lineOfKey } from "../base/lines.ts";
import { encodeUrl, hasScheme, isWebUrl } from "../base/paths.ts";
import { isRecord, own, readBoolean } from "../base/values.ts";
import { toLanguageTag } from "../config/language.ts";
import { parseDate } from "./dates.ts";
import { type Features, fileInGroup, type Ignored, readFeatures, urlInField } from "./features.ts";
import type { FrontMatter } from "./front-matter.ts";
import { shownMatter } from "./hidden.ts";
import { hasStrayDraft, holdOf, STRAY_DRAFT } from "./holding-back.ts";

/** Front matter under our names, checked for shape but not yet for meaning. */
export interface Fields extends Features {
  title?: string;
  /** Only if it has formulas. */
  titleHtml?: string;
  coverCaptionHtml?: string;
  /** Present where `title` is the empty text, which makes a post a note. */
  firstWords?: string;
  date?: string;
  updated?: string;
  tags?: string[];
  categories?: string[];
  /** By the name of each of the blog's own taxonomies. */
  terms?: Record<string, string[] | undefined>;
  authors?: string[];
  language?: string;
  description?: string;
  image?: string;
  slug?: string;
  permalink?: string;
  aliases?: string[];
  /** In a vault, the aliases that are not paths: further names to link to. */
  names?: string[];
  id?: string;
  draft?: boolean;
  /** The keys, as they were written, that make it a draft and that give the two dates below. */
  holdKeys?: Partial<Record<"draft" | "publishDate" | "expiryDate", { key: string; line?: number }>>;
  /** It is withheld before the one and from the other on, whatever its date. */
  publishDate?: string;
  expiryDate?: string;
  unlisted?: boolean;
  layout?: string;
  toc?: boolean;
  math?: boolean;
  link?: string;
  via?: string;
  ignored?: Ignored[];
  /** Every other key. */
  params?: Record<string, unknown>;
  /** The line of each field that later stages may have to point at. */
  lines: Partial<Record<Located, number>>;
}

type Located =
  "date" | "updated" | "image" | "slug" | "permalink" | "aliases" | "id" | "layout" | "tags" | "categories";

const isEmpty = (value: unknown): boolean => value === undefined || value === null || value === "" || value === "~";

/** In a vault, a name in front matter is often written as a link: `[[Name]]` or `[[Note|Name]]`. */
const asVaultText = (text: string): string => text.replace(/\[\[(?:[^[\]|]*\|)?([^[\]]+)\]\]/g, "$1");

const splitOnCommas = (text: string): string[] => text.split(/[,，、]/);

/** The key that holds a post back, if it is any but `draft` and `published`, which are ours. */
function keyThatHolds(
  { written, head }: FrontMatter,
  whole: FrontMatter,
  diagnostics: Diagnostic[],
): string | undefined {
  const tell = (what: string, guess: string, line: number | undefined): void => {
    const hint = `Write \`${guess}\` at the start of a line, or remove this to publish the post.`;
    diagnostics.push(
      warning("held-back", `${what} looks like \`${guess}\`, so this is not published.`, { line, hint }),
    );
  };
  const holds = Object.entries(written).flatMap(([key, value]) => {
    // Where `hidden` means what our `unlisted` does, an import writes both.
    if (key === "hidden" && readBoolean(written.unlisted)) return [];
    // A password may look like a comment.
    const hold = holdOf(key, value === "" ? whole.written[key] : value);
    return hold ? { key, ...hold } : [];
  });
  const hold = holds.find(({ guess }) => !guess) ?? holds[0];
  if (hold?.guess) tell(`\`${hold.key}\``, hold.guess, lineOfKey(head, [hold.key]));
  const stray = hold ? null : STRAY_DRAFT.exec(head);
  if (!stray) return hold?.key;

  const line = lineAt(head, stray.index);
  // Whoever wrote `draft: false` for the post meant the other one for something else.
  const isSettled = readBoolean(written.draft) === false;
  const isUnread = !/draft/i.test(JSON.stringify(written));
  const outer = isUnread ? "draft" : Object.keys(written).find((key) => !isSettled && hasStrayDraft(key, written[key]));
  if (outer) tell(isUnread ? "This line" : `A part of \`${outer}\``, "draft: true", line);
  else if (!isSettled && /^\s+draft/i.test(stray[0])) {
    const hint =
      "To hold the post back, write it at the start of a line. Otherwise `draft: false` there ends this note.";
    diagnostics.push(
      advice("held-back", "This `draft` belongs to another key, so the post is published.", { line, hint }),
    );
  }
  return outer;
}

/** In YAML a `#` after a space starts a comment, which surprises whoever writes `title: Notes #4`. */
function warnOfComments({ head }: FrontMatter, diagnostics: Diagnostic[]): void {
  for (const { 1: key, 2: value = "", index } of head.matchAll(
    /^(title|description|summary|tags): +((?:[^"'\s[|>#].* )?#[^\s#].*)/gim,
  )) {
    const hint = `Put the text in quotes: ${key}: ${JSON.stringify(value.trim())}`;
    const message = `What follows the # is a comment in YAML, and is missing from \`${key}\`.`;
    diagnostics.push(advice("lost-text", message, { line: lineAt(head, index), hint }));
  }
}

/** `whole` has its comments still, and is only asked what is held back, and what was left empty. */
export function readFields(
  whole: FrontMatter,
  diagnostics: Diagnostic[],
  isInVault = false,
  taxonomies: string[] = [],
): Fields {
  const matter = shownMatter(whole, isInVault, diagnostics);
  const keys = new Map<string, string>();
  for (const key of Object.keys(matter.written)) keys.set(key.toLowerCase(), key);
  const used = new Set<string>();
  const lineOf = (name: string): number | undefined => lineOfKey(matter.head, [name]);
  const isGiven = (name: string): boolean => keys.has(name);
  const peek = (name: string): unknown => (isGiven(name) ? matter.written[keys.get(name) as string] : undefined);
  const lines: Fields["lines"] = {};
  const ignored: Ignored[] = [];

  /** The value under the first of these spellings that has one. */
  function take(...names: string[]): [name: string, value: unknown] | undefined {
    const name = names.find((each) => !isEmpty(peek(each)) && (each === "title" || peek(each) !== "null"));
    for (const each of names) if (name === undefined || each === name) used.add(each);
    return name === undefined ? undefined : [name, peek(name)];
  }

  function refuse(name: string, expected: string, hint: string): undefined {
    diagnostics.push(error("front-matter", `\`${name}\` must be ${expected}.`, { line: lineOf(name), hint }));
  }

  function text(...names: string[]): string | undefined {
    if (!names.some(isGiven)) return undefined;
    const [name = "", value] = take(...names) ?? [];
    if (typeof value === "object") return refuse(name, "text", "Put the whole value in quotes.");
    return value === undefined ? undefined : String(value).trim() || undefined;
  }

  function flag(name: string): boolean | undefined {
    if (!isGiven(name)) return undefined;
    const value = take(name)?.[1];
    // An empty `draft:` is refused too: guessing could publish what was meant to stay private.
    if (value === undefined && (name === "toc" || name === "math")) return undefined;
    return readBoolean(value) ?? refuse(name, "true or false", `Write \`${name}: true\` or \`${name}: false\`.`);
  }

  function items(name: string, value: unknown, split: (text: string) => string[]): string[] {
    if (isEmpty(value)) return [];
    const all: unknown[] = Array.isArray(value) ? value.flat(2) : isRecord(value) ? [value] : split(String(value));
    const named = all
      .map((item) => (isRecord(item) && "name" in item ? item.name : item))
      .filter((item) => !isEmpty(item));
    if (named.some((item) => typeof item === "object")) {
      return (
        refuse(name, "a list of texts", `Write \`${name}: [one, two]\`, with quotes around any that has a colon.`) ?? []
      );
    }
    return named.map((item) => String(item).replace(/\s+/g, " ").trim()).filter(Boolean);
  }

  function list(names: string[], split: (text: string) => string[]): string[] | undefined {
    // Where Zola has them.
    const group = matter.written.taxonomies;
    let all: string[] = [];
    for (const name of names) {
      if (isGiven(name)) all = all.concat(items(name, take(name)?.[1], split));
      if (isRecord(group)) all = all.concat(items(name, own(group, name), split));
    }
    return all.length > 0 ? [...new Set(all)] : undefined;
  }

  function located<T>(field: Located, names: string[], value: T): T {
    if (value !== undefined) lines[field] = lineOf(names.find(isGiven) ?? field);
    return value;
  }
  const locatedText = (field: Located, ...others: string[]): string | undefined =>
    located(field, [field, ...others], text(field, ...others));

  function language(): string | undefined {
    const written = text("language", "lang");
    const tag = written && toLanguageTag(written);
    if (written && !tag) {
      const details = { line: lineOf("language") ?? lineOf("lang"), hint: "Write a tag such as en or pt-BR." };
      diagnostics.push(
        warning("front-matter", `"${written}" is not a language tag, so the site's language is used.`, details),
      );
    }
    return tag;
  }

  function link(): string | undefined {
    const written = text("link");
    if (!written || isWebUrl(written)) return written && encodeUrl(written);
    const details = { line: lineOf("link"), hint: "Write the full address of the story, from https://." };
    diagnostics.push(
      warning("front-matter", "`link` is not an http or https address, so this is not a shared story.", details),
    );
    return undefined;
  }

  function image(): string | undefined {
    const value = peek("image");
    // Other generators' themes keep a group here, which templates can still read under `params`.
    const url = isRecord(value)
      ? urlInField(fileInGroup(value))
      : Array.isArray(value)
        ? (urlInField(value) ?? urlInField(value[0]))
        : urlInField(text("image"));
    if (!url && isRecord(value) && Object.values(value).some(Boolean))
      ignored.push({ key: "image", shape: "the path or address of a picture", line: lineOf("image") });
    return located("image", ["image"], url);
  }

  /** Other generators' keys, which templates go on seeing under their own names. */
  const dateKey = (spellings: RegExp): string | undefined =>
    [...keys.keys()].find((each) => spellings.test(each) && /\d{4}/.test(String(peek(each))));

  // `url` and `path` are also popular names for a link to somewhere else.
  const holdsSitePath = (name: string): boolean => typeof peek(name) === "string" && !hasScheme(String(peek(name)));
  const asOne = (value: string): string[] => [value];
  // Some generators keep the date of publication under `published`.
  const publishedIsDate = /^\d{4}-\d/.test(String(peek("published")));
  const isUnpublished = !publishedIsDate && flag("published") === false;
  const draftKey = flag("draft") ? "draft" : isUnpublished ? "published" : keyThatHolds(matter, whole, diagnostics);
  const publishKey = dateKey(/^(pub(lish(ed)?)?[_-]?(date(time)?|at|on)|publish(ed)?)$/);
  const expiryKey = dateKey(/^(expiry|unpublish)[_-]?date$/);
  const placed = (name?: string) => (name ? { key: keys.get(name) ?? name, line: lineOf(name) } : undefined);

  const fields: Fields = {
    title: text("title")?.replace(/\s*\n\s*/g, " "),
    date: locatedText("date", ...(publishedIsDate ? ["published"] : []), ...(isInVault ? ["created"] : [])),
    updated: locatedText("updated", "lastmod", "last_modified_at", ...(isInVault ? ["modified"] : [])),
    tags: located("tags", ["tags", "tag"], list(["tags", "tag"], splitOnCommas)),
    categories: located("categories", ["categories", "category"], list(["categories", "category"], splitOnCommas)),
    authors: list(["author", "authors"], asOne),
    language: language(),
    description: text("description", "summary"),
    image: image(),
    slug: locatedText("slug"),
    permalink: locatedText("permalink", ...["url", "path"].filter(holdsSitePath)),
    aliases: located("aliases", ["aliases", "redirect_from"], list(["aliases", "redirect_from"], asOne)),
    id: locatedText("id"),
    draft: draftKey ? true : undefined,
    holdKeys:
      draftKey || publishKey || expiryKey
        ? { draft: placed(draftKey), publishDate: placed(publishKey), expiryDate: placed(expiryKey) }
        : undefined,
    publishDate: publishKey && String(peek(publishKey)),
    expiryDate: expiryKey && String(peek(expiryKey)),
    unlisted: flag("unlisted"),
    layout: locatedText("layout"),
    toc: flag("toc"),
    math: flag("math"),
    link: link(),
    via: text("via")?.replace(/^https?:\/\/.*/is, encodeUrl),
    lines,
  };

  if (isInVault) {
    const isPath = (alias: string): boolean => alias.startsWith("/") || /^\S+(\/|\.html?)$/.test(alias);
    fields.names = fields.aliases?.filter((alias) => !isPath(alias));
    fields.aliases = fields.aliases?.filter(isPath);
    fields.description &&= asVaultText(fields.description) || undefined;
    for (const key of ["tags", "categories", "authors"] as const)
      fields[key] = fields[key]?.map(asVaultText).filter(Boolean);
    fields.tags = fields.tags?.map((tag) => tag.replace(/^#/, ""));
  }

  for (const key of Object.keys(matter.written)) {
    const last = keys.get(key.toLowerCase());
    if (last !== key && used.has(key.toLowerCase()))
      refuse(key, `given once, but \`${last}\` is there too`, "Keep one.");
  }
  warnOfComments(matter, diagnostics);
  for (const key of ["title", "description"] as const) {
    if (!/<!--.*-->/s.test(fields[key]?.replace(/`.*?`/g, "") ?? "")) continue;
    const details = {
      line: lineOf(key),
      hint: "Remove it, or put it in backticks. A comment in front matter starts with #.",
    };
    diagnostics.push(
      advice("comment", `\`${key}\` is plain text, so the <!-- comment --> in it is published.`, details),
    );
  }
  const others = Object.keys(matter.written).filter((key) => !used.has(key.toLowerCase()));
  // After that, so that templates go on seeing these as they were written.
  if (taxonomies.length > 0) {
    const namesIn = (key: string): string[] | undefined =>
      (/^authors?$/.test(key) ? fields.authors : list([key], splitOnCommas))?.map(isInVault ? asVaultText : String);
    fields.terms = Object.fromEntries(taxonomies.map((key) => [key, namesIn(key)]));
  }
  // An empty `title:` may just be a form that was not filled in.
  if (peek("title") === "" && whole.typed()[keys.get("title") as string] === "") fields.firstWords = "";
  if (others.length === 0) return fields;
  const params = Object.fromEntries(others.map((key) => [key, matter.typed()[key]]));
  const features = readFeatures(params, matter);
  ignored.push(...features.ignored);
  for (const key of [publishKey, expiryKey]) {
    if (key && typeof parseDate(String(peek(key)), "UTC") === "string")
      ignored.push({ key: keys.get(key) ?? key, shape: "a date such as 2024-03-09", line: lineOf(key) });
  }
  for (const key of isInVault ? (["series", "coverAlt", "announce"] as const) : [])
    if (typeof features[key] === "string") features[key] = asVaultText(features[key]) || undefined;
  return { ...fields, ...features, ignored: ignored.length > 0 ? ignored : undefined, params };
}
