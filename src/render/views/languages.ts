// How the editions of a blog lead to each other.
import { directionOf, nameOfLanguage } from "../../config/language.ts";
import type { Entry } from "../../content/entry.ts";
import { isListed, isUnlistedList } from "../../site/edition.ts";
import type { List } from "../../site/lists.ts";
import { absoluteUrlOf, type Context, hrefOf } from "../context.ts";
import type { Alternate } from "../route.ts";

/** An entry and its translations, for `hreflang`. Undefined if it has none. */
export function alternatesOf({ site }: Context, entry: Entry): Alternate[] | undefined {
  const others = isListed(entry) ? site.translationsOf(entry) : [];
  return others.length > 0
    ? [entry, ...others].map(({ language, path, prefix }) => ({ language, path, prefix }))
    : undefined;
}

/** The editions that exist, if there are several. */
export function homesOf({ config, site }: Context): (Alternate & { title: string })[] {
  const present = config.editions.filter(({ prefix }) => site.editions.some((edition) => edition.prefix === prefix));
  return present.length > 1
    ? present.map(({ language, prefix, title }) => ({ language, prefix, path: `${prefix}/`, title }))
    : [];
}

/** The editions that have a list, if there are several. */
export function alternatesOfList(context: Context, { kind, name }: List): Alternate[] | undefined {
  if (kind === "home") return homesOf(context);
  const all = homesOf(context).flatMap(({ language, prefix }) => {
    const { streams = [] } = context.site.editions.find((edition) => edition.prefix === prefix) ?? {};
    const twin = streams.find((list) => list.kind === "section" && list.name === name && !isUnlistedList(list));
    return twin ? { language, prefix, path: twin.path } : [];
  });
  return kind === "section" && all.length > 1 ? all : undefined;
}

export const alternateView = ({ config }: Context, { language, path, prefix }: Alternate): Record<string, unknown> => ({
  language,
  name: nameOfLanguage(language),
  direction: directionOf(language),
  url: hrefOf(config, path),
  home: hrefOf(config, `${prefix}/`),
  isMain: prefix === "",
  permalink: absoluteUrlOf(config, path),
});

/** `site.languages`. */
export const languageViews = (context: Context): object[] =>
  homesOf(context).map((home) => ({
    ...alternateView(context, home),
    title: home.title,
    current: home.path === `${context.config.prefix}/`,
  }));
