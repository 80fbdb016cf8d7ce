import type { Diagnostic } from "../../base/diagnostics.ts";
import { hash } from "../../base/hash.ts";
import { folderForm } from "../../base/paths.ts";
import type { Progress } from "../../base/progress.ts";
import { once } from "../../base/values.ts";
import { settingsByPrefix } from "../../config/editions.ts";
import { hasDraftLink } from "../../content/draft-links.ts";
import type { Entry } from "../../content/entry.ts";
import { createAssets } from "../assets/assets.ts";
import { createCards } from "../assets/cards.ts";
import { createImages } from "../assets/images.ts";
import { createNamedFiles } from "../assets/named-files.ts";
import { fontRoute } from "../assets/text-font.ts";
import type { Context } from "../context.ts";
import { createFacts, type Reads, type Trace } from "../facts.ts";
import type { Route } from "../route.ts";
import { createTemplateNames } from "../templates/names.ts";
import { hiddenFields, ignoredKeys, unshownIntros, unshownSettings, unusedTemplates } from "../templates/unused.ts";
import type { EntryViews } from "../views/entry-view.ts";
import { type Identity, identityOf } from "../views/identity.ts";
import { createTheme, type Theme } from "../views/theme.ts";
import { blogrollRoutes } from "./blogroll.ts";
import { settleRoutes } from "./collisions.ts";
import { deadLinks } from "./dead-links.ts";
import { entryRoutes } from "./entry-pages.ts";
import { feedRoutes } from "./feeds.ts";
import { finishEntries } from "./finished.ts";
import { HEADERS_FILE, headerRoutes } from "./headers.ts";
import { hostFor } from "./hosts/hosts.ts";
import { listPages, listRoute } from "./list-pages.ts";
import { watchMentions } from "./mentions.ts";
import { movesOf } from "./moves.ts";
import { pluginRoutes, pluginsDigest, shapedByPlugins } from "./plugin-routes.ts";
import { podcastRoutes } from "./podcast.ts";
import { declaredRedirects, REDIRECTS_FILE, type Redirect, redirectRoutes, withoutChains } from "./redirects.ts";
import { searchRoutes } from "./search.ts";
import { sitemapRoutes } from "./sitemap.ts";

/** Every file of the site, none of them made yet. */
export interface RouteTable {
  routes: Route[];
  redirects: Redirect[];
  /** The routes that exist only because pages with these traces refer to them. `problems` gets those that are missing. */
  impliedRoutes(traces: Trace[], problems?: Diagnostic[]): Route[];
  /** A route whose `ifUnlinked` is to be taken, or the route itself, given the traces of all pages. */
  settler(traces: Trace[]): (route: Route) => Route;
  /** What the host is told of all the others, the implied ones too. */
  hostRoutes(implied: Route[], index?: Route[]): Route[];
  /** The search index, which has to be made before its files can be named. `find` does not know them. */
  searchRoutes(): Promise<Route[]>;
  find(path: string): Route | undefined;
  /** Covers everything that the route's bytes depend on, given what it read when it was last made. */
  keyOf(route: Route, trace: Trace): string;
  traceOf(reads: Reads): Trace;
  /** An entry's text, as its own page shows it. */
  textOf(entry: Entry): string;
  /** The links that would still lead nowhere if there were something at these paths too. */
  deadLinksBeside(paths: Set<string>): Diagnostic[];
}

const pagesOf = (context: Context, theme: Theme): Route[] => [
  ...entryRoutes(context, theme),
  ...listPages(context).map((list) =>
    listRoute(context, theme, { ...list, template: theme.names.forTheme(list.template) }),
  ),
  ...blogrollRoutes(context, theme),
];

