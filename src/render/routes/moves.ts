// Keeps alive the addresses that entries have moved away from. They never take a path that anything else wants.
import { foldName, outputFile } from "../../base/paths.ts";
import { type Context, hrefOf } from "../context.ts";
import type { Route } from "../route.ts";
import type { Redirect } from "./redirects.ts";

export interface Moves {
  redirects: Redirect[];
  /** A moved entry's files at their old paths: an image in a feed reader's copy cannot follow a redirect page. */
  copies: Route[];
}

// Elsewhere /Post/ and /post/ are one folder, and only the new one can be written.
const diskName = process.platform === "linux" ? (name: string): string => name : foldName;

export function movesOf({ config, history, links }: Context, routes: Route[], declared: Redirect[]): Moves {
  const moves: Moves = { redirects: [], copies: [] };
  if (![...history.values()].some(({ paths }) => paths.length > 0)) return moves;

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

  for (const [entry, { paths }] of history) {
    for (const from of paths.filter(claim)) {
      moves.redirects.push({ from, to: hrefOf(config, entry.path), origin: { file: entry.source }, isMove: true });
    }
  }
  const folderOf = (path: string): string => path.replace(/\.html?$/i, "/");
  for (const { owner, path } of links.attachments) {
    const route = routeAt.get(path);
    if (!owner || !route) continue;
    for (const from of history.get(owner)?.paths ?? []) {
      const oldPath = folderOf(from) + path.slice(folderOf(owner.path).length);
      if (claim(oldPath)) moves.copies.push({ ...route, path: oldPath, isSettled: true });
    }
  }
  return moves;
}
