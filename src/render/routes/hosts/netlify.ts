import { BUILD_COMMAND, type Host, NODE_VERSION, ruleLine } from "./host.ts";

export const netlify: Host = {
  setup: () => ({
    "netlify.toml": `[build]\ncommand = "${BUILD_COMMAND}"\npublish = "public"\n\n[build.environment]\nNODE_VERSION = "${NODE_VERSION}"\n`,
  }),
  lastStep: "On Netlify, choose Add new project → Import an existing project, and pick the repository.",
  deploy: ({ NETLIFY, URL, CONTEXT = "production", DEPLOY_PRIME_URL }) =>
    NETLIFY
      ? {
          liveUrl: URL,
          previewUrl: CONTEXT === "production" ? undefined : DEPLOY_PRIME_URL,
          cacheFolder: "node_modules/.cache/plainblog",
        }
      : undefined,
  // It deploys no other name that starts with a dot.
  ledgerPath: "/.well-known/plainblog-ledger.json",
  hasPrettyUrls: true,
  // Without the `!`, the redirect page at the same path would be served in the rule's place.
  redirectsFile: (rules, own, { config, site }) =>
    own +
    rules.map((rule) => ruleLine(rule, "301!")).join("") +
    site.editions
      .slice(1)
      .map(({ prefix }) =>
        ruleLine({ from: `${config.base}${prefix}/*`, to: `${config.base}${prefix}/404.html` }, "404"),
      )
      .join(""),
  mostHeaderRules: Number.POSITIVE_INFINITY,
};
