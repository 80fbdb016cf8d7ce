import { join } from "node:path";
import { type Code, type Diagnostic, distinct, explain, isError, unmuted } from "../base/diagnostics.ts";
import { withExcerpts } from "../base/excerpts.ts";
import type { Progress } from "../base/progress.ts";
import { runWatchCommands } from "../build/commands.ts";
import { type Plan, requireSite, withPlan } from "../build/plan.ts";
import { withCache } from "../build/workspace.ts";
import { CACHE_FOLDER } from "../cache/cache.ts";
import { loadConfig } from "../config/config.ts";
import { checkAgainst } from "./against.ts";
import { checkExternal } from "./external.ts";
import { checkInternal } from "./internal.ts";
import { type Mention, surveySite } from "./survey.ts";
import { nearDuplicateTerms } from "./terms.ts";

export interface CheckOptions {
  root: string;
  env?: string;
  drafts?: boolean;
  external?: boolean;
  /** In milliseconds. */
  timeout: number;
  against?: string;
  onProgress?: Progress;
}

export interface CheckResult {
  pages: number;
  links: number;
  diagnostics: Diagnostic[];
}

const LINK_PROBLEMS: Code[] = ["broken-link", "missing-image", "unreadable-image"];

/** Makes every page in memory and looks at what it links to. Nothing is written but the cache. */
export async function check(options: CheckOptions): Promise<CheckResult> {
  const { root, drafts = false, onProgress } = options;
  const ofBuild: Diagnostic[] = [];
  let found: Diagnostic[] = [];
  let mute: string[] = [];
  let outside: Mention[] = [];
  const counts = { pages: 0, links: 0 };

  async function examine(plan: Plan): Promise<void> {
    const survey = await surveySite(plan, onProgress);
    const internal = checkInternal(plan, survey);
    outside = internal.outside;
    found = [...internal.broken, ...survey.lackingAlt, ...plan.site.editions.flatMap(nearDuplicateTerms)];
    Object.assign(counts, { pages: survey.pages, links: survey.mentions.length });
    if (options.against) found.push(...(await checkAgainst(plan, options.against)));
  }

  try {
    requireSite(root);
    const config = loadConfig(root, options, ofBuild);
    mute = config.mute;
    await withCache(join(root, CACHE_FOLDER), true, async (cache) => {
      await runWatchCommands(root, config, ofBuild);
      await withPlan(root, config, cache, { now: Date.now(), drafts, future: drafts, onProgress }, ofBuild, examine);
    });
    if (options.external) found.push(...(await checkExternal(outside, options.timeout, onProgress)));
  } catch (thrown) {
    ofBuild.push(...explain(thrown));
  }

  // The build warns of some broken links itself, which need not be said twice.
  const brokenAt = new Set(found.filter(isError).flatMap(({ file, line }) => [`${file}:${line}`, file]));
  const isRepeat = (each: Diagnostic): boolean =>
    LINK_PROBLEMS.includes(each.code) &&
    brokenAt.has(each.advice && each.code === "broken-link" ? each.file : `${each.file}:${each.line}`);
  return {
    ...counts,
    diagnostics: withExcerpts(root, distinct(unmuted([...ofBuild.filter((each) => !isRepeat(each)), ...found], mute))),
  };
}
