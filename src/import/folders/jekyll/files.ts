// What Jekyll takes each file for.
import picomatch from "picomatch";
import type { Source } from "../../source.ts";
import { recordAt, type Settings, textAt, textsAt } from "../values.ts";
import { POST_FILE } from "./pages.ts";

const TEXT_FILE = /\.(md|markdown|mkdown|mkdn|mkd|html?|textile|adoc)$/i;
const TOOLING = /^(Gemfile|vendor\/|_site\/|_config\.|[^/]*\.gemspec$)/;

export interface JekyllFiles {
  posts: string[];
  pages: string[];
  /** The blog's own templates for feeds, the main one first. */
  feeds: string[];
  statics: string[];
  /** The folder that holds the collections, with its slash. */
  shelf: string;
  collectionOf(file: string): string | undefined;
  isExcluded(file: string): boolean;
  isAccountedFor(file: string): boolean;
}

export function sortFiles(source: Source, config: Settings): JekyllFiles {
  const globs = (key: string): string[] =>
    textsAt(config, key)
      .map((glob) => glob.replace(/^\.?\/|\/$/g, ""))
      .filter(Boolean)
      .flatMap((glob) => [glob, `${glob}/**`]);
  const [isIncluded, matchesExclude] = [picomatch(globs("include")), picomatch(globs("exclude"))];
  const isExcluded = (file: string): boolean => matchesExclude(file) && !isIncluded(file);
  const shelf = textAt(config, "collections_dir")?.replace(/\/?$/, "/") ?? "";
  const names = Array.isArray(config.collections)
    ? textsAt(config, "collections")
    : Object.keys(recordAt(config, "collections"));
  const collectionOf = (file: string): string | undefined =>
    names.find((name) => name !== "posts" && file.startsWith(`${shelf}_${name}/`));
  const hasMatter = (file: string): boolean =>
    /\.(md|markdown|html?|textile|xml|atom|rss|s?css|sass|js|json|txt)$/i.test(file) &&
    /^\s*---/.test(source.read(file));

  const files = source.files.filter((file) => !TOOLING.test(file));
  const posts = files.filter(
    (file) =>
      POST_FILE.test(file) && TEXT_FILE.test(file) && !/(^|\/)_(?!posts\/|drafts\/)[^/]*\/(.*\/)?_posts\//.test(file),
  );
  const ordinary = files.filter(
    (file) =>
      !isExcluded(file) &&
      !POST_FILE.test(file) &&
      (!/(^|\/)_/.test(file) || isIncluded(file) || collectionOf(file) || /^_(redirects|headers)$/.test(file)),
  );
  const templated = new Set(ordinary.filter(hasMatter));
  const pages = [...templated].filter((file) => TEXT_FILE.test(file));
  const feeds = [...templated]
    .filter((file) => /\.(xml|atom|rss)$/.test(file) && /<(feed|rss)[\s>][\s\S]*site\.posts/.test(source.read(file)))
    .sort((a, b) => a.length - b.length);
  const statics = ordinary.filter((file) => !templated.has(file) && !collectionOf(file));
  const read = new Set([...posts, ...pages, ...feeds]);
  const isAccountedFor = (file: string): boolean =>
    read.has(file) || TOOLING.test(file) || /^_(data|includes)\//.test(file) || isExcluded(file);
  return { posts, pages, feeds, statics, shelf, collectionOf, isExcluded, isAccountedFor };
}
