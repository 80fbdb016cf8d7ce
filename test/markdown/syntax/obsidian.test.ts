import { expect, test } from "vitest";
import { onBothParsers } from "../../support/markdown.ts";
import { picture } from "../../support/pictures.ts";
import { blog, builtSite, makeSite, post, snapshot } from "../../support/site.ts";

const ON = "markdown: {obsidian: true}";
const render = onBothParsers("obsidian: true");
const PICTURE = await picture(600, 400).png().toBuffer();
const bodyOf = (site, path) =>
  /e-content"[^>]*>\n(.*)\n<\/div>\n(<ul class="terms|<\/article)/s.exec(site.read(path))[1];

const VAULT = {
  "content/notes/deep/My Note.md": post(
    "aliases: [Other name, /old/]",
    "Intro.\n\n## Part Two\n\nSecond. ^b1\n\n## Three\n\nThird.",
  ),
  "content/Plan.md": post("draft: true\ntitle: SECRET", "SECRET ![[plan.png]]"),
  "content/_attachments/pic.png": PICTURE,
  "content/_attachments/plan.png": "SECRET",
};
const vaultWith = (text) =>
  builtSite({ ...VAULT, "content/posts/a.md": post("created: 2020-01-01\nmodified: 2020-02-01", text) }, ON);
const A = "/2020/01/01/a/";
const NOTE = "/notes/deep/My-Note/";

test("links are found by name or alias, and count as backlinks", async () => {
  const site = await vaultWith(
    "[[my note]] [[Other name#Part Two|text]] [[deep/My Note#^b1]] [b](My%20Note.md) [[Plan|later]] [c](../Plan.md)",
  );
  expect(bodyOf(site, A)).toBe(
    `<p><a href="${NOTE}">my note</a> <a href="${NOTE}#part-two">text</a> <a href="${NOTE}#block-b1">deep/My Note > ^b1</a> <a href="${NOTE}">b</a> later c</p>`,
  );
  expect(site.read(NOTE)).toMatch(/<p id="block-b1">Second\.<\/p>.*Linked from/s);
  expect([site.has("/old/"), site.has("/Other name/"), site.read(A).includes("Updated")]).toEqual([true, false, true]);
  expect([site.result.diagnostics, site.blog(["check"]).status]).toEqual([[], 0]);
});

test("a link to nothing is told of, and so is one to no heading", async () => {
  const site = await vaultWith("A\n[[Nowhere]]\n[[My Note#Nothing]]");
  expect(site.result.diagnostics).toMatchObject([6, 7].map((line) => ({ code: "broken-link", line, advice: true })));
  expect(site.blog(["check"]).stderr).toMatch(
    /a\.md:6: error: The link to \[\[Nowhere\]\].*a\.md:7: error.*no anchor #nothing/s,
  );
});

test("pictures are sized, notes are brought in and stay current, and nothing of a draft shows", async () => {
  const site = await vaultWith("![[pic.png|300]]\n\nSee ![[My Note#Part Two]]\n\n![[Plan]] ![[a]]");
  expect(bodyOf(site, A)).toMatch(
    /<picture>.*width="300" height="200".*<div class="transclusion"><h2 id="part-two">Part Two<\/h2>\n<p>Second\.<\/p>\n<\/div>/s,
  );
  expect(site.read(A)).not.toMatch(/Intro|Third/);
  site.write({ "content/notes/deep/My Note.md": "## Part Two\n\nChanged." });
  await site.build();
  for (const path of [A, "feed.xml"]) expect(site.read(path)).toContain("Changed.");
  expect(JSON.stringify(snapshot(site.out))).not.toContain("SECRET");
});

test("comments, and the files that only they name, reach no output", async () => {
  const site = await builtSite(
    {
      "content/posts/2020-01-01-a/index.md":
        "A %%SECRET%% b `%%code%%`\n\n%%\n# SECRET #SECRET\n\n```\nSECRET\n```\n![[s.txt]]\n%%\nEnd",
      "content/posts/2020-01-01-a/s.txt": "SECRET",
    },
    ON,
  );
  expect(bodyOf(site, A)).toBe("<p>A  b <code>%%code%%</code></p>\n<p>End</p>");
  expect(JSON.stringify(snapshot(site.out))).not.toContain("SECRET");
  expect(site.result.diagnostics).toEqual([]);
});

