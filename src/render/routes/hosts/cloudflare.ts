import { homedir } from "node:os";
import { join } from "node:path";
import { LEDGER_PATH } from "../../addresses.ts";
import { BUILD_COMMAND, formValues, type Host, NODE_VERSION, pushStep, ruleLine, withinLimit } from "./host.ts";
import { hookStep, hookWorkflows } from "./schedule.ts";

const MOST_STATIC_RULES = 2000;
const MOST_DYNAMIC_RULES = 100;

const sourceOf = (line: string): string => (line.trim().startsWith("#") ? "" : (line.trim().split(/\s+/)[0] ?? ""));
const isDynamic = (line: string): boolean => /\*|:[a-z]/i.test(sourceOf(line));

const patternOf = (source: string): RegExp =>
  new RegExp(
    `^${source
      .replace(/[.+?^${}()|[\]\\]/g, "\\$&")
      .replaceAll("*", ".*")
      .replace(/:[a-z]\w*/gi, "[^/]+")}$`,
  );

// Its build cache keeps npm's folder, and none of the project's.
const CACHE_FOLDER = join(homedir(), ".npm/_plainblog");

const isLive = (branch: string, source?: string): boolean => (source ? [source] : ["main", "master"]).includes(branch);

/** Cloudflare Pages. */
export const cloudflare: Host = {
  setup: (project) => ({
    ...hookWorkflows(project, LEDGER_PATH),
    "wrangler.toml": `name = "${project.name}"\npages_build_output_dir = "public"\ncompatibility_date = "2026-01-01"\n`,
    ".node-version": `${NODE_VERSION}\n`,
  }),
  steps: (project) => [
    pushStep(project),
    `On Cloudflare, choose Workers & Pages → Create, and there the small link to Pages; for a Worker, use --host cloudflare-workers. Import the repository, with the build command \`${BUILD_COMMAND}\`. ${formValues(project, "Root directory")}`,
    hookStep("Settings → Builds → Deploy hooks"),
  ],
  deploy({ CF_PAGES, CF_PAGES_URL, CF_PAGES_BRANCH = "main" }, sourceBranch) {
    if (!CF_PAGES) return undefined;
    return {
      // Each deploy has a name of its own in front of the project's.
      liveUrl: CF_PAGES_URL?.replace(/\/\/[^.]+\.(?=[^.]+\.pages\.dev)/, "//"),
      previewUrl: isLive(CF_PAGES_BRANCH, sourceBranch) ? undefined : CF_PAGES_URL,
      cacheFolder: CACHE_FOLDER,
      statusesWhenNew: [522],
    };
  },
  hasPrettyUrls: true,
  // Every rule from the first wildcard on counts as dynamic, so ours go before that, unless one of the writer's covers them.
  redirectsFile(rules, own, context) {
    const lines = own.match(/.*\n/g) ?? [];
    const split = lines.some(isDynamic) ? lines.findIndex(isDynamic) : lines.length;
    const [early, late] = [lines.slice(0, split), lines.slice(split)];
    const theirs = lines.filter(sourceOf).map((line) => patternOf(sourceOf(line)));
    const ours = rules.filter(({ from }) => !theirs.some((pattern) => pattern.test(from)));
    const room = MOST_STATIC_RULES - early.filter(sourceOf).length;
    withinLimit(
      late.filter(sourceOf),
      MOST_DYNAMIC_RULES,
      "rules from the first wildcard of static/_redirects on",
      context,
    );
    return [...early, ...withinLimit(ours, room, "redirects", context).map((rule) => ruleLine(rule)), ...late].join("");
  },
  mostHeaderRules: 100,
  mostFiles: 20_000,
  mostMebibytesInFile: 25,
  lacksByteRanges: true,
};

/** Workers with static assets read the same rules, and have the same limits. */
export const cloudflareWorkers: Host = {
  ...cloudflare,
  setup: (project) => ({
    ...cloudflare.setup(project),
    "wrangler.toml": `name = "${project.name}"\ncompatibility_date = "2026-01-01"\n\n[assets]\ndirectory = "public"\nnot_found_handling = "404-page"\n`,
  }),
  lacksByteRanges: false,
  needsUrl: "https://NAME.YOUR-SUBDOMAIN.workers.dev/, with the name in wrangler.toml, or a domain of your own.",
  steps: (project) => [
    pushStep(project),
    `On Cloudflare, choose Workers & Pages → Create, and import the repository under the name in wrangler.toml, with the build command \`${BUILD_COMMAND}\`. ${formValues(project, "Root directory")}`,
    hookStep("Settings → Builds → Deploy Hooks"),
  ],
  deploy: ({ WORKERS_CI, WORKERS_CI_BRANCH = "main" }, sourceBranch) =>
    WORKERS_CI ? { isPreview: !isLive(WORKERS_CI_BRANCH, sourceBranch), cacheFolder: CACHE_FOLDER } : undefined,
};
