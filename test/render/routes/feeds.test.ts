import { parseFeed } from "feedsmith";
import { expect, test } from "vitest";
import { parseConfig } from "../../../src/config/config.ts";
import { sitemapRoutes } from "../../../src/render/routes/sitemap.ts";
import { builtSite, post, snapshot } from "../../support/site.ts";
import { readXml, textsOf } from "../../support/xml.ts";

const A = "https://example.org/2020/01/01/a/";

test("an independent parser reads all three feeds back", async () => {
  const site = await builtSite(
    {
      "content/posts/a.md": post("title: First\ndate: 2020-01-01\nupdated: 2020-06-01\ntags: [x]", "One *two*."),
      "content/posts/b.md": post("title: Second\ndate: 2020-02-01 10:00 +0100\nid: tag:example.org,2020:b"),
    },
    "author: Writer\nlanguage: de",
  );
  const [rss, atom, json] = ["/feed.xml", "/atom.xml", "/feed.json"].map((path) => parseFeed(site.read(path)));
  const html = "<p>One <em>two</em>.</p>";
  expect([rss.format, atom.format, json.format]).toEqual(["rss", "atom", "json"]);
  expect(rss.feed).toMatchObject({ title: "Test", language: "de", link: "https://example.org/" });
  expect(rss.feed.items).toMatchObject([
    { guid: { value: "tag:example.org,2020:b", isPermaLink: false }, pubDate: "Sat, 01 Feb 2020 09:00:00 GMT" },
    { title: "First", link: A, guid: { value: A }, content: { encoded: html }, dc: { creators: ["Writer"] } },
  ]);
  expect(atom.feed.entries[1]).toMatchObject({
    id: A,
    title: { value: "First" },
    content: { value: html },
    published: "2020-01-01T00:00:00.000Z",
    updated: "2020-06-01T00:00:00.000Z",
    categories: [{ term: "x" }],
  });
  expect(atom.feed.links).toContainEqual(
    expect.objectContaining({ rel: "self", href: "https://example.org/atom.xml" }),
  );
  expect(json.feed.items[1]).toMatchObject({ id: A, content_html: html, tags: ["x"], authors: [{ name: "Writer" }] });
  expect(JSON.parse(site.read("/feed.json")).version).toBe("https://jsonfeed.org/version/1.1");
  expect(parseFeed(site.read("/tags/x/feed.xml")).feed.items).toHaveLength(1);
});

test("awkward text survives in well-formed feeds", async () => {
  const text = "A & <b> ]]> ]]> slot:0; $& end";
  const matter = `date: 2020-01-01\ntitle: "${text}\\x01"\ntags: ["${text}"]`;
  const site = await builtSite({ "content/posts/a.md": post(matter, "<b>]]> ]]>\x08</b>") });
  for (const path of ["/feed.xml", "/atom.xml"]) expect(textsOf(site.read(path), "title")).toEqual(["Test", text]);
  expect(textsOf(site.read("/feed.xml"), "category")).toEqual([text]);
  expect(readXml(site.read("/atom.xml")).find(({ name }) => name === "category").attributes.term).toBe(text);
});

