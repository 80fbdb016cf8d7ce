// The released-*.js beside this file are the search.js of earlier releases, which blogs may have copied.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect } from "vitest";
import { useBrowser } from "../support/browser.ts";
import { hostFolder } from "../support/http.ts";
import { openSearch, postsOf, titlesFor } from "../support/search.ts";
import { soon } from "../support/serve.ts";
import { builtSite } from "../support/site.ts";

const { browserTest, openPage } = useBrowser();
const POSTS = postsOf({
  Heron: "It stood by the `<river>` & reeds.\n\n## Later\n\nThe river rose.",
  散歩: "昨日は東京の図書館でRustの本を読みました。",
  Thai: "วันนี้ฉันไปโรงเรียนกับเพื่อน",
});

browserTest.each(["first", "second", "third"])("the search.js of the %s release works", async (release) => {
  const script = readFileSync(new URL(`released-${release}.js`, import.meta.url), "utf8");
  const site = await builtSite({ ...POSTS, "static/search.js": script }, "search: true", {
    url: "https://example.org/sub/",
  });
  const page = await openPage();
  await page.goto(`${await hostFolder(site.out, "/sub")}/sub/search/`);
  expect(await titlesFor(page, "reeds")).toEqual(["Heron"]);
  expect(await page.innerHTML(".results p")).toBe("It stood by the &lt;river&gt; &amp; <mark>reeds</mark>.");
  expect(await page.getAttribute(".results a", "href")).toBe("/sub/p0/");
  expect(await titlesFor(page, "図書館 rust")).toEqual(["散歩"]);
  expect(await page.textContent(".results mark")).toBe("図書館");
  expect(await titlesFor(page, "京")).toEqual(["散歩"]);
  expect(await titlesFor(page, "โรงเรียน")).toEqual(["Thai"]);
  expect(await titlesFor(page, "京東")).toEqual([]);
});

browserTest("Pagefind's own search box works", async () => {
  const box = createRequire(import.meta.url).resolve("@pagefind/default-ui/npm_dist/mjs/ui-core.mjs");
  const html = `<!doctype html><html lang="en"><div id="box"></div><script type="module">import { PagefindUI } from "/box.js";
    new PagefindUI({ element: "#box", bundlePath: "/pagefind/", showSubResults: true, highlightParam: "mark" });</script>`;
  const site = await builtSite(
    { ...POSTS, "static/box.js": readFileSync(box), "static/box.html": html },
    "search: true",
  );
  const page = await openPage();
  await page.goto(`${await hostFolder(site.out)}/box.html`);
  await page.fill("input", "river");
  await soon(() =>
    page.$$eval("#box a", (links) => links.map((link) => `${link.textContent} ${link.getAttribute("href")}`)),
  ).toEqual(["Heron /p0/?mark=river", "Later /p0/?mark=river#later"]);
  expect(await page.locator(".pagefind-ui__result-excerpt").allTextContents()).toEqual([
    "It stood by the <river> & reeds.",
    "The river rose.",
  ]);
  expect(await page.textContent(".pagefind-ui__message")).toBe("1 result for river");
});

browserTest("the rest of the interface answers as Pagefind's does", async () => {
  const page = await openPage();
  await openSearch(
    page,
    { ...POSTS, "content/posts/2020-01-01-fluss.de.md": "# Fluss\n\nEin river." },
    "languages: [de]",
  );
  // As text, since the test runner would rewrite the import.
  const answers = await page.evaluate(`(async () => {
    const pagefind = await import("/pagefind/pagefind.js");
    const urls = async ({ results }) => Promise.all(results.map(async (result) => (await result.data()).url));
    await Promise.all([pagefind.init(), pagefind.preload("r")]);
    const data = await (await pagefind.search("rose")).results[0].data();
    const debounced = await Promise.all(["riv", "river"].map((term) => pagefind.debouncedSearch(term, {}, 5)));
    const apart = pagefind.createInstance({ baseUrl: "https://example.com/" });
    const answers = {
      data, filters: await pagefind.filters(), all: (await pagefind.search(null)).results.length,
      debounced: [debounced[0], await urls(debounced[1])], apart: await urls(await apart.search("river")),
      filtered: await urls(await pagefind.search("river", { filters: { tag: "a" } })),
    };
    await pagefind.mergeIndex("/de/pagefind", { indexWeight: 100 });
    answers.merged = await urls(await pagefind.search("river"));
    await pagefind.destroy();
    return { ...answers, destroyed: await urls(await pagefind.search("river")) };
  })()`);
  expect(answers).toMatchObject({
    data: {
      meta: { title: "Heron", date: "2020-01-01" },
      plain_excerpt: "The river rose.",
      anchors: [{ id: "later", location: 7 }],
    },
    filters: {},
    all: 3,
    debounced: [null, ["/p0/"]],
    apart: ["https://example.com/p0/"],
    filtered: [],
    merged: [expect.stringMatching(/\/de\/2020\/01\/01\/fluss\/$/), "/p0/"],
    destroyed: ["/p0/"],
  });
  expect(answers.data.locations.map((place) => answers.data.content.split(" ")[place])).toEqual(["rose."]);
});
