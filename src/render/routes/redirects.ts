import { readText } from "../../base/decode.ts";
import { type Details, error, explain, fail } from "../../base/diagnostics.ts";
import { escapeHtml, scriptJson } from "../../base/html.ts";
import { hasScheme, isWebUrl, splitUrl, toPagePath } from "../../base/paths.ts";
import { compareText } from "../../base/values.ts";
import type { Config } from "../../config/config.ts";
import { type Context, hrefOf } from "../context.ts";
import { type Route, textRoute } from "../route.ts";

export const REDIRECTS_FILE = "/_redirects";

export interface Redirect {
  from: string;
  /** An href on this host, or a full URL. */
  to: string;
  origin: Details;
  /** Known from the ledger, not declared by the writer. */
  isMove?: boolean;
}

/** From `aliases` and `redirects`. */
export function declaredRedirects({ config, site, links, diagnostics }: Context): Redirect[] {
  const redirects: Redirect[] = [];
  for (const entry of site.entries) {
    for (const from of entry.aliases) {
      const origin = { file: entry.source, line: entry.fields.lines.aliases };
      if (from !== entry.path) redirects.push({ from, to: hrefOf(config, entry.path), origin });
    }
  }
  for (const [from, to] of Object.entries(config.redirects)) {
    const origin = config.locate("redirects", from);
    try {
      if (hasScheme(to) && !isWebUrl(to))
        fail("redirect", `"${to}" is neither a path nor a web address.`, {
          ...origin,
          hint: "Start it with / or https://.",
        });
      const target = hasScheme(to) ? new URL(to).href : links.fromRoot(to).href;
      redirects.push({
        from: toPagePath(from, origin),
        to: target.replace(/[\s\p{Cc}]/gu, encodeURIComponent),
        origin,
      });
    } catch (thrown) {
      diagnostics.push(...explain(thrown));
    }
  }

  return redirects;
}

/** Makes each redirect lead straight to its final address. */
export function withoutChains({ config, diagnostics }: Context, redirects: Redirect[]): Redirect[] {
  const onward = new Map(redirects.map((redirect) => [hrefOf(config, redirect.from), redirect]));
  const follow = (href: string): Redirect | undefined =>
    onward.get(splitUrl(href)[0]) ?? onward.get(`${splitUrl(href)[0]}/`);
  const direct = new Map<string, Redirect>();
  for (const redirect of redirects) {
    const passed = new Set([redirect]);
    let { to } = redirect;
    for (let next = follow(to); next && !passed.has(next); next = follow(to)) {
      passed.add(next);
      to = next.to.includes("#") ? next.to : next.to + splitUrl(to)[1];
    }
    if (!follow(to)) direct.set(`${redirect.from}\n${to}`, { ...redirect, to });
    else
      diagnostics.push(
        error("redirect", `The redirect from ${redirect.from} goes round in a loop.`, {
          ...redirect.origin,
          hint: "Point it at a real page.",
        }),
      );
  }
  return [...direct.values()];
}

function redirectPage({ language, labels, origin }: Config, to: string): string {
  const href = escapeHtml(to);
  return `<!DOCTYPE html>
<html lang="${language}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${escapeHtml(labels.moved)}</title>
<link rel="canonical" href="${escapeHtml(hasScheme(to) ? to : origin + to)}">
<script>location.replace(${scriptJson(to)}${to.includes("#") ? "" : " + location.hash"})</script>
<meta http-equiv="refresh" content="0; url=${href}">
</head>
<body><main><h1><a href="${href}">${escapeHtml(labels.moved)}</a></h1></main></body>
</html>
`;
}

/** A page for each redirect, which works on any host, and a `_redirects` file for hosts that send a real 301. */
export function redirectRoutes({ config, site, sources }: Context, redirects: Redirect[]): Route[] {
  const pages = redirects.map(
    ({ from, to, origin, isMove }): Route => ({
      path: from,
      isSettled: isMove,
      kind: "redirect",
      origin,
      key: () => to,
      make: () => redirectPage(config, to),
    }),
  );
  const ownRules = sources.statics.get(REDIRECTS_FILE);
  // Anyone can fetch this file, so it must not give away an unlisted post.
  const unlisted = new Set(
    site.entries.filter(({ fields }) => fields.unlisted).map(({ path }) => hrefOf(config, path)),
  );
  const listed = redirects.filter(
    ({ to }) => ![splitUrl(to)[0], `${splitUrl(to)[0]}/`].some((href) => unlisted.has(href)),
  );
  if (listed.length === 0) return ownRules ? [...pages, sources.copyRoute(REDIRECTS_FILE, ownRules)] : pages;

  const rules = (): string => {
    // In this file a colon starts a placeholder.
    const literal = (href: string): string => (hasScheme(href) ? href : href.replaceAll(":", "%3A"));
    const lines = listed
      // Some hosts match rules in any letter case, and would go round for ever.
      .filter(({ from, to }) => hrefOf(config, from).toLowerCase() !== to.toLowerCase())
      .map(({ from, to }) => `${literal(hrefOf(config, from))} ${literal(to)} 301\n`)
      .sort(compareText);
    // The first rule that matches wins, so the writer's own go first.
    return (ownRules ? `${readText(sources.absolute(ownRules), []).trimEnd()}\n` : "") + lines.join("");
  };
  return [...pages, textRoute(REDIRECTS_FILE, "file", { name: "the list of redirects" }, rules)];
}
