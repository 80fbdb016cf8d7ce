// A blog may have had a key for its own templates before we gave it a meaning. Then ours has no effect there.
import { join } from "node:path";
import { readText } from "../base/decode.ts";
import { advice, type Details, type Diagnostic } from "../base/diagnostics.ts";
import { lineAt } from "../base/lines.ts";
import { isLitter, listFiles } from "../base/walk.ts";
import type { StoredDocument } from "./documents.ts";

/** What has a `home` or a `feed` of ours, or values of the writer's that are no front matter. */
const NO_ENTRIES = ["data", "labels", "site", "term", "others", "groups"];

const TAG_OR_COMMENT = /\{#.*?#\}|(\{[{%].*?[}%]\})/gs;
/** `for a, b in SOURCE` or `set a = SOURCE`, up to the first filter. */
const BINDING = /^\{%-?\s*(?:for\s+([\w\s,]+?)\s+in|set\s+(\w+)\s*=)\s*([^|%]*)/;

/** Where a template reads `post.key`, `post["key"]` or `sort(attribute="key")`. Any unknown variable may be a post. */
function placeOfKey(source: string, key: string): number | undefined {
  const reading = new RegExp(
    `([\\w.]*)(?:\\.${key}\\b|\\[["']${key}["']\\])|(?:attr\\(|groupby\\(|attribute\\s*=\\s*)["'](?:params\\.)?${key}["']`,
    "gi",
  );
  const others = new Set(NO_ENTRIES);
  const isNoEntry = (value: string): boolean =>
    !/\b(posts|pages)\b/.test(value) &&
    (/^\[?\s*\{|\.(section|hreflangs)\s*$/.test(value) || others.has(/^\w*/.exec(value)?.[0] ?? ""));
  for (const { 1: tag = "", index } of source.matchAll(TAG_OR_COMMENT)) {
    const found = [...tag.matchAll(reading)].find(([, owner = ""]) => !isNoEntry(owner));
    if (found) return index + found.index;
    const [, looped, set, value = ""] = BINDING.exec(tag) ?? [];
    for (const name of (looped ?? set)?.split(/\s*,\s*/) ?? []) others[isNoEntry(value) ? "add" : "delete"](name);
  }
  return undefined;
}

/** For each of these keys that a template of the blog's reads, the first place where one does. */
export function templatesThatRead(root: string, keys: string[]): Map<string, Details> {
  const readers = new Map<string, Details>();
  const files = keys.length > 0 ? listFiles(root, "templates", isLitter, []) : [];
  for (const file of files.filter((name) => /\.(njk|html)$/.test(name))) {
    const source = readText(join(root, file), [], file, "en");
    for (const key of keys.filter((each) => !readers.has(each))) {
      const place = placeOfKey(source, key);
      if (place !== undefined) readers.set(key, { file, line: lineAt(source, place) });
    }
  }
  return readers;
}

/** Those of the documents' `wishes` that are the blog's own keys. */
export function ownKeysIn(root: string, documents: Iterable<StoredDocument>, diagnostics: Diagnostic[]): string[] {
  const keys = new Set<string>();
  for (const { fields } of documents) for (const key in fields.wishes) keys.add(key);
  const readers = templatesThatRead(root, [...keys].sort());
  for (const [key, where] of readers) {
    const message = `This reads \`${key}\`, so that key is your own, and has no other effect in any post.`;
    const hint = "If it is to have plainblog's meaning, take it out of your templates.";
    diagnostics.push(advice("front-matter", message, { ...where, hint }));
  }
  return [...readers.keys()];
}
