import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import axe from "axe-core";
import { HtmlValidate } from "html-validate";
import { expect, test } from "vitest";
import { useBrowser } from "../../support/browser.ts";
import { hostFolder } from "../../support/http.ts";
import { listFiles, makeSite, PROJECT, post } from "../../support/site.ts";

const { browserTest, openPage } = useBrowser();

const DIALECT = /^markdown:\n( .*\n)+/m.exec(readFileSync(join(PROJECT, "blog.yaml"), "utf8"))[0];

const AUTHOR =
  "author: {name: Writer, avatar: /favicon.svg, bio: Hello., links: [https://github.com/a, a@example.org]}";

/** The example blog, which has every kind of page, with a few that it lacks. */
async function example(settings = "") {
  const draft = post("title: Draft\ndate: 2026-01-01\ndraft: true\naliases: [/old/]");
  const site = makeSite(
    { "content/posts/draft.md": draft, "static/favicon.svg": readFileSync(join(PROJECT, "static/favicon.svg")) },
    `pageSize: 3\n${AUTHOR}\n${DIALECT}${settings}`,
  );
  for (const folder of ["content", "data"].filter((name) => existsSync(join(PROJECT, name)))) {
    cpSync(join(PROJECT, folder), site.path(folder), { recursive: true });
  }
  await site.build({ drafts: true });
  const pages = listFiles(site.out).filter((file) => file.endsWith(".html"));
  return { ...site, pages: pages.map((file) => `/${file}`) };
}

test("every page is valid HTML", async () => {
  const site = await example();
  const validator = new HtmlValidate({
    extends: ["html-validate:standard", "html-validate:document"],
    rules: { "require-sri": "off" },
  });
  for (const path of site.pages) {
    const { results } = await validator.validateString(site.read(path));
    expect(
      results.flatMap(({ messages }) => messages.map((each) => `${each.line}: ${each.message}`)),
      path,
    ).toEqual([]);
  }
});

test("a post page is under 20 KB gzipped with its CSS and scripts", async () => {
  const site = await example();
  const html = site.read("/2026/03/14/markdown/");
  const linked = [...html.matchAll(/(?:rel="stylesheet" href|type="module" src)="([^"]+)"/g)].map(([, path]) =>
    site.read(path),
  );
  expect(linked).toHaveLength(2);
  expect([html, ...linked].reduce((sum, text) => sum + gzipSync(text).length, 0)).toBeLessThan(20_000);
});

browserTest.each([
  ["light", 1440, "en"],
  ["dark", 360, "en"],
  ["light", 360, "ar"],
])(
  "every page passes axe, fits, holds still and asks no third party: %s, %i px, %s",
  async (colorScheme, width, language) => {
    const site = await example(`language: ${language}`);
    const origin = await hostFolder(site.out);
    const page = await openPage({ colorScheme, viewport: { width, height: 800 } });
    const strays = [];
    await page.route("**", (route) => {
      const url = route.request().url();
      if (url.startsWith(origin)) return route.continue();
      strays.push(url);
      return route.abort();
    });
    await page.addInitScript(() => {
      window.shifts = [];
      new PerformanceObserver((list) => shifts.push(...list.getEntries().map(({ value }) => value))).observe({
        type: "layout-shift",
        buffered: true,
      });
    });
    // Pages of one kind differ only in their words. From right to left, a third of them show the layout.
    const kindOf = (path) => path.replace(/^\/(tags|categories)\/[^/]+\//, "/$1/x/").replace(/\d+/g, "0");
    const samples = new Map(
      site.pages.filter((path) => !site.read(path).includes("http-equiv")).map((path) => [kindOf(path), path]),
    );
    for (const path of [...samples.values()].filter((_, index) => language === "en" || index % 3 === 0)) {
      await page.goto(origin + path);
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate("axe.run()");
      expect(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        path,
      ).toEqual([]);
      // Formulas take their shape when their font arrives, for a reader who has none. Nothing else may move a page.
      const [shifts, hasFetchedFont] = await page.evaluate(() => [
        window.shifts,
        performance.getEntriesByType("resource").some(({ name }) => /math\.\w+\.woff2$/.test(name)),
      ]);
      expect(
        shifts.reduce((sum, shift) => sum + shift, 0),
        path,
      ).toBeLessThanOrEqual(hasFetchedFont ? 0.05 : 0);
      expect(await page.evaluate("document.documentElement.scrollWidth"), path).toBeLessThanOrEqual(width);
    }
    expect(strays).toEqual([]);
  },
);
