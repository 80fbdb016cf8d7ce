import { plural } from "../base/values.ts";
import { requireSite } from "../build/plan.ts";
import { fetchFriends } from "../follow/fetch.ts";
import { readTimeout } from "./options.ts";
import { problemCounts } from "./summary.ts";
import { type CommonOptions, EXIT, printDiagnostics, progressLine, say } from "./terminal.ts";

export async function run({ root, timeout }: CommonOptions & { timeout: string }): Promise<number> {
  const patience = readTimeout(timeout);
  requireSite(root);
  const { feeds, changed, diagnostics } = await fetchFriends(root, patience, progressLine());
  printDiagnostics(diagnostics);
  const problems = problemCounts(diagnostics);
  say(
    feeds === 0
      ? "The blogroll has no feeds. Fill it with `blog import friends.opml`."
      : `Asked for ${plural(feeds, "feed")}: ${changed} with new entries${problems && `; ${problems}`}.`,
  );
  return EXIT.ok;
}
