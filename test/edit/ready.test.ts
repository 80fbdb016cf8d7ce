import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { makeSite, post, snapshot } from "../support/site.ts";

const DRAFT = "content/posts/2020-01-01-rain.md";
const READY = "content/posts/2021-02-03-rain.md";
const TIME = "2021-02-03T04:05:00Z";
const ready = (site, what = "rain") => site.blog(["ready", what, "--at", "2021-02-03 04:05"]);
const sources = (site) => snapshot(site.path("content"));
const textOf = (site, file) => readFileSync(site.path(file), "utf8");

test.each([
  [
    "---\n# Mine\nDate: '2020-01-01' # begun\ndraft: yes # soon\n---\ndraft: true is text\n",
    `---\n# Mine\nDate: '${TIME}' # begun\ndraft: false # soon\n---\ndraft: true is text\n`,
  ],
  [
    "---\r\ntitle: É\r\npublished: false\r\n---\r\nA\nB",
    `---\r\ntitle: É\r\npublished: true\r\ndate: ${TIME}\r\n---\r\nA\nB`,
  ],
  [
    "\ufeff+++\ndraft=true\n[extra]\ndate = 1\n+++\n",
    `\ufeff+++\ndate = ${TIME}\ndraft=false\n[extra]\ndate = 1\n+++\n`,
  ],
  [
    "+++\ndate = 2020-01-01 # c\n[extra]\ndraft = true\n+++\n",
    `+++\ndate = ${TIME} # c\n[extra]\ndraft = false\n+++\n`,
  ],
  [
    '---\nstatus: "draft"\nvisibility: private\nwip: 1\ndate:\n---\n',
    `---\nstatus: "published"\nvisibility: public\nwip: false\ndate: ${TIME}\n---\n`,
  ],
  [
    "---\npublishDate: 2999-01-01\ncomments: {draft: true}\n---\n",
    `---\npublishDate: ${TIME}\ncomments: {draft: true}\ndate: ${TIME}\n---\n`,
  ],
  ['---\n{"draft": true}\n---\n', `---\n{"date": "${TIME}", "draft": false}\n---\n`],
])("ready changes just the hold and the date of %j", async (before, after) => {
  const site = makeSite({ [DRAFT]: before });
  expect(ready(site)).toMatchObject({ status: 0, stdout: `${READY}\n` });
  expect(textOf(site, READY)).toBe(after);
  expect(existsSync(site.path(DRAFT))).toBe(false);
  await site.build();
  expect(site.has("/2021/02/03/rain/")).toBe(true);
});

test("what blog new says to run puts the post first, dated now by the blog's clock", async () => {
  const site = makeSite({ "content/posts/2022-01-01-b.md": "B" }, "timezone: Asia/Tokyo");
  const [, file] = /`blog ready (.*)`/.exec(site.blog(["new", "Tea"]).stderr);
  site.write({ [file]: textOf(site, file).replace(/date: .*/, "date: 2020-01-01") });
  expect(site.blog(["ready", file]).status).toBe(0);
  await site.build();
  const [first] = JSON.parse(site.read("feed.json")).items;
  expect([first.title, Date.now() - Date.parse(first.date_published) < 120_000]).toEqual(["Tea", true]);
  expect(Object.values(sources(site)).join()).toMatch(/date: .*\+09:00/);
  expect(site.blog(["publish", file])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`blog ready ${file}`),
  });
});

