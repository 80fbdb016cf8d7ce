import { type Diagnostic, isError, SiteError, unmuted } from "../base/diagnostics.ts";
import { plural } from "../base/values.ts";
import { requireSite } from "../build/plan.ts";
import { loadConfig } from "../config/config.ts";
import { loadData } from "../content/data.ts";
import { fetchFriends } from "../follow/fetch.ts";
import { fetchReplies } from "../follow/replies/replies.ts";
import { printDiagnostics } from "./findings.ts";
import { readTimeout } from "./options.ts";
import { problemCounts } from "./summary.ts";
import { type CommonOptions, EXIT, progressLine, say } from "./terminal.ts";

export async function run(options: CommonOptions & { timeout: string }): Promise<number> {
  const { root } = options;
  const timeout = readTimeout(options.timeout);
  requireSite(root);
  const { language, mute } = loadConfig(root, options, []);
  const diagnostics: Diagnostic[] = [];
  const data = loadData(root, diagnostics, language);
  if (diagnostics.some(isError)) throw new SiteError(diagnostics);

  const feeds = await fetchFriends(root, data, timeout, diagnostics, progressLine());
  const threads = await fetchReplies(root, data, { language, timeout }, diagnostics, progressLine());
  const shown = unmuted(diagnostics, mute);
  printDiagnostics(shown);
  const parts = [
    feeds.asked > 0 && `${plural(feeds.asked, "feed")}: ${feeds.changed} with new entries`,
    threads.asked > 0 && `the replies to ${plural(threads.asked, "post")}: ${threads.changed} changed`,
  ].filter(Boolean);
  const problems = problemCounts(shown);
  say(
    parts.length === 0
      ? "No post has `replies`, and the blogroll has no feeds. Fill it with `blog import friends.opml`."
      : `Asked for ${parts.join("; for ")}${problems && `; ${problems}`}.`,
  );
  return EXIT.ok;
}
