/** A post or page on its way in. */
export interface Incoming {
  kind: "post" | "page";
  /** Its file under content/posts/ or content/, without the extension. The writer makes it safe and unique. */
  name: string;
  /** Its front matter. `permalink` and `aliases` are site paths. */
  fields: Record<string, unknown> & {
    title?: string;
    id?: string;
    date?: string;
    permalink?: string;
    aliases?: string[];
  };
  markdown: string;
  /** The files that lie beside it: their names, and where they are now. */
  files?: [name: string, from: string][];
  /** What was not converted. */
  notes: string[];
}

/** What an importer found. `entries` may be read only once; the rest is whole after that. */
export interface OldBlog {
  /** Words such as "a WordPress export". */
  kind: string;
  /** For blog.yaml. */
  settings: Record<string, unknown> & { url?: string; permalink?: string; redirects?: Record<string, string> };
  entries: Iterable<Incoming>;
  /** Files to copy: their names in the site, and where they are now. */
  files: [name: string, from: string][];
  /** What was not converted and belongs to no entry. */
  notes: [file: string, note: string][];
}
