import { join } from "node:path";
import type { Diagnostic } from "../base/diagnostics.ts";
import type { Ledger } from "../build/ledger/format.ts";
import { reconcile } from "../build/ledger/reconcile.ts";
import { type Plan, withPlan } from "../build/plan.ts";
import { withCache } from "../build/workspace.ts";
import { CACHE_FOLDER } from "../cache/cache.ts";
import type { Config } from "../config/config.ts";
import type { Site } from "../site/site.ts";

/** Takes what it needs from the blog as a build would publish it now. Builds wait meanwhile, so `read` asks no server. */
export function readPublished<T>(
  root: string,
  config: Config,
  ledger: Ledger | undefined,
  read: (plan: Plan) => T,
): Promise<T> {
  const now = Date.now();
  const diagnostics: Diagnostic[] = [];
  return withCache(join(root, CACHE_FOLDER), true, (cache) => {
    const recall =
      ledger && ((site: Site) => reconcile({ ledger, isServed: false }, site, now, config, cache, []).history);
    return withPlan(root, config, cache, { now, drafts: false, future: false, recall }, diagnostics, read);
  });
}
