// What a build does differently on a host's own machine.

import { join, resolve } from "node:path";
import type { Diagnostic } from "../base/diagnostics.ts";
import { folderMaker, linkOrCopy, remove, writeAtomically } from "../base/files.ts";
import { isWebUrl } from "../base/paths.ts";
import { listFiles } from "../base/walk.ts";
import { type Config, loadConfig, type Overrides } from "../config/config.ts";
import { headerRules } from "../render/routes/headers.ts";
import { hostFor } from "../render/routes/hosts/hosts.ts";
import { redirectRules } from "../render/routes/redirects.ts";
import { MANIFEST_FILE } from "./manifest.ts";
import type { Plan } from "./plan.ts";
import type { Written } from "./write.ts";

export interface Setting {
  config: Config;
  /** The same with the address that readers use, which differs in a preview. */
  live: Config;
  cacheFolder?: string;
}

/** The settings, with what the host's machine knows laid over them. An address that the caller gave still goes first. */
export function loadSetting(root: string, given: Overrides, diagnostics: Diagnostic[]): Setting {
  const written = loadConfig(root, given, diagnostics);
  const deploy = hostFor(written)?.deploy(process.env, written.publish.source);
  if (!deploy) return { config: written, live: written };
  const at = (url: string | undefined, isPreview?: boolean): Config =>
    loadConfig(root, { env: given.env, url: given.url ?? (url && isWebUrl(url) ? url : undefined), isPreview }, []);
  const live = written.hasPlaceholderUrl || deploy.isLiveUrlSure ? at(deploy.liveUrl) : written;
  return {
    config: deploy.previewUrl ? at(deploy.previewUrl, true) : live,
    live,
    cacheFolder: deploy.cacheFolder && resolve(root, deploy.cacheFolder),
  };
}

/** For a host that takes the site and its rules from a folder of its own. */
export function writeHostBundle(plan: Plan, out: string, { implied }: Written): void {
  const { root, config, table } = plan;
  const bundle = hostFor(config)?.bundle;
  if (!bundle) return;
  remove(join(root, bundle.siteFolder));
  const place = folderMaker(join(root, bundle.siteFolder));
  // Plugins may have added files of their own.
  for (const file of listFiles(out, ".", (name) => name === MANIFEST_FILE || name === ".git", []))
    linkOrCopy(join(out, file), place(file));
  const own = bundle.files(redirectRules(plan, table.redirects), headerRules(plan, table.routes, implied), plan);
  for (const [file, text] of Object.entries(own)) writeAtomically(join(root, file), text);
}
