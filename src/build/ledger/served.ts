// `blog build --ledger`: the ledger travels with the site, so that a host needs no git history and keeps no state.
import { join, resolve } from "node:path";
import { advice, type Diagnostic, fail } from "../../base/diagnostics.ts";
import { readIfExists } from "../../base/files.ts";
import { belowHome, isWebUrl, splitUrl, toSitePath } from "../../base/paths.ts";
import { CACHE_FOLDER } from "../../cache/cache.ts";
import { LEDGER_PATH } from "../../render/addresses.ts";
import { HOSTS, hostFor } from "../../render/routes/hosts/hosts.ts";
import type { Setting } from "../deploy.ts";
import { type Ledger, parseLedger } from "./format.ts";
import { hasKeptAllAddresses } from "./moved-since.ts";

/** For a host's settings page, where the command is harder to change. */
const PLACE_VARIABLE = "BLOG_LEDGER";

export interface ServedLedger {
  ledger: Ledger;
  /** Where in the site the next one goes. */
  path: string;
  /** On a host's machine, the file in its cache that gets a copy. */
  copy?: string;
}

interface Answer {
  text?: string;
  /** Missing if there was no answer. */
  status?: number;
  /** Completes "The ledger …". */
  failure: string;
}

async function ask(url: string): Promise<Answer> {
  const { FetchError, fetchUrl } = await import("../../web/fetch.ts");
  const { OWN_SITE } = await import("../../web/open.ts");
  try {
    const { status, bytes } = await fetchUrl(url, { ...OWN_SITE, headers: { "cache-control": "no-cache" } });
    const text = status === 200 && /^\s*\{/.test(bytes.toString()) ? bytes.toString() : undefined;
    return { text, status, failure: `answered with ${status === 200 ? "something else" : `status ${status}`}` };
  } catch (thrown) {
    if (thrown instanceof FetchError) return { failure: thrown.message };
    throw thrown;
  }
}

const isPrivate = ({ status }: Answer): boolean => status === 401 || status === 403;

const NOT_SET_UP = /ENOTFOUND|certificate|altnames/i;

/** As a host answers before its first deploy, or a domain before it is pointed there. An outage can look the same. */
const mayBeNew = (answer: Answer, { deploy }: Setting): boolean =>
  answer.status === undefined
    ? NOT_SET_UP.test(answer.failure)
    : isPrivate(answer) || [200, ...(deploy?.statusesWhenNew ?? [])].includes(answer.status);

function privacyHint(answer: Answer, { live }: Setting): string {
  const where = hostFor(live)?.visibilitySetting;
  return isPrivate(answer)
    ? `The site seems to be private, so readers cannot see it either${where ? `: make it public under ${where}` : ""}. `
    : "";
}

function refuse(url: string, answer: Answer, setting: Setting): never {
  return fail("network", `The last deploy's ledger, ${url}, ${answer.failure}.`, {
    hint: `${privacyHint(answer, setting)}Starting afresh would lose the old links of moved posts. Build again when it can be read, or give --ledger a copy. If the blog was at another address, set ${PLACE_VARIABLE} to that for one build. If the blog has never been deployed there, start the build command with ${PLACE_VARIABLE}=none for one build.`,
  });
}

/** On a host's own machine there is more to go by than one answer. Undefined is a first deploy. */
async function findOnHost(
  root: string,
  setting: Setting,
  path: string,
  copy: string,
  diagnostics: Diagnostic[],
): Promise<string | undefined> {
  const { live, deploy } = setting;
  const url = live.url + path.slice(1);
  const answer = await ask(url);
  if (answer.text) return answer.text;
  const tell = (outcome: string): void => {
    const hint =
      privacyHint(answer, setting).trim() || "If that goes on after this deploy, see that `url` leads to this host.";
    diagnostics.push(advice("network", `The ledger, ${url}, ${answer.failure}. ${outcome}`, { hint }));
  };

  // A new domain may not lead here yet, and the host before this one may serve the ledger under another name.
  const atHost = deploy?.liveUrl && `${deploy.liveUrl.replace(/\/+$/, "")}${path}`;
  const paths = answer.status === 404 ? Object.values(HOSTS).map((host) => host.ledgerPath ?? LEDGER_PATH) : [];
  for (const other of new Set([atHost, ...paths.map((each) => live.url + each.slice(1))])) {
    const text = other && other !== url && isWebUrl(other) ? (await ask(other)).text : undefined;
    if (!text) continue;
    tell(`The one at ${other} is used.`);
    return text;
  }
  if (answer.status !== 404 && !mayBeNew(answer, setting)) refuse(url, answer, setting);
  const kept = readIfExists(copy)?.toString();
  if (kept) tell("The copy that the last build kept is used.");
  if (kept) return kept;

  // A site that is there without a ledger has never had one. One that was there and is gone may well have.
  const isMissing = answer.status === 404;
  if (isMissing && (deploy?.hasDeployed === false || (await ask(live.url)).status === 200)) return undefined;
  const hasKept = hasKeptAllAddresses(root);
  // Some hosts give a build no way to the history.
  if (!(hasKept ?? (isMissing && !deploy?.hasDeployed))) refuse(url, answer, setting);
  const evidence = hasKept ? "No post has moved since the blog was set up" : "The host tells of no earlier deploy";
  tell(`${evidence}, so this counts as its first deploy.`);
  return undefined;
}

/** A missing file or a 404 is a first deploy. */
async function readAt(place: string, setting: Setting): Promise<string | undefined> {
  if (!isWebUrl(place)) return readIfExists(resolve(place))?.toString();
  const answer = await ask(place);
  return answer.text || answer.status === 404 ? answer.text : refuse(place, answer, setting);
}

/** With `true` for a place, it is the one at the blog's public address. */
export async function readServedLedger(
  root: string,
  given: string | true,
  setting: Setting,
  diagnostics: Diagnostic[],
): Promise<ServedLedger> {
  const { live, deploy, cacheFolder = join(root, CACHE_FOLDER) } = setting;
  const usualPath = hostFor(live)?.ledgerPath ?? LEDGER_PATH;
  const copy = deploy && join(cacheFolder, "last-ledger.json");
  const named = process.env[PLACE_VARIABLE] || (given === true ? undefined : given);
  const written = named ?? live.url;
  const place = isWebUrl(written) && written.endsWith("/") ? written + usualPath.slice(1) : written;

  let text: string | undefined;
  if (named === "none")
    diagnostics.push(
      advice(
        "lost-url",
        "The ledger is `none`, so this build forgets the old links and feed ids of every post that has moved.",
        {
          hint: `After a first deploy, remove ${process.env[PLACE_VARIABLE] ? PLACE_VARIABLE : "that value"} from the build's settings.`,
        },
      ),
    );
  else if (named) text = await readAt(place, setting);
  else if (!live.hasPlaceholderUrl)
    text = await (copy ? findOnHost(root, setting, usualPath, copy, diagnostics) : readAt(place, setting));

  // The next build will look where this one did.
  const below = given !== true && !given.endsWith("/") ? belowHome(given, live.homes) : undefined;
  return { ledger: parseLedger(text, place), path: below ? toSitePath(splitUrl(below)[0]) : usualPath, copy };
}
