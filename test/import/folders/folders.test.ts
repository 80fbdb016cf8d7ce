import { symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { makeImport } from "../../support/import.ts";
import { blog, listFiles, post, snapshot } from "../../support/site.ts";

/** Imports twice, and shows that the source is untouched and the second run adds nothing. */
async function imported(files) {
  const site = makeImport(files);
  const before = snapshot(site.old);
  const report = await site.import(".");
  expect((await site.tryImport(".")).stderr).toContain("Imported nothing new");
  expect(snapshot(site.old)).toEqual(before);
  return { ...site, report };
}

test("Jekyll", async () => {
  const site = await imported({
    "_config.yml":
      "title: J\nurl: https://old.example\nbaseurl: /blog\ntimezone: America/Los_Angeles\nfeed: {path: rss.xml}",
    "_posts/2020-01-02-First post.markdown": post(
      "title: First\ndate: 2020-01-02 01:00:00 +0200\ncategories: News Tech\nmood: fine",
      '{% highlight ruby %}\nputs 1\n{% endhighlight %}\n\n{% raw %}`{{ x }}`{% endraw %} [a]({% post_url 2020-03-04-b %}) [b]({{ site.baseurl }}{% link about.md %}) ![c]({{ "/a.svg" | relative_url }}) {% include x.html %}',
    ),
    "_posts/2020-03-04-b.html": post("title: B", "<p>*Old* <b>HTML</b></p>"),
    "_posts/2020-03-05-bad.md": post("title: a: b"),
    "_drafts/idea.md": post("title: Idea"),
    "about.md": post("title: About"),
    "a.svg": "<svg/>",
    "_layouts/post.html": "",
  });
  const body = site.body("/news/tech/2020/01/01/First-post.html");
  expect(body).toMatch(
    /language-ruby.*<code>\{\{ x \}\}<\/code> <a href="\/blog\/2020\/03\/04\/b.html">a<\/a> <a href="\/blog\/about.html">b<\/a> <img src="\/blog\/a.svg"/s,
  );
  expect(site.body("/2020/03/04/b.html")).toBe("<p>*Old* <strong>HTML</strong></p>");
  expect(site.feedIds()).toEqual([
    "https://old.example/blog/2020/03/04/b",
    "https://old.example/blog/news/tech/2020/01/01/First%20post",
  ]);
  expect(["rss.xml", "a.svg", "/about.html"].map(site.has)).toEqual([true, true, true]);
  expect(site.report).toMatch(
    /^Imported 2 posts, 1 page, 1 draft.*; 1 lost:\n_posts\S*bad\.md:2: warning: It was not imported.*shows less than it did.*post\.md: x.*_layouts: /s,
  );
});

test("Hugo", async () => {
  const site = await imported({
    "hugo.toml": 'baseURL = "https://old.example/"\ntitle = "H"\n[permalinks]\nposts = "/:year/:slug/"',
    "content/posts/trip/index.md": `+++\ntitle = "A Long Trip!"\ndate = 2020-01-02T10:00:00+01:00\naliases = ["/t"]\n+++\n{{< figure src="map.svg" caption="A *map*" >}}\n\n[b]({{< relref "b.md#x" >}}) {{</* kept */>}} {{< gist a 1 >}}\n\n{{< youtube abc >}}`,
    "content/posts/trip/map.svg": "<svg/>",
    "content/notes/B.md": post("title: B\ndate: 2020-02-02", "{{< highlight go >}}\nvar x\n{{< /highlight >}}"),
    "content/about.md": post("title: About"),
    "static/robots.txt": "Mine",
  });
  expect(site.body("/2020/a-long-trip/")).toMatch(
    /src="\/2020\/a-long-trip\/map.svg".*<figcaption>A <em>map<.*href="\/notes\/b\/#x">b<\/a> \{\{&lt; kept >\}\}.*embed\/abc/s,
  );
  expect(site.body("/notes/b/")).toContain("language-go");
  expect(["index.xml", "posts/index.xml", "/t/", "/about/", "/2020/a-long-trip/map.svg"].every(site.has)).toBe(true);
  expect([site.read("robots.txt"), site.feedIds()[1]]).toEqual(["Mine", "https://old.example/2020/a-long-trip/"]);
  expect(site.body("/2020/a-long-trip/")).toContain('href="https://gist.github.com/a/1"');
});

// As Hugo 0.111 writes them.
test.each([
  ["a - b  -- c", "/a-b--c/"],
  ["It's C++ & a/b (v1.0)?", "/its-c-a/b-v1.0/"],
  ["Ünï — “q” 100% a_b", "/ünï-q-100-a_b/"],
])("Hugo's URL for the title %s", async (title, path) => {
  const site = await imported({
    "hugo.toml": '[permalinks]\nposts = "/:title/"',
    "content/posts/a.md": post(`title: ${title}\ndate: 2020-01-01`),
  });
  expect(site.has(path)).toBe(true);
});

test("Zola", async () => {
  const site = await imported({
    "config.toml": 'base_url = "https://old.example"\nfeed_filenames = ["rss.xml"]',
    "content/blog/_index.md": "+++\n+++\n",
    "content/blog/2020-01-02-Café Talk.md":
      '+++\ntitle = "A"\n[taxonomies]\ntags = ["x"]\n+++\n[b](@/b.md#y) `[c](@/c.md)`\n\n{{ youtube(id="abc") }}',
    "content/b.md": '+++\ntitle = "B"\npath = "2019/05/06/B-1.0"\n+++\nText',
  });
  expect(site.body("/blog/cafe-talk/")).toMatch(
    /href="\/2019\/05\/06\/B-1.0\/#y">b<\/a> <code>\[c\]\(@\/c.md\).*embed\/abc/s,
  );
  expect(["rss.xml", "/tags/x/", "/blog/"].every(site.has)).toBe(true);
  expect(site.feedIds()).toEqual(["https://old.example/blog/cafe-talk/", "https://old.example/2019/05/06/B-1.0/"]);
});

test("Hexo", async () => {
  const site = await imported({
    "_config.yml": "title: X\nurl: https://old.example\nlanguage: zh-CN\npermalink: :year/:month/:title/",
    "source/_posts/Hello.md":
      "title: Hello\ndate: 2020/1/2 10:00:00\n---\n{% asset_img a.svg An image %} {% post_link b %}\n\n{% codeblock lang:js %}\nlet a\n{% endcodeblock %}",
    "source/_posts/Hello/a.svg": "<svg/>",
    "source/_posts/b.md": post("title: B*\ndate: 2020-03-04"),
    "source/about/index.md": post("title: About"),
  });
  expect(site.body("/2020/01/Hello/")).toMatch(
    /src="\/2020\/01\/Hello\/a.svg" alt="An image"> <a href="\/2020\/03\/b\/">B\*<.*language-js/s,
  );
  expect(site.read("/about/")).toContain('lang="zh-CN"');
});

test("Pelican", async () => {
  const site = await imported({
    "pelicanconf.py": "SITENAME = 'P'\nSITEURL = ''\nARTICLE_URL = 'posts/{date:%Y}/{slug}/'  # mine",
    "publishconf.py": 'SITEURL = "https://old.example"',
    "content/food/a.md":
      "Title: Go: a tour\nDate: 2020-01-02 10:20\nTags: a, b\n\n[b]({filename}/pages/me.md) ![c]({static}../images/c.svg)",
    "content/draft.md": "Title: D\nDate: 2020-01-03\nStatus: draft\n\nsecret",
    "content/pages/me.md": "Title: About me\n\nText",
    "content/images/c.svg": "<svg/>",
  });
  expect(site.body("/posts/2020/go-a-tour/")).toBe(
    '<p><a href="/pages/about-me.html">b</a> <img src="/images/c.svg" alt="c"></p>',
  );
  expect(site.feedIds()).toEqual(["tag:old.example,2020-01-02:/posts/2020/go-a-tour/"]);
  expect(["feeds/all.atom.xml", "/categories/food/", "images/c.svg"].every(site.has)).toBe(true);
});

test.each([
  { "hugo.toml": "", "content/posts/a.md": post("date: 2020-01-01\nexpiryDate: 2021-01-01", "secret") },
  { "hugo.toml": "", "content/posts/a.md": post("date: 2020-01-01\npublishDate: 2999-01-01", "secret") },
  { "hugo.toml": "", "content/a/index.md": post("headless: true", "secret") },
  {
    "config.toml": 'base_url = "https://old.example"',
    "content/b/_index.md": "+++\ndraft = true\n+++",
    "content/b/a.md": post("date: 2020-01-01", "secret"),
  },
  {
    "hugo.toml": "",
    "content/b/_index.md": post("draft: true", ""),
    "content/b/a.md": post("date: 2020-01-01", "secret"),
    "content/b/notes.txt": "secret",
  },
  { "_posts/2020-01-01-a.md": post("password: x", "secret") },
])("what the old generator kept back is not published: %j", async (files) => {
  const site = makeImport(files);
  await site.import(".");
  expect([site.path("content"), site.out].map((folder) => JSON.stringify(snapshot(folder)).includes("secret"))).toEqual(
    [true, false],
  );
});

test("an import neither writes into its source nor follows a link out of it", async () => {
  const site = makeImport({ "_posts/2020-01-01-a.md": post("title: A"), "../secret.txt": "secret" });
  symlinkSync(`${site.top}/secret.txt`, `${site.old}/leak.txt`);
  expect(blog(["import", site.old, "--root", site.old]).stderr).toContain("would be written into the old one");
  expect(await site.import(".")).toContain("It is a link out of the folder");
  expect(listFiles(site.root)).not.toContain("static/leak.txt");
});
