import { chunks, own } from "../../base/values.ts";
import { directionOf } from "../../config/language.ts";
import type { Entry } from "../../content/entry.ts";
import type { Month, Year } from "../../site/archives.ts";
import { isUnlistedList, NOT_FOUND_PATH } from "../../site/edition.ts";
import type { List } from "../../site/lists.ts";
import { absoluteUrlOf, type Context, hrefOf, refsOf } from "../context.ts";
import { type DateView, formatDate } from "../date-format.ts";
import type { Alternate, Route } from "../route.ts";
import { alternatesOfList, alternateView } from "../views/languages.ts";
import { feedHrefOf, overviewOf, titleOfList } from "../views/lists.ts";
import { firstOfMonth } from "../views/site-view.ts";
import type { Theme } from "../views/theme.ts";
import { type HeadTags, headTagsOf, isForSitemap, withHeadTags } from "./head-tags.ts";

/** A page that we make up, not the writer. All of it goes into its key, so that none can be forgotten. */
export interface ListPage {
  path: string;
  template: string;
  kind: string;
  title: string;
  posts?: Entry[];
  /** What `page` has besides, or in place of, the usual. */
  about?: object;
  intro?: Entry;
  alternates?: Alternate[];
  /** Plain data for the template. */
  variables?: Record<string, unknown>;
  pagination?: object;
  /** Kept from search engines. */
  unlisted?: boolean;
  tags?: HeadTags;
  isDefault?: boolean;
}

export function listRoute(context: Context, { renderPage, views, facts }: Theme, list: ListPage): Route {
  const { config } = context;
  const { path, template, kind, title, posts = [], intro, variables, pagination, alternates, unlisted = false } = list;
  const { tags = {} } = list;
  return {
    path,
    kind: "page",
    origin: { name: `the ${kind} page` },
    isDefault: list.isDefault,
    sitemap: unlisted || !isForSitemap(context, path, tags) ? undefined : { alternates },
    key: () =>
      JSON.stringify([
        template,
        kind,
        title,
        unlisted,
        variables,
        pagination,
        alternates,
        intro?.ref,
        list.about,
        tags,
      ]) + refsOf(posts),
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
        ...list.about,
      };
      const all = { page, pagination, ...variables, posts: posts.map(views.listed), intro: intro && views.own(intro) };
      return withHeadTags(
        facts.record(reads, () => renderPage(template, all)),
        tags,
      );
    },
  };
}

/** Spreads a list over `/`, `/page/2/` and so on. */
function paged({ config }: Context, list: ListPage): ListPage[] {
  const groups = list.posts?.length ? chunks(list.posts, config.pageSize) : [[]];
  const pathOf = (number: number): string => (number === 1 ? list.path : `${list.path}page/${number}/`);
  const linkTo = (number: number): string | undefined =>
    groups[number - 1] ? hrefOf(config, pathOf(number)) : undefined;
  return groups.map((posts, index) => {
    const pagination = { number: index + 1, total: groups.length, newer: linkTo(index), older: linkTo(index + 2) };
    const ofLater = index > 0 && { intro: undefined, alternates: undefined, tags: { robots: list.tags?.robots } };
    return { ...list, path: pathOf(index + 1), posts, pagination, ...ofLater };
  });
}

const KINDS_OF_TERM: Record<string, string> = { tags: "tag", categories: "category", series: "series" };

/** Which template shows a list, and what that is told of it. */
function lookOf(context: Context, list: List): Pick<ListPage, "kind" | "template" | "variables" | "about"> {
  const { kind, name, slug, path, taxonomy, entries, intro } = list;
  const feed = feedHrefOf(context, list);
  if (kind === "home") return { kind, template: "home.njk" };
  if (taxonomy === "series") return { kind: taxonomy, template: "series.njk" };
  const { description } = intro?.fields ?? {};
  const about = description ? { description } : {};
  if (!taxonomy) {
    const ofSection = kind === "section" && { section: name, list: context.config.sections[name]?.list };
    return { kind, template: `${kind}.njk`, variables: { feed }, about: { ...about, ...ofSection } };
  }
  const overview = overviewOf(context, taxonomy);
  const group = { title: overview.title, url: hrefOf(context.config, overview.path) };
  const term = { name, slug, url: hrefOf(context.config, path), feed, count: entries.length, group };
  return { kind: own(KINDS_OF_TERM, taxonomy) ?? kind, template: "term.njk", variables: { term, taxonomy }, about };
}

function pagesOfList(context: Context, list: List): ListPage[] {
  const { path, entries, intro, givesWay, taxonomy, kind } = list;
  const whole: ListPage = {
    ...lookOf(context, list),
    path,
    title: titleOfList(context, list),
    posts: entries,
    intro,
    alternates: taxonomy ? undefined : alternatesOfList(context, list),
    unlisted: kind !== "home" && isUnlistedList(list),
    tags: headTagsOf(context, intro),
    isDefault: givesWay,
  };
  return taxonomy === "series" ? [whole] : paged(context, whole);
}

/** The page of each taxonomy that lists its terms. */
function overviewPages(context: Context): ListPage[] {
  return [...context.edition.terms]
    .filter(([taxonomy]) => taxonomy !== "series")
    .map(([taxonomy, { length }]) => ({
      ...overviewOf(context, taxonomy),
      template: "terms.njk",
      kind: Object.hasOwn(KINDS_OF_TERM, taxonomy) ? taxonomy : "terms",
      variables: { taxonomy },
      unlisted: length === 0,
      isDefault: true,
    }));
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
export const standIn = ({ config }: Context, name: "archive" | "search" | "subscribe" | "blogroll"): ListPage => ({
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
  const others = edition.streams
    .filter((list) => list.feed && !isUnlistedList(list))
    .map((list) => ({ title: titleOfList(context, list), feed: feedHrefOf(context, list) }));

  return [
    ...edition.lists.flatMap((list) => pagesOfList(context, list)),
    ...overviewPages(context),
    { ...standIn(context, "archive"), posts },
    ...periodPages(context, "year", edition.years),
    ...periodPages(
      context,
      "month",
      edition.years.flatMap(({ months }) => months),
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
