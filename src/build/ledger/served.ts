// `blog build --ledger`: the ledger travels with the site, so that a host needs no git history and keeps no state.
import { resolve } from "node:path";
import { fail } from "../../base/diagnostics.ts";
import { readIfExists } from "../../base/files.ts";
import { belowHome, isWebUrl, splitUrl, toSitePath } from "../../base/paths.ts";
import type { Config } from "../../config/config.ts";
import { type Ledger, parseLedger } from "./format.ts";

export const LEDGER_FILE = ".plainblog-ledger.json";

/** For a host's settings page, where the command is harder to change. */
const PLACE_VARIABLE = "BLOG_LEDGER";

export interface ServedLedger {
  ledger: Ledger;
  /** Where in the site the next one goes. */
  path: string;
}

async function fetchText(url: string): Promise<string | undefined> {
  const { FetchError, fetchUrl } = await import("../../web/fetch.ts");
  const { OWN_SITE } = await import("../../web/open.ts");
  const refuse = (cause: string): never =>
    fail("network", `The last deploy's ledger, ${url}, ${cause}.`, {
      hint: `Starting afresh would lose the old links of moved posts. Build again when it can be read, or give --ledger a copy. If the blog has never been deployed there, set ${PLACE_VARIABLE}=none for one build.`,
    });
  try {
    const { status, bytes } = await fetchUrl(url, { ...OWN_SITE, headers: { "cache-control": "no-cache" } });
    if (status === 404) return undefined;
    if (status !== 200) refuse(`answered with status ${status}`);
    return /^\s*\{/.test(bytes.toString()) ? bytes.toString() : refuse("answered with something else");
  } catch (thrown) {
    if (thrown instanceof FetchError) refuse(thrown.message);
    throw thrown;
  }
}

/** A missing file or a 404 is a first deploy. With `true` for a place, it is the one at the blog's public address. */
export async function readServedLedger(
  given: string | true,
  live: Config,
  usualPath = `/${LEDGER_FILE}`,
): Promise<ServedLedger> {
  const usual = live.hasPlaceholderUrl ? "none" : live.url + usualPath.slice(1);
  const written = process.env[PLACE_VARIABLE] || (given === true ? usual : given);
  const place = isWebUrl(written) && written.endsWith("/") ? written + usualPath.slice(1) : written;
  const text =
    place === "none" ? undefined : isWebUrl(place) ? await fetchText(place) : readIfExists(resolve(place))?.toString();
  // The next build will look where this one did.
  const below = given !== true && !given.endsWith("/") ? belowHome(given, live.homes) : undefined;
  return { ledger: parseLedger(text, place), path: below ? toSitePath(splitUrl(below)[0]) : usualPath };
}
