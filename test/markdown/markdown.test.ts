import { readFileSync } from "node:fs";
import { tests as examples } from "commonmark-spec";
import { expect, test } from "vitest";
import { parseConfig } from "../../src/config/config.ts";
import { createMarkdown } from "../../src/markdown/markdown.ts";
import { markdownSettings } from "../../src/markdown/settings.ts";
import { builtSite, makeSite, renderBody } from "../support/site.ts";

const pipeline = (yaml) => createMarkdown(markdownSettings(parseConfig(yaml, {}, []), []));
const native = pipeline("");
const reference = pipeline("markdown: {parser: remark}");
const bodyOf = async (markdown) => (await native(markdown, { title: "T" })).body;

const GFM = [
  "| a | b |\n|:-|-:|\n| 1 | `x\\|y` |",
  "- [x] done\n- [ ] open",
  "One[^a] two[^b].\n\n[^a]: Note.\n[^b]: Other.",
  "~~gone~~ but ~5 and ~kept~ stay",
  "See www.example.org and https://example.org/a_b.",
];

test("both parsers give the same HTML on every CommonMark example and on GFM", async () => {
  expect(examples.length).toBeGreaterThan(600);
  for (const markdown of [...examples.map((example) => example.markdown.replaceAll("→", "\t")), ...GFM]) {
    const [ours, theirs] = [await native(markdown, { title: "T" }), await reference(markdown, { title: "T" })];
    expect(ours.body.html, markdown).toBe(theirs.body.html);
  }
});

test("tables, task lists, footnotes, strikes and alerts", async () => {
  const html = await renderBody([...GFM, "> [!WARNING]\n> Hot."].join("\n\n"), "labels: {warning: Achtung}");
  expect(html).toContain('<td class="align-right"><code>x|y</code></td>');
  expect(html).toContain('<input type="checkbox" checked disabled aria-label="done">');
  expect(html).toContain('<li id="fn-a">');
  expect(html).toContain("<del>gone</del> but ~5 and ~kept~ stay");
  expect(html).toMatch(/<div class="alert alert-warning" role="note">.*Achtung[\s\S]*<p>Hot\.<\/p>/);
});

test("headings get distinct anchors", async () => {
  const { headings, html } = await bodyOf("## One *two*\n## One two\n### 日本語\n## Named {#mine}");
  expect(headings.map((heading) => heading.id)).toEqual(["one-two", "one-two-1", "日本語", "mine"]);
  expect(html).toContain('<h2 id="mine">Named<a class="anchor" href="#mine"');
});

test("code is coloured by class, and an unknown language is plain text", async () => {
  expect(await renderBody("```rs,ignore\nfn a() {}\n```")).toContain('<span class="token keyword">fn</span>');
  expect(await renderBody("```nosuch\na < b\n```")).toContain('<code class="language-nosuch">a &lt; b\n</code>');
});

test("punctuation is made smart only on request", async () => {
  expect(await renderBody('"a" -- b')).toBe('<p>"a" -- b</p>');
  expect(await renderBody('"a" -- `"b"`', "markdown: {smartPunctuation: true}")).toBe('<p>“a” – <code>"b"</code></p>');
});

test("words and minutes are counted in spaced and unspaced scripts", async () => {
  expect(await bodyOf("One t*w*o — three's")).toMatchObject({ words: 3, minutes: 1 });
  expect(await bodyOf("word ".repeat(1000))).toMatchObject({ words: 1000, minutes: 5 });
  expect(await bodyOf("吾輩は猫である。".repeat(200))).toMatchObject({ words: 1400, minutes: 4 });
});

test.each([
  ["One\n\n<!--more-->\n\nTwo", "<p>One</p>"],
  ["One **two <!-- more --> three**", "<p>One <strong>two </strong></p>"],
  ["<div><em>One<!--more-->two</em></div>", "<div><em>One</em></div>"],
  ["<details>\n\nOne\n\n<!--more-->\n\n</details>\n\nTwo", "<details>\n<p>One</p></details>"],
  [`- *${"w ".repeat(99)}w*`, `<ul>\n<li><em>${"w ".repeat(69)}w…</em></li></ul>`],
])("the summary of %j is balanced", async (markdown, summary) => {
  expect(await bodyOf(markdown)).toMatchObject({ summary, truncated: true });
});

