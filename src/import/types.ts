import type { Diagnostic } from "../base/diagnostics.ts";
import type { Progress } from "../base/progress.ts";
import type { Contents } from "./weigh/contents.ts";

/** What a post held before it was converted, to weigh its new page against. */
export interface Original {
  contents: Contents;
  /** Its page on the old site, or else its entry in the old feed, where `--against` has that. */
  readOld?: { isPage: boolean; path: string; read(): string };
  /** The shortcodes whose stand-ins show less of it. */
  unshown?: string[];
}

/** How many of the new pages are whole, and what is wrong with the others, the worst first. */
export interface Weight {
  weighed: number;
  whole: number;
  flaws: { cause: string; message: string; hint: string; posts: { file: string; what: string[] }[] }[];
}

/** A post or page on its way in. */
export interface Incoming {
  kind: "post" | "page";
  /** Its file under content/posts/ or content/, without the extension. The writer makes it safe and unique. */
  name: string;
  /** The tag of a further language, which goes before the extension. */
  suffix?: string;
  /** Its front matter. `permalink` and `aliases` are site paths. */
  fields: Record<string, unknown> & {
    title?: string;
    id?: string;
    date?: string;
    permalink?: string;
    aliases?: string[];
  };
  markdown: string;
  original: Original;
  /** The files that lie beside it: their names, and where they are now. */
  files?: [name: string, from: string][];
  /** What was not converted. */
  notes: string[];
}

export interface OldSettings extends Record<string, unknown> {
  url?: string;
  permalink?: string;
  redirects?: Record<string, string>;
  feed?: { aliases: string[]; copies?: Record<string, string> };
  markdown?: Record<string, boolean | undefined>;
}

/** Where the old blog had the page and the feeds of a tag or category. `prefix` is that of its language here. */
export type TermAddresses = (
  taxonomy: "tags" | "categories",
  name: string,
  prefix: string,
) => { page?: string; feeds?: string[] };

export type Note = [file: string, note: string];

/** What an importer found. `entries` may be read only once; the rest is whole after that. */
export interface OldBlog {
  /** Words such as "a WordPress export". */
  kind: string;
  /** For blog.yaml. */
  settings: OldSettings;
  entries: Iterable<Incoming>;
  /** Files to copy: their names in the site, and where they are now. */
  files: [name: string, from: string][];
  /** Files to write: their names in the site, and their text. */
  texts?: [name: string, text: string][];
  termAddresses?: TermAddresses;
  /** The posts and pages that did not come in, each with the reason. */
  lost: Note[];
  /** What else was not converted, and belongs to no entry. */
  notes: Note[];
}

export interface ImportOptions {
  root: string;
  dryRun?: boolean;
  download?: boolean;
  /** The old site as it was built: a folder, a sitemap or a feed. */
  against?: string;
  onProgress?: Progress;
}

export interface ImportResult {
  /** Words such as "a WordPress export". Undefined if the import failed. */
  kind?: string;
  /** By singular noun. */
  counts: Record<string, number>;
  /** Entries that the site had already. */
  known: number;
  /** Entries that were found on the old site. */
  matched?: number;
  written: string[];
  /** One for each post or page that did not come in. */
  lost: Diagnostic[];
  /** The warnings are the report of what was not converted. */
  diagnostics: Diagnostic[];
  /** How many warnings a build of the new blog gives, if that was tried. */
  buildWarnings?: number;
  /** How many of those are of links that lead nowhere. */
  deadLinks?: number;
  weight?: Weight;
}
