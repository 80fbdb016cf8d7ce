import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { builtSite, makeSite, post, renderBody, snapshot } from "../support/site.ts";

const FIELDS = `{{ {title: post.title, date: post.date, updated: post.updated, url: post.url, author: post.author,
  tags: post.tags | join("|", "name"), categories: post.categories | join("|", "name"),
  description: post.description, params: post.params} | json }}`;

async function read(text, name = "p.md", settings = "") {
  const files = { [`content/posts/${name}`]: text, "templates/home.njk": `{% set post = posts[0] %}${FIELDS}` };
  const site = await builtSite(files, settings);
  return { ...JSON.parse(site.read("/")), warnings: site.result.diagnostics };
}
const errorOf = (text, name = "p.md") => makeSite({ [`content/posts/${name}`]: text }).error();

describe("dates", () => {
  test("the machine's zone and locale change no byte", () => {
    const site = makeSite({ "content/posts/a.md": post("date: 2020-02-19") });
    const outputs = ["America/Los_Angeles", "Pacific/Auckland"].map((TZ, index) => {
      site.blog(["build", "--no-cache", "--out", `out${index}`], { env: { TZ, LC_ALL: index ? "tr_TR.UTF-8" : "C" } });
      return snapshot(site.path(`out${index}`));
    });
    expect(outputs[0]["2020/02/19/a/index.html"]).toContain("February 19, 2020");
    expect(outputs[1]).toEqual(outputs[0]);
  });

  test("a post dated today is published in the morning at UTC+13, and later ones are counted", () => {
    const files = { "content/posts/a.md": post("date: 2020-02-19"), "content/posts/b.md": post("date: 2020-02-20") };
    const site = makeSite(files, "timezone: Pacific/Auckland");
    const { stderr } = site.blog(["build", "--now", "2020-02-19T09:00:00+13:00"]);
    expect([site.has("/2020/02/19/a/"), site.has("/2020/02/20/b/")]).toEqual([true, false]);
    expect(stderr).toContain("withheld 1 scheduled (next due 2020-02-19T11:00Z)");
  });

  test.each([
    ["2020-2-9", "2020-02-09T00:00:00Z"],
    ["2020/02/09", "2020-02-09T00:00:00Z"],
    ["2020-02-09 10:00", "2020-02-09T10:00:00Z"],
    ["2020-02-09 23:00:00 -0800", "2020-02-09T23:00:00-08:00"],
    ["9 Feb 2020", "2020-02-09T00:00:00Z"],
    ["February 9, 2020", "2020-02-09T00:00:00Z"],
    ["Sun, 09 Feb 2020 10:00:00 GMT", "2020-02-09T10:00:00Z"],
  ])("%s is read, quoted or not", async (written, date) => {
    for (const value of [written, `"${written}"`]) {
      expect(await read(post(`date: ${value}`))).toMatchObject({ date, url: "/2020/02/09/p/" });
    }
  });

  test("an ambiguous or impossible date is an error at its line", async () => {
    expect(await errorOf(post("title: A\ndate: 03/04/2020"))).toMatchObject({
      message: expect.stringContaining("ambiguous"),
      file: "content/posts/p.md",
      line: 3,
      excerpt: "date: 03/04/2020",
    });
    expect((await errorOf(post("date: 2020-02-30"))).message).toContain("February 2020 has no day 30");
    expect((await errorOf("+++\ndate = 2020-02-30\n+++\n")).message).toContain("has no day 30");
  });

  test("the date falls back to the name, the folder and the permalink", async () => {
    expect((await read("Text", "2021-03-04-a.md")).url).toBe("/2021/03/04/a/");
    expect((await read("Text", "2021-03-04-a/index.md")).url).toBe("/2021/03/04/a/");
    expect((await read('+++\npath = "2019/05/06/x"\n+++\n')).date).toBe("2019-05-06T00:00:00Z");
    const mistyped = await read(post("date: soon"), "2021-03-04-a.md");
    expect(mistyped).toMatchObject({ url: "/2021/03/04/a/", warnings: [{ line: 2 }] });
    expect((await errorOf("Text")).message).toBe("This post has no date.");
  });
});

describe("files as they are saved", () => {
  const clean = post("title: Café “one”\ndate: 2020-02-09\ntags: [a]", "First\nsecond.");
  const utf16 = Buffer.from(`\uFEFF${clean}`, "utf16le");

  test.each([
    ["a byte-order mark", `\uFEFF${clean}`],
    ["UTF-16LE", utf16],
    ["UTF-16BE", Buffer.from(utf16).swap16()],
    ["CRLF", clean.replaceAll("\n", "\r\n")],
    ["CR", clean.replaceAll("\n", "\r")],
    ["blank lines above", `\n\n${clean}`],
    ["spaces after the fences", clean.replaceAll("---", "---  ")],
    ["capitalised keys", clean.replace("title", "Title").replace("date", "DATE")],
  ])("%s gives the clean result", async (_, text) => {
    expect(await read(text, "p.MD")).toEqual(await read(clean));
  });

  test("Windows-1252 is read, with a warning that names it", async () => {
    const fields = await read(Buffer.from("---\ntitle: Caf\xe9 \x93one\x94 \x80\ndate: 2020-02-09\n---\n", "latin1"));
    expect(fields.title).toBe("Café “one” €");
    expect(fields.warnings).toMatchObject([{ message: expect.stringContaining("Windows-1252"), line: 2 }]);
  });

  test("hidden files, underscores and editors' backups are skipped", async () => {
    const names = ["_a.md", ".b.md", "_drafts/c.md", "d.md~", "#e.md#"];
    const site = await builtSite(Object.fromEntries(names.map((name) => [`content/posts/${name}`, "no date"])));
    expect(site.result.counts.posts).toBe(0);
  });
});