test("a marker shown in code does not cut", async () => {
  expect((await bodyOf("Write `<!--more-->` here.")).truncated).toBe(false);
});

test("the built command parses natively, and does without where the binary cannot load", () => {
  const plugin = `import { writeFileSync } from "node:fs";
    export default { stop: ({ root }) => writeFileSync(root + "/loaded", process.report.getReport().sharedObjects.join()) };`;
  const site = makeSite({ "content/a.md": "*Text*", "spy.mjs": plugin }, "plugins: [./spy.mjs]");
  for (const [env, isNative] of [
    [{}, true],
    [{ NAPI_RS_NATIVE_LIBRARY_PATH: site.path("missing.node") }, false],
  ]) {
    expect(site.blog(["build", "--no-cache"], { env }).status).toBe(0);
    expect(site.read("/a/")).toContain("<p><em>Text</em></p>");
    expect(readFileSync(site.path("loaded"), "utf8").includes("satteri")).toBe(isNative);
  }
});

test("a post of over a megabyte is read and counted whole", async () => {
  const site = await builtSite({
    "content/a.md": `${"wörd ".repeat(300_000)}end`,
    "templates/page.njk": "{{ page.words }} {{ page.content }}",
  });
  expect(site.read("/a/").replaceAll("wörd ", "")).toBe("300001 <p>end</p>");
});

test("character references in raw HTML are read once, common or not", async () => {
  expect((await bodyOf("<p>&amp;lt; &lt;&quot;&gt;</p>")).description).toBe('&lt; <">');
  expect((await bodyOf("<p>&amp;lt; &eacute;&#33; &constructor;</p>")).description).toBe("&lt; é! &constructor;");
});

test("a language is coloured alike whichever others came before it", async () => {
  const block = (language) => `\`\`\`${language}\nconst a = <b style="top: 0">{x.y}</b>;\n\`\`\``;
  const languages = ["js", "markdown", "css", "html", "jsx", "js-extras", "all", "core"];
  const alone = [];
  for (const language of languages) {
    const site = makeSite({ "content/a.md": block(language), "templates/page.njk": "{{ page.content }}" });
    site.blog(["build"]);
    alone.push(site.read("/a/"));
  }
  const together = await renderBody(languages.toReversed().map(block).join("\n"));
  expect(together).toBe(alone.toReversed().join("\n"));
});

test.each(['<p title="a>b" id="same">', "<p\nid=same>"])("a heading leaves %j its id", async (tag) => {
  expect((await bodyOf(`## Same\n\n${tag}`)).headings).toMatchObject([{ id: "same-1" }]);
});

test.each([
  [String.raw`title="say \"hi\" now.js" {1}`, 'say "hi" now.js'],
  [`title='a "b"'`, 'a "b"'],
  ["title=“a b”", "a b"],
  ["title='a',hl_lines='1'", "a"],
  [String.raw`title="\\\\server\\share"`, String.raw`\\server\share`],
  [String.raw`title="C:\dir\"`, String.raw`C:\dir`],
  [String.raw`title="a \"b\" &amp; c\_d"`, 'a "b" &amp; c_d'],
])("a fence's %s is read as a shortcode's argument is", async (option, title) => {
  for (const render of [native, reference])
    expect((await render(`\`\`\`js ${option}\na\n\`\`\``, { title: "T" })).body.html).toContain(
      `<figcaption>${title}</`,
    );
});

test("the lines of MathJax's displaylines are rows", async () => {
  const { body, warnings } = await native(String.raw`$$\displaylines{a \\ b}$$`, { title: "T", math: true });
  expect([body.html.match(/<mtr/g).length, warnings]).toEqual([2, []]);
});

test("a heading keeps the id that an old anchor above it has as its name", async () => {
  expect((await bodyOf("<a name=same></a>\n\n## Same")).headings).toMatchObject([{ id: "same" }]);
});
