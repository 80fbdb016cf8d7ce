import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import { readText } from "../base/decode.ts";
import { type Diagnostic, explain, fail } from "../base/diagnostics.ts";
import { realPath } from "../base/files.ts";
import { isInside } from "../base/paths.ts";
import { isLitter, listFiles } from "../base/walk.ts";
import { readDocument } from "../web/encoding.ts";
import type { Note, OldBlog } from "./types.ts";

/** What is known of the blog from elsewhere. */
export interface Hints {
  /** Its address, which many exports lack. */
  home?: string;
  /** Tells the legacy encodings apart. */
  language?: string;
}

/** The old blog's folder, or what a zip file held. File names are relative to it. */
export interface Source extends Hints {
  /** Where it lies, and how the report names it. */
  top: string;
  name: string;
  files: string[];
  has(file: string): boolean;
  read(file: string): string;
  note(file: string, note: string): void;
  /** Reports a post or page that cannot come in. */
  lose(file: string, reason: string): void;
  notes: Note[];
  lost: Note[];
}

/** One kind of blog. */
export interface Importer {
  name: string;
  recognises(source: Source): boolean;
  read(source: Source): OldBlog | Promise<OldBlog>;
}

const MOST_MEGABYTES = 400;

const isSkipped = (name: string): boolean =>
  /^(node_modules|__MACOSX)$/.test(name) ||
  isLitter(name) ||
  (name.startsWith(".") && !/^\.(well-known|htaccess|eleventy\.js|eleventyignore)$/.test(name));

export function sourceOf(top: string, name: string, files: string[], hints: Hints = {}): Source {
  const [notes, lost] = [[], []] as [Note[], Note[]];
  const present = new Set(files);
  const note = (file: string, text: string): void => void notes.push([join(name, file), text]);
  function read(file: string): string {
    const path = join(top, file);
    if (statSync(path).size > MOST_MEGABYTES << 20)
      fail("too-large", `This file is larger than ${MOST_MEGABYTES} MB.`, { file: join(name, file) });
    const warnings: Diagnostic[] = [];
    const text = readText(path, warnings, join(name, file), hints.language);
    for (const { message } of warnings) note(file, message);
    return text;
  }
  const lose = (file: string, reason: string): void =>
    void lost.push([join(name, file), `It was not imported. ${reason}`]);
  return {
    top,
    name,
    files,
    has: (file) => present.has(file),
    read,
    note,
    lose,
    notes,
    lost,
    ...hints,
  };
}

/** Only files that really lie inside the folder are listed, and nothing else is ever read. */
export function openSource(folder: string, name: string, hints: Hints = {}): Source {
  const problems: Diagnostic[] = [];
  const top = realPath(resolve(folder));
  const listed = listFiles(top, ".", isSkipped, problems);
  const source = sourceOf(
    top,
    name,
    listed.filter((file) => isInside(top, realPath(join(top, file)))),
    hints,
  );
  for (const { file = "", message } of problems) source.note(file, message);
  for (const file of listed)
    if (!source.has(file)) source.note(file, "It is a link out of the folder, and was not followed.");
  return source;
}

export const under = (files: string[], folder: string): string[] =>
  folder === "." || folder === "" ? files : files.filter((file) => file.startsWith(`${folder}/`));

/** One of its folders as a source of its own, which adds to the same report. */
export function within(outer: Source, folder: string): Source {
  const files = under(outer.files, folder).map((file) => file.slice(folder.length + 1));
  const inner = (file: string): string => `${folder}/${file}`;
  return {
    ...outer,
    top: join(outer.top, folder),
    name: join(outer.name, folder),
    files,
    has: (file) => outer.has(inner(file)),
    read: (file) => outer.read(inner(file)),
    note: (file, text) => outer.note(inner(file), text),
    lose: (file, reason) => outer.lose(inner(file), reason),
  };
}

/** Pairs each file of a folder with its name in another. */
export const moved = (files: string[], from: string, to: string): [string, string][] =>
  under(files, from).map((file) => [file, from === "." ? `${to}/${file}` : to + file.slice(from.length)]);

export function noteUnknownSetting(source: Source, file: string, name: string): void {
  source.note(
    file,
    `The setting ${name} can change addresses or what is published, and was not understood. Import again with --against, to take them from the old site.`,
  );
}

/** The file at its top with a name like this and this near its start. It may be too large to read whole. */
export const fileStarting = ({ top, files }: Source, name: RegExp, sign: RegExp): string | undefined =>
  files.find((file) => {
    if (file.includes("/") || (files.length > 1 && !name.test(file))) return false;
    const [start = ""] = readDocument(join(top, file));
    return sign.test(start.slice(0, 16_384));
  });

/** One that cannot be converted is reported, and does not stop the others. */
export const convertEach = <T, R>(
  source: Source,
  items: T[],
  placeOf: (item: T) => string,
  convert: (item: T) => R,
): R[] =>
  items.flatMap((item) => {
    try {
      return [convert(item)];
    } catch (thrown) {
      source.lose(placeOf(item), explain(thrown)[0]?.message ?? "");
      return [];
    }
  });