test("every kind of link to a post, and to its files, is mended, and nothing else", async () => {
  const links = (
    day,
    path,
  ) => `[a](${day}-my%20trip/index.md#x) [b](<${day}-my trip/map.txt>) [c][r] [[${day}-my trip|d]]
{{< ref "${day}-my trip" >}} <a href="/${path}/my-trip/">e</a> https://example.org/${path}/my-trip/map.txt.

<img alt="" srcset="${day}-my%20trip/map.txt 1x, /${path}/my-trip/map.txt 2x" style="background:url(${day}-my%20trip/map.txt)">

    [i](2020-01-01-my%20trip/index.md)

[r]: ./${day}-my%20trip/

\`[f](2020-01-01-my%20trip/index.md)\` [g](https://example.com/2020/01/01/my-trip/) [h](2020-01-01-my%20trip-2.md)
I began 2020-01-01-my trip then.`;
  const site = makeSite(
    {
      "content/posts/2020-01-01-my trip/index.md": post("draft: true", "## X\n\n[map](map.txt)"),
      "content/posts/2020-01-01-my trip/map.txt": "Map",
      "content/posts/2020-01-01-my trip-2.md": "Other",
      "content/posts/2019-01-01-links.md": links("2020-01-01", "2020/01/01"),
    },
    "markdown: {obsidian: true, shortcodes: true}",
  );
  expect(ready(site, "my-trip").stderr).toContain("in 1 file");
  expect(textOf(site, "content/posts/2019-01-01-links.md")).toBe(links("2021-02-03", "2021/02/03"));
  expect((await site.build()).diagnostics).toEqual([]);
});

test("translations stay paired, and a public one keeps its address", async () => {
  const [de, fr] = ["de", "fr"].map((tag) => DRAFT.replace(".md", `.${tag}.md`));
  const site = makeSite(
    { [DRAFT]: post("draft: true"), [de]: post("draft: true"), [fr]: post("draft: true") },
    "languages: [de, fr]",
  );
  ready(site, DRAFT);
  site.blog(["ready", "2021-02-03-rain.de.md", "--at", "2022-01-01"]);
  expect(Object.keys(sources(site))).toEqual(["de.md", "fr.md", "md"].map((end) => `posts/2021-02-03-rain.${end}`));
  await site.build();
  expect(site.read("/2021/02/03/rain/")).toContain('href="/de/2022/01/01/rain/"');
});

test("a page gets no date, and a later --at schedules", () => {
  const site = makeSite({ "content/now.md": post("draft: true"), "content/posts/2999-01-01-b.md": "B" });
  site.blog(["ready", "now"]);
  expect(site.blog(["ready", "b", "--at", "2998-01-01"]).stderr).toContain("from 2998-01-01");
  expect(sources(site)).toEqual({
    "now.md": post("draft: false"),
    "posts/2998-01-01-b.md": "---\ndate: 2998-01-01T00:00:00Z\n---\nB",
  });
});

test.each([
  ["public", { "content/posts/2020-01-01-public.md": "A" }, 0, "public already"],
  [
    "rain",
    {
      "content/posts/a.md": post("title: Rain, I\ndraft: true"),
      "content/posts/b.md": post("title: More rain\ndraft: true"),
    },
    1,
    "fits 2 posts",
  ],
  ["snow", { [DRAFT]: post("draft: true") }, 1, "No post has"],
  ["rain", { [DRAFT]: post("draft: true\npassword: a") }, 1, "rain.md:3"],
  ["rain", { [DRAFT]: post("draft: true\nexpiryDate: 2020-02-02") }, 1, "offline again"],
  ["rain", { [DRAFT]: post("draft: true\ntitle: a: b") }, 1, "not valid YAML"],
  [DRAFT, { [DRAFT]: post("draft: true"), "content/posts/x/2021-02-03-rain.md": "A" }, 1, "another `slug`"],
  [
    "notes",
    { "content/posts/2020-01-01-a/index.md": post("draft: true"), "content/posts/2020-01-01-a/notes.md": "A" },
    1,
    "waits for",
  ],
])("ready %s changes nothing in %j", (what, files, status, message) => {
  const site = makeSite(files);
  const before = sources(site);
  expect(ready(site, what)).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(sources(site)).toEqual(before);
});

