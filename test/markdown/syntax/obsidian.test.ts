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
  expect(site.result.diagnostics).toMatchObject([{ code: "broken-link", line: 6 }]);
  expect(site.blog(["check"]).stderr).toMatch(
    /a\.md:6: error: The link to \[\[Nowhere\]\].*a\.md:7: error.*no anchor #nothing/s,
  );
});

test("pictures are sized, notes are brought in and stay current, and nothing of a draft shows", async () => {
  const site = await vaultWith("![[pic.png|300]]\n\nSee ![[My Note#Part Two]]\n\n![[Plan]] ![[a]]");
  expect(bodyOf(site, A)).toMatch(
    /<picture>.*width="300" height="200".*<div class="transclusion"><h2>Part Two<\/h2>\n<p>Second\.<\/p>\n<\/div>/s,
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
