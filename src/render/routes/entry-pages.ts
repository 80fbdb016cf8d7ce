import { warning } from "../../base/diagnostics.ts";
import { addTo, memoize, plural } from "../../base/values.ts";
import type { Entry } from "../../content/entry.ts";
import { isListed } from "../../site/edition.ts";
import type { Context } from "../context.ts";
import type { Route } from "../route.ts";
import { alternatesOf } from "../views/languages.ts";
import type { Theme } from "../views/theme.ts";
import { headTagsOf, isForSitemap, withDraftMark, withHeadTags } from "./head-tags.ts";

/** One route for each post and page, but for those that introduce a list. */
export function entryRoutes(context: Context, { renderPage, names, views, facts, labelsIn }: Theme): Route[] {
  const templateFor = memoize(names.ofLayout);
  const lost = new Map<string, Entry[]>();
  const intros = new Set(context.edition.lists.map(({ intro }) => intro));

  const routes = context.edition.entries
    .filter((entry) => !intros.has(entry))
    .map((entry): Route => {
      const usual = entry.section ? "post" : entry.kind;
      const layout = entry.layout ?? usual;
      if (!templateFor(layout) && layout !== "default") addTo(lost, layout, entry);
      const template = templateFor(layout) ?? `${usual}.njk`;
      const tags = headTagsOf(context, entry);

      return {
        path: entry.path,
        kind: "page",
        origin: { file: entry.source, line: entry.fields.lines.permalink ?? entry.fields.lines.slug },
        sitemap:
          isForSitemap(context, entry.path, tags) && isListed(entry)
            ? { lastModified: entry.updated ?? entry.date, alternates: alternatesOf(context, entry) }
            : undefined,
        key: () => `${template}${entry.ref}${entry.language}${tags.robots}${tags.canonical}`,
        make(reads) {
          const [view, labels] = [views.own(entry), labelsIn(entry.language)];
          const html = facts.record(reads, () => renderPage(template, { page: view, post: view, labels }));
          return withHeadTags(entry.isSharedDraft ? withDraftMark(html, labels) : html, tags);
        },
      };
    });

  for (const [layout, [first, ...others]] of lost) {
    const where = others.length > 0 ? `here and in ${plural(others.length, "other file")}` : "here";
    context.diagnostics.push(
      warning("layout", `There is no layout "${layout}", so the default is used ${where}.`, {
        ...(first?.fields.layout
          ? { file: first.source, line: first.fields.lines.layout }
          : context.config.locate("sections", first?.section ?? "", "layout")),
        hint: `Add templates/${layout}.njk, or remove \`layout\`.`,
      }),
    );
  }
  return routes;
}
