// What the readers of generators' folders share.
import { statSync } from "node:fs";
import { join, posix } from "node:path";
import { type Diagnostic, explain, fail, isError, SiteError } from "../../base/diagnostics.ts";
import { type Moment, parseDate } from "../../content/dates.ts";
import { type Fields, readFields } from "../../content/fields.ts";
import { type FrontMatter, splitFrontMatter } from "../../content/front-matter.ts";
import type { Source } from "../source.ts";
import type { Anchors } from "../syntax/anchors.ts";
import { PANDOC_FILE, throughPandoc } from "../syntax/pandoc.ts";
import type { Incoming, OldBlog } from "../types.ts";
import { leniently, mendYaml, type Settings } from "./values.ts";

/** One of the old blog's posts or pages. */
export interface Document {
  file: string;
  fields: Fields;
  /** Its front matter as written. */
  matter: Settings;
  body: string;
  notes: string[];
}

/** Where a generator publishes a document. */
export interface Placed extends Document, Pick<Incoming, "kind" | "name" | "suffix"> {
  /** Undefined if it cannot be known. */
  path?: string;
  date?: string;
  /** In the old feed, if that was not its address. */
  id?: string;
  aliases?: string[];
  /** The folder whose other files lie beside it. */
  bundle?: string;
  /** What it shares with its translations. */
  family?: string;
  /** Gives the whole address of a picture, where the theme puts something before each. */
  withPrefix?(target: string): string;
  /** Front matter in our terms, laid over the rest. */
  added?: Settings;
}

/** What one generator makes of a folder. */
export interface Reading extends Pick<OldBlog, "settings" | "texts" | "termAddresses"> {
  /** Its settings, with those of its theme, for what themes have in common. */
  config?: Settings;
  documents: Placed[];
  /** Files that are copied, as pairs of old and new name. */
  copies: [from: string, to: string][];
  /** Those that need no word in the report. */
  isAccountedFor(file: string): boolean;
  /** Turns the generator's own syntax into ours. */
  convert(document: Placed): string;
  /** Within an element or a shortcode, an indent was no code. */
  indentsMarkup?(document: Placed): boolean;
  anchors?: Anchors;
  /** A picture is named by its path from the post's file, wherever it lies. */
  followsFiles?: boolean;
}

export const splitLeniently = (text: string): FrontMatter =>
  leniently(text, splitFrontMatter, (whole) => whole.replace(/^\s*---[\s\S]*?\n---/, mendYaml));

/** Front matter that was not read from YAML. */
export const matterOf = (written: Settings, body: string, head = ""): FrontMatter => ({
  written,
  typed: () => written,
  head,
  body,
});

/** The same with the generator's defaults under it. */
export const withDefaults = (matter: FrontMatter, defaults: Settings): FrontMatter => {
  const missing = Object.entries(defaults).filter(
    ([key]) => !Object.keys(matter.written).some((own) => own.toLowerCase() === key.toLowerCase()),
  );
  const laid = (own: Settings): Settings => ({ ...Object.fromEntries(missing), ...own });
  return { ...matter, written: laid(matter.written), typed: () => laid(matter.typed()) };
};

// Other themes keep groups and lists under these, which would be errors here.
const OF_ONE_TEXT =
  /^(title|description|summary|layout|id|link|via|toc|math|author|authors|slug|lang|language|updated|lastmod)$/i;

function fieldsOf(matter: FrontMatter, notes: string[]): Fields {
  const problems: Diagnostic[] = [];
  const fields = readFields(matter, problems);
  const names = problems.filter(isError).map(({ message }) => /^`(\w+)`/.exec(message)?.[1] ?? "");
  if (names.length > 0 && names.every((name) => OF_ONE_TEXT.test(name))) {
    notes.push(`Its \`${names.join("`, `")}\` has a form that is not read here, and was left out.`);
    const written = Object.fromEntries(
      Object.entries(matter.written).filter(([key]) => !names.some((name) => name.toLowerCase() === key.toLowerCase())),
    );
    return fieldsOf({ ...matter, written }, notes);
  }
  if (names.length > 0) throw new SiteError(problems.filter(isError));
  notes.push(...problems.map(({ message }) => message));
  return fields;
}

const MOST_BYTES = 10 << 20;

/** Reads each file. One that cannot be read is reported as lost. */
export function readDocuments(
  source: Source,
  files: string[],
  split: (text: string, file: string) => FrontMatter = splitLeniently,
): Document[] {
  return files.flatMap((file) => {
    try {
      if (statSync(join(source.top, file)).size > MOST_BYTES) fail("too-large", "It is larger than 10 MB.");
      if (/\.(adoc|asciidoc|ipynb|dj|pdc)$/i.test(file))
        fail("import", "Its markup is not one that can be read. Convert it to Markdown, and import again.");
      const matter = split(source.read(file), file);
      const notes: string[] = [];
      const fields = fieldsOf(matter, notes);
      return {
        file,
        fields,
        matter: matter.written,
        body: PANDOC_FILE.test(file) ? throughPandoc(matter.body, file, notes) : matter.body,
        notes,
      };
    } catch (thrown) {
      const [{ message, line } = { message: "" }] = explain(thrown, file);
      source.lose(line ? `${file}:${line}` : file, message);
      return [];
    }
  });
}

export function holdBack({ fields, notes }: Document, generator: string): void {
  if (!fields.draft) notes.push(`${generator} did not publish it, so it is a draft.`);
  fields.draft = true;
}

export const DATED_NAME = /^(\d{4}-\d\d?-\d\d?)(?:T[\d:.+Z-]+?(?=[-_]\D))?[-_ ]+/;

/** The first of these that is a date. */
export function firstDate(
  candidates: (string | undefined)[],
  notes: string[],
  timeZone = "UTC",
): { date?: string; moment?: Moment } {
  for (const date of candidates) {
    const moment = date && parseDate(date, timeZone);
    if (typeof moment === "object") return { date, moment };
    if (moment) notes.push(`The date "${date}" ${moment}, and was not used.`);
  }
  return {};
}

/** The date of a document's front matter, else the one in `name`. */
export const dateOf = (
  { fields, notes }: Document,
  name: string,
  timeZone?: string,
): { date?: string; moment?: Moment } => firstDate([fields.date, DATED_NAME.exec(name)?.[1]], notes, timeZone);

export const withoutExtension = (file: string): string => file.slice(0, file.length - posix.extname(file).length);

export const rooted = (path: string): string => path.replace(/^\/*/, "/");

/** A page with no ending was written as a file that has one, and hosts answer to both. */
export const twinsOf = (path: string): string[] => (/(\/|\.html?)$/.test(path) ? [] : [`${path}.html`]);
