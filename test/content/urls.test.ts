import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { builtSite, listFiles, makeSite, post } from "../support/site.ts";

const tagged = (tags) => post(`date: 2020-01-01\ntags: ${JSON.stringify(tags)}`);
const tagFolders = (site) =>
  listFiles(`${site.out}/tags`).flatMap((file) => /^(.*)\/index\.html$/.exec(file)?.[1] ?? []);
const SUB_PATH = { "blog.yaml": "url: https://example.org/blog/" };

test("a tag's slug is readable and does not depend on other tags", async () => {
  const all = await builtSite({ "content/posts/a.md": tagged(["C", "C++", "C#"]) });
  expect(tagFolders(all).sort()).toEqual(["c", "c-plus-plus", "c-sharp"]);
  expect(tagFolders(await builtSite({ "content/posts/a.md": tagged(["C#"]) }))).toEqual(["c-sharp"]);
});

test("spellings of a tag share a page, and any tag is one safe segment", async () => {
  const site = await builtSite({
    "content/posts/a.md": tagged(["Tech", "I/O", "日本語", "constructor", ".."]),
    "content/posts/b.md": tagged(["tech"]),
  });
  expect(tagFolders(site).sort()).toEqual(["constructor", "dot-dot", "i-o", "tech", "日本語"]);
  expect(site.read("/tags/tech/").match(/<article/g)).toHaveLength(2);
});

test.each([
  ["/x/", "/x/"],
  ["/x/", "/X/"],
  ["/caf\u00e9/", "/cafe\u0301/"],
])("sources for %s and %s are an error that names both", async (a, b) => {
  const site = makeSite({ "content/a.md": post(`permalink: ${a}`), "content/b.md": post(`permalink: ${b}`) });
  expect((await site.error()).message).toMatch(/content\/a\.md.*content\/b\.md/);
});

test.each(["permalink: ../../x", "slug: ../../x", "aliases: [/%2e%2e/x]", "permalink: /.git/x"])(
  "%s is refused",
  async (matter) => {
    const site = makeSite({ "content/a.md": post(matter) });
    expect(await site.error()).toMatchObject({ file: "content/a.md", line: 2 });
    expect(existsSync(site.out)).toBe(false);
  },
);

test("awkward file names give working links", async () => {
  const site = await builtSite({
    "content/posts/2020-01-01-a b#c%d é/index.md": "[file](<100%25 %23é.txt>)",
    "content/posts/2020-01-01-a b#c%d é/100% #é.txt": "inside",
  });
  const postUrl = /class="u-url" href="([^"]+)"/.exec(site.read("/"))[1];
  const fileUrl = /href="([^"]+)">file/.exec(site.read(decodeURIComponent(postUrl)))[1];
  expect(site.read(decodeURIComponent(new URL(fileUrl, "https://example.org").pathname))).toBe("inside");
});

test("under a sub-path every link stays inside the site", async () => {
  const body = "[home](/) <a href='/about/'>raw</a> [typed](/blog/about/) [out](//example.com/)";
  const site = await builtSite({ ...SUB_PATH, "content/posts/2020-01-01-a.md": post("tags: x", body) });
  const html = site.read("/2020/01/01/a/");
  expect(html).toContain('<a href="/blog/">home</a> <a href="/blog/about/">raw</a> <a href="/blog/about/">typed</a>');
  expect(html).toContain('href="//example.com/"');
  for (const file of listFiles(site.out).filter((name) => name.endsWith(".html"))) {
    expect(site.read(`/${file}`)).not.toMatch(/(href|src)="\/(?!blog\/|\/)/);
  }
});

test("a link to a Markdown file leads to its page, or warns", async () => {
  const site = await builtSite({
    "content/posts/2020-01-01-a.md":
      "[next](2020-01-02-b.md#part) [z](@/2020-01-02-b.md)\n\n[x](gone.md)\n[y](draft.md)",
    "content/posts/2020-01-02-b.md": "## Part",
    "content/posts/draft.md": post("draft: true"),
  });
  expect(site.read("/2020/01/01/a/")).toContain('<a href="/2020/01/02/b/#part">next</a> <a href="/2020/01/02/b/">');
  expect(site.result.diagnostics).toMatchObject([
    { line: 3, message: expect.stringContaining("there is no") },
    { line: 4, message: expect.stringContaining("is a draft") },
  ]);
});

test("lists are paged, and each kind of page is at its address", async () => {
  const files = Object.fromEntries(
    [1, 2, 3].map((day) => [`content/posts/2024-03-0${day}-p${day}.md`, post("tags: t\ncategories: c")]),
  );
  const site = await builtSite({ ...files, "content/about.md": "Me", "content/404.md": "Lost" }, "pageSize: 2");
  const paths = `/ /page/2/ /tags/ /tags/t/ /tags/t/page/2/ /tags/t/feed.xml /categories/ /categories/c/page/2/
    /categories/c/feed.xml /archive/ /2024/ /2024/03/ /feed.xml /atom.xml /feed.json /sitemap.xml /robots.txt /about/`;
  expect(paths.split(/\s+/).filter((path) => !site.has(path))).toEqual([]);
  expect(site.read("/404.html")).toContain("Lost");
  expect(site.read("/2024/03/")).toContain('title="P2">2</a>');
  expect(site.read("/2024/03/02/p2/")).toMatch(/rel="prev" href="\/2024\/03\/01\/p1\/"[\s\S]*rel="next" href="[^"]*p3/);
});

test("a permalink pattern that ends in .html writes that file", async () => {
  const site = await builtSite({ "content/posts/2020-01-01-a.md": "Text" }, "permalink: /:year/:slug.html");
  expect(site.read("/2020/a.html")).toContain('<link rel="canonical" href="https://example.org/2020/a.html">');
});

test("aliases and redirects give pages and rules, with no chains or loops", async () => {
  const files = { "content/a.md": post("aliases: [/old/]") };
  const site = await builtSite(files, "redirects:\n  /older/: /old/\n  /away.html: https://example.com/x");
  expect(site.read("/older/")).toContain('content="0; url=/a/"');
  expect(site.read("/_redirects")).toBe("/away.html https://example.com/x 301\n/old/ /a/ 301\n/older/ /a/ 301\n");
  expect((await makeSite({}, "redirects:\n  /a/: /b/\n  /b/: /a/").error()).message).toContain("loop");
});
