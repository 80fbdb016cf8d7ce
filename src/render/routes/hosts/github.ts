import { BUILD_COMMAND, type Host, NODE_VERSION, type Project } from "./host.ts";

const expression = (text: string): string => `\${{ ${text} }}`;

const workflow = ({ branch, prefix }: Project): string => `name: Publish the blog

on:
  push:
    branches: [${JSON.stringify(branch)}]
  # For scheduled posts. GitHub may start it late, and pauses it after 60 days with no push.
  schedule:
    - cron: "17 * * * *"
  workflow_dispatch:

permissions:
  contents: read
  pages: write
  id-token: write

# Each deploy reads the ledger of the one before it, so they take turns.
concurrency:
  group: pages
  cancel-in-progress: false

jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${expression("steps.deploy.outputs.page_url")}
    defaults:
      run:
        working-directory: ${JSON.stringify(`./${prefix}`)}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: ${NODE_VERSION}
          cache: npm
          cache-dependency-path: ${JSON.stringify(`${prefix}package-lock.json`)}
      - id: pages
        uses: actions/configure-pages@v6
      - uses: actions/cache@v4
        with:
          path: ${JSON.stringify(`${prefix}.blog-cache`)}
          key: blog-${expression("github.sha")}
          restore-keys: blog-
      - run: npm ci
      - run: ${BUILD_COMMAND}
        env:
          PAGES_URL: ${expression("steps.pages.outputs.base_url")}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: ${JSON.stringify(`${prefix}public`)}
          # For .well-known and the ledger.
          include-hidden-files: true
      - id: deploy
        uses: actions/deploy-pages@v5
`;

/** GitHub Pages reads no rules, so the redirect pages do all the work. */
export const github: Host = {
  setup: (project) => ({ [`${project.prefix.replace(/[^/]+/g, "..")}.github/workflows/blog.yml`]: workflow(project) }),
  lastStep: 'In the repository on GitHub, set Settings → Pages → Source to "GitHub Actions".',
  deploy: ({ PAGES_URL }) => (PAGES_URL ? { liveUrl: PAGES_URL, isLiveUrlSure: true } : undefined),
};
