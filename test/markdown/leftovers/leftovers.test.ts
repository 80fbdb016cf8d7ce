import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { onBothParsers } from "../../support/markdown.ts";
import { builtSite } from "../../support/site.ts";

const render = onBothParsers("smartPunctuation: true");

test.each([
  ['{{< figure src="a.png" >}}', "shortcodes: true"],
  ['{% include figure.html path="a_b*c*" %}', "never run"],
  ["{% highlight ruby %}", "fenced"],
  ["{{ site.baseurl }}/a", "starts with /"],
  ['[gallery ids="1,2"]', "Markdown or HTML"],
  ["![a](https://example.com/a.png){: .wide}", "HTML"],
  ["![a](https://example.com/a.png){width=50%}", "HTML"],
  ["{:toc}", "toc: true"],
  ["[TOC]", "toc: true"],
  [":::tip\nText\n:::", "[!NOTE]"],
  ['!!! note "Why"', "[!NOTE]"],
  ["/// note | Why", "[!NOTE]"],
  ["::: {.note}", "[!NOTE]"],
  ['<YouTube id="a" />', "shortcode"],
  ["Press ++ctrl+c++", "HTML"],
  ["{/* a remark */}", "HTML"],
  ["> [!info] Title", "obsidian: true"],
  ["See [[My Note|this]].", "obsidian: true"],
  ["A ==mark==.", "obsidian: true"],
  ["[a](my file.pdf)", "](<my file.pdf>)"],
  ["[a] (https://example.com/)", "[text](address)"],
  ["The end](https://example.com/a)", "brackets"],
  ["(a)[https://example.com/]", "[text](address)"],
  ["See [the docs][docs].", "[docs]: https"],
  ["A[^1].", "[^1]:"],
  ["A.^[The source.]", "[^1]:"],
  ["Why $x^2$ grows", "math: true"],
  ["$$\na = b\n$$", "math: true"],
  ["So \\(a_1\\) is", "math: true"],
  ["\\begin{align}", "math: true"],
  ["A **bold **word", "touch"],
  ["##Heading", "space"],
  ["Hooray :tada:", "emoji: true"],
  ["As shown [see @doe99, p. 3].", "plugin"],
  ["H~2~O", "HTML"],
  ["So \\\\(a\\\\) is", "math: true"],
  ['<div class="mermaid">\ngraph TD\n</div>', "fence"],
  ["<pre class='wide mermaid'>\ngraph TD\n</pre>", "fence"],
  ["```mermaid\ngraph TD\n```", "diagrams: true"],
])("%j gets one note", async (markdown, remedy) => {
  const { warnings } = await render(`\`${markdown.replace(/[`\n]/g, " ")}\`\n\n${markdown}`);
  expect(warnings).toMatchObject([{ advice: true, line: 3, hint: expect.stringContaining(remedy) }]);
});

test.each([
  "It cost $5 and $10, or US$ 3; prices run from $$ to $$$. Set $HOME/$USER and $MY_VAR or $OTHER.",
  "The set {1, 2}, a[i][j], [[1, 2], [3, 4]], [sic] (really), see [1][2], and f(x)[0].",
  "2**8 and 2**16, f***, a == b and c == d, 100%, at 10:30:15, std::vec::Vec, #1, C##.",
  "\\[\\[not a link\\]\\], \\{% raw %}, \\*\\*plain\\*\\*, \\[a\\](b.png), \\$x^2$ and &#123;&#123; a }}.",
  "!!! That was loud. C++ and c++, <Strong>so</Strong>.",
  "[[a link](https://example.com/)] and :-) or ... wait!!! Really??? Yes. \\[1\\] is escaped.",
  "`{{ a }}` <code>[[b]]</code> <!-- {% c %} -->\n\n    {: .d}",
])("%j gets none", async (markdown) => {
  expect((await render(markdown)).warnings).toEqual([]);
});

test("the note is at the markup that failed, and not at the like above it", async () => {
  expect((await render("**ok**\n\n**ok **")).warnings).toMatchObject([{ line: 3 }]);
});

test("what a plugin or a template has read is not left, and what a template prints raw is", async () => {
  const plugin = JSON.stringify(createRequire(import.meta.url).resolve("remark-directive"));
  const site = await builtSite(
    {
      "content/a.md": ':::note\nText\n:::\n\n{{< drop >}}[[a]]{{< /drop >}}\n{{< say "**bold**" >}}',
      "templates/shortcodes/drop.njk": "",
      "templates/shortcodes/say.njk": "{{ args[0] }}",
    },
    `markdown: {shortcodes: true}\nplugins: [${plugin}]`,
  );
  expect(site.result.diagnostics).toMatchObject([{ code: "markup", line: 6 }]);
});
