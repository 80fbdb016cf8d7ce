import { chunks } from "../../base/values.ts";
import { directionOf } from "../../config/language.ts";
import type { Entry, Post } from "../../content/entry.ts";
import { NOT_FOUND_PATH } from "../../site/site.ts";
import { TAXONOMIES } from "../../site/terms.ts";
import { absoluteUrlOf, type Context, hrefOf, refsOf } from "../context.ts";
import type { Route } from "../route.ts";
import { formatDate } from "../views/date-format.ts";
import { firstOfMonth } from "../views/site-view.ts";
import type { Theme } from "../views/theme.ts";
import { introOf } from "./entry-pages.ts";

/** A page that we make up, not the writer. All of it goes into its key, so that none can be forgotten. */
export interface ListPage {
  path: string;
  template: string;
  kind: string;
  title: string;
  posts?: Post[];
  intro?: Entry;
  /** Plain data for the template. */
  variables?: Record<string, unknown>;
  pagination?: object;
  /** Kept from search engines. */
  unlisted?: boolean;
  isDefault?: boolean;
}

export function listRoute({ config }: Context, { templates, views, facts }: Theme, list: ListPage): Route {
  const { path, template, kind, title, posts = [], intro, variables, pagination, unlisted = false } = list;
  return {
    path,
    kind: "page",
    origin: { name: `the ${kind} page` },
    isDefault: list.isDefault,
    sitemap: unlisted ? undefined : {},
    key: () => JSON.stringify([template, kind, title, unlisted, variables, pagination, intro?.ref]) + refsOf(posts),
    make(reads) {
      const { language, description } = config;
      const addresses = { url: hrefOf(config, path), permalink: absoluteUrlOf(config, path) };
      const page = { kind, title, description, unlisted, language, direction: directionOf(language), ...addresses };
      const all = { page, pagination, ...variables, posts: posts.map(views.listed), intro: intro && views.own(intro) };
      return facts.record(reads, () => templates.render(template, all));
    },
  };
}

/** Spreads a list over `/`, `/page/2/` and so on. */
export function paged({ config }: Context, list: ListPage): ListPage[] {
  const { template, kind, title, variables, isDefault } = list;
  const groups = list.posts?.length ? chunks(list.posts, config.pageSize) : [[]];
  const pathOf = (number: number): string => (number === 1 ? list.path : `${list.path}page/${number}/`);
  const linkTo = (number: number): string | undefined =>
    groups[number - 1] ? hrefOf(config, pathOf(number)) : undefined;
  return groups.map((posts, index) => {
    const pagination = { number: index + 1, total: groups.length, newer: linkTo(index), older: linkTo(index + 2) };
    const intro = index === 0 ? list.intro : undefined;
    return { path: pathOf(index + 1), template, kind, title, isDefault, posts, intro, variables, pagination };
  });
}

/** The index, tags and categories, archives, shared stories, search and the 404 page. */
export function listPages(context: Context): ListPage[] {
  const { config, site } = context;
  const { labels } = config;
  const { posts } = site;
  const home = { path: "/", template: "home.njk", kind: "home", title: config.title, posts, intro: introOf(context) };

  const terms = TAXONOMIES.flatMap((taxonomy): ListPage[] => [
    {
      path: `/${taxonomy}/`,
      template: "terms.njk",
      kind: taxonomy,
      title: labels[taxonomy],
      variables: { taxonomy },
      unlisted: site[taxonomy].length === 0,
      isDefault: true,
    },
    ...site[taxonomy].flatMap(({ path, name, slug, posts }) => {
      const term = {
        name,
        slug,
        url: hrefOf(config, path),
        feed: hrefOf(config, `${path}feed.xml`),
        count: posts.length,
      };
      const kind = taxonomy === "tags" ? "tag" : "category";
      return paged(context, { path, template: "term.njk", kind, title: name, posts, variables: { term, taxonomy } });
    }),
  ]);

  const archives = site.years.flatMap(({ year, path, posts, months }): ListPage[] => [
    {
      path,
      template: "year.njk",
      kind: "year",
      title: formatDate(firstOfMonth(year, 1), "year", config.language),
      posts,
      variables: { date: firstOfMonth(year, 1) },
      isDefault: true,
    },
    ...months.map(({ month, path, posts }) => ({
      path,
      template: "month.njk",
      kind: "month",
      title: formatDate(firstOfMonth(year, month), "yearMonth", config.language),
      posts,
      variables: { date: firstOfMonth(year, month) },
      isDefault: true,
    })),
  ]);

  const shared = {
    path: "/links/",
    template: "links.njk",
    kind: "links",
    title: labels.links,
    posts: site.shared,
    variables: { feed: hrefOf(config, "/links/feed.xml") },
    isDefault: true,
  };
  const search = {
    path: "/search/",
    template: "search.njk",
    kind: "search",
    title: labels.search,
    unlisted: true,
    isDefault: true,
  };

  return [
    ...paged(context, home),
    ...terms,
    { path: "/archive/", template: "archive.njk", kind: "archive", title: labels.archive, posts, isDefault: true },
    ...archives,
    ...(site.shared.length > 0 ? paged(context, shared) : []),
    ...(config.search ? [search] : []),
    { path: NOT_FOUND_PATH, template: "404.njk", kind: "404", title: labels.notFound, unlisted: true, isDefault: true },
  ];
}
