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

const ADDITIONS = "footer: A [licence](/about/).\nnewsletter: {action: 'https://example.com/join'}";

/** The example blog, which has every kind of page, with a few that it lacks. */
async function example(settings = "") {
  const draft = post("title: Draft\ndate: 2026-01-01\ndraft: true\naliases: [/old/]");
  const site = makeSite(
    { "content/posts/draft.md": draft, "static/favicon.svg": readFileSync(join(PROJECT, "static/favicon.svg")) },
    `pageSize: 3\n${AUTHOR}\n${ADDITIONS}\n${DIALECT}${settings}`,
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
  expect(linked).toHaveLength(3);
  expect([html, ...linked].reduce((sum, text) => sum + gzipSync(text).length, 0)).toBeLessThan(20_000);
});

browserTest.each([
  ["light", 1440, "en", "summaries"],
  ["dark", 360, "en", "cards"],
  ["light", 360, "ar", "summaries"],
])(
  "every page passes axe, fits, holds still and asks no third party: %s, %i px, %s, %s",
  async (colorScheme, width, language, list) => {
    const site = await example(`language: ${language}\ntheme: {list: ${list}}`);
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

browserTest("on a phone the header is low, and the keyboard brings each of eight entries into view", async () => {
  const menu = "Archive Notes Categories Photographs Essays About Blogroll Search"
    .split(" ")
    .map((title) => `{title: ${title}, url: /}`);
  const site = makeSite({
    "blog.yaml": `title: The rather long Donaudampfschifffahrtsgesellschaftskapitän and his walks\nlanguages: [de]\nmenu: [${menu}]\nsearch: false\ncards: false`,
    "content/a.de.md": "A",
  });
  await site.build();
  const page = await openPage({ javaScriptEnabled: false, viewport: { width: 390, height: 800 } });
  await page.goto(`${await hostFolder(site.out)}/`);
  expect((await page.locator(".masthead").boundingBox()).height).toBeLessThanOrEqual(110);
  await page.focus(".languages a");
  for (const _ of menu) {
    await page.keyboard.press("Tab");
    const { x, width } = await page.locator("nav:not(.languages) a:focus").boundingBox();
    expect(x >= 0 && x + width <= 390).toBe(true);
  }
});

browserTest("the home page is calm", async () => {
  const words = (count) => "Many words. ".repeat(count / 2);
  const site = makeSite(
    {
      "content/index.md": "Welcome.",
      "content/posts/2020-01-04-long.md": words(200),
      "content/posts/2020-01-03-middling.md": words(50),
      "content/posts/2020-01-02-talk.md": post("audio: https://example.com/a.mp3", words(200)),
      "content/posts/2020-01-01-mine.md": `${words(200)}\n\n<!--more-->\n\nRest.`,
    },
    `description: A tagline\n${AUTHOR}`,
  );
  await site.build();
  const page = await openPage();
  await page.goto(`${await hostFolder(site.out)}/`);
  const heights = await page.$$eval(".p-summary", (all) => all.map(({ offsetHeight }) => offsetHeight));
  expect(heights.map((height) => Math.sign(height - heights[0]))).toEqual([0, 0, 0, 1]);
  expect((await page.locator(".byline").allInnerTexts()).map((text) => text.includes("min read"))).toEqual([
    true,
    false,
    false,
    true,
  ]);
  expect(
    new Set(await page.$$eval("body, .intro p", (all) => all.map((each) => getComputedStyle(each).color))).size,
  ).toBe(1);
  site.remove("content/index.md");
  await site.build();
  expect(site.read("/").split("<body>")[1]).not.toContain("A tagline");
});
