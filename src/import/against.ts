// Takes URLs and feed ids from the old site itself, which knows them better than any reading of its settings.

import { existsSync, readFileSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { textOfHtml } from "../base/html-text.ts";
import { decodePath, encodePath, pathOfFile, splitUrl } from "../base/paths.ts";
import { addTo, plural } from "../base/values.ts";
import { readFeedDate } from "../content/dates.ts";
import { titleAsText } from "../content/titles.ts";
import { decodeDocument } from "../web/encoding.ts";
import { type OldPage, pagesListedIn, pagesOfFeed, UNKNOWN_HOME } from "../web/old-site.ts";
import { commonest, keptPath, pathBelow } from "./addresses.ts";
import { twinsOf } from "./folders/reading.ts";
import { mapTargets } from "./markup.ts";
import { openSource } from "./source.ts";
import type { Incoming, OldBlog } from "./types.ts";

export interface OldSite {
  place: string;
  /** Its address, or at least its host, if it gives that. */
  home?: string;
  pages: (OldPage & { heading?: string; read?(): string })[];
  /** A feed lists only the latest posts. */
  isWhole: boolean;
}

// Lists, which may bear the title of a post.
const LIST = /\/(tags?|categor(y|ies)|page|authors?|archives?)\/./;

function readBuilt(folder: string): OldSite["pages"] {
  const { top, files } = openSource(folder, folder);
  return files.flatMap((file): OldSite["pages"] => {
    if (!/\.(html?|xml|rss|atom|json)$/i.test(file)) return [];
    const read = (): string => decodeDocument(readFileSync(join(top, file)));
    const text = read();
    if (
      /<html|<!doctype html|<title>(?![\s\S]*<\/(channel|feed)>)/i.test(text.slice(0, 2000)) &&
      /\.html?$/i.test(file)
    ) {
      if (/http-equiv=["']?refresh/i.test(text)) return [];
      const [title, heading] = ["title", "h1"].map((name) =>
        textOfHtml(new RegExp(`<${name}\\b[^>]*>([\\s\\S]*?)</${name}>`, "i").exec(text)?.[1] ?? ""),
      );
      return [{ url: UNKNOWN_HOME + encodePath(pathOfFile(file)).slice(1), title, heading, read }];
    }
    try {
      return pagesOfFeed(text);
    } catch {
      // It is no feed.
      return /\.html?$/i.test(file) ? [{ url: UNKNOWN_HOME + encodePath(pathOfFile(file)).slice(1) }] : [];
    }
  });
}

export async function readOldSite(place: string): Promise<OldSite> {
  const isFolder = existsSync(place) && statSync(place).isDirectory();
  const pages = isFolder ? readBuilt(place) : await pagesListedIn(place);
  const urls = pages.map(({ url }) => url).filter((url) => !url.startsWith(UNKNOWN_HOME));
  const built = new Set(pages.map(({ url }) => url));
  // Beside a folder, a feed shows the sub-path: what its addresses have before the path of their file.
  const homeOf = (url: string): string => {
    const { origin, pathname } = new URL(url);
    const cut = [...pathname.matchAll(/\//g)].find(
      ({ index }) => built.has(UNKNOWN_HOME + pathname.slice(index + 1)) && index + 1 < pathname.length,
    );
    return `${origin}${pathname.slice(0, cut?.index ?? 0)}/`;
  };
  return { place, home: commonest(urls.map(homeOf)), pages, isWhole: isFolder || pages.every(({ title }) => !title) };
}

const bare = (text = ""): string =>
  text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
const samePage = (path = ""): string =>
  decodePath(path)
    .normalize("NFC")
    .replace(/(\/index)?(\.html?|\/)$/, "");
const lastWords = (path = ""): string =>
  bare(posix.basename(samePage(path).replace(/\/index$/, "")).replace(/^\d{4}-\d\d-\d\d-/, ""));

interface Candidate extends Partial<OldPage> {
  path: string;
  titles: string[];
  read?(): string;
}

function candidatesIn({ pages, home }: OldSite, stated: string | undefined): Candidate[] {
  const byPath = new Map<string, Candidate>();
  for (const { heading, ...page } of pages) {
    const base = [UNKNOWN_HOME, stated, home].find((each) => pathBelow(each, page.url));
    const path = keptPath(base, page.url, []) ?? (pathBelow(base, page.url) === "/" && !page.id ? "/" : undefined);
    // One whose address cannot be kept still has an id.
    const key = path ? samePage(path) : page.url;
    const known = byPath.get(key);
    // A page's title often has the blog's name before or after it.
    const titles = [
      heading,
      page.title,
      ...(page.id
        ? []
        : [page.title?.replace(/ [|·•–—:-]+ [^|·•–—]*$/, ""), page.title?.replace(/^.*? [|·•–—:-]+ /, "")]),
    ].map(bare);
    byPath.set(key, {
      ...(known?.id ? known : { ...known, ...page }),
      read: known?.read ?? page.read,
      path: known?.path ?? path ?? "",
      titles: [...(known?.titles ?? []), ...titles],
    });
  }
  return [...byPath.values()];
}

/** By the surest sign first. A sign counts only where one post and one page share it. */
function pair(entries: Incoming[], candidates: Candidate[]): Map<Incoming, Candidate> {
  const pairs = new Map<Incoming, Candidate>();
  const free = new Set(candidates);
  function pairBy(
    ofEntry: (entry: Incoming) => (string | undefined)[],
    ofPage: (page: Candidate) => (string | undefined)[],
  ): void {
    const [entriesWith, pagesWith] = [new Map<string, Incoming[]>(), new Map<string, Candidate[]>()];
    for (const entry of entries)
      if (!pairs.has(entry)) for (const sign of new Set(ofEntry(entry))) if (sign) addTo(entriesWith, sign, entry);
    for (const page of free) for (const sign of new Set(ofPage(page))) if (sign) addTo(pagesWith, sign, page);
    for (const [sign, [entry, rival]] of entriesWith) {
      const [page, other] = pagesWith.get(sign) ?? [];
      if (entry && page && !rival && !other && !pairs.has(entry) && free.delete(page)) pairs.set(entry, page);
    }
  }
  const titleOf = ({ fields }: Incoming): string => bare(titleAsText(fields.title ?? ""));
  const slugsOf = (entry: Incoming): string[] => [
    lastWords(entry.fields.permalink),
    lastWords(`/${entry.name}`),
    titleOf(entry),
  ];
  const dayOf = (date?: string): string => String(Math.floor((readFeedDate(date)?.time ?? Number.NaN) / 86_400_000));
  const ofPost = ({ path, id }: Candidate, signs: string[]): string[] =>
    id || !(LIST.test(path) || path === "/") ? signs : [];

  pairBy(
    ({ fields }) => [fields.id],
    ({ id }) => [id],
  );
  pairBy(
    ({ fields }) => [fields.permalink && `/${samePage(fields.permalink)}`],
    ({ path }) => [path && `/${samePage(path)}`],
  );
  pairBy(
    (entry) => [titleOf(entry) + dayOf(entry.fields.date)],
    ({ title, published }) => [published && bare(title) + dayOf(published)],
  );
  pairBy(
    (entry) => [titleOf(entry)],
    ({ title, id }) => [id && bare(title)],
  );
  pairBy(
    (entry) => [titleOf(entry)],
    (page) => ofPost(page, page.titles),
  );
  pairBy(
    (entry) => slugsOf(entry).map((slug) => `${slug} ${entry.fields.date?.slice(0, 4)}`),
    (page) => ofPost(page, [`${lastWords(page.path)} ${/\b(19|20)\d\d\b/.exec(page.path)?.[0] ?? ""}`]),
  );
  pairBy(slugsOf, (page) => ofPost(page, [lastWords(page.path)]));
  return pairs;
}

/** An id that was made of the wrong address is wrong too. */
function idAfterMove(
  { id, permalink = "" }: Incoming["fields"],
  path: string,
  address: string | undefined,
): string | undefined {
  const forms = [(each: string) => each, samePage].map(
    (form) => [encodePath(form(permalink)), encodePath(form(path))] as const,
  );
  const [before, after] = forms.find(([old]) => old && id?.endsWith(old)) ?? [];
  return id && before ? id.slice(0, -before.length) + after : (id ?? address);
}

/** Gives each entry the address and id that the old site shows for it. Returns how many it could match. */
export function correctBy(site: OldSite, blog: OldBlog): number {
  const entries = [...blog.entries];
  const shown = entries.filter(({ fields }) => !fields.draft);
  const candidates = candidatesIn(site, blog.settings.url);
  const pairs = pair(shown, candidates);
  const moves = new Map<string, string>();
  blog.entries = entries;
  blog.settings.url ??= site.home;

  for (const [{ kind, fields, original }, { path, id, url = "", html, read }] of pairs) {
    // An entry of a feed may be cut short, or have the feed's own lines round it.
    original.readOld = read
      ? { isPage: true, path, read }
      : html
        ? { isPage: false, path, read: () => html }
        : undefined;
    const hasMoved = path && samePage(path) !== samePage(fields.permalink);
    const address = url.startsWith(UNKNOWN_HOME) ? blog.settings.url?.replace(/\/?$/, () => encodePath(path)) : url;
    if (kind === "post") fields.id = id ?? (hasMoved ? idAfterMove(fields, path, address) : fields.id);
    if (hasMoved && fields.permalink) moves.set(samePage(fields.permalink), path);
    if (hasMoved)
      Object.assign(fields, {
        permalink: path,
        aliases: [...(fields.aliases ?? []), ...twinsOf(path)],
      });
  }
  for (const entry of moves.size > 0 ? entries : []) {
    entry.markdown = mapTargets(entry.markdown, (target) => {
      const [path, anchor] = splitUrl(target);
      const now = path.startsWith("/") && moves.get(samePage(path));
      return now ? encodePath(now) + anchor : target;
    });
    const original = moves.get(samePage(String(entry.fields.translationOf)));
    if (original) entry.fields.translationOf = original;
  }
  if (moves.size > shown.length / 2) blog.settings.permalink = undefined;

  for (const entry of shown.filter((each) => site.isWhole && !pairs.has(each)))
    entry.notes.push("It was not found on the old site. If it was never public, make it a draft.");
  const taken = new Set(pairs.values());
  const strays = candidates.filter((page) => page.id && !taken.has(page));
  if (strays.length > 0)
    blog.notes.push([
      site.place,
      `${plural(strays.length, "item")} of the old feed matched no post: ${strays
        .slice(0, 10)
        .map(({ url }) => url)
        .join(", ")}`,
    ]);
  return pairs.size;
}
