import { expect, test } from "vitest";
import { onBothParsers } from "../../support/markdown.ts";
import { builtSite, snapshot } from "../../support/site.ts";

const ALL = "obsidian: true, shortcodes: true, definitionLists: true, math: true";
const render = onBothParsers(`${ALL}, keepComments: false`);
const keeping = onBothParsers(ALL);
const flat = (html) => html.replace(/\n| tabindex="0"/g, "");

test.each([
  ["%% ```sh\nold\n``` %%\n\nPublic.\n\n%%secret%%", "<p>Public.</p>"],
  ["%%don`t%% a %%secret%% b `c`", "<p>a  b <code>c</code></p>"],
  [
    "%%\n```sh\nold\n%%\n\nPublic.\n\n```js\n%%\n```\n\n%%secret%%",
    '<p>Public.</p><pre><code class="language-js"><span class="token operator">%</span><span class="token operator">%</span></code></pre>',
  ],
  ["%%\n```mermaid\n%% note\nA --> B\n```\nsecret\n%%\nPublic.", "<p>Public.</p>"],
  ["<!-- 100%% -->\n\na %%<!--%% b", "<p>a  b</p>"],
  ["a <!-- one\n\n```\nsecret -->\nb", "<p>a b</p>"],
  ["a ` b <!-- use `x` secret -->", "<p>a ` b </p>"],
  ["a\n\n\t%%secret%%\n\nb", "<p>a</p><p>b</p>"],
  ["<!-- secret --!>\n\n<!-->\n\nPublic. <!-- secret -->", "<p>Public. </p>"],
  ["%%%%\nsecret\n%%%%\n\nPublic.", "<p>Public.</p>"],
  ["It`s %%secret%% and <!-- secret -->it`s", "<p>It<code>s  and it</code>s</p>"],
  ["- a\n%%secret%%\n- b", "<ul><li>a</li><li>b</li></ul>"],
  ["> a %%one\n\nsecret%% b", "<blockquote><p>a  b</p></blockquote>"],
  ["Term\n: one\n\n    %%secret%% two", "<dl><dt>Term</dt><dd><p>one</p><p>two</p></dd></dl>"],
  ["![a <!-- secret -->b](https://example.com/)", '<p><img src="https://example.com/" alt="a b"></p>'],
  [
    "`<!--` and `-->`, `%%` and \\<!-- a --> %\\%",
    "<p><code>&lt;!--</code> and <code>--></code>, <code>%%</code> and &lt;!-- a --> %%</p>",
  ],
  ['<a title="<!--">a</a> <!-- secret -->', '<p><a title="<!--">a</a> </p>'],
])("%j", async (markdown, html) => {
  const result = await render(markdown);
  expect([flat(result.html), result.warnings]).toEqual([html, []]);
});

test("a comment among the rows of a table leaves it whole", async () => {
  const { html } = await render("| a | b |\n|-|-|\n%% secret %%\n| <!-- x | y --> c | d |");
  expect(flat(html)).toMatch(/<tr><td> c<\/td><td>d<\/td><\/tr><\/tbody><\/table>$/);
});

test.each([
  ["100%% sure.\n\n%%secret%%", "<p>100</p>", 1],
  ["a %%b%%\n\nc\n\n%% forgot\n\nd\n\n%%\nsecret\n%%", "<p>a</p><p>c</p>", 5],
  ["100%% sure %%secret%% 50%% off", "<p>100</p>", 1],
  ["a ` b %%secret`s%% more", "<p>a ` b</p>", 1],
  ["a\n\n<!-- secret\n\nb", "<p>a</p>", 3],
])("what is in doubt in %j is withheld, with a warning", async (markdown, html, line) => {
  const result = await render(markdown);
  expect(flat(result.html)).toBe(html);
  expect(result.warnings).toMatchObject([{ code: "comment", line, message: expect.stringContaining("withheld") }]);
  expect(result.warnings[0].advice).toBeUndefined();
});

test.each([
  "<!-- ```mermaid\nA --> B\n\nsecret\n``` -->",
  "<!--\nA --> B\nB --> C\n\nsecret\n-->",
  "<!-- a <!-- b --> secret -->",
  "<!--\n<!-- b -->\n\nsecret\n-->",
  "<!-- step 1 --> secret -->",
  "<!-- Old.\n\nFile --> secret\n\nsecret -->",
  "<!-- never closed\n\n<!-- secret -->",
])("%j is one comment, to a browser too", async (comment) => {
  const { html, warnings } = await keeping(`${comment}\n\nPublic.`);
  expect(html.slice(html.indexOf("-->"))).toBe("-->\n<p>Public.</p>");
  expect(warnings).toMatchObject([{ code: "comment", advice: true }]);
});

test.each([
  "%%\nOld %%secret%% more.\n%%",
  "%%\nOld\n\n%% secret %%\n%%",
  "%% Old %%secret%% more %%",
  "%% use `%%` secret `%%` %%",
  "<!-- a --> secret -->",
])("%j holds marks of its own, and is hidden whole with a note", async (comment) => {
  const { html, warnings } = await render(`${comment}\n\nPublic.`);
  expect([html, warnings]).toMatchObject(["<p>Public.</p>", [{ code: "comment", advice: true }]]);
});

test("a title, a diagram and a footnote that is not shown give nothing away", async () => {
  const text =
    "---\ntitle: A %%SECRET%%\ntags: [a %%SECRET%%]\nseries: S %%SECRET%%\n---\n```mermaid\ngraph TD\n%% SECRET\nA --> B\n```\n\n[^u]: #SECRET";
  const site = await builtSite({ "content/posts/2020-01-01-a.md": text }, `markdown: {${ALL}, diagrams: true}`);
  expect(JSON.stringify(snapshot(site.out))).not.toMatch(/secret/i);
});

test("a fence that is never closed does not bring a comment out", async () => {
  expect((await render("```\ncode\n\nText %%secret%%")).html).not.toContain("secret");
});

test("findings below a comment keep their lines", async () => {
  const { warnings, links } = await render("%%\n\n[a](b.png)\n%%\n<!--\n\n-->\n\nVec<String>\n[a](b.png)");
  expect([warnings[0].line, links]).toMatchObject([9, [{ line: 10 }]]);
});

test("nothing in a comment runs, links or tags, in a post or in the bio", async () => {
  const site = await builtSite(
    {
      "content/posts/2020-01-01-a.md":
        '<!--\n{{< details "Old" >}}\nKEPT #KEPT ![[file.txt]] %%SECRET%%\n{{< /details >}}\n-->\n\n{{< details "a<!-- SECRET -->%%SECRET%%" >}}',
      "content/posts/file.txt": "SECRET",
    },
    `markdown: {${ALL}}\nauthor: {name: A, bio: "Me %%SECRET%% <!-- SECRET -->"}`,
  );
  const filesWith = (text) =>
    Object.entries(snapshot(site.out)).flatMap(([file, bytes]) => ((file + bytes).includes(text) ? file : []));
  expect([filesWith("SECRET"), filesWith("KEPT")]).toEqual([[], ["2020/01/01/a/index.html"]]);
  expect(site.read("/2020/01/01/a/")).toMatch(/<!--\n\{\{< details "Old" >\}\}.*-->.*<summary>a<\/summary>/s);
});
