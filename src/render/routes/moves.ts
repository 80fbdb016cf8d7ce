// Keeps alive the addresses that entries and lists have moved away from. They never take a path that anything else wants.

import { foldName, outputFile } from "../../base/paths.ts";
import { addTo } from "../../base/values.ts";
import { isoDay, type Moment } from "../../content/dates.ts";
import type { Post } from "../../content/entry.ts";
import type { Edition } from "../../site/edition.ts";
import { type Context, hrefOf } from "../context.ts";
import type { Route } from "../route.ts";
import { type Redirect, withoutChains } from "./redirects.ts";

export interface Moves {
  redirects: Redirect[];
  /** Files and feeds at their old paths: neither a feed reader nor an image in one follows a redirect page. */
  copies: Route[];
}

// Elsewhere /Post/ and /post/ are one folder, and only the new one can be written.
const diskName = process.platform === "linux" ? (name: string): string => name : foldName;

/** A post that is dated in UTC can fall in another month by the blog's clock than in its URL. That month may then have no page. */
function shiftedArchives({ posts, prefix }: Edition): [from: string, to: string, post: Post][] {
  const archivesOf = (date: Moment): string[] =>
    [4, 7].map((length) => `${prefix}/${isoDay(date).slice(0, length).replace("-", "/")}/`);
  return posts.flatMap((post) => {
    if (!post.dateAsWritten || post.dateAsWritten.offset === post.date.offset) return [];
    const shown = archivesOf(post.date);
    return archivesOf(post.dateAsWritten).flatMap((from, index) =>
      from === shown[index] ? [] : [[from, shown[index] as string, post] as [string, string, Post]],
    );
  });
}

/** Where each list was before: by the ledger, or by a redirect from one term to another, or to a section. */
function formerLists(context: Context, declared: Redirect[]): Map<string, string[]> {
  const { config, site, history } = context;
  const lists = new Map([...history.lists].map(([path, former]) => [path, [...former]]));
  const ofFolders = declared.filter(({ from }) => from.endsWith("/"));
  const all = ofFolders.length > 0 ? site.editions.flatMap((edition) => edition.lists) : [];
  const listAt = new Map(all.map((list) => [hrefOf(config, list.path), list]));
  for (const { from, to } of withoutChains({ ...context, diagnostics: [] }, ofFolders)) {
    const list = listAt.get(to) ?? listAt.get(`${to}/`);
    const isOfTerm = context.edition.terms.has(from.split("/").at(-3) ?? "");
    if (list && (list.kind === "section" || (list.kind === "term" && isOfTerm))) addTo(lists, list.path, from);
  }
  return lists;
}

export function movesOf(context: Context, routes: Route[], declared: Redirect[]): Moves {
  const { config, site, history, links } = context;
  const lists = formerLists(context, declared);
  const moves: Moves = { redirects: [], copies: [] };
  const shifted = site.editions.flatMap(shiftedArchives);
  if (history.entries.size + lists.size + shifted.length === 0) return moves;

  const routeAt = new Map(routes.map((route) => [route.path, route]));
  const taken = new Set(
    [...routeAt.keys(), ...declared.map(({ from }) => from)].map((path) => diskName(outputFile(path))),
  );
  function claim(path: string): boolean {
    const names = diskName(outputFile(path)).split("/");
    const isFree = names.every((_, index) => !taken.has(names.slice(0, index + 1).join("/")));
    if (isFree) taken.add(names.join("/"));
    return isFree;
  }

  for (const [from, to, { source }] of shifted.filter(([from]) => claim(from)))
    moves.redirects.push({ from, to: hrefOf(config, to), origin: { file: source }, isMove: true });
  for (const [entry, { paths }] of history.entries) {
    for (const from of paths.filter(claim)) {
      moves.redirects.push({ from, to: hrefOf(config, entry.path), origin: { file: entry.source }, isMove: true });
    }
  }
  const folderOf = (path: string): string => path.replace(/\.html?$/i, "/");
  for (const { owner, path } of links.attachments) {
    const route = routeAt.get(path);
    if (!owner || !route) continue;
    for (const from of history.entries.get(owner)?.paths ?? []) {
      const oldPath = folderOf(from) + path.slice(folderOf(owner.path).length);
      if (claim(oldPath)) moves.copies.push({ ...route, path: oldPath, isSettled: true });
    }
  }

  // All below a list moves with it. For the home page that is the whole blog, whose entries have their own record.
  const entryPaths = new Set(site.entries.map(({ path }) => path));
  const isLinkedTo = ({ path, isImmutable }: Route): boolean =>
    (lists.has(path) || !entryPaths.has(path)) && !/^\/([._]|CNAME$)|\/404\.html$/.test(path) && !isImmutable;
  const formerRoots = lists.get("/") ?? [];
  const underFormerRoots = (path: string): string[] =>
    formerRoots.flatMap((root) => (path.startsWith(root) ? [] : root + path.slice(1)));
  for (const [home, formerPaths] of lists) {
    const formerHomes = [...formerPaths, ...formerPaths.flatMap(underFormerRoots)];
    for (const route of routes.filter((each) => each.path.startsWith(home) && isLinkedTo(each))) {
      for (const from of formerHomes.map((former) => former + route.path.slice(home.length)).filter(claim)) {
        if (route.kind !== "page") moves.copies.push({ ...route, path: from, isSettled: true });
        else moves.redirects.push({ from, to: hrefOf(config, route.path), origin: route.origin, isMove: true });
      }
    }
  }
  return moves;
}
