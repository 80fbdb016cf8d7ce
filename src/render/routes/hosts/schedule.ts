// Scheduled posts, on any host, by GitHub Actions. The served ledger says when the next is due, so asking costs no build.
import { ANNOUNCE_FILE, announceWorkflow } from "./announcing.ts";
import type { Project } from "./host.ts";
import { expression, workflowPath } from "./workflow.ts";

export const SCHEDULE_FILE = "blog-schedule.yml";

export const WAKE_FILE = "blog-wake.yml";

const WAKE = `gh workflow enable ${SCHEDULE_FILE}`;

export const WAKE_STEP = `      # The schedule sleeps while no post waits, and GitHub turns it off after 60 idle days.
      - run: ${WAKE}
        continue-on-error: true
`;

export const GH_ENV = `env:
  GH_TOKEN: ${expression("github.token")}
  GH_REPO: ${expression("github.repository")}
`;

interface Trigger {
  /** Shell commands. One prints the blog's address, and the other starts a build. */
  address: string;
  build: string;
  ledgerPath: string;
}

export const scheduleWorkflow = (
  { branch, prefix }: Project,
  { address, build, ledgerPath }: Trigger,
): string => `name: Scheduled posts

# A file of its own, since GitHub turns off the whole of a workflow that has a schedule.
on:
  schedule:
    - cron: "17 * * * *"
  workflow_dispatch:

permissions:
  actions: write
  contents: read
  pages: read

${GH_ENV}  BRANCH: ${JSON.stringify(branch)}
  SETTINGS: ${JSON.stringify(`${prefix}blog.yaml`)}
  HOOK: ${expression("secrets.BLOG_BUILD_HOOK")}

jobs:
  due:
    runs-on: ubuntu-latest
    steps:
      - shell: bash
        run: |
          now=$(date +%s)
          address=$(${address})
          if [ -z "$address" ] && [ -n "$HOOK" ]; then
            echo "::error::Scheduled posts need url in $SETTINGS. Set it, and push."
            gh workflow disable ${SCHEDULE_FILE}
            exit 1
          fi
          ledger=
          if [ -n "$address" ]; then ledger=$(curl -fsSL --retry 3 -m 60 "\${address%/}${ledgerPath}?$now"); fi
          due=$(sed -n '1s/.*"nextDue":"\\([^"]*\\)".*/\\1/p' <<<"$ledger")
          if [ -z "$due" ]; then
            # No post waits, unless one was pushed just now.
            pushed=$(date -d "$(gh api "repos/$GH_REPO" --jq .pushed_at)" +%s)
            if (( now - pushed > 7200 )); then gh workflow disable ${SCHEDULE_FILE}; fi
            exit 0
          fi
          # That keeps GitHub from turning it off while a post waits.
          ${WAKE}
          late=$(( now - $(date -d "$due" +%s) ))
          hours=$(( late / 3600 ))
          # Three tries, and then one a day, so that a broken blog does not use up its builds.
          if (( late < 0 || (hours > 2 && hours % 24 > 0) )); then exit 0; fi
          ${build}
          if (( hours > 2 )); then
            echo "::error::A post that was due at $due is not live. See why the last build failed, or push any commit."
            exit 1
          fi
`;

/** For a host that builds when its hook is called. */
export const hookWorkflows = (project: Project, ledgerPath: string): Record<string, string> => ({
  [workflowPath(project, SCHEDULE_FILE)]: scheduleWorkflow(project, {
    address: `gh api -X GET "repos/$GH_REPO/contents/$SETTINGS" -f ref="$BRANCH" -H "Accept: application/vnd.github.raw" |
            sed -n 's/^url:[^h]*\\(http[][:alnum:]:/._~%[-]*\\).*/\\1/p'`,
    build: `curl -fsS -m 60 -d '' "\${HOOK:?Add the build hook of your host to the repository as the secret BLOG_BUILD_HOOK}"${project.announces ? `\n          gh workflow run ${ANNOUNCE_FILE} --ref "$BRANCH"` : ""}`,
    ledgerPath,
  }),
  ...(project.announces && { [workflowPath(project, ANNOUNCE_FILE)]: announceWorkflow(project) }),
  [workflowPath(project, WAKE_FILE)]: `name: Wake the schedule

on:
  push:
    branches: [${JSON.stringify(project.branch)}]

permissions:
  actions: write

${GH_ENV}
jobs:
  wake:
    runs-on: ubuntu-latest
    steps:
${WAKE_STEP}`,
});

export const hookStep = (where: string): string =>
  `Only for scheduled posts: set \`url\`, make a hook under ${where}, and add it on GitHub as the Actions secret BLOG_BUILD_HOOK.`;
