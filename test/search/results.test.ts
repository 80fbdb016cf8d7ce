import { rmSync } from "node:fs";
import { expect } from "vitest";
import { useBrowser } from "../support/browser.ts";
import { openSearch, postsOf, statusFor, titlesFor } from "../support/search.ts";

const { browserTest, openPage } = useBrowser();
const FILLER = "Nothing happens in this sentence at all. ".repeat(12);
const LONG = `${FILLER}\n\n## Früh & spät\n\n${FILLER}A heron stood there. ${FILLER}\n\n## Later\n\n${FILLER}Two herons ate an eel. ${FILLER}`;

const shown = async (page, query) => {
  await statusFor(page, query);
  return {
    href: await page.getAttribute(".results a", "href"),
    heading: (await page.locator(".results strong").allTextContents())[0],
    excerpt: await page.innerHTML(".results p"),
  };
};

browserTest("a result shows the stretch with most of the words, and leads to its heading", async () => {
  const page = await openPage();
  await openSearch(
    page,
    postsOf({
      "On the marsh": LONG,
      Notes: "Wait.[^1]\n\n## Pasta\n\nBoil it.\n\n[^1]: A numbat writes `&lt;`.",
      Short: "An `<img src=x>` & an otter.",
      散歩: `${"あいうえお、".repeat(40)}東京の図書館${"かきくけこ".repeat(40)}`,
    }),
  );
  expect(await shown(page, "heron")).toEqual({
    href: "/p0/#fr%C3%BCh--sp%C3%A4t",
    heading: "Früh & spät",
    excerpt: expect.stringMatching(/^… A <mark>heron<\/mark> stood there\. Nothing [\w. ]+ …$/),
  });
  expect(await shown(page, "eel heron")).toMatchObject({
    href: "/p0/#later",
    excerpt: expect.stringContaining("Two <mark>herons</mark> ate an <mark>eel</mark>."),
  });
  expect(await shown(page, "later")).toMatchObject({ href: "/p0/#later", heading: "Later" });
  expect(await shown(page, "marsh")).toEqual({
    href: "/p0/",
    excerpt: expect.stringMatching(/^Nothing happens .* …$/),
  });
  expect(await page.innerHTML(".results a")).toBe("On the <mark>marsh</mark>");
  expect(await shown(page, "numbat")).toEqual({ href: "/p1/#fn-1", excerpt: "A <mark>numbat</mark> writes &amp;lt;." });
  expect((await shown(page, "oter")).excerpt).toBe("An &lt;img src=x&gt; &amp; an <mark>otter</mark>.");
  expect((await shown(page, '"an otter"')).excerpt).toBe(
    "An &lt;img src=x&gt; &amp; <mark>an</mark> <mark>otter</mark>.",
  );
  expect((await shown(page, "図書館")).excerpt).toMatch(/^… \S+東京の<mark>図書館<\/mark>\S+ …$/);
  expect((await shown(page, "京")).excerpt).toContain("東<mark>京</mark>の");
});

browserTest("a tag that matches is offered beside the posts", async () => {
  const page = await openPage();
  await openSearch(
    page,
    postsOf({
      A: ["tags: [Sourdough bread, C#, Cakes]", "Text."],
      B: ["tags: [bread]", "Text."],
      C: ["tags: [breadfruit]\nunlisted: true", "Text."],
    }),
  );
  const tagsFor = async (query) => {
    await statusFor(page, query);
    return page.$$eval("main [rel=tag]", (links) => links.map((link) => `${link.textContent} ${link.pathname}`));
  };
  expect(await tagsFor("bread")).toEqual(["bread /tags/bread/", "Sourdough bread /tags/sourdough-bread/"]);
  expect(await page.locator(".results > li").count()).toBe(2);
  expect(await tagsFor("how to bake a cake")).toEqual(["Cakes /tags/cakes/"]);
  expect(await tagsFor("text")).toEqual([]);
});

browserTest.each(["pagefind.js", "index.json", "stems-en.js", "words", "texts"])(
  "without %s, the page says that it failed",
  async (name) => {
    const page = await openPage();
    const site = await openSearch(page, postsOf({ A: "A heron." }));
    rmSync(site.path(`public/pagefind/${name}`), { recursive: true });
    expect(await statusFor(page, "heron")).toMatch(/could not be loaded/);
  },
);

browserTest("a blog with no posts has nothing to find, which is no failure", async () => {
  const page = await openPage();
  await openSearch(page, {});
  expect(await statusFor(page, "heron")).toBe("Nothing was found.");
});

browserTest("a page that was open before a deploy goes on to the new index", async () => {
  const page = await openPage();
  const site = await openSearch(page, postsOf({ A: "A heron.", B: "An otter." }));
  expect(await titlesFor(page, "heron")).toEqual(["A"]);
  site.write(postsOf({ A: "A heron.", C: "Two otters." }));
  await site.build();
  expect(await titlesFor(page, "otter")).toEqual(["C"]);
  site.write(postsOf({ A: "A walrus.", C: "Two otters." }));
  await site.build();
  expect(await titlesFor(page, "walrus")).toEqual(["A"]);
});

browserTest("more results come ten at a time", async () => {
  const page = await openPage();
  await openSearch(page, postsOf(Object.fromEntries(Array.from({ length: 23 }, (_, n) => [`P${n}`, "A heron."]))));
  expect(await statusFor(page, "heron")).toBe("23 found");
  for (const count of [20, 23]) {
    await page.click("p.search button");
    await page.waitForSelector(`.results > li:nth-child(${count})`);
  }
  expect(new Set(await page.locator(".results a").allTextContents()).size).toBe(23);
  expect(await page.isVisible("p.search")).toBe(false);
});
