// Comments in front matter, and the names of what is not published.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { announcing, daysAgo } from "../support/announcing.ts";
import { picture } from "../support/pictures.ts";
import { builtSite, makeSite, PROJECT, post, snapshot } from "../support/site.ts";

const A = "content/posts/2020-01-01-a.md";
const VAULT = "markdown: {obsidian: true}";
const filesWith = (site, text) =>
  Object.entries(snapshot(site.out)).flatMap(([file, bytes]) => ((file + bytes).includes(text) ? file : []));

/** Every key in the manual's table, so that a new one is tried too. */
const KEYS = [
  ...readFileSync(join(PROJECT, "docs/writing.md"), "utf8")
    .split(/^\| Key .*|^Your templates can read/m)[1]
    .matchAll(/(?<=^\|[^|]*(?:\|[^|]*)?)`(\w+)`/gm),
].map(([, key]) => key);

const VALUES = [
  [/^(date|updated|lastmod|last_modified_at)$/, daysAgo(1)],
  [/^(draft|unlisted|toc|math|pinned|home|feed|noindex)$/, "false"],
  [/^(image|cover)$/, "/c.png"],
  [/^audio$/, "https://example.com/a.mp3"],
  [/^(link|via|replies|hideReplies|canonical)$/, "https://example.com/a/1"],
  [/^lang/, "en"],
  [/^weight$/, "1"],
];

test("a %%comment%% in any key of a vault is in no file, and in nothing that is announced", async () => {
  expect(KEYS).toEqual(expect.arrayContaining(["title", "redirect_from", "coverCaption", "announce", "via"]));
  const files = [...KEYS, "mine"].map((key) => {
    const value = VALUES.find(([keys]) => keys.test(key))?.[1] ?? `my-${key}`;
    const matter = {
      title: key,
      date: daysAgo(1),
      cover: "/c.png",
      link: "https://example.com/",
      [key]: `%%zzhid%% ${value} %%zzhid%%`,
    };
    return [`content/posts/${key}.md`, post(JSON.stringify(matter))];
  });
  const blog = await announcing(
    {
      ...Object.fromEntries(files),
      "static/c.png": await picture(9, 9).png().toBuffer(),
      "templates/partials/related.njk": "{{ post | dump }}",
    },
    { settings: VAULT },
  );
  await blog.announce(...files.map(([file]) => file));
  expect(blog.counts()).toEqual([files.length, files.length]);
  expect([filesWith(blog, "zzhid"), filesWith(blog, "my-mine")]).toEqual([[], ["mine/index.html"]]);
  expect(
    JSON.stringify([blog.mastodon.requests, blog.bluesky.requests, blog.source("data/announced.json")]),
  ).not.toContain("zzhid");
});

test.each([
  ["New %%zzhid%% today", VAULT, "New today"],
  ["New <!-- zzhid --> today, <!-- a --> zzhid -->", "", "New today,"],
  ["New <!-- %% zzhid --> today %% <!-- zzhid %%.", VAULT, "New today."],
  ["It`s %%zzhid%% new, isn`t it", VAULT, "It`s new, isn`t it"],
  ["New <!-- zzhid", "", "New"],
  ["New %%zzhid today %%zzhid%%", VAULT, "New"],
  ["100%% new %%", "", "100%% new %%"],
  ["<!-- zzhid -->", "", "A"],
])("announce: %j with %j is sent as %j", async (written, settings, text) => {
  const matter = `title: A\ndate: ${daysAgo(1)}\nannounce: ${JSON.stringify(written)}`;
  const blog = await announcing({ "content/posts/a.md": post(matter) }, { settings });
  await blog.announce();
  expect([blog.mastodon.statuses[0].text, blog.bluesky.posts()[0].text]).toEqual([
    `${text}\n\n${blog.origin}/a/`,
    text,
  ]);
});

test.each([
  'cover: https://example.com/a.jpg\ncoverCaption: "Dusk <!-- zzhid --> `<!-- code -->`"',
  'cover: {image: "https://example.com/a.jpg", caption: "Dusk \\x3c!-- zzhid --> `<!-- code -->`"}',
])("a caption's comment is one, and a title's is text: %s", async (matter) => {
  const site = await builtSite({ [A]: post(`title: A <!-- b -->\n${matter}`) });
  expect(site.read("/2020/01/01/a/")).toMatch(/<title>A &lt;!-- b --&gt;.*>Dusk <code>&lt;!-- code --><\/code>/s);
  expect(filesWith(site, "zzhid")).toEqual([]);
});

