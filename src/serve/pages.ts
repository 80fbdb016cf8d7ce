// The server's own pages, and what it adds to the site's.
import { type Diagnostic, distinct, isError, labelOf, placeOf } from "../base/diagnostics.ts";
import { withExcerpts } from "../base/excerpts.ts";
import { escapeHtml } from "../base/html.ts";
import type { Config } from "../config/config.ts";
import { hrefOf } from "../render/context.ts";
import { overviewOf, type Standing } from "../site/overview.ts";
import { errorsOf, type LogLine } from "./status.ts";
import type { Snapshot } from "./workshop.ts";

export const OWN_PATH = "/__blog/";

/** Adds the live-reload script. Its attribute is ASCII, so a page in any encoding can carry it. */
export function withLiveScript(html: Buffer, { plan, versions, diagnostics }: Snapshot, more?: object): Buffer {
  const state = JSON.stringify({ ...versions, errors: errorsOf(plan.root, diagnostics), ...more });
  const ascii = escapeHtml(state).replace(/[^ -~]/gu, (char) => `&#${char.codePointAt(0)};`);
  const script = Buffer.from(`<script type="module" src="${OWN_PATH}live.js" data-state="${ascii}"></script>`);
  const end = html.lastIndexOf("</body>");
  const at = end === -1 ? html.length : end;
  return Buffer.concat([html.subarray(0, at), script, html.subarray(at)]);
}

const page = (title: string, body: string): Buffer =>
  Buffer.from(`<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="stylesheet" href="${OWN_PATH}theme.css">
<link rel="icon" href="${OWN_PATH}favicon.svg">
</head>
<body><header class="masthead"><a class="site-title" href="${OWN_PATH}">blog serve</a><nav><a href="/">The blog</a></nav></header>
<main class="prose"><h1>${title}</h1>${body}</main></body>
</html>
`);

const listing = (text: string): string => `<pre tabindex="0">${escapeHtml(text)}</pre>`;

function problem(found: Diagnostic): string {
  return `<div class="alert alert-${isError(found) ? "caution" : found.advice ? "note" : "warning"}">
<p class="alert-title"><strong>${escapeHtml(placeOf(found) || labelOf(found))}</strong></p>
<p>${escapeHtml(found.message)}</p>${found.excerpt ? listing(found.excerpt) : ""}<p>${escapeHtml(found.hint ?? "")}</p>
</div>`;
}

export const errorPage = (snapshot: Snapshot, errors: Diagnostic[]): Buffer =>
  withLiveScript(page("This page has errors", errorsOf(snapshot.plan.root, errors).map(problem).join("")), snapshot, {
    isStandIn: true,
  });

function postLine(config: Config, { state, date = "", title, file, path, reason }: Standing): string {
  const link = path ? `<a href="${escapeHtml(hrefOf(config, path))}">${escapeHtml(title)}</a>` : "";
  const facts = [state, date.slice(0, state === "scheduled" ? undefined : 10), reason ?? ""]
    .filter(Boolean)
    .join(" · ");
  return `<li>${link} <code>${escapeHtml(file)}</code><br><small>${escapeHtml(facts)}</small></li>`;
}

export function dashboard(snapshot: Snapshot, log: readonly LogLine[]): Buffer {
  const { root, config, site } = snapshot.plan;
  const section = (title: string, html: string): string => `<h2>${title}</h2>${html || "<p>None.</p>"}`;
  const posts = overviewOf(site, snapshot.diagnostics);
  const entries = (...states: Standing["state"][]): string => {
    const items = posts.filter(({ state }) => states.includes(state)).map((post) => postLine(config, post));
    return items.length > 0 ? `<ul>${items.join("")}</ul>` : "";
  };
  const lines = log.map(({ time, text }) => `${new Date(time).toTimeString().slice(0, 8)} ${text}`).reverse();
  const body = [
    section("Errors, warnings and notes", withExcerpts(root, distinct(snapshot.diagnostics)).map(problem).join("")),
    section("Drafts", entries("draft", "expired", "error")),
    section("Scheduled", entries("scheduled")),
    section("Log", listing(lines.join("\n"))),
    section("Published", entries("published", "unlisted")),
  ];
  return withLiveScript(page(escapeHtml(config.title), body.join("")), snapshot, {
    isDashboard: true,
    logged: log.at(-1)?.time,
  });
}
