import { readFileSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { type Diagnostic, SiteError, unmuted } from "../base/diagnostics.ts";
import { packageRoot } from "../base/package.ts";
import { decodePath, outputFile, splitUrl } from "../base/paths.ts";
import { own } from "../base/values.ts";
import { SEARCH_FOLDER } from "../render/addresses.ts";
import { hrefOf } from "../render/context.ts";
import type { Reads } from "../render/facts.ts";
import type { Output, Route } from "../render/route.ts";
import { NOT_FOUND_PATH } from "../site/edition.ts";
import type { Following } from "./following.ts";
import type { LiveSite } from "./live-site.ts";
import { dashboard, errorPage, OWN_PATH, withLiveScript } from "./pages.ts";
import { contentType, send, sendText } from "./send.ts";
import type { Status } from "./status.ts";
import type { Snapshot } from "./workshop.ts";

const HTML = contentType("a.html");

const OWN_FILES: Record<string, string> = {
  [`${OWN_PATH}live.js`]: "assets/live.js",
  [`${OWN_PATH}theme.css`]: "static/theme.css",
  [`${OWN_PATH}favicon.svg`]: "static/favicon.svg",
};

const pathOfReferrer = ({ headers: { referer = "" } }: IncomingMessage): string =>
  URL.canParse(referer) ? decodePath(new URL(referer).pathname).normalize("NFC") : "";

/** Also tells of the files that the page names in vain. */
async function makeWithFiles({ plan: { table, config }, diagnostics }: Snapshot, route: Route): Promise<Output> {
  const reads: Reads = new Set();
  const made = await route.make(reads);
  const problems: Diagnostic[] = [];
  table.impliedRoutes([table.traceOf(reads)], problems);
  const isNew = (found: Diagnostic): boolean => !diagnostics.some((known) => isDeepStrictEqual(known, found));
  diagnostics.push(...unmuted(problems, config.mute).filter(isNew));
  return made;
}

/** Answers one request. A path is only ever looked up among the routes, never on the disk. */
export async function respond(
  request: IncomingMessage,
  response: ServerResponse,
  live: LiveSite,
  status: Status,
  following: Following,
): Promise<void> {
  if (request.method !== "GET" && request.method !== "HEAD") {
    return sendText(response, 405, "This is a static site.", { allow: "GET, HEAD" });
  }
  const [written, query] = splitUrl(request.url ?? "/");
  const asked = decodePath(written).normalize("NFC");
  const ownFile = own(OWN_FILES, asked);
  if (ownFile) return send(request, response, 200, contentType(ownFile), { file: join(packageRoot, ownFile) });
  if (asked === `${OWN_PATH}events`) return status.subscribe(response);

  const snapshot = await live.current();
  const { config, site, table } = snapshot.plan;
  const redirect = (code: number, location: string): void => sendText(response, code, location, { location });
  if (asked === OWN_PATH) return send(request, response, 200, HTML, dashboard(snapshot, status.lines()));
  if (`${asked}/` === OWN_PATH) return redirect(301, OWN_PATH);

  async function sendRoute(code: number, route: Route): Promise<void> {
    const made = await live.make(snapshot, () => makeWithFiles(snapshot, route));
    if (made === undefined) return respond(request, response, live, status, following);
    if (made instanceof SiteError) return send(request, response, 500, HTML, errorPage(snapshot, made.diagnostics));
    if (route.kind === "feed" && route.path.endsWith("/")) {
      return send(request, response, code, contentType(String(made).startsWith("{") ? "a.json" : "a.xml"), made);
    }
    const type = contentType(outputFile(route.path));
    if (type !== HTML) return send(request, response, code, type, made);
    const html = typeof made === "object" && "file" in made ? readFileSync(made.file) : Buffer.from(made);
    return send(request, response, code, type, withLiveScript(html, snapshot));
  }

  const base = decodePath(config.base).normalize("NFC");
  const { prefix = "" } = site.editions.findLast((edition) => asked.startsWith(`${base}${edition.prefix}/`)) ?? {};
  if (asked === "/" && base) return redirect(302, `${config.base}/`);
  if (`${asked}/`.startsWith(`${base}/`) && asked.startsWith("/")) {
    const path = asked.slice(base.length);
    // A picture that a template names is known once its page is made, which may have been before the last look at the disk.
    const referrer = !table.find(path) && table.find(pathOfReferrer(request).slice(base.length));
    if (referrer && referrer.kind === "page") await live.make(snapshot, () => makeWithFiles(snapshot, referrer));
    const route = path && table.find(path);
    if (route && route.kind === "page") following.note(site, route.path);
    if (route) return sendRoute(200, route);
    if (path.startsWith(prefix + SEARCH_FOLDER)) {
      const index = await live.make(snapshot, table.searchRoutes);
      if (index === undefined) return respond(request, response, live, status, following);
      if (index instanceof SiteError) return send(request, response, 500, HTML, errorPage(snapshot, index.diagnostics));
      const file = index.find((each) => each.path === path);
      if (file) return sendRoute(200, file);
    }
    if (!path.endsWith("/") && table.find(`${path}/`)) return redirect(301, hrefOf(config, `${path}/`) + query);
    const source = snapshot.brokenPages.get(path);
    const errors = snapshot.diagnostics.filter(({ file }) => source && file === source);
    if (errors.length > 0) return send(request, response, 500, HTML, errorPage(snapshot, errors));
    const moved = following.pathAfter(site, path);
    if (moved && moved !== path) return redirect(302, hrefOf(config, moved) + query);
  }
  const notFound = table.find(prefix + NOT_FOUND_PATH);
  return notFound ? sendRoute(404, notFound) : sendText(response, 404, "Not found");
}
