import { deepFreeze, memoize, own } from "../../base/values.ts";
import { directionOf } from "../../config/language.ts";
import type { Entry } from "../../content/entry.ts";
import type { Month, Year } from "../../site/archives.ts";
import type { Term } from "../../site/terms.ts";
import { FEED_PATHS } from "../addresses.ts";
import type { Cards } from "../assets/cards.ts";
import { type Context, editionHref, hrefOf, refsOf } from "../context.ts";
import { DateView } from "../date-format.ts";
import type { Facts } from "../facts.ts";
import type { EntryViews, View } from "./entry-view.ts";
import type { Identity } from "./identity.ts";
import { labelsView } from "./labels.ts";
import { homesOf, languageViews } from "./languages.ts";
import { lazyObjects } from "./lazy.ts";
import { menuOf } from "./menu.ts";

export const firstOfMonth = (year: number, month: number): DateView =>
  new DateView({ time: Date.UTC(year, month - 1), offset: 0 });

/** The `site` of templates. A page depends on a collection only if it reads it. */
export function createSiteView(
  context: Context,
  views: EntryViews,
  { cards, identity }: { cards: Cards; identity: Identity },
  facts: Facts,
): View {
  const { config, edition } = context;
  const viewsOf = (entries: Entry[]): readonly View[] => Object.freeze(entries.map(views.listed));
  const group = ({ path, posts }: Term | Year | Month): View => ({
    url: hrefOf(config, path),
    count: posts.length,
    posts: viewsOf(posts),
  });
  const termView = (term: Term): View => Object.freeze({ ...group(term), name: term.name, slug: term.slug });
  const monthView = (month: Month): View =>
    Object.freeze({
      ...group(month),
      year: month.year,
      month: month.month,
      date: firstOfMonth(month.year, month.month),
    });
  const yearView = (year: Year): View =>
    Object.freeze({ ...group(year), year: year.year, months: Object.freeze(year.months.map(monthView)) });
  const termsDigest = (terms: Term[]): string => terms.map((term) => `${term.name}\n${refsOf(term.posts)}`).join("\n");

  const menu = deepFreeze(menuOf(context));
  const collections: Record<string, { value(): unknown[]; digest(): string }> = {
    posts: { value: () => edition.posts.map(views.listed), digest: () => refsOf(edition.posts) },
    pages: { value: () => edition.pages.map(views.listed), digest: () => refsOf(edition.pages) },
    tags: { value: () => edition.tags.map(termView), digest: () => termsDigest(edition.tags) },
    categories: { value: () => edition.categories.map(termView), digest: () => termsDigest(edition.categories) },
    series: { value: () => edition.series.map(termView), digest: () => termsDigest(edition.series) },
    years: {
      value: () => edition.years.map(yearView),
      digest: () =>
        edition.years.flatMap((year) => year.months.map((month) => month.path + refsOf(month.posts))).join(),
    },
    languages: { value: () => deepFreeze(languageViews(context)), digest: () => JSON.stringify(homesOf(context)) },
    menu: { value: () => menu, digest: () => JSON.stringify(menu) },
  };
  const note = facts.define("site", (name) => own(collections, name)?.digest() ?? "");
  const collection = memoize((name: string) => Object.freeze(own(collections, name)?.value()));

  const settings: View = deepFreeze({
    title: config.title,
    description: config.description,
    url: config.url,
    home: editionHref(config, "/"),
    ...identity,
    search: config.search ? editionHref(config, "/search/") : undefined,
    language: config.language,
    direction: directionOf(config.language),
    card: cards.ofEdition(edition.prefix),
    labels: labelsView(config.labels, config.language),
    preview: config.isPreview,
    live: config.isLive,
    params: config.params,
    feeds: Object.fromEntries(Object.entries(FEED_PATHS).map(([format, path]) => [format, editionHref(config, path)])),
  });

  return lazyObjects(
    (_, name) => {
      if (!Object.hasOwn(collections, name)) return own(settings, name);
      note(name);
      return collection(name);
    },
    () => [...Object.keys(settings), ...Object.keys(collections)],
  )({});
}

/** The `data` of templates. A page depends on the files that it reads. */
export function createDataView({ data }: Context, facts: Facts): View {
  const noteFile = facts.define("data", (name) => JSON.stringify(data[name]) ?? "");
  const noteNames = facts.define("data-names", () => JSON.stringify(Object.keys(data)));
  return lazyObjects(
    (_, name) => {
      noteFile(name);
      return data[name];
    },
    () => {
      noteNames("");
      return Object.keys(data);
    },
  )({});
}