test("relative links work on list pages and are absolute in feeds", async () => {
  const site = await builtSite({
    "content/posts/2020-01-01-a/index.md": '![](fig.svg) <img src="fig.svg" alt=""> [note](#note)<!--more-->',
    "content/posts/2020-01-01-a/fig.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>',
  });
  const urlsIn = (html) => html.match(/(?<=(src|href)=")[^"]*(fig\.svg|#note)/g);
  const expected = [`${A}fig.svg`, `${A}fig.svg`, `${A}#note`];
  expect(urlsIn(site.read("/"))).toEqual(expected.map((url) => url.replace("https://example.org", "")));
  expect(urlsIn(JSON.parse(site.read("/feed.json")).items[0].content_html)).toEqual(expected);
});

test("limit, summaries and old addresses", async () => {
  const files = { "content/posts/2020-01-01-a.md": "Old", "content/posts/2020-01-02-b.md": "In<!--more-->Out" };
  const site = await builtSite(files, "feed: {limit: 1, full: false, aliases: [/index.xml, /feed/atom.xml]}");
  expect(textsOf(site.read("/feed.xml"), "guid")).toHaveLength(1);
  expect(site.read("/feed.xml") + site.read("/atom.xml") + site.read("/feed.json")).not.toContain("Out");
  expect(site.read("/index.xml")).toBe(site.read("/feed.xml"));
  expect(site.read("/feed/atom.xml")).toBe(site.read("/atom.xml"));
});

test("nothing of a draft or a future post is in any output, and an unlisted one has only its page", async () => {
  const site = await builtSite({
    "content/posts/secret-a/index.md": post("title: secret\ndraft: true\ntags: secret\naliases: [/secret/]", "secret"),
    "content/posts/secret-a/secret.txt": "secret",
    "content/posts/secret-b.md": post("date: 2999-01-01\ntags: secret", "![](secret.txt)"),
    "content/posts/secret.txt": "secret",
    "content/posts/2020-01-01-quiet.md": post("unlisted: true\ntags: quiet"),
    "content/posts/2020-01-02-open.md": "Text",
  });
  const mentions = (word) => Object.entries(snapshot(site.out)).filter((file) => file.join().includes(word));
  expect(mentions("secret")).toEqual([]);
  expect(mentions("quiet").map(([name]) => name)).toEqual(["2020/01/01/quiet/index.html"]);
  expect((await site.build({ drafts: true, future: true })).counts.posts).toBe(4);
});

test("a cached build follows a post's time and offset in the sitemap", async () => {
  const site = await builtSite({ "content/posts/a.md": post("date: 2020-01-01") });
  for (const updated of ["2021-01-01T12:00:00Z", "2021-01-01T13:00:00+01:00", "2021-01-01T14:00:00+01:00"]) {
    site.write({ "content/posts/a.md": post(`date: 2020-01-01\nupdated: ${updated}`) });
    await site.build();
    expect(site.read("/sitemap.xml")).toContain(`<lastmod>${updated}</lastmod>`);
  }
});

test("the sitemap is split past 50,000 URLs", () => {
  const pages = Array.from({ length: 50_001 }, (_, n) => ({ path: `/${n}/`, sitemap: {} }));
  const routes = sitemapRoutes(parseConfig("url: https://example.org/", {}, []), pages);
  const locations = (path) => textsOf(routes.find((route) => route.path === path).make(), "loc");
  expect(locations("/sitemap.xml")).toEqual(["https://example.org/sitemap-1.xml", "https://example.org/sitemap-2.xml"]);
  expect([locations("/sitemap-1.xml").length, locations("/sitemap-2.xml").length]).toEqual([50_000, 1]);
});

test("a post that is in several feeds is whole and in its place in each", async () => {
  const tags = { 1: "x", 2: "x, y", 3: "y", 4: "x, y", 5: "z" };
  const files = Object.entries(tags).map(([day, names]) => [
    `content/posts/2020-01-0${day}-p${day}.md`,
    post(`title: <item>${day}\ntags: ${names}\n${day === "2" ? "updated: 2021-01-01" : ""}`, `\`</item>\` ${day}`),
  ]);
  const site = await builtSite(Object.fromEntries(files));
  for (const [path, days] of Object.entries({ "/": "54321", "/tags/x/": "421", "/tags/y/": "432" })) {
    const xml = site.read(`${path}feed.xml`);
    expect(textsOf(xml, "title").slice(1)).toEqual([...days].map((day) => `<item>${day}`));
    expect(textsOf(xml, "content:encoded")).toEqual([...days].map((day) => `<p><code>&lt;/item></code> ${day}</p>`));
    expect(textsOf(xml, "lastBuildDate")).toEqual(["Fri, 01 Jan 2021 00:00:00 GMT"]);
  }
});

test("a stray space in a raw link does not reach the feed", async () => {
  const site = await builtSite({ "content/posts/2020-01-01-a.md": '<a href="https://example.com/ ">A</a>' });
  expect(textsOf(site.read("/feed.xml"), "content:encoded")).toEqual(['<p><a href="https://example.com/">A</a></p>']);
});

test("a cover opens the entry, and a footnote stays within it", async () => {
  const site = await builtSite({
    "content/posts/2020-01-01-a.md": post("cover: c.svg\ncoverAlt: C", "A[^1]\n\n<!--more-->\n\n[^1]: B"),
    "content/posts/c.svg": "<svg/>",
  });
  for (const path of ["feed.xml", "atom.xml"]) {
    const xml = site.read(path).replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&quot;", '"');
    expect(xml).toMatch(
      /<content[^>]*><p><img src="https:\/\/example\.org\/posts\/c\.svg" alt="C"><\/p>.*href="#fn-1".*href="#fnref-1"/s,
    );
    // The summary lacks the note.
    expect(xml).toContain('href="https://example.org/2020/01/01/a/#fn-1"');
  }
});
