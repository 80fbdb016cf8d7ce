import { resolve } from "node:path";
import { advice, type Diagnostic, explain, fail, isError, SiteError, unmuted } from "../base/diagnostics.ts";
import { plural } from "../base/values.ts";
import { type Ledger, parseLedger } from "../build/ledger/format.ts";
import { readServedLedger } from "../build/ledger/served.ts";
import { requireSite } from "../build/plan.ts";
import { type Config, loadConfig } from "../config/config.ts";
import { loadData } from "../content/data.ts";
import { fetchFriends } from "../follow/fetch.ts";
import { fetchReplies } from "../follow/replies.ts";
import { folderTarget } from "../publish/folder-target.ts";
import { printDiagnostics } from "./findings.ts";
import { readTimeout } from "./options.ts";
import { problemCounts } from "./summary.ts";
import { type CommonOptions, EXIT, progressLine, say } from "./terminal.ts";

/** The ledger knows where posts were before: that of the folder which is published to, or else the one that the blog serves. */
async function ledgerOf(root: string, config: Config, diagnostics: Diagnostic[]): Promise<Ledger | undefined> {
  const { to, keep } = config.publish;
  if (config.hasPlaceholderUrl)
    fail("no-url", "There is no `url`, so webmentions have no address to be asked for.", {
      ...config.locate("webmentions"),
      hint: "Set it to the blog's address.",
    });
  try {
    if (to) return parseLedger(folderTarget(resolve(root, to), keep).readLedger(), to);
    return (await readServedLedger(root, true, { config, live: config }, [])).ledger;
  } catch (thrown) {
    const hint = "Webmentions that were sent to the old address of a moved post may be missed this time.";
    diagnostics.push(...explain(thrown).map(({ code, message }) => advice(code, message, { hint })));
    return undefined;
  }
}

export async function run(options: CommonOptions & { timeout: string }): Promise<number> {
  const { root } = options;
  const timeout = readTimeout(options.timeout);
  requireSite(root);
  const config = loadConfig(root, options, []);
  const { language, mute } = config;
  const diagnostics: Diagnostic[] = [];
  const data = loadData(root, diagnostics, language);
  if (diagnostics.some(isError)) throw new SiteError(diagnostics);

  const feeds = await fetchFriends(root, data, timeout, diagnostics, progressLine());
  const ledger = config.webmentions ? await ledgerOf(root, config, diagnostics) : undefined;
  const { threads, mentions } = await fetchReplies(
    root,
    config,
    { timeout, ledger, progress: progressLine() },
    diagnostics,
  );
  const shown = unmuted(diagnostics, mute);
  printDiagnostics(shown);
  const parts = [
    feeds.asked > 0 && `${plural(feeds.asked, "feed")}: ${feeds.changed} with new entries`,
    threads.asked > 0 && `the replies to ${plural(threads.asked, "post")}: ${threads.changed} changed`,
    mentions.asked > 0 && `the webmentions of ${plural(mentions.asked, "page")}: ${mentions.changed} changed`,
  ].filter(Boolean);
  const problems = problemCounts(shown);
  say(
    parts.length === 0
      ? "No post has a thread, and the blogroll has no feeds. Fill it with `blog import friends.opml`."
      : `Asked for ${parts.join("; for ")}${problems && `; ${problems}`}.`,
  );
  return EXIT.ok;
}
