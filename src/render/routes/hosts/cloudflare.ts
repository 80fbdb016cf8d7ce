import { homedir } from "node:os";
import { join } from "node:path";
import { BUILD_COMMAND, type Host, NODE_VERSION, ruleLine, withinLimit } from "./host.ts";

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

/** Cloudflare Pages. */
export const cloudflare: Host = {
  setup: ({ name }) => ({
    "wrangler.toml": `name = "${name}"\npages_build_output_dir = "public"\ncompatibility_date = "2026-01-01"\n`,
    ".node-version": `${NODE_VERSION}\n`,
  }),
  lastStep: `On Cloudflare, create a Pages project from the repository, with the build command \`${BUILD_COMMAND}\`.`,
  deploy({ CF_PAGES, CF_PAGES_URL, CF_PAGES_BRANCH = "main" }, sourceBranch) {
    if (!CF_PAGES) return undefined;
    const isLive = (sourceBranch ? [sourceBranch] : ["main", "master"]).includes(CF_PAGES_BRANCH);
    return {
      // Each deploy has a name of its own in front of the project's.
      liveUrl: CF_PAGES_URL?.replace(/\/\/[^.]+\.(?=[^.]+\.pages\.dev)/, "//"),
      previewUrl: isLive ? undefined : CF_PAGES_URL,
      // Its build cache keeps npm's folder, and none of the project's.
      cacheFolder: join(homedir(), ".npm/_plainblog"),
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
};