describe("front matter", () => {
  const dated = (matter) => post(`date: 2020-02-09\n${matter}`);

  test("a colon in a title is an error that shows the quoted form", async () => {
    const hint = expect.stringContaining('title: "Go: a tour"');
    expect(await errorOf(dated("title: Go: a tour"))).toMatchObject({ line: 3, hint });
  });

  test("values stay as written", async () => {
    expect(await read(dated("title: 1984\ntags: [010, 1.10, no]"))).toMatchObject({
      title: "1984",
      tags: "010|1.10|no",
    });
    expect((await read("+++\ndate = 2020-02-09\ntags = [1.10]\n+++\n")).tags).toBe("1.10");
  });

  test.each([
    ["a, b", "a|b"],
    ["one", "one"],
    ["", ""],
    ["[a, a, A]", "a"],
  ])("tags: %s", async (written, tags) => {
    expect((await read(dated(`tags: ${written}`))).tags).toBe(tags);
  });

  test.each([
    ["draft: yes", 0],
    ['draft: "true"', 0],
    ["published: false", 0],
    ["draft: no", 1],
    ['draft: "false"', 1],
  ])("%s gives %i posts", async (matter, posts) => {
    expect((await builtSite({ "content/posts/p.md": dated(matter) })).result.counts.posts).toBe(posts);
  });

  test.each(["maybe", "", "[true]"])("draft: %s is an error, not a leak", async (value) => {
    expect((await errorOf(dated(`draft: ${value}`))).message).toBe("`draft` must be true or false.");
  });

  test("other generators' spellings mean the same, and other keys reach templates", async () => {
    const matter = "url: /x/\ncategory: News\nauthors: [A, B]\nlastmod: 2021-01-01\nsummary: Short\nmood: {level: 3}";
    expect(await read(dated(matter))).toMatchObject({
      url: "/x/",
      categories: "News",
      author: "A, B",
      updated: "2021-01-01T00:00:00Z",
      description: "Short",
      params: { mood: { level: 3 } },
    });
    expect((await read('+++\ndate = 2020-02-09\n[taxonomies]\ntags = ["z"]\n+++\n')).tags).toBe("z");
    expect((await read(dated("url: https://example.com/x"))).url).toBe("/2020/02/09/p/");
  });

  test("the title falls back to a leading heading, then the slug", async () => {
    expect((await read("# From *heading*\n\nText", "2020-02-09-a.md")).title).toBe("From heading");
    expect((await read("Text", "2020-02-09-a-walk.md")).title).toBe("A walk");
  });

  test("code is never run, and an unclosed block is an error", async () => {
    const site = makeSite();
    const code = `{a: require("fs").writeFileSync(${JSON.stringify(site.path("ran"))}, "")}`;
    site.write({ "content/a.md": `--- JS\n${code}\n---\n` });
    expect((await site.error()).message).toContain("is not read");
    expect(existsSync(site.path("ran"))).toBe(false);
    expect((await errorOf("---\ntitle: A\n\nText")).message).toContain("never closed");
  });

  test("an unknown layout gives one warning for all its posts", async () => {
    const site = await builtSite({
      "content/posts/a.md": dated("layout: x"),
      "content/posts/b.md": dated("layout: x"),
    });
    expect(site.result.diagnostics).toHaveLength(1);
  });

  test("the errors of several posts are reported together", async () => {
    const result = await makeSite({ "content/posts/a.md": "a", "content/posts/b.md": "b" }).tryBuild();
    expect(result.diagnostics.map((found) => found.file)).toEqual(["content/posts/a.md", "content/posts/b.md"]);
  });

  test("template syntax in a post is shown as typed", async () => {
    expect(await renderBody("{{ x }} {% y %}")).toBe("<p>{{ x }} {% y %}</p>");
  });
});

test("a UTF-8 file with one pasted Windows-1252 byte keeps its other letters", async () => {
  const bytes = Buffer.concat([Buffer.from("# Déjà 日本 "), Buffer.of(0x93), Buffer.from("x")]);
  const site = await builtSite({ "content/a.md": bytes });
  expect(site.read("/a/")).toContain("<title>Déjà 日本 “x");
  expect(site.result.diagnostics).toMatchObject([{ severity: "warning", file: "content/a.md", line: 1 }]);
});
