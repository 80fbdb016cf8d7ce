// What a list is called, and what templates see of a section.
import { memoize } from "../../base/values.ts";
import type { Entry } from "../../content/entry.ts";
import { sectionPath } from "../../content/placing.ts";
import { titleOfSlug } from "../../content/slugs.ts";
import type { List } from "../../site/lists.ts";
import { type Context, hrefOf, refsOf } from "../context.ts";
import type { Facts } from "../facts.ts";
import { lazyObjects, type View } from "./lazy.ts";

export function titleOfList({ config, site }: Context, { kind, name, intro }: List): string {
  if (kind === "home") return config.title;
  if (kind === "notes" || kind === "links") return config.labels[kind];
  const titleOf = (page?: Entry): string | undefined => page?.fields.title && page.title;
  if (kind === "term") return titleOf(intro) ?? name;
  // A further language calls it what its own index.md does, else what the main language does.
  const { title } = config.sections[name] ?? {};
  const main = site.editions[0].streams.find((list) => list.kind === kind && list.name === name);
  return (config.prefix ? titleOf(intro) : undefined) ?? title ?? titleOf(main?.intro) ?? name;
}

/** The page that lists the terms of a taxonomy. */
export const overviewOf = ({ config }: Context, taxonomy: string): { title: string; path: string } => ({
  title: taxonomy === "tags" || taxonomy === "categories" ? config.labels[taxonomy] : titleOfSlug(taxonomy),
  path: sectionPath(config.prefix, taxonomy),
});

export const feedHrefOf = ({ config }: Context, { feed, path }: List): string | undefined =>
  feed && hrefOf(config, `${path}feed.xml`);

/** `site.sections`. A page depends on a section's posts only if it reads them. */
export function createSectionsView(context: Context, listed: (entry: Entry) => View, facts: Facts): View {
  const sections = new Map(
    context.edition.streams.flatMap((list) => (list.kind === "section" ? [[list.name, list]] : [])),
  );
  const noteSection = facts.define("section", (name) => {
    const list = sections.get(name);
    return list ? `titled ${titleOfList(context, list)}` : "";
  });
  const notePosts = facts.define("section-posts", (name) => refsOf(sections.get(name)?.entries ?? []));
  const noteNames = facts.define("section-names", () => [...sections.keys()].join("/"));

  const postsOf = memoize((list: List) => Object.freeze(list.entries.map(listed)));
  const fields: Record<string, (list: List) => unknown> = {
    name: ({ name }) => name,
    title: (list) => titleOfList(context, list),
    url: ({ path }) => hrefOf(context.config, path),
    feed: (list) => feedHrefOf(context, list),
    count: ({ entries }) => entries.length,
    posts: postsOf,
  };
  const viewOf = lazyObjects<List>(
    (list, field) => {
      (field === "count" || field === "posts" ? notePosts : noteSection)(list.name);
      // A post's section holds that post again, so `dump` gets its name alone.
      if (field === "toString" || field === "toJSON") return () => list.name;
      return Object.hasOwn(fields, field) ? fields[field]?.(list) : undefined;
    },
    () => Object.keys(fields),
  );
  const views = new Map([...sections].map(([name, list]) => [name, viewOf(list)]));
  return lazyObjects(
    (_, name) => {
      noteSection(name);
      return views.get(name);
    },
    () => {
      noteNames("");
      return [...sections.keys()];
    },
  )({});
}
