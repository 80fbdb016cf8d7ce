import { chunks } from "../../base/values.ts";
import { directionOf } from "../../config/language.ts";
import type { Entry, Post } from "../../content/entry.ts";
import type { Month, Year } from "../../site/archives.ts";
import { NOT_FOUND_PATH } from "../../site/edition.ts";
import { TAXONOMIES, type Taxonomy } from "../../site/terms.ts";
import { absoluteUrlOf, type Context, hrefOf, refsOf } from "../context.ts";
import { type DateView, formatDate } from "../date-format.ts";
import type { Alternate, Route } from "../route.ts";
import { alternateView, homesOf } from "../views/languages.ts";
import { firstOfMonth } from "../views/site-view.ts";
import type { Theme } from "../views/theme.ts";
import { introOf } from "./entry-pages.ts";
import { streamsOf } from "./feeds.ts";

/** A page that we make up, not the writer. All of it goes into its key, so that none can be forgotten. */
export interface ListPage {
  path: string;
  template: string;
  kind: string;
  title: string;
  posts?: Post[];
  intro?: Entry;
  alternates?: Alternate[];
  /** Plain data for the template. */
  variables?: Record<string, unknown>;
  pagination?: object;
  /** Kept from search engines. */
  unlisted?: boolean;
  isDefault?: boolean;
}

export function listRoute(context: Context, { templates, views, facts }: Theme, list: ListPage): Route {
  const { config } = context;
  const { path, template, kind, title, posts = [], intro, variables, pagination, alternates, unlisted = false } = list;
  return {
    path,
    kind: "page",
    origin: { name: `the ${kind} page` },
    isDefault: list.isDefault,
    sitemap: unlisted ? undefined : { alternates },
    key: () =>
      JSON.stringify([template, kind, title, unlisted, variables, pagination, alternates, intro?.ref]) + refsOf(posts),
    make(reads) {
      const { language, description } = config;
      const addresses = { url: hrefOf(config, path), permalink: absoluteUrlOf(config, path) };
      const page = {
        kind,
        title,
        description,
        unlisted,
        language,
        direction: directionOf(language),
        ...addresses,
        hreflangs: alternates?.map((each) => alternateView(context, each)),
      };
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
    const ofFirst = index === 0 && { intro: list.intro, alternates: list.alternates };
    return { path: pathOf(index + 1), template, kind, title, isDefault, posts, variables, pagination, ...ofFirst };
  });
}

function termPages(context: Context, taxonomy: Taxonomy): ListPage[] {
  const { config, edition } = context;
  const overview = {
    ...standIn(context, taxonomy),
    template: "terms.njk",
    variables: { taxonomy },
    unlisted: edition[taxonomy].length === 0,
  };
  const kind = taxonomy === "tags" ? "tag" : "category";
  const lists = edition[taxonomy].flatMap(({ path, name, slug, posts }) => {
    const term = {
      name,
      slug,
      url: hrefOf(config, path),
      feed: hrefOf(config, `${path}feed.xml`),
      count: posts.length,
    };
    return paged(context, { path, template: "term.njk", kind, title: name, posts, variables: { term, taxonomy } });
  });
  return [overview, ...lists];
}

/** The years or the months, newest first, each with links to its neighbours. */
function periodPages({ config }: Context, kind: "year" | "month", periods: (Year | Month)[]): ListPage[] {
  const dateOf = (period: Year | Month): DateView => firstOfMonth(period.year, "month" in period ? period.month : 1);
  const titleOf = (period: Year | Month): string =>
    formatDate(dateOf(period), kind === "year" ? "year" : "yearMonth", config.language);
  const linkTo = (period?: Year | Month): object | undefined =>
    period && { title: titleOf(period), url: hrefOf(config, period.path) };
  return periods.map((period, index) => ({
    path: period.path,
    template: `${kind}.njk`,
    kind,
    title: titleOf(period),
    posts: period.posts,
    variables: { date: dateOf(period), previous: linkTo(periods[index + 1]), next: linkTo(periods[index - 1]) },
    isDefault: true,
  }));
}

/** The page /name/, which gives way to one of the writer's own. */
export const standIn = (
  { config }: Context,
  name: "archive" | "search" | "subscribe" | "links" | "notes" | "blogroll" | Taxonomy,
): ListPage => ({
  path: `${config.prefix}/${name}/`,
  template: `${name}.njk`,
  kind: name,
  title: config.labels[name],
  isDefault: true,
});

/** The home page, and all the other lists and pages that nobody has to write. */
export function listPages(context: Context): ListPage[] {
  const { config, edition } = context;
  const { posts } = edition;
  const pinnedFirst = [...posts.filter(({ fields }) => fields.pinned), ...posts.filter(({ fields }) => !fields.pinned)];
  const home = {
    path: `${config.prefix}/`,
    alternates: homesOf(context),
    template: "home.njk",
    kind: "home",
    title: config.title,
    posts: pinnedFirst,
    intro: introOf(context),
  };
  const streams = streamsOf(context);
  const others = streams.map(({ name, path }) => ({
    title: config.labels[name],
    feed: hrefOf(config, `${path}feed.xml`),
  }));

  return [
    ...paged(context, home),
    ...TAXONOMIES.flatMap((taxonomy) => termPages(context, taxonomy)),
    ...edition.series.map(({ path, name, posts }) => ({
      path,
      template: "series.njk",
      kind: "series",
      title: name,
      posts,
      isDefault: true,
    })),
    { ...standIn(context, "archive"), posts },
    ...periodPages(context, "year", edition.years),
    ...periodPages(
      context,
      "month",
      edition.years.flatMap(({ months }) => months),
    ),
    ...streams.flatMap(({ name, posts }, index) =>
      paged(context, { ...standIn(context, name), posts, variables: { feed: others[index]?.feed } }),
    ),
    ...(config.search ? [{ ...standIn(context, "search"), unlisted: true }] : []),
    { ...standIn(context, "subscribe"), variables: { others }, unlisted: true },
    {
      path: config.prefix + NOT_FOUND_PATH,
      template: "404.njk",
      kind: "404",
      title: config.labels.notFound,
      unlisted: true,
      isDefault: true,
    },
  ];
}