test("tags in the text are tags", async () => {
  const site = await vaultWith("On #birds, not #1 or a#b or `#c`.");
  expect(bodyOf(site, A)).toBe('<p>On <a href="/tags/birds/">#birds</a>, not #1 or a#b or <code>#c</code>.</p>');
  expect(site.read("/tags/birds/")).toContain(A);
});

test("marks, callouts that fold, and links in a table", async () => {
  expect((await render("==a **b**== x == y `==c==`")).html).toBe(
    "<p><mark>a <strong>b</strong></mark> x == y <code>==c==</code></p>",
  );
  expect((await render("> [!bug]+\n> Text")).html).toMatch(
    /^<details class="alert alert-caution" open><summary[^>]*><strong>Bug</,
  );
  expect(await render("| a |\n|-|\n| [[b\\|c]] |")).toMatchObject({
    html: expect.stringContaining(">c</a></td>"),
    warnings: [],
  });
});

test("a vault with the setting off gets one warning, and init turns it on", async () => {
  const site = makeSite({ "content/.obsidian/app.json": "{}", "content/a.md": "A" });
  expect((await site.build()).diagnostics).toMatchObject([
    { file: "content/.obsidian", hint: expect.stringContaining("obsidian: true") },
  ]);
  site.remove("blog.yaml");
  blog(["init", site.root]);
  expect((await site.build({ url: "https://example.org/" })).diagnostics).toEqual([]);
});

test.each([
  [
    "[x](My%20Note.md#Part%20Two) [x](My%20Note#^b1) [[My Note#part two]]",
    `${NOTE}#part-two ${NOTE}#block-b1 ${NOTE}#part-two`,
  ],
  ["## At 10:30 {#late}\n\n[[#At 10 30]] [x](#At%2010:30) [[My Note#My Note]]", `#late #late #late ${NOTE}`],
  ["## C# tips\n\n[[#C# tips]] [[#C tips]] [x](#C%23%20tips)", "#c-tips #c-tips #c-tips #c-tips"],
  ["## A\n### C\n## B\n### C\n\n[[#B#C]]", "#a #c #b #c-1 #c-1"],
])("%j leads to parts that exist", async (text, hrefs) => {
  const site = await vaultWith(text);
  expect([
    [...bodyOf(site, A).matchAll(/href="([^"]*)/g)].map(([, href]) => href).join(" "),
    site.result.diagnostics,
  ]).toEqual([hrefs, []]);
});

test.each(['"[[pic.png]]"', "[[pic.png]]", '"![[pic.png|300]]"', "pic.png", "{image: pic.png, alt: B}"])(
  "cover: %s",
  async (cover) => {
    const site = await builtSite({ ...VAULT, "content/posts/2020-01-01-a.md": post(`cover: ${cover}`) }, ON);
    expect(site.read(A)).toMatch(/class="cover">.*src="\/_attachments\/pic\.png"/);
    expect(site.result.diagnostics).toEqual([]);
  },
);

test.each([
  ["```js title=a.js\nlet a\n```\n\n^id", /^<figure class="listing">.*<pre/],
  ["> [!tip] One\n> Two\n^id", /^<div class="alert alert-tip"[^>]*>.*One.*Two/s],
  ["| a |\n|-|\n| b |\n^id", /^<table(?:(?!\^).)*b<\/td>\s*<\/tr>\s*<\/tbody>/s],
  ["$$\nx\n$$\n\n^id", /^<div><span class="formula"/],
])("the block %j is embedded whole", async (block, html) => {
  const site = await builtSite(
    { "content/b.md": `Other\n\n${block}`, "content/posts/2020-01-01-a.md": "![](b.md#^id)" },
    "markdown: {obsidian: true, math: true}",
  );
  expect([bodyOf(site, A).replace('<div class="transclusion">', ""), site.result.diagnostics]).toEqual([
    expect.stringMatching(html),
    [],
  ]);
});

