import { warning } from "../../base/diagnostics.ts";
import { addTo, memoize, plural } from "../../base/values.ts";
import type { Entry } from "../../content/entry.ts";
import { isListed } from "../../site/edition.ts";
import type { Context } from "../context.ts";
import type { Route } from "../route.ts";
import { alternatesOf } from "../views/languages.ts";
import type { Theme } from "../views/theme.ts";

/** A page at the root is not a route of its own: it opens the home page. */
export const introOf = ({ edition }: Context): Entry | undefined =>
  edition.entries.find((entry) => entry.path === `${edition.prefix}/` && entry.kind === "page");

/** One route for each post and page. */
export function entryRoutes(context: Context, { templates, names, views, facts, labelsIn }: Theme): Route[] {
  const templateFor = memoize(names.ofLayout);
  const lost = new Map<string, Entry[]>();
  const intro = introOf(context);

  const routes = context.edition.entries
    .filter((entry) => entry !== intro)
    .map((entry): Route => {
      const layout = entry.fields.layout ?? entry.kind;
      if (!templateFor(layout) && layout !== "default") addTo(lost, layout, entry);
      const template = templateFor(layout) ?? `${entry.kind}.njk`;

      return {
        path: entry.path,
        kind: "page",
        origin: { file: entry.source, line: entry.fields.lines.permalink ?? entry.fields.lines.slug },
        sitemap: isListed(entry)
          ? { lastModified: entry.updated ?? entry.date, alternates: alternatesOf(context, entry) }
          : undefined,
        key: () => template + entry.ref + entry.language,
        make(reads) {
          const view = views.own(entry);
          return facts.record(reads, () =>
            templates.render(template, { page: view, post: view, labels: labelsIn(entry.language) }),
          );
        },
      };
    });

  for (const [layout, [first, ...others]] of lost) {
    const where = others.length > 0 ? `here and in ${plural(others.length, "other file")}` : "here";
    context.diagnostics.push(
      warning("layout", `There is no layout "${layout}", so the default is used ${where}.`, {
        file: first?.source,
        line: first?.fields.lines.layout,
        hint: `Add templates/${layout}.njk, or remove \`layout\`.`,
      }),
    );
  }
  return routes;
}
