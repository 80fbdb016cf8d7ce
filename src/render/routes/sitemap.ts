import { escapeXml } from "../../base/html.ts";
import { chunks, compareText } from "../../base/values.ts";
import type { Config } from "../../config/config.ts";
import { isoTime } from "../../content/dates.ts";
import { absoluteUrlOf } from "../context.ts";
import { type Alternate, type Route, textRoute } from "../route.ts";

/** The most that the sitemap protocol allows in one file. */
const URLS_PER_FILE = 50_000;

const document = (root: string, lines: string[], namespaces = ""): string =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"${namespaces}>\n${lines.join("\n")}\n</${root}>\n`;

/** The sitemap of these routes, split under an index when it is too long, and robots.txt. */
export function sitemapRoutes(config: Config, routes: Route[]): Route[] {
  const location = (path: string): string => `<loc>${escapeXml(absoluteUrlOf(config, path))}</loc>`;
  const alternate = ({ language, path, prefix }: Alternate): string =>
    [language, ...(prefix ? [] : ["x-default"])]
      .map((tag) => `<xhtml:link rel="alternate" hreflang="${tag}" href="${escapeXml(absoluteUrlOf(config, path))}"/>`)
      .join("");
  const namespaces = config.editions.length > 1 ? ' xmlns:xhtml="http://www.w3.org/1999/xhtml"' : "";
  const line = ({ path, sitemap }: Route): string =>
    `<url>${location(path)}${sitemap?.lastModified ? `<lastmod>${isoTime(sitemap.lastModified)}</lastmod>` : ""}${sitemap?.alternates?.map(alternate).join("") ?? ""}</url>`;
  const standIn = (path: string, text: () => string): Route => ({
    ...textRoute(path, "file", { name: path }, text),
    isDefault: true,
  });

  const groups = chunks(
    routes.filter((route) => route.sitemap),
    URLS_PER_FILE,
  );
  const parts = groups.map(
    (group, index): Route => ({
      ...standIn(groups.length === 1 ? "/sitemap.xml" : `/sitemap-${index + 1}.xml`, () =>
        document("urlset", group.toSorted((a, b) => compareText(a.path, b.path)).map(line), namespaces),
      ),
      // Much cheaper than the text.
      key: () =>
        group
          .map(
            ({ path, sitemap }) =>
              `${path}\n${sitemap?.lastModified?.time} ${sitemap?.lastModified?.offset}${JSON.stringify(sitemap?.alternates)}`,
          )
          .join("\n"),
    }),
  );
  const index = standIn("/sitemap.xml", () =>
    document(
      "sitemapindex",
      parts.map(({ path }) => `<sitemap>${location(path)}</sitemap>`),
    ),
  );
  const robots = standIn(
    "/robots.txt",
    () => `User-agent: *\nAllow: /\n\nSitemap: ${absoluteUrlOf(config, "/sitemap.xml")}\n`,
  );
  return [...parts, ...(parts.length > 1 ? [index] : []), robots];
}
