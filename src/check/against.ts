import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { type Diagnostic, error } from "../base/diagnostics.ts";
import { decodePath, pathOfFile } from "../base/paths.ts";
import { listFiles } from "../base/walk.ts";
import type { Plan } from "../build/plan.ts";
import { isLastingPath } from "../render/assets/assets.ts";
import { pagesListedIn } from "../web/old-site.ts";
import { routeAt, sitePathOf } from "./internal.ts";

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

  return [...new Set((await pagesListedIn(old)).map(({ url }) => url))].flatMap((written) => {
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
