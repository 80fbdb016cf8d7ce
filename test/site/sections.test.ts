import { readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { announcing, daysAgo, recent } from "../support/announcing.ts";
import { makeRepository, STORIES, story } from "../support/git.ts";
import { builtSite, makeSite, PROJECT, post, snapshot } from "../support/site.ts";

const dated = (day, matter = "", body = undefined) => post(`date: 2020-01-0${day}\n${matter}`, body);
const FILES = {
  "content/posts/one.md": dated(1, "tags: [t]"),
  "content/til/grep.md": dated(2, "tags: [t]", "Needle."),
  "content/posts/two.md": dated(3),
  "content/til/git/stash.md": dated(4),
  "content/til/index.md": post("title: Today I learnt\ndescription: Small things.", "Short *finds*."),
};

/** The titles that a page lists, or that a feed holds. */
const titles = (site, path) =>
  [
    ...site
      .read(path)
      .matchAll(
        /(?:class="u-url" href="[^"]*">|<li>(?:<time.*?<\/time> )?<a href="[^"]*" dir="auto">|<item>\s*<title>)([^<]+)/g,
      ),
  ]
    .map(([, title]) => title)
    .join();
const neighbours = (site, path) =>
  [...site.read(path).matchAll(/rel="(prev|next)" href="([^"]*)"/g)].map(([, rel, url]) => `${rel} ${url}`);
const menuOf = (site, path = "/") =>
  [.../<nav aria-label="Men.*?<\/nav>/s.exec(site.read(path))[0].matchAll(/>([^<\n]+)<\/a>/g)]
    .map(([, title]) => title)
    .join();

test("a section needs no template: it has its list, feed and neighbours, and its posts are everywhere else too", async () => {
  const site = await builtSite(FILES, "sections: {til: }\nsearch: true\npageSize: 3");
  expect(site.result.diagnostics).toEqual([]);
  expect(
    ["/til/", "/til/feed.xml", "/", "/page/2/", "feed.xml", "/tags/t/", "/2020/01/"].map((path) => titles(site, path)),
  ).toEqual([
    "Stash,Grep",
    "Stash,Grep",
    "Stash,Two,Grep",
    "One",
    "Stash,Two,Grep,One",
    "Grep,One",
    "Stash,Two,Grep,One",
  ]);
  expect(site.read("/til/")).toMatch(
    /<title>Today I learnt · Test.*content="Small things\.".*href="\/til\/feed\.xml".*Short <em>finds/s,
  );
  expect(site.read("/til/feed.xml")).toMatch(/<title>Today I learnt – Test<.*<description>Small things/s);
  expect([neighbours(site, "/til/grep/"), neighbours(site, "/2020/01/03/two/")]).toEqual([
    ["next /til/git/stash/"],
    ["prev /2020/01/01/one/"],
  ]);
  expect(site.read("/til/grep/")).toMatch(/class="byline".*<a href="\/til\/" dir="auto">Today I learnt<\/a>/s);
  expect(menuOf(site)).toBe("Today I learnt,Archive,Tags,Search");
  expect(site.read("/subscribe/")).toContain('<a href="/til/feed.xml">Today I learnt</a>');
  expect(site.read("sitemap.xml").match(/\/til\/[^<]*/g)).toEqual(["/til/", "/til/git/stash/", "/til/grep/"]);
});

test("a section's posts keep the addresses that they had as pages, or follow its pattern", async () => {
  const files = {
    "content/til/2020-01-01-My note.md": "A",
    "content/til/b/index.md": dated(2),
    "content/til/c.md": dated(3, "slug: see"),
  };
  const pathsWith = async (settings) =>
    (await builtSite(files, settings)).read("sitemap.xml").match(/(?<=org)\/(til\/[^<]+|\d+\/[a-z][^<]*)/gi);
  const asPages = await pathsWith("");
  expect([asPages.length, await pathsWith("sections: [til]")]).toEqual([3, asPages]);
  expect(await pathsWith("sections: {til: {permalink: /:year/:slug/}}")).toEqual([
    "/2020/My-note/",
    "/2020/b/",
    "/2020/see/",
  ]);
});

test("a section makes no bundle: its files are published only where they are linked", async () => {
  const site = await builtSite(
    {
      "content/til/index.md": "Intro.",
      "content/til/a.md": dated(1, "", "[x](linked.txt)"),
      "content/til/own/index.md": dated(2),
      ...Object.fromEntries(["linked", "loose", "own/beside"].map((name) => [`content/til/${name}.txt`, name])),
    },
    "sections: [til]",
  );
  expect(["linked", "loose", "own/beside"].map((name) => site.has(`til/${name}.txt`))).toEqual([true, false, true]);
  expect([menuOf(site), titles(site, "/til/")]).toEqual(["til,Archive", "Own,A"]);
});

test("a draft in the folder of a public page keeps the files that it alone links to", async () => {
  const site = await builtSite(
    {
      "content/tags/index.md": "[b](both.txt)",
      "content/tags/x.md": post("draft: true", "[a](own.txt) [b](both.txt)"),
      "content/tags/index.de.md": post("draft: true", "[c](beside.txt)"),
      ...Object.fromEntries(["own", "both", "beside"].map((name) => [`content/tags/${name}.txt`, name])),
    },
    "languages: [de]",
  );
  expect(["own", "both", "beside"].map((name) => site.has(`tags/${name}.txt`))).toEqual([false, true, true]);
});

test("a list that is not by date has a next page, and no older one", async () => {
  const site = await builtSite(FILES, "sections: {til: {order: title}}\npageSize: 1");
  expect(["/til/", "/"].map((path) => /rel="next" href="[^"]*">(\w+)/.exec(site.read(path))[1])).toEqual([
    "Next",
    "Older",
  ]);
});

test("a section waits with its index, but not with a translation of that", async () => {
  const site = await builtSite(
    { ...FILES, "content/til/index.de.md": post("draft: true") },
    "sections: [til]\nlanguages: [de]",
  );
  expect(titles(site, "/til/")).toBe("Stash,Grep");
  site.write({ "content/til/index.md": post("draft: true"), "content/til/new.md": post("draft: true") });
  await site.build();
  expect([site.has("/til/"), site.has("/til/grep/"), titles(site, "/")]).toEqual([false, false, "Two,One"]);
  expect(site.blog(["ready", "new"]).stderr).toContain("waits for content/til/index.md");
});

test("an introduction speaks for its list, to search engines and the menu", async () => {
  const site = await builtSite(
    {
      ...FILES,
      "content/index.md": post("noindex: true"),
      "content/til/index.md": post("unlisted: true"),
      "content/tags/t.md": post("canonical: https://example.com/t"),
    },
    "sections: [til]\npageSize: 1",
  );
  expect([site.read("/page/2/"), site.read("/tags/t/"), menuOf(site)]).toEqual([
    expect.stringContaining('"robots" content="noindex"'),
    expect.stringContaining('"canonical" href="https://example.com/t"'),
    "Archive,Tags",
  ]);
  expect(site.read("sitemap.xml")).not.toMatch(/org(\/|\/til\/|\/tags\/t\/)</);
});

test("an introduction goes to the term that it is named after, or the writer is told why not", async () => {
  const names = ["C#", "c++", "tolma", "x/_index"];
  const site = await builtSite(
    {
      "content/posts/a.md": dated(1, 'tags: [C, "C#", C++, Tólma]'),
      ...Object.fromEntries(names.map((name) => [`content/tags/${name}.md`, "About it."])),
      "content/til/index.md": post("slug: learn"),
    },
    "sections: [til]",
  );
  expect(["c", "c-sharp", "c++"].map((slug) => site.read(`/tags/${slug}/`).includes("About it."))).toEqual([
    false,
    true,
    true,
  ]);
  expect(site.result.diagnostics.map(({ file, hint }) => `${file} ${hint}`).sort()).toEqual(
    [/c\+\+\.md .*c-plus-plus\.md/, /tolma\.md .*tólma\.md/, /_index\.md Rename/, /til\/index\.md .*`slug`/].map(
      (each) => expect.stringMatching(each),
    ),
  );
});

test.each([
  ["weight: 0", "date", /`order: weight`/],
  ["home: true", "title", /`order: date`/],
  ["hiddenFromHomePage: true", "date", /`home: false`/],
  ["canonical_url: https://example.com/", "date", /`canonical`/],
])("%s in a section by %s has no effect, and says so", async (matter, order, hint) => {
  const site = await builtSite({ "content/til/a.md": dated(1, matter) }, `sections: {til: {order: ${order}}}`);
  expect(site.result.diagnostics).toMatchObject([{ advice: true, hint: expect.stringMatching(hint) }]);
});

test.each([
  ["title", "Apple,Éclair 2,Éclair 10,Zest"],
  ["weight", "Zest,Éclair 10,Apple,Éclair 2"],
])("by %s, entries need no date, and are in no feed, archive or home page", async (order, listed) => {
  const site = await builtSite(
    {
      "content/food/a.md": post("title: Zest\nweight: -1\ntags: [sweet]"),
      "content/food/b.md": post("title: Éclair 10\nweight: 2.5\ndate: 2020-01-01\ntags: [sweet]"),
      "content/food/c.md": post("title: Éclair 2"),
      "content/food/d.md": post("title: Apple"),
    },
    `sections: {food: {order: ${order}, list: titles, title: Food}}\ncards: true`,
  );
  expect(["/food/", "/tags/sweet/", "/", "feed.xml", "/archive/"].map((path) => titles(site, path))).toEqual([
    listed,
    "Zest,Éclair 10",
    "",
    "",
    "",
  ]);
  expect([
    site.has("food/feed.xml"),
    site.has("tags/sweet/feed.xml"),
    site.read("/tags/sweet/").includes("sweet/feed"),
  ]).toEqual([false, false, false]);
  expect(neighbours(site, "/food/b/")).toEqual(
    order === "title" ? ["prev /food/c/", "next /food/a/"] : ["prev /food/a/", "next /food/d/"],
  );
  expect(site.read("/food/a/")).toContain("/cards/zest.");
});

test("a section, a kind or one post can stay off the home page or the main feeds, and a post's own word goes first", async () => {
  const site = await builtSite(
    {
      "content/til/a.md": dated(1),
      "content/til/b.md": dated(2, "home: true\nfeed: false"),
      "content/posts/c.md": dated(3, "home: false\ntags: [t]"),
      "content/posts/d.md": dated(4, "feed: no\ntags: [t]"),
      "content/posts/e.md": dated(5, "link: https://example.com/"),
      "content/posts/f.md": dated(6, 'title: ""', "Note"),
    },
    "sections: {til: {home: false}}\nlinks: {feed: false}\nnotes: {home: false, feed: false}\ntheme: {list: titles}",
  );
  expect(
    ["/", "feed.xml", "til/feed.xml", "tags/t/feed.xml", "links/feed.xml", "/archive/"].map((path) =>
      titles(site, path),
    ),
  ).toEqual(["E,D,B", "C,A", "B,A", "D,C", "E", "Note,E,D,C,B,A"]);
  expect([JSON.parse(site.read("feed.json")).items.length, site.read("atom.xml").match(/<entry>/g).length]).toEqual([
    2, 2,
  ]);
});

test.each([{}, { "templates/base.njk": "<!doctype html><title>A</title>{% block content %}{% endblock %}" }])(
  "a post can ask not to be indexed, or name its canonical address, with the templates %j",
  async (templates) => {
    const site = await builtSite({
      "content/a.md": post("noindex: true"),
      "content/b.md": post("canonical: https://example.com/b?x=1&y=2"),
      "content/c.md": post("canonical: /c/"),
      ...templates,
    });
    expect(
      site
        .read("/a/")
        .match(/^<!doctype html>|<meta name="robots"[^>]*>/gi)
        .slice(1),
    ).toEqual(['<meta name="robots" content="noindex">']);
    expect(site.read("/b/").match(/<link rel="canonical"[^>]*>/g)).toEqual([
      '<link rel="canonical" href="https://example.com/b?x=1&amp;y=2">',
    ]);
    expect(site.read("sitemap.xml").match(/(?<=org)\/\w\//g)).toEqual(["/c/"]);
  },
);

test.each([
  ["{{ post.home }}", true],
  ["{% for p in site.posts %}{{ p.params['home'] }}{% endfor %}", true],
  ['{{ site.posts | selectattr("home") | length }}', true],
  ["{% set all = site.posts %}{% for each in all %}{{ each.home }}{% endfor %}", true],
  ["{% macro line(entry) %}{{ entry.home }}{% endmacro %}", true],
  ["{% for n, s in site.sections %}{{ s.home }}{% endfor %}{% set me = data.me %}{{ me.home }}", false],
  ["{{ site.home }} {{ site.params.home }} {{ data.me.home }} {# post.home #} example.home", false],
])("where a template has %s, `home` is the blog's own key: %s", async (text, isOwn) => {
  const site = await builtSite({ "content/posts/a.md": dated(1, "home: false") });
  site.write({ "templates/partials/related.njk": `\n${text}` });
  const { diagnostics } = await site.build();
  expect([titles(site, "/"), diagnostics]).toMatchObject(isOwn ? ["A", [{ advice: true, line: 2 }]] : ["", []]);
});

test("no copy of the theme's own templates takes a key away", async () => {
  const theme = Object.entries(snapshot(join(PROJECT, "templates"))).map(([name, text]) => [
    `templates/${name}`,
    Buffer.from(text, "latin1"),
  ]);
  const matter = "home: false\nfeed: false\nnoindex: true\ncanonical: /a/\nweight: 1";
  const site = await builtSite({ "content/posts/a.md": dated(1, matter), ...Object.fromEntries(theme) });
  expect(site.result.diagnostics.filter(({ code }) => code === "front-matter")).toEqual([]);
});

test("a new key with a value that we cannot use has no effect", async () => {
  const site = await builtSite({
    "content/posts/a.md": dated(1, "home: Lisbon\nfeed: [a]\ncanonical: true\nweight: 5 kg"),
  });
  expect([titles(site, "/"), titles(site, "feed.xml"), site.result.diagnostics.map(({ line }) => line)]).toEqual([
    "A",
    "A",
    [3, 4, 5, 6],
  ]);
});

test("a taxonomy of the blog's own works as tags do, and any term can have an introduction", async () => {
  const site = await builtSite(
    {
      "content/posts/a.md": dated(1, "Places: Lisbon, New York\ntags: [cycling]\nseries: Tour"),
      "content/posts/b.md": '+++\ndate = 2020-01-02\n[taxonomies]\nplaces = ["lisbon"]\n+++\n',
      "content/places/New York.md": "# The big apple\n\nTall.",
      "content/tags/cycling.md": "On *wheels*.",
      "content/tags/unused.md": "A page.",
      "content/series/tour.md": "My own.",
      "templates/partials/related.njk": "<<{{ post.Places }}|{{ site.taxonomies.places | join(',', 'count') }}>>",
    },
    "taxonomies: [places]\npageSize: 1",
  );
  expect(site.result.diagnostics).toEqual([]);
  expect(
    ["/places/lisbon/", "/places/lisbon/page/2/", "/places/lisbon/feed.xml"].map((path) => titles(site, path)),
  ).toEqual(["B", "A", "B,A"]);
  expect(site.read("/places/")).toMatch(/<h1>Places<.*Lisbon<\/bdi> <small>2/s);
  expect(site.read("/places/new-york/")).toMatch(/kicker">Places<.*<bdi>The big apple<.*Tall\..*>A<\/a>/s);
  expect(site.read("/tags/cycling/")).toMatch(/<bdi>cycling<.*On <em>wheels.*>A<\/a>/s);
  expect(site.read("/2020/01/01/a/")).toMatch(/rel="tag" href="\/places\/new-york\/".*<<Lisbon, New York\|2,1>>/s);
  expect([menuOf(site), titles(site, "/series/tour/"), site.has("/tags/unused/")]).toEqual([
    "Archive,Tags,Places",
    "",
    true,
  ]);
});

test("a taxonomy's name may have capitals and spaces", async () => {
  const site = await builtSite(
    {
      "content/posts/a.md": dated(1, "bookAuthors: Eco\nmy places: Rome"),
      "templates/partials/related.njk":
        "<<{{ site.taxonomies.bookAuthors[0].name }} {{ post.taxonomies.bookAuthors[0].name }}>>",
    },
    "taxonomies: [bookAuthors, my places]",
  );
  expect([site.read("/2020/01/01/a/").includes("<<Eco Eco>>"), site.blog(["check"]).status]).toEqual([true, 0]);
});

test("each language has its own section, under a sub-path too", async () => {
  const more = {
    "content/til/grep.de.md": dated(2),
    "content/til/index.de.md": post("title: Gelernt"),
    "content/talks/a.md": dated(1),
  };
  const site = await builtSite({ ...FILES, ...more }, "sections: [til, talks]\nlanguages: [de]", {
    url: "https://example.org/me/",
  });
  expect([
    titles(site, "/de/til/"),
    titles(site, "/de/til/feed.xml"),
    menuOf(site, "/de/"),
    site.has("/de/talks/"),
  ]).toEqual(["Grep", "Grep", "Gelernt,Archiv", false]);
  expect(site.read("/til/")).toMatch(
    /<a href="\/me\/de\/til\/" lang="de".*href="\/me\/til\/feed\.xml".*href="\/me\/til\/grep\/"/s,
  );
  expect(site.blog(["check"]).status).toBe(0);
});

test("templates see each section, and a section can have a layout and a look of its own", async () => {
  const layout =
    "{% for name, s in site.sections %}{{ name }} {{ s.title }} {{ s.url }} {{ s.feed }} {{ s.posts | join }}{% endfor %} {{ post.section.count }}";
  const site = await builtSite(
    { ...FILES, "templates/find.njk": layout },
    "sections: {til: {layout: find, list: cards, title: TIL}}",
  );
  expect([site.read("/til/grep/"), site.result.diagnostics]).toEqual(["til TIL /til/ /til/feed.xml StashGrep 2", []]);
  expect(["/til/", "/"].map((path) => site.read(path).includes('class="cards"'))).toEqual([true, false]);
});

test.each([
  ["sections:\n  gone:", "blog.yaml:4", /no folder content\/gone\/.*--in gone/s],
  ["sections:\n  til:\n  posts:", "blog.yaml:5", /cannot be "posts".*`sections.posts` has no effect/s],
  ["sections:\n  Tags:", "blog.yaml:4", /cannot be "Tags"/],
  ["sections:\n  til:\n    order: size", "blog.yaml:5", /date, title or weight.*`sections.til.order` has no effect/s],
  ["sections:\n  til: {layout: none}", "blog.yaml:4", /no layout "none"/],
  ["sections:\n  undated:", "content/undated/a.md:1", /no date.*`order: title` under `sections.undated`/s],
  [
    "sections:\n  undated: {order: title, permalink: /:year/:slug/}",
    "content/undated/a.md",
    /no date, which the permalink/,
  ],
  ["sections: {undated: {order: title}}", "content/undated/_index.md", /Rename it to index\.md/],
  ["taxonomies: [places, title]", "blog.yaml:3", /cannot be "title"/],
  ["links: [https://example.com/]", "blog.yaml:3", /`links` must be a group/],
])("%j is told of at %s", (settings, place, message) => {
  const files = { ...FILES, "content/undated/a.md": "A", "content/undated/_index.md": "B" };
  const { stderr } = makeSite(files, settings).blog(["build"]);
  expect(stderr.split(/^(?=\S)/m).find((told) => told.startsWith(`${place}: `))).toMatch(message);
});

test("new, list, ready and retag work in a section, and a tag's introduction is renamed with it", async () => {
  const site = makeSite({ ...FILES, "content/tags/t.md": "About." }, "sections: {til: , food: {order: title}}");
  const run = (...args) => site.blog(args).stdout.trim();
  expect([run("new", "--in", "til", "Find it"), run("new", "--in", "food", "--folder", "Soup")]).toEqual([
    "content/til/find-it.md",
    "content/food/soup/index.md",
  ]);
  expect(site.blog(["new", "--in", "nope", "A"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("til, food"),
  });
  expect(JSON.parse(run("list", "--drafts", "--json")).map(({ section }) => section)).toEqual(["food", "til"]);
  for (const args of [
    ["ready", "find"],
    ["ready", "soup"],
    ["retag", "t", "u"],
  ])
    run(...args);
  await site.build();
  expect([titles(site, "/til/"), titles(site, "/food/"), titles(site, "/tags/u/")]).toEqual([
    "Find it,Stash,Grep",
    "Soup",
    "Grep,One",
  ]);
  expect([site.read("/tags/u/").includes("About."), site.read("/tags/t/").includes("url=/tags/u/")]).toEqual([
    true,
    true,
  ]);
  expect(readFileSync(site.path("content/food/soup/index.md"), "utf8")).not.toContain("date");
});

test("a post that moves into a section keeps its link and feed id, and so does a section that is renamed", () => {
  const site = makeRepository(
    { ...STORIES, "content/til/index.md": "Intro.", "content/til/x.md": story("x", "date: 2020-02-02") },
    "sections: [til]",
  );
  site.publish();
  site.git("mv", "content/posts/2020-01-01-a.md", "content/til/");
  site.commit();
  site.publish();
  renameSync(site.path("content/til"), site.path("content/finds"));
  site.commit({ "blog.yaml": readFileSync(site.path("blog.yaml"), "utf8").replace("til", "finds") });
  expect(site.publish().stderr).not.toContain("no longer exist");
  expect(["/2020/01/01/a/", "/til/x/", "/til/"].map((path) => /url=([^"]*)"/.exec(site.live(path))[1])).toEqual([
    "/finds/2020-01-01-a/",
    "/finds/x/",
    "/finds/",
  ]);
  expect(site.live("til/feed.xml")).toBe(site.live("finds/feed.xml"));
  expect(site.live("finds/feed.xml").match(/(?<=<guid[^>]*>)[^<]*/g)).toEqual([
    "https://example.org/til/x/",
    "https://example.org/2020/01/01/a/",
  ]);
});

test("announce takes only what is in the main feeds, unless a file is named", async () => {
  const blog = await announcing(
    {
      ...recent("a", "title: A\nfeed: false"),
      ...recent("b", "title: B\nhome: false\ncanonical: https://example.com/b"),
      "content/til/c.md": post(`date: ${daysAgo(1)}`),
    },
    { settings: "sections: {til: {feed: false}}" },
  );
  expect([(await blog.announce()).status, blog.counts()]).toEqual([0, [1, 1]]);
  await blog.announce("content/til/c.md");
  expect(blog.bluesky.posts().map(({ text }) => text)).toEqual(["B", "C"]);
});
