import { closest } from "fastest-levenshtein";
import { type Diagnostic, error } from "../base/diagnostics.ts";
import { decodePath, folderForm, splitUrl } from "../base/paths.ts";
import { once } from "../base/values.ts";
import type { Plan } from "../build/plan.ts";
import type { Config } from "../config/config.ts";
import type { Route } from "../render/route.ts";
import type { Mention, Survey } from "./survey.ts";

/** The site path of a path on the site's host, or undefined if it lies outside the sub-path. */
export function sitePathOf({ base }: Config, pathname: string): string | undefined {
  const [path, prefix] = [pathname, base].map((each) => decodePath(each).normalize("NFC")) as [string, string];
  return `${path}/`.startsWith(`${prefix}/`) ? path.slice(prefix.length) || "/" : undefined;
}

/** Hosts add the closing slash of a folder. */
export const routeAt = ({ table }: Plan, path: string): Route | undefined => table.find(path) ?? table.find(`${path}/`);

/** Judges the links into the site, and hands back those that lead out of it. */
export function checkInternal(plan: Plan, { mentions, idsAt }: Survey): { broken: Diagnostic[]; outside: Mention[] } {
  const { config, table } = plan;
  const broken: Diagnostic[] = [];
  const outside: Mention[] = [];
  const onward = once(() => new Map(table.redirects.map(({ from, to }) => [from, to])));

  function anchorsOf({ path, kind }: Route): Set<string> | undefined {
    const to = kind === "redirect" ? onward().get(path) : undefined;
    return idsAt.get((to && sitePathOf(config, splitUrl(to)[0])) || folderForm(path));
  }

  for (const mention of mentions) {
    const { written, url } = mention;
    const report = (problem: string, hint: string): number =>
      broken.push(error("broken-link", `The link to ${written} ${problem}.`, { ...mention.where(), hint }));
    if (!url) {
      report("is not a valid address", "Look for a typing mistake in it.");
      continue;
    }
    const path = url.origin === config.origin ? sitePathOf(config, url.pathname) : undefined;
    if (path === undefined) {
      if (/^https?:$/.test(url.protocol)) outside.push(mention);
      continue;
    }
    const route = routeAt(plan, path);
    if (!route) {
      report(
        `is broken: nothing is published at ${path}`,
        "Correct the link, add the file, or publish the draft that it points at.",
      );
      continue;
    }
    const anchor = url.hash.slice(1).replace(/:~:.*/, "");
    const ids = anchorsOf(route);
    if (!ids || /^(top)?$/i.test(anchor) || ids.has(anchor) || ids.has(decodePath(anchor))) continue;
    const nearest = ids.size > 0 ? `The nearest is #${closest(decodePath(anchor), [...ids])}.` : "Remove it.";
    report(`is broken: ${route.path} has no anchor #${decodePath(anchor)}`, nearest);
  }
  return { broken, outside };
}
