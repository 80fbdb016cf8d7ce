// Renames a tag in every file, and leads its old address to the new one.

import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { closest } from "fastest-levenshtein";
import { advice, type Diagnostic, fail, SiteError } from "../base/diagnostics.ts";
import { lineCounter } from "../base/lines.ts";
import { toPagePath } from "../base/paths.ts";
import { CONFIG_FILE } from "../config/config.ts";
import { addSettings } from "../config/edit.ts";
import type { Entry, Label } from "../content/entry.ts";
import { splitFrontMatter } from "../content/front-matter.ts";
import { termPath } from "../content/placing.ts";
import { slugOfTerm } from "../content/slugs.ts";
import { TAG_IN_TEXT } from "../markdown/syntax/obsidian.ts";
import { type Rename, save } from "../save/save.ts";
import { openTextFile, type Splice, type TextFile, withText } from "../save/text-file.ts";
import { allTerms, isInLists } from "../site/edition.ts";
import { type Blog, fieldsOf } from "./blog.ts";
import { matterValues, type Value, withoutValue, withValue, withWritten, yamlValues } from "./values.ts";

interface Change {
  old: Label;
  now: Label;
  isVault: boolean;
  /** What the writer should know of it. */
  notes: Diagnostic[];
}

const TAG_KEYS = /^(taxonomies\.)?tags?(\.name)?$/;
/** The marks that a vault puts round a name, the spaces, and a comment after it. */
const AROUND = /^(\s*(?:#|\[\[(?:[^[\]|]*\|)?)?)(.*?)((?:\]\])?\s*(?:%%.*)?)$/s;

function partsOf(written: string, { isVault }: Change): [before: string, name: string, after: string] {
  const [, before = "", name = "", after = ""] = (isVault ? AROUND : /^(\s*)(.*?)(\s*)$/s).exec(written) ?? [];
  return [before, name.replace(/\s+/g, " "), after];
}

const isTag = (written: string, { slug }: Label, change: Change): boolean => {
  const [, name] = partsOf(written, change);
  return name !== "" && slugOfTerm(name) === slug;
};

/** Takes names with commas between them, or one name. */
function renamed(written: string, hasCommas: boolean, change: Change): string {
  const { old, now } = change;
  const pieces = hasCommas ? written.split(/(?=[,，、])/) : [written];
  const bare = (piece: string): string => (hasCommas ? piece.replace(/^[,，、]/, "") : piece);
  let isThere = old.slug !== now.slug && pieces.some((piece) => isTag(bare(piece), now, change));
  const kept = pieces.flatMap((piece) => {
    if (!isTag(bare(piece), old, change)) return piece;
    if (isThere) return [];
    isThere = true;
    const [before, , after] = partsOf(bare(piece), change);
    return piece.slice(0, piece.length - bare(piece).length) + before + now.name + after;
  });
  return hasCommas ? kept.join("").replace(/^[,，、]\s*/, "") : kept.join("");
}

function inFrontMatter(opened: TextFile, change: Change): TextFile {
  const values = matterValues(opened.text).filter(({ keys }) => TAG_KEYS.test(keys.join(".")));
  const isSpare = (value: Value, number: number): boolean =>
    value.list !== undefined &&
    isTag(value.text, change.old, change) &&
    !value.text.includes("%%") &&
    values.some(
      (other, at) =>
        other.list === value.list &&
        (isTag(other.text, change.old, change) ? at < number : isTag(other.text, change.now, change)),
    );

  return values.reduceRight((file, value, number) => {
    const { text } = file;
    if (isSpare(value, number)) return withText(file, withoutValue(text, value));
    const before = value.isBlock ? text.slice(value.start, value.end) : value.text;
    const after = renamed(before, value.list === undefined && value.keys.at(-1) !== "name", change);
    return after === before ? file : withText(file, (value.isBlock ? withWritten : withValue)(text, value, after));
  }, opened);
}

/** A vault's #tags. */
function inText({ zonesIn }: Blog, opened: TextFile, { old, now, notes }: Change): TextFile {
  const { head, body } = splitFrontMatter(opened.text);
  const zoneAt = zonesIn(opened.text);
  const lineOf = lineCounter(opened.text);
  const inHeadings = (): number[] =>
    opened.text.split("\n").flatMap((line, index) => (/^[\s>]*#{1,6}[ \t]/.test(line) ? index + 1 : []));
  const splices: Splice[] = [];
  const changed = body.replace(TAG_IN_TEXT, (written, name: string, index: number) => {
    if (slugOfTerm(name) !== old.slug || zoneAt(head.length + index)) return written;
    splices.push([head.length + index, head.length + index + written.length, `#${now.name}`]);
    return `#${now.name}`;
  });
  const lines = splices.map(([start]) => lineOf(start));
  if (lines.length === 0) return opened;
  if ([...`#${now.name}`.matchAll(TAG_IN_TEXT)][0]?.[1] !== now.name)
    fail("usage", `"${now.name}" cannot be written as a #tag, so no file was changed.`, {
      file: opened.file,
      line: lines[0],
      hint: "Choose a name of letters, digits, - and _ that is not a mere number.",
    });
  const tagged = new Set(lines);
  for (const line of inHeadings().filter((each) => tagged.has(each)))
    notes.push(
      advice("broken-link", "The tag is part of this heading, so links to the heading change too.", {
        file: opened.file,
        line,
        hint: "Run `blog check` to find those in your blog.",
      }),
    );
  return withText(opened, head + changed, splices);
}

function retagged(blog: Blog, { source, language, fields }: Entry, change: Change): TextFile {
  const opened = openTextFile(blog.root, source, language);
  const file = inFrontMatter(change.isVault ? inText(blog, opened, change) : opened, change);
  const slugsIn = (text: string): string[] | undefined => fieldsOf(blog, text)?.tags?.map(slugOfTerm);
  const wanted = slugsIn(opened.text)?.map((slug) => (slug === change.old.slug ? change.now.slug : slug));
  const listed = (slugs: string[] = []): string => [...new Set(slugs)].sort().join();
  // A YAML alias can carry the change into another key.
  const restOf = (text: string): string =>
    JSON.stringify(splitFrontMatter(text).written, (key, value) => (/^tags?$/i.test(key) ? undefined : value));
  const isRight = listed(slugsIn(file.text)) === listed(wanted) && restOf(file.text) === restOf(opened.text);
  if (!isRight || (file === opened && change.old.slug !== change.now.slug))
    fail("front-matter", "The tags here are written in a way that cannot be changed for you, so no file was.", {
      file: source,
      line: fields.lines.tags,
      hint: "Write them as tags: [one, two], and run this again.",
    });
  return file;
}

/** The build gives the old address all that the new one has: its further pages and its feed. */
function withRedirects({ root, config }: Blog, prefixes: string[], { old, now }: Change): TextFile {
  const pathsOf = (label: Label): string[] => prefixes.map((prefix) => termPath(prefix, "tags", label));
  const opened = openTextFile(root, CONFIG_FILE);
  const leadsAway = ({ keys: [group, from = ""] }: Value): boolean =>
    group === "redirects" && pathsOf(now).includes(toPagePath(from));
  const file = yamlValues(opened.text)
    .filter(leadsAway)
    .reduceRight((each, value) => withText(each, withoutValue(each.text, value)), opened);
  const redirects = Object.fromEntries(pathsOf(old).map((from, number) => [from, pathsOf(now)[number]]));
  const { text, kept } = addSettings(file.text, { redirects });
  if (kept.length > 0)
    fail("settings", "The tag's old address cannot be added to `redirects`, so no file was changed.", {
      ...config.locate("redirects"),
      hint: `Remove any line for ${pathsOf(old)[0]}, write the others as \`/old/: /new/\`, and run this again.`,
    });
  return withText(file, text);
}

/** The tag's introduction goes along, in each language. Left behind, it would stand where the redirect has to. */
function introRenames({ root, site }: Blog, { old, now }: Change): Rename[] {
  const intros = allTerms(site.editions, "tags").flatMap(({ slug, intro }) => (slug === old.slug && intro) || []);
  const renames = intros.map(({ source, stem, bundle, fields }): Rename => {
    const from = bundle ?? source;
    const to = posix.join(posix.dirname(from), now.slug + (bundle ? "" : source.slice(stem.length)));
    if (fields.permalink || fields.slug || existsSync(join(root, to)))
      fail("collision", "This introduces the old tag, and cannot be renamed for you, so no file was changed.", {
        file: source,
        hint: `Move its text into ${to}, remove it, and run this again.`,
      });
    return [from, to];
  });
  return [...new Map(renames)];
}

export interface Retagged {
  /** The tag's introductions. */
  renames: Rename[];
  files: string[];
  notes: Diagnostic[];
  isMerge: boolean;
  /** Undefined if readers never had the old address, or still have it. */
  redirect?: [from: string, to: string];
}

export function retag(blog: Blog, oldName: string, newName: string): Retagged {
  const { root, config, site, errors } = blog;
  // One of those files may have the tag.
  if (errors.length > 0) throw new SiteError(errors);
  const isVault = !!config.markdown.obsidian;
  const [old, now] = [oldName, newName].map((written): Label => {
    const name = written
      .replace(/\s+/g, " ")
      .trim()
      .replace(isVault ? /^#/ : /^$/, "");
    return { name, slug: slugOfTerm(name) };
  }) as [Label, Label];
  const having = ({ slug }: Label, kind: "tags" | "categories" = "tags"): Entry[] =>
    site.entries.filter((entry) => entry.terms[kind].some((each) => each.slug === slug));
  const entries = having(old);
  if (entries.length === 0) {
    const names = site.entries.flatMap(({ terms }) => terms.tags.map(({ name }) => name));
    const guess = names.length > 0 ? `Did you mean "${closest(old.name, names)}"?` : "The blog has no tags.";
    fail("usage", `No post has the tag "${old.name}".`, {
      hint: having(old, "categories").length > 0 ? "That is a category, which this leaves alone." : guess,
    });
  }

  const change: Change = { old, now, isVault, notes: [] };
  const files = entries.map((entry) => retagged(blog, entry, change));
  const shown = entries.filter((entry) => isInLists(entry) && !site.holdOf(entry));
  const prefixes = old.slug === now.slug ? [] : [...new Set(shown.map(({ prefix }) => prefix))].sort();
  if (prefixes.length > 0) files.push(withRedirects(blog, prefixes, change));
  const [prefix] = prefixes;
  const renames = old.slug === now.slug ? [] : introRenames(blog, change);
  return {
    renames,
    files: save(root, files, renames).filter((file) => file !== CONFIG_FILE),
    notes: change.notes,
    isMerge: old.slug !== now.slug && having(now).length > 0,
    redirect: prefix === undefined ? undefined : [termPath(prefix, "tags", old), termPath(prefix, "tags", now)],
  };
}
