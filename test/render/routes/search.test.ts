import { statSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { useBrowser } from "../../support/browser.ts";
import { hostFolder } from "../../support/http.ts";
import { servedSite, soon } from "../../support/serve.ts";
import { builtSite, listFiles, post, snapshot } from "../../support/site.ts";

const { browserTest, openPage } = useBrowser();
const FILES = {
  "content/posts/2020-01-01-heron.md": post(
    "title: A <b>heron</b>",
    "It stood by the river, near `<img src=x>` & [reeds](https://example.com/a).",
  ),
  "content/posts/2020-01-02-ja.md": post("title: 散歩\nlanguage: ja", "昨日は東京の図書館でRustの本を読みました。"),
  "content/posts/2020-01-03-zh.md": post("title: Notes", "我们在北京东边的图书馆学习。"),
  "content/posts/2020-01-07-cat.md": post("title: Cat", "I saw a cat running."),
  "content/posts/2020-01-08-th.md": post("title: Thai", "วันนี้ฉันไปโรงเรียนกับเพื่อน"),
  "content/posts/2020-01-04-draft.md": post("draft: true", "river secretdraft"),
  "content/posts/2020-01-05-unlisted.md": post("unlisted: true", "river secretunlisted"),
};

async function titlesFor(page, query) {
  await page.fill("input", "");
  await soon(() => page.textContent("[role=status]")).toBe("");
  await page.fill("input", query);
  await soon(() => page.textContent("[role=status]")).not.toBe("");
  return page.locator(".results a").allTextContents();
}

browserTest.each(["en", "ja"])("search works by keyboard under a sub-path, in a blog in %s", async (language) => {
  const site = await builtSite(FILES, `search: true\nlanguage: ${language}`, { url: "https://example.org/sub/" });
  const page = await openPage();
  await page.goto(`${await hostFolder(site.out, "/sub")}/sub/search/`);
  expect(await titlesFor(page, "図書館")).toEqual(["散歩"]);
  expect(await page.textContent(".results mark")).toBe("図書館");
  expect(await titlesFor(page, "東京 rust")).toEqual(["散歩"]);
  expect(await titlesFor(page, "北京")).toEqual(["Notes"]);
  expect(await titlesFor(page, "京北")).toEqual([]);
  expect(await titlesFor(page, "โรงเรียน")).toEqual(["Thai"]);
  for (const query of ["artery", "cat artery", "catalogue"]) expect(await titlesFor(page, query)).toEqual([]);
  for (const query of ["cats", "runn", "ca"]) expect(await titlesFor(page, query)).toEqual(["Cat"]);
  expect(await titlesFor(page, "river")).toEqual(["A <b>heron</b>"]);
  expect(await page.textContent(".results time")).toBe(language === "en" ? "January 1, 2020" : "2020年1月1日");
  expect(await page.textContent(".results p")).toContain("near <img src=x> & reeds");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await page.waitForURL("**/sub/2020/01/01/heron/");
});

browserTest("serve makes the index when it is asked for, without drafts, and follows edits", async () => {
  const site = await servedSite(FILES, "search: true");
  await site.text("/");
  expect(listFiles(site.path(".blog-cache/serve/results"))).toEqual([]);
  site.write({ "content/posts/2020-01-06-new.md": post("title: New", "Another river.") });
  await soon(() => site.text("/")).toContain("Another river.");
  const page = await openPage();
  await page.goto(`${site.origin}/search/`);
  expect((await titlesFor(page, "river")).sort()).toEqual(["A <b>heron</b>", "New"]);
});

test("the index holds no hidden post, and is made again only when a post changes", async () => {
  const site = await builtSite(FILES, "search: true", { drafts: true });
  const fragments = () =>
    listFiles(site.out)
      .filter((file) => file.endsWith(".pf_fragment"))
      .map((file) => gunzipSync(site.bytes(file)).toString())
      .join();
  expect(fragments()).toContain("river");
  expect(fragments()).not.toContain("secret");

  const madeAt = () => statSync(site.path(".blog-cache/results/search-0")).mtimeMs;
  const before = madeAt();
  const file = "content/posts/2020-01-01-heron.md";
  site.write({
    "templates/partials/footer.njk": "Footer",
  });
  await site.build();
  expect(madeAt()).toBe(before);
  site.write({ [file]: FILES[file].replace("river", "stream") });
  await site.build();
  expect(fragments()).not.toContain("river");
});

test("with search off there is no page, index or menu entry", async () => {
  const site = await builtSite(FILES);
  expect(listFiles(site.out).filter((file) => /search|pagefind/.test(file))).toEqual([]);
  expect(site.read("/")).not.toContain("/search/");
});

browserTest("a large blog is indexed in sections, of which an edit makes one again, and searched whole", async () => {
  const name = (n) => `content/posts/2020-01-01-p${n}.md`;
  const text = (n, more = "") => post(`title: P${n}`, `A common word and rare${n}x. ${more}`);
  const site = await builtSite(
    Object.fromEntries(Array.from({ length: 300 }, (_, n) => [name(n), text(n)])),
    "search: true",
  );
  const madeAt = () =>
    listFiles(site.path(".blog-cache/results")).map(
      (file) => statSync(site.path(`.blog-cache/results/${file}`)).mtimeMs,
    );
  for (const change of [{ [name(7)]: text(7, "Heron") }, { [name(300)]: text(300, "Heron heron") }]) {
    const before = madeAt();
    site.write(change);
    await site.build();
    expect(
      madeAt()
        .map((time, index) => time === before[index])
        .sort(),
    ).toEqual([false, true, true]);
  }
  await site.build({ cache: false, out: site.path("clean") });
  expect(snapshot(site.out)).toEqual(snapshot(site.path("clean")));

  const page = await openPage();
  await page.goto(`${await hostFolder(site.out)}/search/`);
  expect(await titlesFor(page, "heron")).toEqual(["P300", "P7"]);
  expect(await titlesFor(page, "rare123x")).toEqual(["P123"]);
  const found = await page.evaluate(`import("/pagefind/pagefind.js").then((pagefind) => pagefind.search("common"))
    .then(async ({ results }) => [results.length, (await results.at(-1).data()).url])`);
  expect(found).toEqual([301, expect.stringMatching(/^\/2020\/01\/01\/p\d+\/$/)]);
});
