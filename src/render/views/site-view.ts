import { deepFreeze, memoize, own } from "../../base/values.ts";
import { directionOf } from "../../config/language.ts";
import { BUILT_IN_TAXONOMIES } from "../../config/lists.ts";
import type { Entry } from "../../content/entry.ts";
import type { Month, Year } from "../../site/archives.ts";
import type { List } from "../../site/lists.ts";
import { FEED_PATHS } from "../addresses.ts";
import type { Cards } from "../assets/cards.ts";
import { type Context, editionHref, hrefOf, refsOf } from "../context.ts";
import { DateView } from "../date-format.ts";
import type { Facts } from "../facts.ts";
import type { EntryViews } from "./entry-view.ts";
import type { Identity } from "./identity.ts";
import { labelsView } from "./labels.ts";
import { homesOf, languageViews } from "./languages.ts";
import { lazyObjects, type View } from "./lazy.ts";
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
  const group = ({ path, posts }: { path: string; posts: Entry[] }): View => ({
    url: hrefOf(config, path),
    count: posts.length,
    posts: viewsOf(posts),
  });
  const termView = ({ path, entries, name, slug }: List): View =>
    Object.freeze({ ...group({ path, posts: entries }), name, slug });
  const monthView = (month: Month): View =>
    Object.freeze({
      ...group(month),
      year: month.year,
      month: month.month,
      date: firstOfMonth(month.year, month.month),
    });
  const yearView = (year: Year): View =>
    Object.freeze({ ...group(year), year: year.year, months: Object.freeze(year.months.map(monthView)) });
  const noteTerms = facts.define("terms", (taxonomy) =>
    (edition.terms.get(taxonomy) ?? []).map(({ name, entries }) => `${name}\n${refsOf(entries)}`).join("\n"),
  );
  const termViews = memoize((taxonomy: string) => Object.freeze(edition.terms.get(taxonomy)?.map(termView)));
  const taxonomies = lazyObjects(
    (_, written) => {
      const name = written.toLowerCase();
      if (edition.terms.has(name)) noteTerms(name);
      return termViews(name);
    },
    () => [...edition.terms.keys()],
  )({});
  const pages = edition.pages.filter(({ section }) => !section);

  const menu = deepFreeze(menuOf(context));
  const collections: Record<string, { value(): unknown[]; digest(): string }> = {
    posts: { value: () => edition.posts.map(views.listed), digest: () => refsOf(edition.posts) },
    pages: { value: () => pages.map(views.listed), digest: () => refsOf(pages) },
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

  const sections = Object.keys(config.sections).length > 0 ? views.sections : undefined;
  const groups: View = { ...settings, sections, taxonomies };

  return lazyObjects(
    (_, name) => {
      // `site.tags` is short for `site.taxonomies.tags`.
      if (!Object.hasOwn(collections, name)) return Object.hasOwn(groups, name) ? own(groups, name) : taxonomies[name];
      note(name);
      return collection(name);
    },
    () => [...Object.keys(groups), ...Object.keys(collections), ...BUILT_IN_TAXONOMIES],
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
