// `blog announce` as a job of GitHub Actions. It commits its record, which tells the next run what has been sent.
import { ANNOUNCED_FILE } from "../../../content/announced.ts";
import type { Project } from "./host.ts";
import { checkoutSteps, expression, workingDirectory } from "./workflow.ts";

export const ANNOUNCE_FILE = "blog-announce.yml";

const SECRETS = ["BLOG_MASTODON_TOKEN", "BLOG_BLUESKY_PASSWORD"];

/** `env` is further lines for the command's environment. */
export const announceJob = (project: Project, needs = "", env = ""): string => `  announce:
${needs}    runs-on: ubuntu-latest
    permissions:
      contents: write
    concurrency: announce
${workingDirectory(project)}    steps:
${checkoutSteps(
  project,
  `          # The latest record, and the earlier words of a note.
          ref: ${JSON.stringify(project.branch)}
          fetch-depth: 0
`,
)}      - run: npm ci
      # A post may take some minutes to be live. Nothing is sent twice.
      - run: |
          for tries_left in 9 8 7 6 5 4 3 2 1 0; do
            npx --no-install blog announce && exit
            [ "$tries_left" = 0 ] || sleep 60
          done
          exit 1
        env:
${SECRETS.map((name) => `          ${name}: ${expression(`secrets.${name}`)}\n`).join("")}${env}      - if: always()
        run: |
          [ -n "$(git status --porcelain -- ${ANNOUNCED_FILE})" ] || exit 0
          git config user.name "github-actions[bot]"
          git config user.email "41898282+github-actions[bot]@users.noreply.github.com"
          git add ${ANNOUNCED_FILE}
          git commit -m "Record announcements"
          for _ in 1 2 3; do
            git pull --rebase --autostash origin "$BRANCH" && git push origin "HEAD:$BRANCH" && exit
          done
          exit 1
        env:
          BRANCH: ${JSON.stringify(project.branch)}
`;

/** For a host that builds by itself. A push starts it, and so does the schedule. */
export const announceWorkflow = (project: Project): string => `name: Announce new posts

on:
  push:
    branches: [${JSON.stringify(project.branch)}]
  workflow_dispatch:

jobs:
${announceJob(project)}`;
