import { existsSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { advice, type Diagnostic } from "../../../base/diagnostics.ts";
import { readIfExists } from "../../../base/files.ts";
import { hash } from "../../../base/hash.ts";
import { lineAt } from "../../../base/lines.ts";
import { toPosix } from "../../../base/paths.ts";
import { LEDGER_PATH } from "../../addresses.ts";
import { announceJob } from "./announcing.ts";
import { BUILD_COMMAND, type Host, type Project, pushStep } from "./host.ts";
import { GH_ENV, SCHEDULE_FILE, scheduleWorkflow, WAKE_STEP } from "./schedule.ts";
import { checkoutSteps, expression, workflowPath, workingDirectory } from "./workflow.ts";

// In the same workflow: a run that the schedule has started sets off no other when it ends.
const announcing = (project: Project): string =>
  `    outputs:
      url: ${expression("steps.pages.outputs.base_url")}

${announceJob(project, "    needs: publish\n", `          PAGES_URL: ${expression("needs.publish.outputs.url")}\n`)}`;

const workflow = (project: Project): string => `name: Publish the blog

on:
  push:
    branches: [${JSON.stringify(project.branch)}]
  workflow_dispatch:

permissions:
  actions: write
  contents: read
  pages: write
  id-token: write

# Each deploy reads the ledger of the one before it, so they take turns.
concurrency:
  group: pages
  cancel-in-progress: false

${GH_ENV}
jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${expression("steps.deploy.outputs.page_url")}
${workingDirectory(project)}    steps:
${checkoutSteps(project)}      - id: pages
        uses: actions/configure-pages@v6
      - uses: actions/cache@v6
        with:
          path: ${JSON.stringify(`${project.prefix}.blog-cache`)}
          key: blog-${expression("github.run_id")}
          restore-keys: blog-
      # So that a site which is gone is not taken for one that is new.
      - id: earlier
        run: echo "run=$(gh run list --workflow blog.yml --status success --limit 1 --json url --jq '.[].url')" >> "$GITHUB_OUTPUT"
      - run: npm ci
      - run: ${BUILD_COMMAND}
        env:
          PAGES_URL: ${expression("steps.pages.outputs.base_url")}
          EARLIER_RUN: ${expression("steps.earlier.outputs.run")}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: ${JSON.stringify(`${project.prefix}public`)}
          # For .well-known and the ledger.
          include-hidden-files: true
      - id: deploy
        uses: actions/deploy-pages@v5
${WAKE_STEP}${project.announces ? announcing(project) : ""}`;

/** Of each workflow that an earlier release wrote, for the branch main and a blog at the top of its repository. */
const FORMER_WORKFLOWS = ["rzCDWi5EnoasC-BQ"];

function isFormerFile(text: string, { branch, prefix }: Project): boolean {
  const folder = JSON.stringify(prefix).slice(1, -1);
  const usual = text
    .replace(`branches: [${JSON.stringify(branch)}]`, 'branches: ["main"]')
    .replace(`directory: "./${folder}"`, 'directory: "./"')
    .replaceAll(`path: "${folder}`, 'path: "');
  return FORMER_WORKFLOWS.includes(hash(usual));
}

/** GitHub Pages reads no rules, so the redirect pages do all the work. */
export const github: Host = {
  setup: (project) => ({
    [workflowPath(project, "blog.yml")]: workflow(project),
    [workflowPath(project, SCHEDULE_FILE)]: scheduleWorkflow(project, {
      address: 'gh api "repos/$GH_REPO/pages" --jq .html_url',
      build: 'gh workflow run blog.yml --ref "$BRANCH"',
      ledgerPath: LEDGER_PATH,
    }),
  }),
  isFormerFile,
  steps: (project) => [
    'Create the repository on GitHub, and set its Settings → Pages → Source to "GitHub Actions".',
    ...(/^(main|master)$/.test(project.branch)
      ? []
      : [`Under Settings → Environments → github-pages, allow the branch ${project.branch}.`]),
    pushStep(project),
  ],
  deploy: ({ PAGES_URL, EARLIER_RUN }) =>
    PAGES_URL
      ? {
          liveUrl: PAGES_URL.replace(/^http(?=:\/\/[^/]+\.github\.io(\/|$))/, "https"),
          isLiveUrlSure: true,
          hasDeployed: !!EARLIER_RUN,
        }
      : undefined,
};

/** The workflow that has its schedule beside its push, wherever above the blog the repository starts. */
export function adviseOfOldWorkflow(root: string): Diagnostic[] {
  let top = root;
  while (!existsSync(join(top, ".git")) && dirname(top) !== top) top = dirname(top);
  const path = join(dirname(top) === top ? root : top, ".github/workflows/blog.yml");
  const text = readIfExists(path)?.toString() ?? "";
  const schedule = text.search(/^ +schedule:/m);
  if (schedule === -1 || !/^ +push:/m.test(text) || !text.includes("blog build")) return [];
  return [
    advice(
      "hook",
      "After 60 idle days GitHub turns off a workflow that has a schedule, and then a push publishes nothing.",
      {
        file: toPosix(relative(root, path)),
        line: lineAt(text, schedule),
        hint: "Run `blog init --host github` again, and commit. If it is off already, turn it on in the repository's Actions tab.",
      },
    ),
  ];
}
