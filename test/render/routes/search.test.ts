import { statSync } from "node:fs";
import { expect, test } from "vitest";
import { useBrowser } from "../../support/browser.ts";
import { hostFolder } from "../../support/http.ts";
import { titlesFor } from "../../support/search.ts";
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
  for (const query of ["artery", "catalogue"]) expect(await titlesFor(page, query)).toEqual([]);
  for (const query of ["cats", "runn", "ca", "cat artery"]) expect(await titlesFor(page, query)).toEqual(["Cat"]);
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
  expect(listFiles(site.path(".blog-cache/serve")).filter((file) => file.includes("search"))).toEqual([]);
  site.write({ "content/posts/2020-01-06-new.md": post("title: New", "Another river.") });
  await soon(() => site.text("/")).toContain("Another river.");
  const page = await openPage();
  await page.goto(`${site.origin}/search/`);
  expect((await titlesFor(page, "river")).sort()).toEqual(["A <b>heron</b>", "New"]);
});

const indexOf = (site) => snapshot(site.path("public/pagefind"));

test("the index holds no hidden post, and nothing that a post no longer says", async () => {
  const tagged = { "content/posts/2020-01-04-tagged.md": post("draft: true\ntags: [secrettag]") };
  const site = await builtSite({ ...FILES, ...tagged }, "search: true", { drafts: true });
  const whole = () => Object.values(indexOf(site)).join();
  expect(whole()).toContain("river");
  expect(whole()).not.toContain("secret");
  const file = "content/posts/2020-01-01-heron.md";
  site.write({ [file]: FILES[file].replace("river", "stream") });
  await site.build();
  expect(whole()).not.toContain("river");
});

test("with search off there is no page, index or menu entry", async () => {
  const site = await builtSite(FILES);
  expect(listFiles(site.out).filter((file) => /search|pagefind/.test(file))).toEqual([]);
  expect(site.read("/")).not.toContain("/search/");
});

test("a change indexes that post alone, writes little, and gives the bytes of a clean build", async () => {
  const name = (n) => `content/posts/p${n}.md`;
  const words = (n) => Array.from({ length: 60 }, (_, at) => `w${(n * 7 + at * at) % 3000}`).join(" ");
  const text = (n, more = "", date = "2020-01-01") => post(`title: P${n}\ndate: ${date}`, `${words(n)} ${more}`);
  const site = await builtSite(
    Object.fromEntries(Array.from({ length: 700 }, (_, n) => [name(n), text(n)])),
    "search: true",
  );
  const sizeOf = (texts) => texts.reduce((sum, each) => sum + each.length, 0);
  const cached = () =>
    listFiles(site.path(".blog-cache"))
      .filter((file) => /^search-/.test(file))
      .reduce((sum, file) => sum + statSync(site.path(`.blog-cache/${file}`)).size, 0);
  const changes = [
    [() => site.write({ "templates/partials/footer.njk": "Footer" }), 0],
    [() => site.write({ [name(7)]: text(7, "Heron") }), 0.03],
    [() => site.write({ [name(700)]: text(700, "Heron", "2021-01-01") }), 0.1],
    [() => site.write({ [name(701)]: text(701, "Heron", "2019-01-01") }), 0.15],
    [() => site.remove(name(9)), 0.15],
  ];
  for (const [change, share] of changes) {
    const [before, cachedBefore] = [indexOf(site), cached()];
    change();
    await site.build();
    const written = Object.entries(indexOf(site)).flatMap(([file, bytes]) => (bytes === before[file] ? [] : bytes));
    expect(sizeOf(written) / sizeOf(Object.values(before))).toBeLessThanOrEqual(share);
    expect(cached() - cachedBefore).toBeLessThan((2 * cachedBefore) / 700);
  }
  await site.build({ cache: false, out: site.path("clean") });
  const clean = snapshot(site.path("clean/pagefind"));
  expect(indexOf(site)).toEqual(clean);
  site.remove("public");
  await site.build();
  expect(indexOf(site)).toEqual(clean);
});
