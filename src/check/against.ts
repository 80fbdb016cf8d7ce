import { existsSync, statSync } from "node:fs";
import { dirname, join, posix, resolve } from "node:path";
import { type Diagnostic, error, explain, SiteError } from "../base/diagnostics.ts";
import { decodePath, isWebUrl, pathOfFile } from "../base/paths.ts";
import { listFiles } from "../base/walk.ts";
import type { Plan } from "../build/plan.ts";
import { isLastingPath } from "../render/assets/assets.ts";
import { parseFeed } from "../web/feed.ts";
import { toWebUrl } from "../web/fetch.ts";
import { openDocument } from "../web/open.ts";
import { childrenNamed, childText, parseXml } from "../web/xml.ts";
import { routeAt, sitePathOf } from "./internal.ts";

/** The addresses in a feed, a sitemap, or the sitemaps of an index. */
async function urlsListedIn(place: string, opened: Set<string>): Promise<string[]> {
  opened.add(place);
  try {
    const { text, address } = await openDocument(place);
    if (!/<(urlset|sitemapindex)[\s>]/.test(text))
      return parseFeed(text, address).entries.flatMap(({ url }) => url ?? []);
    const root = parseXml(text);
    const locations = (name: string): string[] =>
      childrenNamed(root, name).flatMap(
        (each) => toWebUrl(childText(each, "loc"), address ?? "https://old.invalid/") ?? [],
      );
    let urls = locations("url");
    for (const part of locations("sitemap")) {
      // The parts of an index on disk lie beside it.
      const next = isWebUrl(place) ? part : join(dirname(place), posix.basename(new URL(part).pathname));
      if (!opened.has(next)) urls = urls.concat(await urlsListedIn(next, opened));
    }
    return urls;
  } catch (thrown) {
    throw new SiteError(explain(thrown, place));
  }
}

/** Every URL of the previous site that the present one would answer with a 404. */
export async function checkAgainst(plan: Plan, old: string): Promise<Diagnostic[]> {
  const { config } = plan;
  const hint = "Add it to a post's `aliases`, to `redirects` in blog.yaml, or to static/.";
  const lost = (url: string): Diagnostic => error("lost-url", `${url} would be a 404.`, { hint });

  if (existsSync(old) && statSync(old).isDirectory()) {
    const diagnostics: Diagnostic[] = [];
    const paths = listFiles(resolve(old), ".", (name) => name.startsWith(".") && name !== ".well-known", diagnostics)
      .map((file) => pathOfFile(file).normalize("NFC"))
      .filter(isLastingPath);
    return [...diagnostics, ...paths.filter((path) => !routeAt(plan, path)).map(lost)];
  }

  return [...new Set(await urlsListedIn(old, new Set()))].flatMap((written) => {
    const { origin, pathname, search } = new URL(written);
    // A blog that has moved to another host keeps its paths below its new address.
    const path = sitePathOf(config, pathname) ?? (origin === config.origin ? undefined : decodePath(pathname));
    if (path === undefined || !routeAt(plan, path)) return lost(written);
    if (!search || path !== "/") return [];
    return error("lost-url", `${written} would show the home page.`, {
      hint: "A static site cannot read a query. Redirect it in the web server.",
    });
  });
}
