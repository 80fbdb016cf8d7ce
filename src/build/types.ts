import type { Diagnostic } from "../base/diagnostics.ts";

export interface BuildOptions {
  /** The site's folder. Default: the working directory. */
  root?: string;
  /** Default: `public` in the site's folder. */
  out?: string;
  /** One of blog.yaml's `environments`. */
  env?: string;
  /** Replaces blog.yaml's `url`. */
  url?: string;
  drafts?: boolean;
  future?: boolean;
  /** The time that decides which posts are in the future. */
  now?: Date;
  /** False neither reads nor writes the cache. */
  cache?: boolean;
  /** The file or URL of the last deploy's ledger, or true for the one at the blog's address. The next is written into the site. */
  ledger?: string | true;
  /** Warnings fail the build. Advice does not. */
  strict?: boolean;
  onProgress?: (task: string, done: number, total: number) => void;
}

export interface BuildResult {
  /** False if the site has errors. The output is then as it was, unless a plugin failed after the writing. */
  ok: boolean;
  out: string;
  counts: {
    posts: number;
    pages: number;
    /** Left out as drafts. */
    drafts: number;
    /** Left out until their time comes. */
    scheduled: number;
    /** Those of these two that are published at the address of their `draftLink`. Missing if none is. */
    draftLinks?: number;
    /** All the files of the site. */
    files: number;
    /** Markdown files that the cache lacked. */
    parsed: number;
    /** Files that were made, whether or not their bytes had changed. */
    rendered: number;
    written: number;
    removed: number;
  };
  /** When the next scheduled post is due, in ISO 8601. */
  nextDue?: string;
  /** With a ledger: the paths of the posts, pages and tags that the last deploy had and this one lacks. */
  vanished?: string[];
  /** In milliseconds. */
  timings: { read: number; write: number; total: number };
  diagnostics: Diagnostic[];
}