test("a comment that is never closed withholds the rest of its value, and one in code is text", async () => {
  const site = await builtSite({ [A]: post('title: "`%%time` or `%%timeit`"\ndescription: Soon %% zzhid') }, VAULT);
  expect(site.result.diagnostics).toMatchObject([{ code: "comment", line: 3 }]);
  expect([site.result.diagnostics[0].advice, filesWith(site, "zzhid")]).toEqual([undefined, []]);
  expect(site.read("feed.json")).toContain('"%%time or %%timeit"');
});

test.each([
  ['status: "draft %%until Monday%%"', 0],
  ['password: "%%abc%%"', 0],
  ['title: "%%zzhid%%"', 1],
])("%s gives %i posts, and no note", async (matter, posts) => {
  const site = await builtSite({ [A]: post(matter) }, VAULT);
  expect([site.result.counts.posts, site.has("/notes/")]).toEqual([posts, false]);
});

test("blog new puts no comment into a file's name", () => {
  const site = makeSite({}, VAULT);
  const commands = [["--note", "Hi <!-- zzhid --> you %%zzhid%%"], ["A %%zzhid%%"], ["--page", "B %%zzhid%%"]];
  expect(commands.map((args) => site.blog(["new", ...args]).stdout).join("")).toMatch(
    /-hi-you\.md\n.*-a\.md\n.*\/b\.md\n$/,
  );
});

test("a link to a draft is its text alone, wherever it stands, and the writer is warned", async () => {
  const body =
    "[one](zzhid.md#a) <a href='zzhid.md'>two</a> [three](../_zzhid/a.md) ![](zzhid-b/a.png) <img src='zzhid-b/a.png'>";
  const site = await builtSite(
    {
      [A]: post('cover: https://example.com/a.jpg\ncoverCaption: "[four](zzhid.md)"', body),
      "content/posts/zzhid.md": post("draft: true"),
      "content/posts/zzhid-b/index.md": post("date: 2099-01-01"),
      "content/posts/zzhid-b/a.png": "",
      "content/_zzhid/a.md": "A",
    },
    'footer: "[five](posts/zzhid.md)"\nsearch: true',
  );
  expect(filesWith(site, "zzhid")).toEqual([]);
  expect(site.read("/2020/01/01/a/")).toMatch(/>four<\/figcaption>.*<p>one two three.*<p>five<\/p>/s);
  expect(site.result.diagnostics[0]).toEqual(
    expect.objectContaining({ severity: "warning", code: "broken-link", line: 5 }),
  );
  expect(site.result.diagnostics[0].advice).toBeUndefined();
  site.write({ "content/posts/zzhid.md": post("date: 2020-02-02") });
  await site.build();
  expect(site.read("/2020/01/01/a/").match(/(?<=zzhid\/[#a]*["']>)(one|two|four|five)/g)).toEqual([
    "four",
    "one",
    "two",
    "five",
  ]);
});

test.each(["tags: [a, b %%zzhid, zzhid, zzhid%%]", "tags:\n  - a\n  - b %%\n  - zzhid\n  - zzhid %%"])(
  "a comment that runs on through the items of %j hides them",
  async (matter) => {
    const site = await builtSite({ [A]: post(matter), "templates/post.njk": "{{ post | dump }}" }, VAULT);
    expect([filesWith(site, "zzhid"), site.has("/tags/b/"), site.result.diagnostics.length]).toEqual([[], true, 1]);
  },
);

test("in a vault, `announce` names no file, and a note's #tags go as they were typed", async () => {
  const blog = await announcing(
    {
      "content/posts/a.md": post(`date: ${daysAgo(1)}\nannounce: "New: [[zzhid|my plans]], [this](zzhid.md#a)"`),
      "content/posts/n.md": post(`title: ""\ndate: ${daysAgo(2)}`, "#sci-fi #node.js #C++"),
    },
    { settings: VAULT },
  );
  await blog.announce();
  expect(blog.bluesky.posts().map(({ text }) => text)).toEqual(["#sci-fi #node.js #C++", "New: my plans, this"]);
});

test("ready and retag keep a comment in the value that they change", () => {
  const matter = (status, date, tags) => post(`status: ${status} %%wait%%\ndate: ${date} %%trip%%\ntags: [${tags}]`);
  const site = makeSite({ "content/posts/a.md": matter("draft", "2020-01-01", "js %%or not%%, b") }, VAULT);
  site.blog(["ready", "a", "--at", "2021-02-03"]);
  site.blog(["retag", "js", "ts"]);
  expect(readFileSync(site.path("content/posts/a.md"), "utf8")).toBe(
    matter("published", "2021-02-03T00:00:00Z", "ts %%or not%%, b"),
  );
});
