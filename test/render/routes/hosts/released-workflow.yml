name: Publish the blog

on:
  push:
    branches: ["main"]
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
      url: ${{ steps.deploy.outputs.page_url }}
    defaults:
      run:
        working-directory: "./"
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          cache: npm
          cache-dependency-path: "package-lock.json"
      - id: pages
        uses: actions/configure-pages@v6
      - uses: actions/cache@v4
        with:
          path: ".blog-cache"
          key: blog-${{ github.sha }}
          restore-keys: blog-
      - run: npm ci
      - run: npx --no-install blog build --ledger
        env:
          PAGES_URL: ${{ steps.pages.outputs.base_url }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: "public"
          # For .well-known and the ledger.
          include-hidden-files: true
      - id: deploy
        uses: actions/deploy-pages@v5