test("list shows each post's state, and why it is held back", () => {
  const site = makeSite({
    "content/posts/2020-01-01-a.md": post("title: A\ntags: [Tea]"),
    "content/posts/b.md": post("title: Bee\nstatus: wip\ntags: [tea]"),
    "content/posts/2999-01-01-c.md": "C",
    "content/posts/2020-01-02-d.md": post("unlisted: true"),
    "content/about.md": "About",
  });
  expect(site.blog(["list"]).stdout).toBe(
    [
      "scheduled  2999-01-01  C    content/posts/2999-01-01-c.md  (the date in its name is in the future)",
      "draft                  Bee  content/posts/b.md  (`status` holds it back)",
      "unlisted   2020-01-02  D    content/posts/2020-01-02-d.md",
      "published  2020-01-01  A    content/posts/2020-01-01-a.md\n",
    ].join("\n"),
  );
  const titles = (...flags) =>
    JSON.parse(site.blog(["list", "--json", ...flags]).stdout).map(({ title, reason }) => title || reason);
  expect([titles("--drafts", "--scheduled"), titles("--tag", "TEA"), titles("--scheduled", "--tag", "tea")]).toEqual([
    ["C", "Bee"],
    ["Bee", "A"],
    [],
  ]);
  site.write({ "content/posts/e.md": "No date" });
  expect(titles("--drafts")).toEqual(["line 1: This post has no date.", "Bee"]);
});

test("in a folder of the blog, a command says where the blog is", () => {
  const site = makeSite({ "content/posts/2020-01-01-a.md": "A" });
  expect(site.blog(["list"], { cwd: site.path("content/posts") }).stderr).toContain("add --root ../..");
});

test("links in blog.yaml are mended too", () => {
  const settings = (day, path) =>
    `footer: "[r](posts/${day}-rain.md)"\nmenu: [{title: R, url: /${path}/rain/}]\nredirects:\n  /r/: /${path}/rain/ # c\n`;
  const site = makeSite({ [DRAFT]: post("draft: true"), "blog.yaml": settings("2020-01-01", "2020/01/01") });
  ready(site);
  expect(textOf(site, "blog.yaml")).toBe(settings("2021-02-03", "2021/02/03"));
});

test("links with escapes are mended, the post's own too, and one that cannot be is named", () => {
  const links = (day) => `[a](${day}-r\\_\\(x\\).md)\n\n> [b](\n> ${day}-r_(x).md)\n\n<a href=${day}-r_(x).md>c</a>`;
  const site = makeSite({
    "content/posts/2020-01-01-r_(x).md": post("draft: true", "[l](../../02/l/#a) [m](2020-01-02-l.md)"),
    "content/posts/2020-01-02-l.md": `${links("2020-01-01")} [d](&#50;020-01-01-r_(x).md)`,
  });
  expect(ready(site, "r_(x)").stderr).toMatch(/2020-01-02-l\.md:\d+: note: The link to \S+ could not be mended/);
  expect(textOf(site, "content/posts/2020-01-02-l.md")).toContain(links("2021-02-03"));
  expect(textOf(site, "content/posts/2021-02-03-r_(x).md")).toContain("[l](/2020/01/02/l/#a) [m](2020-01-02-l.md)");
});

test("a shortcode's bare argument and a definition's paragraph are mended, and a shortcode that is shown is not", () => {
  const text = (day) =>
    `{{< gallery ${day}-rain/a.svg >}}\n\n{{</* ref "2020-01-01-rain" */>}}\n\nTerm\n: a\n\n    [d](${day}-rain/index.md)`;
  const files = {
    "content/posts/2020-01-01-rain/index.md": post("draft: true"),
    "content/posts/2020-01-01-rain/a.svg": "<svg/>",
    "content/posts/2020-01-02-l.md": text("2020-01-01"),
  };
  const site = makeSite(files, "markdown: {shortcodes: true, definitionLists: true}");
  expect(ready(site).stderr).not.toContain("note");
  expect(textOf(site, "content/posts/2020-01-02-l.md")).toBe(text("2021-02-03"));
});

test("a link in a cover's caption leads to its post, wherever that moves", async () => {
  const site = makeSite({
    [DRAFT]: "Rain",
    "content/posts/2020-01-02-l.md": post(`cover: https://example.com/a.jpg\ncoverCaption: "[c](2020-01-01-rain.md)"`),
  });
  for (const slug of ["one", "two"]) {
    site.write({ [DRAFT]: post(`slug: ${slug}`) });
    await site.build();
    expect(site.read("/2020/01/02/l/")).toContain(`<a href="/2020/01/01/${slug}/">c</a>`);
  }
});
