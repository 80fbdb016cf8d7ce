// What a build does differently on a host's own machine.

import { join, resolve } from "node:path";
import { advice, type Diagnostic, fail } from "../base/diagnostics.ts";
import { folderMaker, linkOrCopy, remove, writeAtomically } from "../base/files.ts";
import { askGit } from "../base/git.ts";
import { isWebUrl } from "../base/paths.ts";
import { listFiles } from "../base/walk.ts";
import { CONFIG_FILE, type Config, loadConfig, type Overrides } from "../config/config.ts";
import { headerRules } from "../render/routes/headers.ts";
import { adviseOfOldWorkflow } from "../render/routes/hosts/github.ts";
import type { Deploy } from "../render/routes/hosts/host.ts";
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
  /** Missing on any machine but the host's. */
  deploy?: Deploy;
  /** What to tell if a post waits for its date. */
  adviceIfDue?: Diagnostic;
}

/** Its posts would vanish from the live site. */
function refuseEmptySubmodule(root: string): void {
  const listed = askGit(root, "ls-files", "--stage", "-z", "--", "content") ?? "";
  for (const [, file = ""] of String(listed).matchAll(/(?:^|\0)160000 \w+ \d\t([^\0]+)/g))
    if (listFiles(root, file, (name) => name === ".git", []).length === 0)
      fail("checkout", "This is a submodule, whose files the host has not fetched.", {
        file,
        hint: "Let the host fetch submodules, or commit its files to this repository.",
      });
}

/** The settings, with what the host's machine knows laid over them. An address that the caller gave still goes first. */
export function loadSetting(root: string, given: Overrides, diagnostics: Diagnostic[]): Setting {
  const written = loadConfig(root, given, diagnostics);
  const host = hostFor(written);
  const deploy = host?.deploy(process.env, written.publish.source);
  if (written.host === "github") diagnostics.push(...adviseOfOldWorkflow(root));
  if (written.host === "cloudflare" && process.env.WORKERS_CI && !deploy)
    diagnostics.push(
      advice("settings", "This is a build of a Worker, and the blog is set up for Cloudflare Pages.", {
        ...written.locate("host"),
        hint: "Change it to cloudflare-workers, remove wrangler.toml, and run `blog init --host cloudflare-workers`.",
      }),
    );
  if (!deploy) return { config: written, live: written };
  refuseEmptySubmodule(root);
  if (host?.needsUrl && written.hasPlaceholderUrl)
    fail("no-url", "This host does not tell the blog's address, and feeds need it.", {
      file: CONFIG_FILE,
      hint: `Set \`url\`: ${host.needsUrl}`,
    });
  const at = (url: string | undefined, isPreview?: boolean): Config =>
    loadConfig(root, { env: given.env, url: given.url ?? (url && isWebUrl(url) ? url : undefined), isPreview }, []);
  // GitHub says http until it is told to enforce https.
  const secure = deploy.liveUrl?.replace(/^http:/, "https:");
  const told = secure && `${secure}/`.startsWith(`${written.origin}/`) ? secure : deploy.liveUrl;
  const live = written.hasPlaceholderUrl || deploy.isLiveUrlSure ? at(told) : written;
  if (live.base && !deploy.isLiveUrlSure)
    diagnostics.push(
      advice("settings", `\`url\` ends in ${live.base}/, but this host serves the blog at the top of its domain.`, {
        ...written.locate("url"),
        hint: "Remove that path, unless a proxy of yours stands in front of the host.",
      }),
    );
  return {
    config: deploy.previewUrl || deploy.isPreview ? at(deploy.previewUrl, true) : live,
    live,
    deploy,
    adviceIfDue:
      written.hasPlaceholderUrl && !deploy.isLiveUrlSure
        ? advice("no-url", "A post waits for its date, but with no `url` the schedule cannot see that.", {
            file: CONFIG_FILE,
            hint: `Set url: ${live.url}`,
          })
        : undefined,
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
