import { type Diagnostic, error, warning } from "../base/diagnostics.ts";
import { lineOfKey } from "../base/lines.ts";
import { hasScheme, isWebUrl } from "../base/paths.ts";
import { isRecord, readBoolean } from "../base/values.ts";
import { toLanguageTag } from "../config/language.ts";
import type { FrontMatter } from "./front-matter.ts";

/** Front matter under our names, checked for shape but not yet for meaning. */
export interface Fields {
  title?: string;
  date?: string;
  updated?: string;
  tags?: string[];
  categories?: string[];
  authors?: string[];
  language?: string;
  description?: string;
  image?: string;
  slug?: string;
  permalink?: string;
  aliases?: string[];
  id?: string;
  draft?: boolean;
  unlisted?: boolean;
  layout?: string;
  toc?: boolean;
  math?: boolean;
  link?: string;
  via?: string;
  /** Every other key. */
  params?: Record<string, unknown>;
  /** The line of each field that later stages may have to point at. */
  lines: Partial<Record<Located, number>>;
}

type Located =
  "date" | "updated" | "image" | "slug" | "permalink" | "aliases" | "id" | "layout" | "tags" | "categories";

const isEmpty = (value: unknown): boolean => value === undefined || value === null || value === "" || value === "~";

const splitOnCommas = (text: string): string[] => text.split(/[,，、]/);

export function readFields(matter: FrontMatter, diagnostics: Diagnostic[]): Fields {
  const keys = new Map<string, string>();
  for (const key of Object.keys(matter.written)) keys.set(key.toLowerCase(), key);
  const used = new Set<string>();
  const lineOf = (name: string): number | undefined => lineOfKey(matter.head, [name]);
  const isGiven = (name: string): boolean => keys.has(name);
  const peek = (name: string): unknown => (isGiven(name) ? matter.written[keys.get(name) as string] : undefined);
  const lines: Fields["lines"] = {};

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
    const { taxonomies } = matter.written;
    let all: string[] = [];
    for (const name of names) {
      if (isGiven(name)) all = all.concat(items(name, take(name)?.[1], split));
      if (isRecord(taxonomies)) all = all.concat(items(name, taxonomies[name], split));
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
    if (!written || isWebUrl(written)) return written;
    const details = { line: lineOf("link"), hint: "Write the full address of the story, from https://." };
    diagnostics.push(
      warning("front-matter", "`link` is not an http or https address, so this is not a shared story.", details),
    );
    return undefined;
  }

  function image(): string | undefined {
    const value = peek("image");
    // Other generators' themes keep a group here, which templates can still read under `params`.
    const path = isRecord(value)
      ? (value.path ?? value.src ?? value.url)
      : Array.isArray(value)
        ? value[0]
        : text("image");
    return located("image", ["image"], typeof path === "string" ? path : undefined);
  }

  // `url` and `path` are also popular names for a link to somewhere else.
  const holdsSitePath = (name: string): boolean => typeof peek(name) === "string" && !hasScheme(String(peek(name)));
  const whole = (value: string): string[] => [value];
  // Some generators keep the date of publication under `published`.
  const publishedIsDate = /^\d{4}-\d/.test(String(peek("published")));
  const isUnpublished = !publishedIsDate && flag("published") === false;

  const fields: Fields = {
    title: text("title")?.replace(/\s*\n\s*/g, " "),
    date: publishedIsDate ? locatedText("date", "published") : locatedText("date"),
    updated: locatedText("updated", "lastmod", "last_modified_at"),
    tags: located("tags", ["tags", "tag"], list(["tags", "tag"], splitOnCommas)),
    categories: located("categories", ["categories", "category"], list(["categories", "category"], splitOnCommas)),
    authors: list(["author", "authors"], whole),
    language: language(),
    description: text("description", "summary"),
    image: image(),
    slug: locatedText("slug"),
    permalink: locatedText("permalink", ...["url", "path"].filter(holdsSitePath)),
    aliases: located("aliases", ["aliases", "redirect_from"], list(["aliases", "redirect_from"], whole)),
    id: locatedText("id"),
    draft: flag("draft") || isUnpublished || undefined,
    unlisted: flag("unlisted"),
    layout: locatedText("layout"),
    toc: flag("toc"),
    math: flag("math"),
    link: link(),
    via: text("via"),
    lines,
  };

  for (const key of Object.keys(matter.written)) {
    const last = keys.get(key.toLowerCase());
    if (last !== key && used.has(key.toLowerCase()))
      refuse(key, `given once, but \`${last}\` is there too`, "Keep one.");
  }
  const others = Object.keys(matter.written).filter((key) => !used.has(key.toLowerCase()));
  if (others.length > 0) fields.params = Object.fromEntries(others.map((key) => [key, matter.typed()[key]]));
  return fields;
}
