import { LEDGER_PATH } from "../../addresses.ts";
import { BUILD_COMMAND, formValues, type Host, pushStep, withinLimit } from "./host.ts";
import { hookStep, hookWorkflows } from "./schedule.ts";

const MOST_ROUTES = 2048;

const FREE_PLAN =
  "With a private repository, Vercel's free plan deploys only your own commits, and so not the one that records an announcement. Pull and push a commit of yours after it, or a scheduled post may wait.";

const patternOf = (href: string): string => `^${href.replace(/[.+?^${}()|[\]\\]/g, "\\$&").replace("*", ".*")}$`;

export const vercel: Host = {
  setup: (project) => ({
    ...hookWorkflows(project, LEDGER_PATH),
    "vercel.json": `${JSON.stringify({ framework: null, buildCommand: BUILD_COMMAND, outputDirectory: "public" }, null, 2)}\n`,
  }),
  steps: (project) => [
    pushStep(project),
    `On Vercel, choose Add New → Project, and import the repository. ${formValues(project, "Root Directory")}`,
    hookStep("Settings → Git → Deploy Hooks"),
    ...(project.announces ? [FREE_PLAN] : []),
  ],
  visibilitySetting: "Settings → Deployment Protection",
  deploy: ({
    VERCEL,
    VERCEL_ENV = "production",
    VERCEL_URL,
    VERCEL_GIT_PREVIOUS_SHA,
    VERCEL_PROJECT_PRODUCTION_URL: live,
  }) =>
    VERCEL
      ? {
          liveUrl: live && `https://${live}`,
          hasDeployed: (VERCEL_ENV === "production" && !!VERCEL_GIT_PREVIOUS_SHA) || undefined,
          previewUrl: VERCEL_ENV === "production" ? undefined : VERCEL_URL && `https://${VERCEL_URL}`,
          cacheFolder: "node_modules/.cache/plainblog",
        }
      : undefined,
  // vercel.json is read before the build, so rules that the build finds go through Vercel's Build Output API.
  bundle: {
    siteFolder: ".vercel/output/static",
    files(rules, headers, context) {
      const notFound = context.site.editions.map(({ prefix }) => ({
        src: `^${prefix}/.*$`,
        status: 404,
        dest: `${prefix}/404.html`,
      }));
      const last = [{ handle: "filesystem" }, ...notFound.reverse()];
      const redirects = withinLimit(rules, MOST_ROUTES - headers.length - last.length, "redirects", context);
      const routes = [
        ...headers.map(([href, name, value]) => ({ src: patternOf(href), headers: { [name]: value }, continue: true })),
        ...redirects.map(({ from, to }) => ({
          src: patternOf(from).replace(/\/\$$/, "/?$"),
          status: 301,
          headers: { Location: to },
        })),
        ...last,
      ];
      return { ".vercel/output/config.json": `${JSON.stringify({ version: 3, routes }, null, 2)}\n` };
    },
  },
};
