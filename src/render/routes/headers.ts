// What a host is told about caching and types.

import { statSync } from "node:fs";
import { posix } from "node:path";
import { advice } from "../../base/diagnostics.ts";
import { encodePath } from "../../base/paths.ts";
import { addTo } from "../../base/values.ts";
import { type Context, hrefOf } from "../context.ts";
import { type Route, textRoute } from "../route.ts";
import { type HeaderRule, withinLimit } from "./hosts/host.ts";
import { hostFor } from "./hosts/hosts.ts";
import { ownRules } from "./redirects.ts";

export const HEADERS_FILE = "/_headers";

const FOR_EVER = "public, max-age=31536000, immutable";

/** Patterns that match the files whose names change with their bytes, and no other. */
function immutablePatterns(routes: Route[]): string[] {
  const immutable = new Set(routes.filter(({ isImmutable }) => isImmutable));
  const groups = new Map<string, Route[]>();
  for (const route of immutable)
    addTo(groups, `${posix.dirname(route.path).replace(/\/?$/, "/")}*${posix.extname(route.path)}`, route);
  return [...groups].flatMap(([pattern, members]) => {
    const [folder = "", ending = ""] = pattern.split("*");
    const matchesOthers = (): boolean =>
      routes.some((each) => !immutable.has(each) && each.path.startsWith(folder) && each.path.endsWith(ending));
    return folder === "/" || matchesOthers() ? members.map(({ path }) => path) : [pattern];
  });
}

/** The most important first. `assets` are the files that pages have asked for. */
export function headerRules({ config }: Context, routes: Route[], assets: Route[]): HeaderRule[] {
  const hrefFor = (pattern: string): string => pattern.split("*").map(encodePath).join("*");
  const oddFeeds = routes.filter(({ type, path }) => type && !/\.(xml|json)$/.test(path));
  return [
    ...(config.isPreview ? [["/*", "X-Robots-Tag", "noindex"] satisfies HeaderRule] : []),
    ...oddFeeds.map(({ path, type }): HeaderRule => [hrefOf(config, path), "Content-Type", `${type}; charset=utf-8`]),
    ...immutablePatterns([...routes, ...assets])
      .sort()
      .map((pattern): HeaderRule => [config.base + hrefFor(pattern), "Cache-Control", FOR_EVER]),
  ];
}

function adviseOfLargeFiles({ config, sources, diagnostics }: Context, routes: Route[], most: number): void {
  for (const file of new Set(routes.flatMap(({ kind, origin }) => (kind === "file" && origin.file) || []))) {
    const size = (statSync(sources.absolute(file), { throwIfNoEntry: false })?.size ?? 0) / 2 ** 20;
    const message = `This file has ${size.toFixed(1)} MiB, and ${config.host} refuses a whole deploy for one over ${most}.`;
    if (size > most)
      diagnostics.push(
        advice("host-limit", message, { file, hint: "Make it smaller, or keep it elsewhere and link to it there." }),
      );
  }
}

/** `_headers`, for a host that reads it. The writer's own rules go first. */
export function headerRoutes(context: Context, routes: Route[], assets: Route[], index: Route[]): Route[] {
  const { mostHeaderRules, mostFiles = Number.POSITIVE_INFINITY, mostMebibytesInFile } = hostFor(context.config) ?? {};
  withinLimit([...routes, ...assets, ...index], mostFiles, "files", context);
  if (mostMebibytesInFile) adviseOfLargeFiles(context, routes, mostMebibytesInFile);
  if (mostHeaderRules === undefined) return [];
  const own = ownRules(context, HEADERS_FILE);
  const theirs = own.match(/^[^\s#].*/gm)?.map((line) => line.trim()) ?? [];
  const ours = headerRules(context, routes, assets);
  const text = withinLimit(ours, mostHeaderRules - theirs.length, "rules for headers", context)
    .map(([href, name, value]) => `${href}\n  ${name}: ${value}\n`)
    .join("");
  return [textRoute(HEADERS_FILE, "file", { name: "the list of headers" }, () => own + text)];
}
