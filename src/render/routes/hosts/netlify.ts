import { BUILD_COMMAND, formValues, type Host, NODE_VERSION, pushStep, ruleLine } from "./host.ts";
import { hookStep, hookWorkflows } from "./schedule.ts";

// It deploys no other name that starts with a dot.
const LEDGER_PATH = "/.well-known/plainblog-ledger.json";
const VISIBILITY = "Project configuration → General → Visitor access → Project visibility";

export const netlify: Host = {
  setup: (project) => ({
    ...hookWorkflows(project, LEDGER_PATH),
    "netlify.toml": `[build]\ncommand = "${BUILD_COMMAND}"\npublish = "public"\n\n[build.environment]\nNODE_VERSION = "${NODE_VERSION}"\n`,
  }),
  steps: (project) => [
    pushStep(project),
    `On Netlify, choose Add new project → Import an existing project, and pick the repository. ${formValues(project, "Base directory")}`,
    `A new project may be private. Make it public under ${VISIBILITY}.`,
    hookStep("Project configuration → Build & deploy → Build hooks"),
  ],
  visibilitySetting: VISIBILITY,
  deploy: ({ NETLIFY, URL, COMMIT_REF, CACHED_COMMIT_REF, CONTEXT = "production", DEPLOY_PRIME_URL }) =>
    NETLIFY
      ? {
          liveUrl: URL,
          // The two are also equal in a build with no cache.
          hasDeployed: (CACHED_COMMIT_REF !== COMMIT_REF && CONTEXT === "production") || undefined,
          previewUrl: CONTEXT === "production" ? undefined : DEPLOY_PRIME_URL,
          cacheFolder: "node_modules/.cache/plainblog",
        }
      : undefined,
  ledgerPath: LEDGER_PATH,
  hasPrettyUrls: true,
  ignoresCase: true,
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
