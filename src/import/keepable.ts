// The routes of the new blog say which of the old addresses are free.
import { hashFile } from "../base/hash.ts";
import {
  folderForm,
  foldName,
  hasScheme,
  isWebUrl,
  outputFile,
  toFeedPath,
  toPagePath,
  toSitePath,
} from "../base/paths.ts";
import { memoize } from "../base/values.ts";
import type { Plan } from "../build/plan.ts";
import { allTerms } from "../site/edition.ts";
import type { Note, OldBlog } from "./types.ts";

export interface Keepable {
  files: OldBlog["files"];
  feed: { aliases: string[]; copies: Record<string, string> };
  redirects: Record<string, string>;
  /** Where all of these will be. */
  paths: Set<string>;
}

/** Gives a test that takes a path if no route has it and none needs it as a folder. */
function claims(
  { table }: Plan,
  taken: Set<string>,
): (written: string, read: (path: string) => string, mayReplace?: boolean) => boolean {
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
    if (!isFree) return false;
    take(file);
    taken.add(folderForm(read(written)));
    return true;
  };
}

type Claim = ReturnType<typeof claims>;

/** One line serves all the terms whose slug has not changed. */
function asPattern(from: string, slug: string): string | undefined {
  const at = from.lastIndexOf(`/${slug}`);
  const rest = from.slice(at + slug.length + 1);
  const isPattern = at !== -1 && /^[/.]/.test(rest) && !/^\/(index|feed|rss|atom)\b/.test(from.slice(at));
  return isPattern ? `${from.slice(0, at)}/:slug${rest}` : undefined;
}

/** The old pages and feeds of tags and categories. One that only drafts have is not named. */
function termsOf({ site }: Plan, { termAddresses }: OldBlog) {
  return site.editions.flatMap((edition) =>
    (["tags", "categories"] as const).flatMap((taxonomy) =>
      allTerms([edition], taxonomy)
        .filter(({ entries }) => entries.some(({ fields }) => !fields.draft))
        .map(({ name, path, slug }) => ({
          path,
          slug,
          pattern: `${edition.prefix}/${taxonomy}/:slug/feed.xml`,
          ...termAddresses?.(taxonomy, name, edition.prefix),
        })),
    ),
  );
}

/** A line with `:slug` makes a feed for every term of its kind, so it is used only if there is room for all of those. */
function feedCopiesOf(terms: ReturnType<typeof termsOf>, claim: Claim): Record<string, string> {
  const kept = terms.flatMap((term) =>
    (term.feeds ?? []).filter((from) => claim(from, toFeedPath)).map((from) => ({ ...term, from })),
  );
  const hasRoom = memoize((line: string): boolean => {
    const [general = "", pattern] = line.split("\n");
    return terms
      .filter((term) => term.pattern === pattern)
      .every(({ slug }) => {
        const from = general.replace(":slug", () => slug);
        return kept.some((each) => each.slug === slug && each.from === from) || claim(from, toFeedPath);
      });
  });
  return Object.fromEntries(
    kept.map(({ from, slug, pattern, path }) => {
      const general = asPattern(from, slug);
      return general && hasRoom(`${general}\n${pattern}`) ? [general, pattern] : [from, `${path}feed.xml`];
    }),
  );
}

function freeFiles(plan: Plan, claim: Claim, files: OldBlog["files"], notes: Note[]): OldBlog["files"] {
  return files.filter(([name, from]) => {
    const path = name.slice("static".length);
    if (plan.sources.statics.has(path) || /^\/_(redirects|headers)$/.test(path)) return true;
    if (claim(path.replaceAll("%", "%25").replace(/[?#]/g, encodeURIComponent), toSitePath, true)) return true;
    const rival = plan.table.find(path)?.origin.file;
    if (!rival || hashFile(plan.sources.absolute(rival)) !== hashFile(from))
      notes.push([from, `It was not copied, since the new blog has its own ${path}.`]);
    return false;
  });
}

/** Those of the old blog's feeds and list pages, and of these files for static/, that the new one has room for. */
export function keepable(plan: Plan, blog: OldBlog, doubtful: OldBlog["files"]): Keepable {
  const paths = new Set<string>();
  const claim = claims(plan, paths);
  const aliases = [...new Set(blog.settings.feed?.aliases)].filter((path) => claim(path, toFeedPath));
  const [copies, redirects] = [{}, {}] as [Record<string, string>, Record<string, string>];
  const redirect = (from: string | undefined, to: string): void => {
    if (from && from !== to && claim(from, toPagePath)) redirects[from] = to;
  };

  for (const [from, to] of Object.entries(blog.settings.feed?.copies ?? {}))
    if (claim(from, toFeedPath)) copies[from] = to;
  const terms = termsOf(plan, blog);
  for (const { page, path } of terms) redirect(page, path);
  Object.assign(copies, feedCopiesOf(terms, claim));
  const files = freeFiles(plan, claim, doubtful, blog.notes);
  for (const [from, to] of Object.entries(blog.settings.redirects ?? {}))
    if (!hasScheme(to) || isWebUrl(to)) redirect(from, to);
  return { files, feed: { aliases, copies }, redirects, paths };
}
