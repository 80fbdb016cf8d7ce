import sharp from "sharp";
import { expect, test } from "vitest";
import { picture } from "../support/pictures.ts";
import { builtSite, makeSite, post, snapshot } from "../support/site.ts";

const NAME = "content/posts/2020-01-01-a.md";
const PAGE = "/2020/01/01/a/";

test("URLs in CSS and SVG are rewritten and published like any other", async () => {
  const body = `<p style="background:url(/a.jpg)">x</p>
<style>@import "c.css"; p { background: url('b.jpg'); content: "url(/no)" }</style>
<svg><use href="#dot"/><image href="/d.jpg"/><path fill="url(#tone)"/></svg>`;
  const site = await builtSite({
    "blog.yaml": "url: https://example.org/blog/\nsearch: false\ncards: false",
    [NAME]: body,
    "content/posts/b.jpg": "b",
    "content/posts/c.css": "c",
    "static/a.jpg": "a",
    "static/d.jpg": "d",
  });
  const inFeed = JSON.parse(site.read("feed.json")).items[0].content_html;
  for (const [html, home] of [
    [site.read(PAGE), "/blog"],
    [inFeed, "https://example.org/blog"],
  ]) {
    expect(html).toContain(`url(${home}/a.jpg)`);
    expect(html).toContain(
      `@import "${home}/posts/c.css"; p { background: url('${home}/posts/b.jpg'); content: "url(/no)" }`,
    );
    expect(html).toContain(`<use href="#dot"/><image href="${home}/d.jpg"/><path fill="url(#tone)"/>`);
  }
  expect([site.has("posts/b.jpg"), site.has("posts/c.css")]).toEqual([true, true]);
  site.remove("static/a.jpg");
  expect(site.blog(["check"]).stderr).toContain(`${NAME}:1: error: The link to /a.jpg is broken`);
});

test("a post is never updated before it was published", async () => {
  const site = await builtSite({ [NAME]: post("date: 2020-01-01 10:00\nupdated: 2020-01-01") });
  expect(site.read(PAGE)).not.toContain("Updated");
  expect(site.read(PAGE)).toContain('"dateModified":"2020-01-01T10:00:00Z"');
});

test("posts of one date are in the order of their numbers", async () => {
  const site = await builtSite(
    Object.fromEntries([1, 2, 10].map((n) => [`content/posts/2020-01-01-part-${n}.md`, "Text"])),
  );
  expect(JSON.parse(site.read("feed.json")).items.map(({ title }) => title)).toEqual(["Part 10", "Part 2", "Part 1"]);
});

const hex = (start, bytes) => Buffer.concat([Buffer.from(start), Buffer.from(bytes, "hex"), Buffer.from("\n")]);

test.each([
  ["ru", "cff0e8e2e5f220ece8f0", "Привет мир"],
  ["ru", "f0d2c9d7c5d420cdc9d2", "Привет мир"],
  ["ja", "82b182f182c982bf82cd90a28a45", "こんにちは世界"],
  ["ja", "a4b3a4f3a4cba4c1a4cfc0a4b3a6", "こんにちは世界"],
  ["zh", "c4e3bac3cac0bde7", "你好世界"],
  ["ko", "bec8b3e7c7cfbcbcbfe4", "안녕하세요"],
  ["pl", "44b96220692077f3b3", "Dąb i wół"],
])("a legacy encoding is read as its language has it: %s %s", async (language, bytes, text) => {
  const site = await builtSite({
    "blog.yaml": hex(`url: https://example.org/\ncards: false\nsearch: false\nlanguage: ${language}\ntitle: `, bytes),
    "content/a.md": hex("# ", bytes),
  });
  expect(site.read("/a/")).toContain(`<title>${text} · ${text}</title>`);
});

test("a post's own language goes first, and in doubt nothing is guessed", async () => {
  const site = await builtSite({ "content/a.md": hex("---\nlang: ru\n---\n# ", "cff0e8e2e5f2") });
  expect(site.read("/a/")).toContain("<title>Привет");
  for (const bytes of ["cff0e8e2e5f2", "836583588367", "c4e3bac3"])
    expect(await makeSite({ "content/a.md": hex("", bytes) }).error()).toMatchObject({ code: "encoding", line: 1 });
  const western = await builtSite({ "content/a.md": hex("# Caf", "e973") }, "language: ru");
  expect(western.read("/a/")).toContain("<title>Cafés");
});

test("a very tall picture stays sharp, and a wide colour profile is kept", async () => {
  const site = await builtSite({
    [NAME]: "![Tall](tall.png) ![Red](red.jpg)",
    "content/posts/tall.png": await picture(1000, 20000).png().toBuffer(),
    "content/posts/red.jpg": await picture(20, 20, "#f00").withIccProfile("p3").jpeg().toBuffer(),
  });
  const copies = [...site.read(PAGE).matchAll(/srcset="(\S+)/g)].map(([, path]) => path);
  expect(copies).toEqual([expect.stringContaining("red-20")]);
  const [copy, original] = await Promise.all(
    [copies[0], "posts/red.jpg"].map((path) => sharp(site.bytes(path)).metadata()),
  );
  expect(copy.icc).toEqual(original.icc);
});

test("a space in an address is encoded in feeds", async () => {
  const site = await builtSite({ [NAME]: post("link: https://example.com/a b\nvia: https://example.com/c d") });
  expect(site.read("atom.xml")).toMatch(/href="https:\/\/example.com\/a%20b".*href="https:\/\/example.com\/c%20d"/s);
});

test("HTML is a string in JSON, and what is random is the same for the same sources", async () => {
  const site = await builtSite({
    ...Object.fromEntries([..."abcdef"].map((name) => [`content/posts/2020-01-01-${name}.md`, "*A*"])),
    "templates/post.njk":
      "{{ post.content | json }}{{ [post.content] | dump | safe }}{{ site.posts | random }}{{ site.posts | random }}",
  });
  expect(site.read(PAGE)).toMatch(/^"\\u003cp>.*"\["<p><em>A<\/em><\/p>"\][A-F]{2}$/);
  await site.build({ cache: false, out: site.path("again") });
  expect(snapshot(site.path("again"))).toEqual(snapshot(site.out));
  expect(new Set([..."abcdef"].map((name) => site.read(`/2020/01/01/${name}/`))).size).toBeGreaterThan(2);
});
