import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { picture } from "../../support/pictures.ts";
import { builtSite, listFiles, makeSite, post } from "../../support/site.ts";

const posts = (...matters) =>
  Object.fromEntries(
    matters.map((each, index) => {
      const [matter, body] = [each].flat();
      return [
        `content/posts/p${index + 1}.md`,
        post(`date: 2024-0${index + 1}-09\n${/^title/.test(matter) ? "" : `title: P${index + 1}\n`}${matter}`, body),
      ];
    }),
  );
const SLUGS = "permalink: /:slug/";
const listed = (html) => [...html.matchAll(/class="u-url" href="\/(p\d)/g)].map((match) => match[1]);

test("pinned posts come first on the home page alone", async () => {
  const site = await builtSite(posts("pinned: true\ntags: [t]", "tags: [t]", "tags: [t]"), `${SLUGS}\npageSize: 2`);
  expect([listed(site.read("/")), listed(site.read("/page/2/"))]).toEqual([["p1", "p3"], ["p2"]]);
  expect(listed(site.read("/tags/t/"))).toEqual(["p3", "p2"]);
  expect(site.read("/tags/t/")).toMatch(/kicker">Tag<[\s\S]*3 posts/);
  expect(JSON.parse(site.read("/feed.json")).items.map(({ title }) => title)).toEqual(["P3", "P2", "P1"]);
});

test("a list shows the description, the cover and tags, or titles alone", async () => {
  const files = {
    ...posts(["description: In <short>.\ncover: c.jpg\ntags: [t]", "The long text."]),
    "content/posts/c.jpg": await picture(1000, 600).jpeg().toBuffer(),
  };
  const site = await builtSite(files, SLUGS);
  expect(site.read("/")).toMatch(/thumbnail"><picture>.*c-480\.[\s\S]*<p>In &lt;short&gt;\.<\/p>[\s\S]*rel="tag"/);
  expect(site.read("/")).not.toContain("The long text");
  expect(site.read("/p1/")).toMatch(/"cover"><picture>.*960w.*width="1000" height="600"/);
  expect(site.read("/p1/")).toContain('og:image" content="https://example.org/posts/c.jpg"');
  const bare = await builtSite(files, `${SLUGS}\ntheme: {list: titles}`);
  expect(bare.read("/")).toContain('Jan 9, 2024</time> <a href="/p1/" dir="auto">P1</a>');
  expect(bare.read("/")).not.toContain("short");
});

test("templates see the new keys as they were written, and other shapes are left to them", async () => {
  const site = await builtSite(
    {
      ...posts(
        "cover: {front: a.jpg}\nseries: [A, B]\naudio: true\nreplies: 3\npinned: 2",
        "series: S\ncover: hardback",
      ),
      "templates/post.njk":
        "{{ [post.cover, post.series, post.audio, post.replies, post.params.pinned] | dump | safe }}",
    },
    SLUGS,
  );
  expect(site.read("/p1/")).toBe('[{"front":"a.jpg"},["A","B"],true,3,2]');
  expect(site.read("/p2/")).toBe('["hardback","S",null,null,null]');
  expect(site.result.diagnostics).toEqual([]);
  expect(listFiles(site.path("public/series"))).toEqual(["s/index.html"]);
});

test("backticks in a title are code on the page and text elsewhere", async () => {
  const site = await builtSite(
    posts(["title: Use `Vec<T>` or `` a`b ``", "# Use `Vec<T>` or `` a`b ``\n\nText."]),
    SLUGS,
  );
  expect(site.read("/p1/").match(/<h1.*/g)).toEqual([
    expect.stringContaining("Use <code>Vec&lt;T&gt;</code> or <code>a`b</code>"),
  ]);
  expect(site.read("/p1/")).toContain("<title>Use Vec&lt;T&gt; or a`b · Test");
  expect(JSON.parse(site.read("/feed.json")).items[0].title).toBe("Use Vec<T> or a`b");
});

test("a series has a box with its published parts in order, and a page", async () => {
  const site = await builtSite(
    posts("series: Tea time", "series: Tea time\ndraft: true", "series: tea time", ""),
    SLUGS,
  );
  const box = /<nav class="series"[\s\S]*?<\/nav>/.exec(site.read("/p3/"))[0];
  expect(box.match(/href="[^>]*/g)).toEqual([
    'href="/series/tea-time/" dir="auto"',
    'href="/p1/"',
    'href="/p3/" aria-current="page"',
  ]);
  expect(listed(site.read("/series/tea-time/"))).toEqual(["p1", "p3"]);
  expect(site.read("/p4/")).not.toContain('class="series"');
});

test("a note has no title, shows whole in lists, and has a list and a feed", async () => {
  const text = `The heron was back today. ${"It stood still. ".repeat(40)}\n\nThe end.`;
  const site = await builtSite(posts(['title: ""', text], "title:"), `${SLUGS}\nfeed: {full: false}`);
  expect(site.read("/p1/")).toContain("<title>The heron was back today. · Test");
  expect(site.read("/notes/")).toContain("The end.");
  expect(site.read("/notes/")).not.toContain("<h2");
  expect(listed(site.read("/notes/"))).toEqual(["p1"]);
  expect(site.read("/notes/feed.xml").split("<item>")[1]).not.toContain("<title");
  expect(site.read("/atom.xml")).toContain("<title>The heron was back today.</title>");
  const [titled, note] = JSON.parse(site.read("/feed.json")).items;
  expect([titled.title, "title" in note, note.content_html.includes("The end.")]).toEqual(["P2", false, true]);

  site.write({ "content/notes.md": "# Mine" });
  await site.build();
  expect(site.read("/notes/")).toContain("Mine");
  expect((await builtSite(posts(""))).has("/notes/")).toBe(false);
});

test("audio is a player and an enclosure in each feed, whose length follows the file", async () => {
  const site = await builtSite(
    { ...posts("audio: a b.m4a", "audio: https://example.com/e.mp3?a=1&b=2"), "content/posts/a b.m4a": "123" },
    SLUGS,
  );
  site.write({ "content/posts/a b.m4a": "12345" });
  await site.build();
  const url = "https://example.org/posts/a%20b.m4a";
  expect(site.read("/p1/")).toContain('src="/posts/a%20b.m4a" controls');
  expect(site.read("/feed.xml").match(/<enclosure.*/g)).toEqual([
    '<enclosure url="https://example.com/e.mp3?a=1&amp;b=2" type="audio/mpeg" length="0"/>',
    `<enclosure url="${url}" type="audio/mp4" length="5"/>`,
  ]);
  expect(site.read("/atom.xml")).toContain(`<link rel="enclosure" href="${url}" type="audio/mp4" length="5"/>`);
  expect(JSON.parse(site.read("/feed.json")).items[1].attachments).toEqual([
    { url, mime_type: "audio/mp4", size_in_bytes: 5 },
  ]);
  site.remove("content/posts/a b.m4a");
  expect((await site.build()).diagnostics).toMatchObject([{ message: "The sound a b.m4a is missing.", line: 4 }]);
});

test("months lead to their neighbours, the 404 page to search, and the footer to the feeds' addresses", async () => {
  const site = await builtSite(posts("", "draft: true", ""), "search: true");
  expect(site.read("/2024/03/")).toMatch(/rel="prev" href="\/2024\/01\/".*January 2024/);
  expect(site.read("/404.html")).toContain('role="search" action="/search/"');
  expect(site.read("/")).toContain('<a href="/subscribe/">Feed</a>');
  expect(site.read("/subscribe/")).toContain(">https://example.org/feed.xml<");
});

test("an override of the head block reaches every page", async () => {
  const base = '{% extends "theme/base.njk" %}{% block head %}<!-- mine -->{% endblock %}';
  const files = {
    ...posts("link: https://example.com/", 'title: ""'),
    "templates/base.njk": base,
    "data/blogroll.yaml": "- url: https://example.com/",
  };
  const site = await builtSite(files, "search: true");
  const pages = listFiles(site.out).filter((file) => file.endsWith(".html"));
  expect(pages.filter((file) => !site.read(file).includes("<!-- mine -->"))).toEqual([]);
  expect(site.read("/search/")).toContain("/search.");
});

test("a menu that leaves pages out says so once", async () => {
  const pages = Object.fromEntries([..."abcdefg"].map((name) => [`content/${name}.md`, `# ${name}`]));
  expect((await builtSite(pages)).result.diagnostics).toMatchObject([
    { code: "menu", message: expect.stringContaining("/f/, /g/") },
  ]);
  expect((await builtSite(pages, "menu: [{title: A, url: /a/}]")).result.diagnostics).toEqual([]);
});

test("blog new writes notes, pages and folders", async () => {
  const site = makeSite({}, SLUGS);
  const made = (...words) =>
    site
      .blog(["new", ...words])
      .stdout.trim()
      .replace(/\d{4}-\d\d-\d\d/, "DAY");
  expect([
    made("--note", "Saw a *heron* at https://example.com/x"),
    made("--page", "Now"),
    made("--folder", "Trip"),
    made("Trip"),
  ]).toEqual([
    "content/posts/DAY-saw-a-heron-at.md",
    "content/now.md",
    "content/posts/DAY-trip/index.md",
    "content/posts/DAY-trip-2.md",
  ]);
  await site.build();
  expect(site.read("/notes/")).toContain("<em>heron</em>");
  expect(readFileSync(site.path("content/now.md"), "utf8")).toContain("title: Now");
  expect([site.blog(["new"]).status, site.blog(["new", "--note", " "]).status]).toEqual([2, 2]);
});
