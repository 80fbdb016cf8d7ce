import { hash } from "../base/hash.ts";
import { outputFile } from "../base/paths.ts";
import { once } from "../base/values.ts";
import { createAssets } from "./assets.ts";
import { createBodies } from "./bodies.ts";
import { settleRoutes } from "./collisions.ts";
import type { Context } from "./context.ts";
import { entryRoutes } from "./entry-pages.ts";
import { createFacts, type Trace } from "./facts.ts";
import { feedRoutes } from "./feeds.ts";
import { listPages, listRoute } from "./list-pages.ts";
import { movesOf } from "./moves.ts";
import { declaredRedirects, REDIRECTS_FILE, type Redirect, redirectRoutes, withoutChains } from "./redirects.ts";
import type { Route } from "./route.ts";
import { sitemapRoutes } from "./sitemap.ts";
import { createTheme } from "./theme.ts";

/** Every file of the site, none of them made yet. */
export interface RouteTable {
  routes: Route[];
  redirects: Redirect[];
  /** The routes that exist only because pages with these site-wide reads refer to them. */
  impliedRoutes(siteWideReads: Iterable<string>): Route[];
  find(path: string): Route | undefined;
  /** Covers everything that the route's bytes depend on, given what it read when it was last made. */
  keyOf(route: Route, trace: Trace): string;
}

export function createRoutes(context: Context): RouteTable {
  const { config, site, links, sources, diagnostics } = context;
  const facts = createFacts(site.entries);
  const assets = createAssets(sources, facts);
  const bodies = createBodies(context);
  const theme = createTheme(context, bodies, assets, facts);

  const own = [
    ...entryRoutes(context, theme),
    ...listPages(context).map((list) => listRoute(context, theme, list)),
    ...feedRoutes(context, bodies),
    ...links.attachments.map(({ path, file }) => sources.copyRoute(path, file)),
    ...[...sources.statics]
      .filter(([path]) => path !== REDIRECTS_FILE)
      .map(([path, file]) => sources.copyRoute(path, file)),
  ];
  const declared = declaredRedirects(context);
  const moves = movesOf(context, own, declared);
  const redirects = withoutChains(context, [...declared, ...moves.redirects]);
  const wanted = settleRoutes([...own, ...moves.copies, ...redirectRoutes(context, redirects)], diagnostics);
  const byFile = new Map(wanted.map((route) => [outputFile(route.path), route]));
  const isFree = (route: Route): boolean => !byFile.has(outputFile(route.path));
  for (const route of sitemapRoutes(config, wanted).filter(isFree)) byFile.set(outputFile(route.path), route);

  const settings = once(() => hash(JSON.stringify(config)));
  return {
    routes: [...byFile.values()],
    redirects,
    impliedRoutes: (siteWideReads) => assets.routesFor(siteWideReads).filter(isFree),
    find: (path) => byFile.get(outputFile(path)) ?? assets.find(path),
    keyOf: (route, trace) => hash(`${settings()}${route.kind}${route.key()}\n${facts.digest(trace)}`),
  };
}
