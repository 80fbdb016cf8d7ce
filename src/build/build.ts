import { join, resolve } from "node:path";
import { type Diagnostic, distinct, explain, isError, unmuted, warning } from "../base/diagnostics.ts";
import { withExcerpts } from "../base/excerpts.ts";
import { writeAtomically } from "../base/files.ts";
import { outputFile } from "../base/paths.ts";
import { once } from "../base/values.ts";
import { CACHE_FOLDER, type Cache } from "../cache/cache.ts";
import { CONFIG_FILE } from "../config/config.ts";
import { withPlugins } from "../plugins/plugins.ts";
import { textRoute } from "../render/route.ts";
import type { History } from "../site/history.ts";
import type { Site } from "../site/site.ts";
import { type Hold, withdrawal } from "../site/withdrawn.ts";
import { keepingWorkers } from "../threads/workers.ts";
import { runAfterBuild } from "./after-build.ts";
import { runWatchCommands } from "./commands.ts";
import { loadSetting, writeHostBundle } from "./deploy.ts";
import { type Memory, type Reconciled, reconcile } from "./ledger/reconcile.ts";
import { readServedLedger } from "./ledger/served.ts";
import { nameId, readManifest } from "./manifest.ts";
import { checkOutFolder } from "./out-folder.ts";
import { type Plan, planSite, requireSite } from "./plan.ts";
import type { BuildOptions, BuildResult } from "./types.ts";
import { withCache } from "./workspace.ts";
import { type Written, writeSite } from "./write.ts";

/** What publishing adds to a build. */
export interface BuildExtras {
  cacheFolder?: string;
  memory?: Memory;
  /** Called with the hash of every file while the cache is still open. */
  onWritten?(out: string, hashes: Map<string, string>, cache: Cache, reconciled?: Reconciled): void;
}

/** Builds the site. Problems in it come back as diagnostics, not as exceptions. */
export const build = (options: BuildOptions = {}): Promise<BuildResult> => buildWith(options, {});

export async function buildWith(options: BuildOptions, extras: BuildExtras): Promise<BuildResult> {
  const started = performance.now();
  const root = resolve(options.root ?? ".");
  const out = options.out === undefined ? join(root, "public") : resolve(options.out);
  const { drafts = false, future = false, onProgress } = options;
  const diagnostics: Diagnostic[] = [];
  let plan: Plan | undefined;
  let written: Written | undefined;
  let reconciled: Reconciled | undefined;
  let planned = started;
  let mute: string[] = [];

  try {
    requireSite(root);
    checkOutFolder(root, out);
    const setting = loadSetting(root, options, diagnostics);
    const { config } = setting;
    mute = config.mute;
    if (config.hasPlaceholderUrl) {
      const hint = "Set it to the blog's address before you publish, for example url: https://example.org/";
      diagnostics.push(
        warning("no-url", `There is no \`url\`, so feeds and the sitemap use ${config.url}.`, {
          file: CONFIG_FILE,
          hint,
        }),
      );
    }
    const served = options.ledger ? await readServedLedger(root, options.ledger, setting, diagnostics) : undefined;
    const memory = extras.memory ?? (served && { ledger: served.ledger, isServed: true, tellsNextDue: true });
    const cacheFolder = extras.cacheFolder ?? setting.cacheFolder ?? join(root, CACHE_FOLDER);
    await withCache(cacheFolder, options.cache !== false, async (cache) => {
      await runWatchCommands(root, config, diagnostics);
      const now = options.now?.getTime() ?? Date.now();
      const recall =
        memory &&
        ((site: Site): History => {
          // A preview shows the moves of the live site, whatever its own sub-path.
          reconciled = reconcile(memory, site, now, setting.live, cache, diagnostics);
          return reconciled.history;
        });
      await withPlugins(root, config, diagnostics, (plugins) =>
        keepingWorkers(async () => {
          plan = await planSite(root, config, cache, { plugins, now, drafts, future, recall, onProgress }, diagnostics);
          planned = performance.now();
          if (setting.adviceIfDue && plan.site.nextDue !== undefined) diagnostics.push(setting.adviceIfDue);
          if (unmuted(diagnostics, mute).some((found) => isError(found) || (options.strict && !found.advice))) return;
          const ledger =
            served &&
            !config.isPreview &&
            textRoute(served.path, "file", { name: "the ledger" }, () => reconciled?.text ?? "");
          if (!memory) diagnostics.push(...withdrawnFrom(out, plan.site));
          written = await writeSite(plan, out, ledger ? [ledger] : [], onProgress);
          await runAfterBuild(plan, out, written.files, !!extras.onWritten);
          if (ledger && served.copy) writeAtomically(served.copy, reconciled?.text ?? "");
          if (served || setting.cacheFolder) writeHostBundle(plan, out, written);
          extras.onWritten?.(out, written.files, cache, reconciled);
        }),
      );
    });
  } catch (thrown) {
    diagnostics.push(...explain(thrown));
  }

  const ended = performance.now();
  const nextDue = future ? undefined : plan?.site.nextDue;
  return {
    ok: written !== undefined && !diagnostics.some(isError),
    out,
    counts: countsOf(plan, written),
    nextDue: nextDue === undefined ? undefined : new Date(nextDue).toISOString(),
    vanished: reconciled?.vanished,
    timings: {
      read: Math.round(planned - started),
      write: Math.round(ended - planned),
      total: Math.round(ended - started),
    },
    diagnostics: withExcerpts(root, distinct(unmuted(diagnostics, mute))),
  };
}

/** With no ledger, the last output says what was public. It may have been made with --drafts, so plain holds are not told of. */
function withdrawnFrom(out: string, site: Site): Diagnostic[] {
  const written = once(() => readManifest(out));
  return site.withheld.flatMap((entry) => {
    const hold = site.holdOf(entry) as Hold;
    const isPlain = hold.key === "draft" || (entry.kind === "post" && (hold.key ?? "date") === "date");
    return !isPlain && written().has(nameId(outputFile(entry.path))) ? withdrawal(entry, entry.path, hold) : [];
  });
}

function countsOf(plan: Plan | undefined, written: Written | undefined): BuildResult["counts"] {
  const { entries = [], withheld = [] } = plan?.site ?? {};
  const posts = entries.filter((entry) => entry.kind === "post").length;
  const drafts = withheld.filter((entry) => plan?.site.statusOf(entry) === "draft").length;
  return {
    posts,
    pages: entries.length - posts,
    drafts,
    scheduled: withheld.length - drafts,
    ...(plan?.site.sharedDrafts[0] && { draftLinks: plan.site.sharedDrafts.length }),
    files: written?.files.size ?? 0,
    parsed: plan?.content.parsed ?? 0,
    rendered: written?.rendered ?? 0,
    written: written?.written ?? 0,
    removed: written?.removed ?? 0,
  };
}