export async function createRoutes(context: Context, progress?: Progress): Promise<RouteTable> {
  const { config, site, links, sources, diagnostics } = context;
  const facts = createFacts([...site.entries, ...site.sharedDrafts]);
  const images = await createImages(context, progress);
  const assets = createAssets(sources, images.copyRoute, facts);
  const named = createNamedFiles(context, images, facts);
  const settingsIn = settingsByPrefix(config);
  const contexts = site.editions.map(
    (edition): Context => ({ ...context, edition, config: settingsIn(edition.prefix) }),
  );
  const cards = await createCards(contexts);
  const font = fontRoute(context);
  const identities = contexts.map((each) => identityOf(each, images, font));
  const names = createTemplateNames(context);
  const running = new Set<Entry>();
  const themes = new Map<string, Theme>();
  const viewsIn = (prefix: string): EntryViews => (themes.get(prefix) as Theme).views;

  const supplies = { images, assets, named, cards, names, running, viewsIn };
  const themed = contexts.map((each, index) => {
    const { prefix, entries } = each.edition;
    const theme = createTheme(
      each,
      { ...supplies, identity: identities[index] as Identity },
      facts.within(prefix, entries),
    );
    themes.set(prefix, theme);
    return [each, theme] as const;
  });
  // A draft at its secret address sees its language's lists, as a preview does: with no `head`, and `site.live` false.
  const ofDrafts = site.sharedDrafts.map((draft) => {
    const usual = contexts.find(({ edition }) => edition.prefix === draft.prefix) as Context;
    const preview = {
      ...usual,
      edition: { ...usual.edition, entries: [draft] },
      config: { ...usual.config, isLive: false },
    };
    const identity = identityOf(preview, images, font);
    const ownFacts = facts.within(`/${draft.ref}`, [...usual.edition.entries, draft]);
    return [preview, createTheme(preview, { ...supplies, identity }, ownFacts)] as const;
  });

  // First, since a plugin may claim the name of a template.
  const ofPlugins = await pluginRoutes(context, themes.get("") as Theme);
  const pages = [
    ...themed.flatMap((pair) => pagesOf(...pair)),
    ...ofDrafts.flatMap((pair) => entryRoutes(...pair)),
    ...ofPlugins,
  ];
  const settings = once(() => hash(JSON.stringify([config, identities, cards.look, viewsIn("").taken])));
  const finished = finishEntries(
    [...themed, ...ofDrafts],
    once(() => settings() + pluginsDigest(context)),
  );
  // A draft has nothing published but under its own address.
  const linked = new Set(
    [...finished].flatMap(([entry, { paths }]) => paths.filter((path) => !entry.isSharedDraft || hasDraftLink(path))),
  );
  const mentions = watchMentions(images.unlinked, facts);
  const own = [
    ...[
      ...shapedByPlugins(context, pages),
      ...themed.flatMap((pair) => feedRoutes(...pair)),
      ...(await podcastRoutes(themed)),
      ...links.published(linked).map(({ path, file }) => images.copyRoute(path, file)),
      ...[...sources.statics]
        .filter(([path]) => path !== REDIRECTS_FILE && !(path === HEADERS_FILE && hostFor(config)?.mostHeaderRules))
        .map(([path, file]) => images.copyRoute(path, file)),
    ].map(mentions.watch),
    ...images.routesFor(linked),
    ...cards.routes,
    ...(font ? [font] : []),
  ];
  const declared = declaredRedirects(context);
  const moves = movesOf(context, own, declared);
  const redirects = withoutChains(context, [...declared, ...moves.redirects]);
  const wanted = settleRoutes([...own, ...moves.copies, ...redirectRoutes(context, redirects)], diagnostics);
  const byPath = new Map<string, Route>();
  for (const route of wanted) byPath.set(folderForm(route.path), route);
  const isFree = (route: Route): boolean => !byPath.has(folderForm(route.path));
  for (const route of sitemapRoutes(config, wanted).filter(isFree)) byPath.set(route.path, route);
  const find = (path: string): Route | undefined =>
    byPath.get(folderForm(path)) ?? assets.find(path) ?? named.find(path);
  diagnostics.push(
    ...deadLinks(context, { find, finished, names }),
    ...unusedTemplates(context, names),
    ...ignoredKeys(context, names),
    ...hiddenFields(context, names, viewsIn("").taken),
    ...unshownSettings(context, names),
    ...unshownIntros(context, names),
  );

  return {
    routes: [...byPath.values()],
    redirects,
    impliedRoutes: (traces, problems = diagnostics) =>
      [...assets.routesFor(traces), ...named.routesFor(traces, (path) => !!find(path), problems)].filter(isFree),
    settler: mentions.settler,
    hostRoutes: (implied, index = []) =>
      config.host ? headerRoutes(context, [...byPath.values()], implied, index) : [],
    searchRoutes: once(async () => {
      const indexes: Route[][] = [];
      for (const [each, theme] of themed) indexes.push(await searchRoutes(each, theme, finished, progress));
      return indexes.flat().filter(isFree);
    }),
    find,
    keyOf: (route, trace) => hash(`${settings()}${route.kind}${route.key()}\n${facts.digest(trace)}`),
    traceOf: facts.traceOf,
    textOf(entry) {
      const { bodies } = themes.get(entry.prefix) as Theme;
      return facts.record(new Set(), () => bodies.finish(entry, bodies.load(entry).html(), "own"));
    },
    deadLinksBeside: (paths) => deadLinks(context, { find, finished, names, further: paths }),
  };
}
