import { readText } from "../../base/decode.ts";
import { advice, type Details, error, explain, fail } from "../../base/diagnostics.ts";
import { escapeHtml, scriptJson } from "../../base/html.ts";
import { hasScheme, isWebUrl, splitUrl, toPagePath } from "../../base/paths.ts";
import { compareText, once } from "../../base/values.ts";
import type { Config } from "../../config/config.ts";
import { draftPath, hasDraftLink } from "../../content/draft-links.ts";
import { allTerms } from "../../site/edition.ts";
import { type Context, hrefOf } from "../context.ts";
import { type Route, textRoute } from "../route.ts";
import { type Rule, ruleLine } from "./hosts/host.ts";
import { hostFor } from "./hosts/hosts.ts";

export const REDIRECTS_FILE = "/_redirects";

export interface Redirect {
  from: string;
  /** An href on this host, or a full URL. */
  to: string;
  origin: Details;
  /** Known from the ledger, not declared by the writer. */
  isMove?: boolean;
}

/** From `aliases` and `redirects`, and from the secret address that a post had as a draft. */
export function declaredRedirects({ config, site, links, diagnostics }: Context): Redirect[] {
  const redirects: Redirect[] = [];
  for (const entry of site.entries) {
    const { draftLink } = entry.wishes;
    for (const from of draftLink ? [...entry.aliases, draftPath(draftLink)] : entry.aliases) {
      const origin = { file: entry.source, line: entry.fields.lines.aliases };
      if (from !== entry.path) redirects.push({ from, to: hrefOf(config, entry.path), origin });
    }
  }
  const tags = once(() => new Map(allTerms(site.editions, "tags").map((tag) => [tag.path, tag])));
  for (const [from, to] of Object.entries(config.redirects)) {
    const origin = config.locate("redirects", from);
    // A writer's fingers remember a tag long after `blog retag`.
    const [post] = tags().get(from)?.entries ?? [];
    if (post) {
      const hint = `Run \`blog retag\` on it again, or remove its line under \`redirects\`.`;
      const message = `This tag's page, ${from}, is back, and no longer leads to ${to}.`;
      diagnostics.push(advice("redirect", message, { file: post.source, line: post.fields.lines.tags, hint }));
      continue;
    }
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

export function redirectPage({ language, labels, origin }: Config, to: string): string {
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

/** The text of the writer's own file of rules, with a closing line end; else empty. */
export function ownRules({ sources }: Context, path: string): string {
  const file = sources.statics.get(path);
  return file ? `${readText(sources.absolute(file), []).trimEnd()}\n` : "";
}

const prettyForm = (href: string): string => href.replace(/(\/|\.html)$/, "");

/** Whether a host with pretty URLs takes the two ends of a redirect for one page. */
function isBetweenTwins(config: Config, { from, to }: Redirect): boolean {
  const { hasPrettyUrls, ignoresCase } = hostFor(config) ?? {};
  const formOf = (href: string): string => prettyForm(ignoresCase ? href.toLowerCase() : href);
  return !!hasPrettyUrls && formOf(hrefOf(config, from)) === formOf(to);
}

/** The redirects that a host may be told of. */
export function redirectRules({ config, site }: Context, redirects: Redirect[]): Rule[] {
  // Anyone may be able to fetch the rules, so they must not give away an unlisted post, or a draft's address.
  const unlisted = new Set(
    site.entries.filter(({ fields }) => fields.unlisted).map(({ path }) => prettyForm(hrefOf(config, path))),
  );
  return (
    redirects
      .filter(({ from }) => !hasDraftLink(from))
      .filter((redirect) => !unlisted.has(prettyForm(splitUrl(redirect.to)[0])))
      .filter((redirect) => !(isBetweenTwins(config, redirect) && redirect.from.endsWith("/")))
      .map(({ from, to }) => ({ from: hrefOf(config, from), to }))
      // Some hosts match rules in any letter case, and would go round for ever.
      .filter(({ from, to }) => from.toLowerCase() !== to.toLowerCase())
      .sort((a, b) => compareText(a.from, b.from))
  );
}

/** A page for each redirect, which works on any host, and a `_redirects` file for hosts that send a real 301. */
export function redirectRoutes(context: Context, redirects: Redirect[]): Route[] {
  const { config, sources } = context;
  const pages = redirects
    .filter((redirect) => !isBetweenTwins(config, redirect))
    .map(
      ({ from, to, origin, isMove }): Route => ({
        path: from,
        isSettled: isMove,
        kind: "redirect",
        origin,
        key: () => to,
        make: () => redirectPage(config, to),
      }),
    );
  const rules = redirectRules(context, redirects);
  const ownFile = sources.statics.get(REDIRECTS_FILE);
  const own = ownRules(context, REDIRECTS_FILE);
  // The first rule that matches wins, so the writer's own go first.
  const text =
    hostFor(config)?.redirectsFile?.(rules, own, context) ?? own + rules.map((rule) => ruleLine(rule)).join("");
  if (text.trim() === own.trim()) return ownFile ? [...pages, sources.copyRoute(REDIRECTS_FILE, ownFile)] : pages;
  return [...pages, textRoute(REDIRECTS_FILE, "file", { name: "the list of redirects" }, () => text)];
}
