import { join } from "node:path";
import { type Diagnostic, explain, isError, unmuted } from "../base/diagnostics.ts";
import type { Progress } from "../base/progress.ts";
import { type Plan, planSite } from "../build/plan.ts";
import { closeCache, discardBodies, recovering } from "../build/workspace.ts";
import { CACHE_FOLDER, type Cache, MEDIA_FOLDER, openCache } from "../cache/cache.ts";
import { tryLock } from "../cache/lock.ts";
import { type Config, loadConfig, parseConfig } from "../config/config.ts";
import { compactBodies } from "../content/documents.ts";
import type { Plugins } from "../plugins/plugins.ts";
import { type Versions, versionsOf } from "./versions.ts";

/** The site as it stood at one look at the disk. */
export interface Snapshot {
  plan: Plan;
  versions: Versions;
  /** Rendering a page may add to them. */
  diagnostics: Diagnostic[];
  /** The pages of files that have errors now, by path, with their sources. */
  brokenPages: Map<string, string>;
}

/** Keeps the cache open between looks at the disk, and falls back on the last settings that worked. */
export interface Workshop {
  readConfig(diagnostics: Diagnostic[]): Config;
  read(
    config: Config,
    plugins: Plugins,
    changed: Set<string> | undefined,
    diagnostics: Diagnostic[],
  ): Promise<Snapshot>;
  discardBodies(): void;
  close(): void;
}

export function openWorkshop(root: string, env: string | undefined, onProgress?: Progress): Workshop {
  // A folder of its own lets `blog build` run meanwhile. A second server makes do without one.
  const folder = join(root, CACHE_FOLDER, "serve");
  const release = tryLock(folder);
  const cache: Cache = openCache(release && folder, join(root, CACHE_FOLDER, MEDIA_FOLDER));
  let config = parseConfig("", { isServed: true }, []);
  let last: Snapshot | undefined;

  function brokenPages(diagnostics: Diagnostic[]): Map<string, string> {
    const broken = new Set(diagnostics.filter(isError).map(({ file }) => file));
    if (!last || broken.size === 0) return new Map();
    const known = last.plan.site.entries.map(({ path, source }) => [path, source] as const);
    return new Map([...last.brokenPages, ...known].filter(([, source]) => broken.has(source)));
  }

  return {
    readConfig(diagnostics) {
      try {
        config = loadConfig(root, { env, isServed: true }, diagnostics);
      } catch (thrown) {
        diagnostics.push(...explain(thrown));
      }
      return config;
    },
    async read(current, plugins, changed, diagnostics) {
      const plan = await recovering(cache, () => {
        compactBodies(cache);
        const options = { plugins, changed, now: Date.now(), drafts: true, future: true, onProgress };
        return planSite(root, current, cache, options, diagnostics);
      });
      last = {
        plan,
        versions: versionsOf(plan),
        diagnostics: unmuted(diagnostics, current.mute),
        brokenPages: brokenPages(diagnostics),
      };
      return last;
    },
    discardBodies: () => discardBodies(cache),
    close() {
      closeCache(cache);
      release?.();
    },
  };
}