test("a page of a PDF, an inline footnote and any task", async () => {
  const site = await builtSite({ "content/doc.pdf": "", "content/posts/2020-01-01-a.md": "![[doc.pdf#page=3]]" }, ON);
  expect(bodyOf(site, A)).toContain('href="/doc.pdf#page=3"');
  const { html, warnings } = await render("A claim.^[The *source*, in [[a]].] `^[b]`\n\n- [/] half");
  expect(html).toMatch(
    /claim\.<sup>.*<code>\^\[b\]<\/code>.*<input type="checkbox" checked.* half.*The <em>source<\/em>, in <a/s,
  );
  expect(warnings).toEqual([]);
});

test("a caret that is escaped, or part of a pattern, is text", async () => {
  expect((await render("Try ^[a-z]+$ on x \\^2")).html).toBe("<p>Try ^[a-z]+$ on x ^2</p>");
});

test("what only Obsidian can show, and a note that is skipped, are told of", async () => {
  const text = "[[sub/_index]]\n![[map.canvas]]\n![](https://x.com/a/status/1)\n\n```query\ntag:a\n```";
  const site = await builtSite({ "content/sub/_index.md": "A", "content/map.canvas": "{}", "content/a.md": text }, ON);
  expect(site.result.diagnostics.map(({ line, message }) => `${line} ${message}`).sort()).toEqual([
    expect.stringMatching(/^1 content\/sub\/_index\.md is not published, since .* starts with _/),
    expect.stringMatching(/^2 Only Obsidian/),
    expect.stringMatching(/^3 .* is a page/),
    expect.stringMatching(/^5 This `query` block/),
  ]);
});

test.each([
  ["{}", true],
  ['{"strictLineBreaks": true}', false],
])("init in a vault with the settings %s shows it as Obsidian does", async (settings, breaks) => {
  const site = makeSite({ "content/.obsidian/app.json": settings, "content/a.md": "One\n$x^2$" });
  site.remove("blog.yaml");
  blog(["init", site.root]);
  await site.build();
  expect([site.read("/a/").includes("<math"), site.read("/a/").includes("One<br>")]).toEqual([true, breaks]);
});

test.each([
  ["**a ==b** c==", "<strong>a ==b</strong> c=="],
  ["==a *b ==c== d* e==", "<mark>a <em>b <mark>c</mark> d</em> e</mark>"],
  [
    "[==a==](https://a.org/?b==c==) ==`d`==",
    '<a href="https://a.org/?b==c=="><mark>a</mark></a> <mark><code>d</code></mark>',
  ],
  ["\\==a== \\=\\=b\\=\\= ===c===", "==a== ==b== ===c==="],
  ["&#61;&#61;a&equals;&#x3D; ==b ==c==", "==a== ==b <mark>c</mark>"],
  ["==a\nb== ==c == d", "<mark>a\nb</mark> ==c == d"],
])("the marks of %j nest with all else", async (markdown, html) => {
  expect((await render(markdown)).html).toBe(`<p>${html}</p>`);
});

test("a wikilink in blog.yaml gets advice that is true", async () => {
  const site = await builtSite({ "content/a.md": "A" }, 'markdown: {obsidian: true}\nfooter: "[[a]]"');
  expect(site.result.diagnostics).toMatchObject([
    { file: "blog.yaml", hint: expect.stringContaining("[text](file.md)") },
  ]);
  expect(site.result.diagnostics[0].hint).not.toContain("obsidian");
});

test("the text of a definition with a mark stays in its own post", async () => {
  const both = onBothParsers("obsidian: true, definitionLists: true");
  expect((await both("Term\n: secret ==x==")).html).toContain("<dd>secret <mark>x</mark></dd>");
  expect((await both("Other\n: plain")).html).toContain("<dd>plain</dd>");
});
