// The new blog, built in memory. Its own routes say which old addresses are free, and whether it builds at all.

import { type Diagnostic, distinct, explain, unmuted } from "../base/diagnostics.ts";
import { hashFile } from "../base/hash.ts";
import { foldName, hasScheme, isWebUrl, outputFile, toFeedPath, toPagePath, toSitePath } from "../base/paths.ts";
import { type Plan, planSite } from "../build/plan.ts";
import type { Cache } from "../cache/cache.ts";
import type { Config } from "../config/config.ts";
import { withPlugins } from "../plugins/plugins.ts";
import { TAXONOMIES } from "../site/terms.ts";
import type { OldBlog } from "./types.ts";

/** Scheduled posts count, since their time will come. */
async function withPlan<T>(
  root: string,
  config: Config,
  cache: Cache,
  diagnostics: Diagnostic[],
  work: (plan: Plan) => Promise<T> | T,
): Promise<T> {
  let result: T | undefined;
  await withPlugins(root, config, diagnostics, async (plugins) => {
    result = await work(
      await planSite(root, config, cache, { plugins, now: Date.now(), drafts: false, future: true }, diagnostics),
    );
  });
  return result as T;
}

/** What the build would say. Pictures are not encoded. */
export async function rehearse(root: string, config: Config, cache: Cache): Promise<Diagnostic[]> {
  const diagnostics: Diagnostic[] = [];
  await withPlan(root, config, cache, diagnostics, async ({ table }) => {
    for (const route of table.routes.filter(({ kind }) => kind === "page" || kind === "feed")) {
      try {
        await route.make(new Set());
      } catch (thrown) {
        diagnostics.push(...explain(thrown));
      }
    }
  }).catch((thrown) => diagnostics.push(...explain(thrown)));
  return distinct(unmuted(diagnostics, config.mute));
}

export interface Keepable {
  files: OldBlog["files"];
  feed: { aliases: string[]; copies: Record<string, string> };
  redirects: Record<string, string>;
}

/** Gives a test that takes a path if no route has it and none needs it as a folder. */
function claims({ table }: Plan): (written: string, read: (path: string) => string, mayReplace?: boolean) => boolean {
  const files = new Map<string, boolean>();
  const folders = new Set<string>();
  const foldersOf = (file: string): string[] => [...file.matchAll(/\//g)].map(({ index }) => file.slice(0, index));
  function take(file: string, givesWay = false): void {
    files.set(file, givesWay);
    for (const folder of foldersOf(file)) folders.add(folder);
  }
  for (const { path, isDefault } of table.routes) take(foldName(outputFile(path)), isDefault);
  return (written, read, mayReplace) => {
    let file: string;
    try {
      file = foldName(outputFile(read(written)));
    } catch {
      return false;
    }
    const isFree =
      (!files.has(file) || (!!mayReplace && !!files.get(file))) &&
      !folders.has(file) &&
      !foldersOf(file).some((folder) => files.has(folder));
    if (isFree) take(file);
    return isFree;
  };
}

/** Those of the old blog's files, feeds and list pages that the new one has room for. */
export function keepable(root: string, config: Config, cache: Cache, blog: OldBlog): Promise<Keepable> {
  return withPlan(root, config, cache, [], (plan) => {
    const claim = claims(plan);
    const aliases = [...new Set(blog.settings.feed?.aliases)].filter((path) => claim(path, toFeedPath));
    const [copies, redirects] = [{}, {}] as [Record<string, string>, Record<string, string>];
    const redirect = (from: string | undefined, to: string): void => {
      if (from && from !== to && claim(from, toPagePath)) redirects[from] = to;
    };

    for (const [from, to] of Object.entries(blog.settings.feed?.copies ?? {}))
      if (claim(from, toFeedPath)) copies[from] = to;
    for (const edition of plan.site.editions) {
      for (const taxonomy of TAXONOMIES) {
        const terms = edition[taxonomy].map((term) => ({
          ...term,
          ...blog.termAddresses?.(taxonomy, term.name, edition.prefix),
        }));
        for (const { page, path } of terms) redirect(page, path);
        for (const { feeds = [], path, slug } of terms) {
          for (const from of feeds.filter((each) => claim(each, toFeedPath))) {
            // One line serves all the terms whose slug has not changed.
            const at = from.lastIndexOf(`/${slug}`);
            const isPattern =
              at !== -1 &&
              /^[/.]/.test(from.slice(at + slug.length + 1)) &&
              !/^\/(index|feed|rss|atom)\b/.test(from.slice(at));
            if (isPattern)
              copies[`${from.slice(0, at)}/:slug${from.slice(at + slug.length + 1)}`] =
                `${edition.prefix}/${taxonomy}/:slug/feed.xml`;
            else copies[from] = `${path}feed.xml`;
          }
        }
      }
    }

    const files = blog.files.filter(([name, from]) => {
      const path = name.slice("static".length);
      if (!name.startsWith("static/") || plan.sources.statics.has(path) || /^\/_(redirects|headers)$/.test(path))
        return true;
      if (claim(path.replaceAll("%", "%25").replace(/[?#]/g, encodeURIComponent), toSitePath, true)) return true;
      const rival = plan.table.find(path)?.origin.file;
      if (!rival || hashFile(plan.sources.absolute(rival)) !== hashFile(from))
        blog.notes.push([from, `It was not copied, since the new blog has its own ${path}.`]);
      return false;
    });
    for (const [from, to] of Object.entries(blog.settings.redirects ?? {}))
      if (!hasScheme(to) || isWebUrl(to)) redirect(from, to);
    return { files, feed: { aliases, copies }, redirects };
  });
}
