import type { Diagnostic } from "../base/diagnostics.ts";
import { urlsIn } from "../base/html-urls.ts";
import { encodePath, hasScheme } from "../base/paths.ts";
import { addTo, once } from "../base/values.ts";
import type { Cache } from "../cache/cache.ts";
import type { Config } from "../config/config.ts";
import type { Friend } from "../content/blogroll.ts";
import type { Entry } from "../content/entry.ts";
import type { Snippet } from "../content/snippets.ts";
import type { Plugins } from "../plugins/plugins.ts";
import type { Edition } from "../site/edition.ts";
import type { History } from "../site/history.ts";
import type { Links } from "../site/links.ts";
import type { Site } from "../site/site.ts";
import type { Route } from "./route.ts";

/** `theme/base.njk` is always the theme's file, so that an override can extend what it replaces. */
export const THEME_PREFIX = "theme/";

/** The files that are published as they are. A file's name is relative to the site, or absolute for the theme's. */
export interface Sources {
  /** The site's static/, by site path. */
  statics: Map<string, string>;
  /** The site's file for a path, else the theme's. */
  findAsset(path: string): string | undefined;
  /** The names of the theme's static files. */
  themeStatics(): string[];
  absolute(file: string): string;
  hashOf(file: string): string;
  /** Those of the present files that have been asked for, now or in an earlier build. */
  knownHashes(): Set<string>;
  /** The very bytes that `hashOf` stands for, since what is made of them is cached under that hash. */
  read(file: string): Buffer;
  copyRoute(path: string, file: string): Route;
}

/** Everything that routes are made from. */
export interface Context {
  root: string;
  /** As `edition` has them. */
  config: Config;
  plugins: Plugins;
  site: Site;
  /** The language whose pages are being made; elsewhere the main one. */
  edition: Edition;
  history: History;
  links: Links;
  sources: Sources;
  data: Record<string, unknown>;
  friends: Friend[];
  snippets: Snippet[];
  cache: Cache;
  diagnostics: Diagnostic[];
}

/** A site path as a link on the site's own pages. */
export const hrefOf = (config: Config, path: string): string => config.base + encodePath(path);

/** A URL from settings or a template, made right for the site's sub-path. */
export const linkTo = ({ links }: Context, url: string): string =>
  hasScheme(url) || /^[#?]/.test(url) ? url : links.fromRoot(url).href;

export const absoluteUrlOf = (config: Config, path: string): string => config.origin + hrefOf(config, path);

export const canonicalOf = (context: Context, written: string | undefined): string | undefined =>
  written && (hasScheme(written) ? written : context.config.origin + linkTo(context, written));

export const feedIdOf = ({ config, history }: Context, entry: Entry): string =>
  history.entries.get(entry)?.feedId ?? entry.fields.id ?? absoluteUrlOf(config, entry.path);

/** Gives the paths that lead to an entry: its aliases, those in `redirects`, and those that the ledger knows. */
export function formerPathFinder({ config, history, links }: Context): (entry: Entry) => string[] {
  const declared = once(() => {
    const paths = new Map<Entry | undefined, string[]>();
    for (const [from, to] of Object.entries(config.redirects))
      addTo(paths, links.ofSettings(to)?.entry, links.fromRoot(from).path);
    return paths;
  });
  return (entry) => [...entry.aliases, ...(declared().get(entry) ?? []), ...(history.entries.get(entry)?.paths ?? [])];
}

/** The href of a path within the edition. */
export const editionHref = (config: Config, path: string): string => hrefOf(config, config.prefix + path);

export const refsOf = (entries: Entry[]): string => entries.map((entry) => entry.ref).join("");

/** Changes whenever anything about an entry but its body does. */
export function headDigest(context: Context, entry: Entry): string {
  const { image, cover, coverCaptionHtml, audio } = entry.fields;
  let files = "";
  for (const url of [image, cover?.url, audio?.url, ...(coverCaptionHtml ? urlsIn(coverCaptionHtml) : [])]) {
    const target = url ? context.links.targets.get(entry)?.get(url) : undefined;
    // A cover's copies are named by its bytes, and a feed gives the length of a sound.
    if (target)
      files +=
        target.href +
        (target.file && (url === cover?.url || url === audio?.url) ? context.sources.hashOf(target.file) : "");
  }
  const keptId = context.history.entries.get(entry)?.feedId ?? "";
  return `${entry.headHash}${entry.ref}${entry.date?.time}${context.site.statusOf(entry)}${files}${keptId}`;
}
