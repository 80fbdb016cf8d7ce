import { join, posix } from "node:path";
import { readText } from "../../base/decode.ts";
import { type Diagnostic, explain, isError, SiteError } from "../../base/diagnostics.ts";
import { isRecord } from "../../base/values.ts";
import { parseYaml } from "../../base/yaml.ts";
import { parseJson } from "../../content/data.ts";
import { type Moment, parseDate } from "../../content/dates.ts";
import { type Fields, readFields } from "../../content/fields.ts";
import { type FrontMatter, readToml, splitFrontMatter } from "../../content/front-matter.ts";
import type { Incoming, OldBlog } from "../types.ts";

/** The old blog's folder. File names are relative to it. */
export interface Source {
  folder: string;
  files: string[];
  read(file: string): string;
  note(file: string, note: string): void;
}

/** One of its Markdown files. */
export interface Document {
  file: string;
  fields: Fields;
  matter: Record<string, unknown>;
  body: string;
  notes: string[];
}

/** Where a generator publishes a document. */
export interface Placed extends Document, Pick<Incoming, "kind" | "name"> {
  path: string;
  date?: string;
  /** In the old feed, if that was not its address. */
  id?: string;
  aliases?: string[];
  /** The folder whose other files lie beside it. */
  bundle?: string;
}

/** What one generator makes of a folder. */
export interface Reading {
  settings: OldBlog["settings"];
  documents: Placed[];
  /** Files that are copied, as pairs of old and new name. */
  copies: [from: string, to: string][];
  /** Those that need no word in the report. */
  isAccountedFor(file: string): boolean;
  /** Turns the generator's own tags into Markdown. */
  convert(document: Placed): string;
}

export type Settings = Record<string, unknown>;

export const textAt = (settings: unknown, ...keys: string[]): string | undefined => {
  const value = valueAt(settings, ...keys);
  return typeof value === "string" || typeof value === "number" ? String(value) || undefined : undefined;
};

/** Keys match in any letter case, as Hugo's do. */
export const valueAt = (settings: unknown, ...keys: string[]): unknown =>
  keys.reduce(
    (inner, key) =>
      isRecord(inner)
        ? Object.entries(inner).find(([name]) => name.toLowerCase() === key.toLowerCase())?.[1]
        : undefined,
    settings,
  );

export function readSettings({ read, folder }: Source, file: string | undefined): Settings {
  if (!file) return {};
  try {
    const text = read(file);
    const settings = /\.toml$/i.test(file)
      ? readToml(text, 0)
      : /\.json$/i.test(file)
        ? parseJson(text)
        : parseYaml(text, {});
    return isRecord(settings) ? settings : {};
  } catch (thrown) {
    throw new SiteError(explain(thrown).map((found) => ({ ...found, file: join(folder, file) })));
  }
}

export function openSource(folder: string, files: string[], notes: OldBlog["notes"]): Source {
  const note = (file: string, text: string): void => void notes.push([join(folder, file), text]);
  function read(file: string): string {
    const warnings: Diagnostic[] = [];
    const text = readText(join(folder, file), warnings);
    for (const { message } of warnings) note(file, message);
    return text;
  }
  return { folder, files, note, read };
}

/** Reads each file. One that cannot be read is reported and left out. */
export function readDocuments(
  source: Source,
  files: string[],
  split: (text: string) => FrontMatter = splitFrontMatter,
): Document[] {
  return files.flatMap((file) => {
    try {
      const matter = split(source.read(file));
      const problems: Diagnostic[] = [];
      const fields = readFields(matter, problems);
      if (problems.some(isError)) throw new SiteError(problems.filter(isError));
      return { file, fields, matter: matter.written, body: matter.body, notes: problems.map(({ message }) => message) };
    } catch (thrown) {
      const [{ message, line } = { message: "" }] = explain(thrown, file);
      source.note(line ? `${file}:${line}` : file, `It was not imported. ${message}`);
      return [];
    }
  });
}

export const DATED_NAME = /^(\d{4}-\d\d?-\d\d?)(?:T[\d:.+Z-]+?(?=[-_]\D))?[-_ ]+/;

/** The date of a document's front matter, else the one in `name`. */
export function dateOf(
  { fields, notes }: Document,
  name: string,
  timeZone = "UTC",
): { date?: string; moment?: Moment } {
  for (const date of [fields.date, DATED_NAME.exec(name)?.[1]]) {
    const moment = date && parseDate(date, timeZone);
    if (typeof moment === "object") return { date, moment };
    if (moment) notes.push(`The date "${date}" ${moment}, and was not used.`);
  }
  return {};
}

export const withoutExtension = (file: string): string => file.slice(0, file.length - posix.extname(file).length);

export const under = (files: string[], folder: string): string[] =>
  files.filter((file) => file.startsWith(`${folder}/`));

/** Pairs each file of a folder with its name in another. */
export const moved = (files: string[], from: string, to: string): [string, string][] =>
  under(files, from).map((file) => [file, to + file.slice(from.length)]);
