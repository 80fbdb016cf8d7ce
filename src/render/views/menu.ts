import { advice } from "../../base/diagnostics.ts";
import { plural } from "../../base/values.ts";
import { isUnlistedList } from "../../site/edition.ts";
import type { List } from "../../site/lists.ts";
import { type Context, hrefOf, linkTo } from "../context.ts";
import { overviewOf, titleOfList } from "./lists.ts";

// More pages than this would crowd a header that nobody has arranged.
const MOST_MENU_PAGES = 5;

export function menuOf(context: Context): { title: string; url: string }[] {
  const { config, edition, friends, diagnostics } = context;
  if (config.menu) return config.menu.map(({ title, url }) => ({ title, url: linkTo(context, url) }));
  const item = (name: "archive" | "search" | "blogroll") => ({
    title: config.labels[name],
    path: `${edition.prefix}/${name}/`,
  });
  const streams = (kind: List["kind"]) =>
    edition.streams
      .filter((list) => list.kind === kind && !isUnlistedList(list))
      .map((list) => ({ title: titleOfList(context, list), path: list.path }));
  const overviews = [...edition.terms]
    .filter(([taxonomy, terms]) => taxonomy !== "series" && terms.length > 0)
    .map(([taxonomy]) => overviewOf(context, taxonomy));
  const lists = [
    ...streams("section"),
    item("archive"),
    ...streams("notes"),
    ...overviews,
    ...streams("links"),
    ...(friends.length > 0 ? [item("blogroll")] : []),
    // A section may stand in the place of the archive, say.
  ].filter(({ path }, index, all) => all.findIndex((other) => other.path === path) === index);
  const search = config.search ? [item("search")] : [];
  const taken = new Set([...lists, ...search].map(({ path }) => path));
  const pages = edition.pages.filter(
    ({ path, section }) => !section && /^\/[^/]+\/?$/.test(path.replace(`${edition.prefix}/`, "/")) && !taken.has(path),
  );

  const left = pages.slice(MOST_MENU_PAGES);
  if (left.length > 0) {
    const message = `The menu has room for ${MOST_MENU_PAGES} pages, and leaves out ${plural(left.length, "page")}: ${left
      .slice(0, 10)
      .map(({ path }) => path)
      .join(", ")}${left.length > 10 ? " …" : "."}`;
    diagnostics.push(
      advice("menu", message, {
        file: left[0]?.source,
        hint: "List the ones that you want under `menu` in blog.yaml.",
      }),
    );
  }
  return [...lists, ...pages.slice(0, MOST_MENU_PAGES), ...search].map(({ title, path }) => ({
    title,
    url: hrefOf(config, path),
  }));
}
