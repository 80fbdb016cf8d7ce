// What a writer typed is shown as they meant it, or they are told where and why not.
import { createRequire } from "node:module";
import fc from "fast-check";
import { DomUtils, parseDocument } from "htmlparser2";
import { describe, expect, test } from "vitest";
import { onBothParsers, renderersFor } from "../../support/markdown.ts";
import { builtSite, renderBody } from "../../support/site.ts";

const plain = onBothParsers();
const rich = onBothParsers("math: true, smartPunctuation: true");
const formulasIn = (html) => html.match(/<math[ >]/g)?.length ?? 0;
const hrefsIn = (html) => [...html.matchAll(/href="([^"]*)"/g)].map(([, href]) => decodeURI(href));

describe("maths", () => {
  test.each([
    ["$$\\begin{aligned}\na &= 1\n\\end{aligned}$$\n\nLater.", 1, "a =1 Later."],
    ["$$ a + b\n+ c\n$$\n\nLater.", 1, "a+b+c Later."],
    ["$$\na = b$$\n\nLater.", 1, "a=b Later."],
    ["So\n$$\na\n=\nb\n$$\nholds.", 1, "So a=b holds."],
    ["> $$\n> a > b\n> $$\n\n- $$x\n  - y$$", 2, "a>b x−y"],
    ["$$$ is the price band.\n\nLater.", 0, "$$$ is the price band. Later."],
    ["$$ is cheap.\n\n$$ again.", 0, "$$ is cheap. $$ again."],
    ["Costs $\\$5$ and $x$.", 2, "Costs $5 and x."],
    ["It was $5, and $x$ is 3 $ or 4 $.", 1, "It was $5, and x is 3 $ or 4 $."],
    ["| a | b |\n|-|-|\n| $|x|$ | $5 |", 1, "a b |x| $5"],
    ["<code>$a$</code> [b](/$c$) <https://example.com/$d$>", 0, "$a$ b https://example.com/$d$"],
  ])("%j", async (markdown, formulas, description) => {
    const body = await rich(markdown);
    expect([formulasIn(body.html), body.description, body.warnings]).toEqual([formulas, description, []]);
  });

  test("one that is never closed swallows nothing, and later lines keep their numbers", async () => {
    const { html, warnings } = await rich("$$\na\n$$\n\n$$\nb\n\nLater <T>.");
    expect(html).toContain("<p>Later");
    expect(warnings.map(({ line }) => line)).toEqual([5, 8]);
  });
});

describe("as text", () => {
  test.each([
    ["10<sup>6</sup> visitors on the 1<sup>st</sup>", "10^6 visitors on the 1st"],
    ["H<sub>2</sub>O and x<sub>i</sub> and e<sup>i + 1</sup>", "H2O and x_i and e^(i + 1)"],
    ["$\\frac{1}{2}$ or $\\frac{a+b}{\\sqrt{c}}$", "1/2 or (a+b)/(√c)"],
    ["<ruby>漢<rp>(</rp><rt>kan</rt></ruby>字", "漢字"],
    ["It cost 10[^a] or ~~20~~ euros .NET.\n\n[^a]: Note.", "It cost 10 or euros .NET."],
    ['One<span hidden>two</span><svg><text>three</text></svg><sup><a href="#n">4</a></sup>', "One"],
  ])("%j", async (markdown, description) => {
    expect((await rich(markdown)).description).toBe(description);
  });

  test("headings say the same, and keep the anchors of their bare characters", async () => {
    const { headings } = await rich(
      "## Why $2^{10}$\n## ![Logo](a.png)\n## Use ![Rust](a.png) <!-- no -->\n## Sum[^a]\n\n[^a]: b",
    );
    expect(headings.map(({ id, text }) => [id, text])).toEqual([
      ["why-210", "Why 2^10"],
      ["logo", "Logo"],
      ["use", "Use Rust"],
      ["sum", "Sum"],
    ]);
  });

  test("an automatic summary has one picture at most", async () => {
    for (const picture of ["![a](a.png)", "[![a](a.png)](b.png)", '<img src="a.png" alt="">']) {
      const { summary, truncated } = await plain(`A line.\n\n${`${picture}\n\n`.repeat(12)}`);
      expect([summary.match(/<img/g).length, truncated]).toEqual([1, true]);
      expect(summary).not.toMatch(/<(a|p)\b[^>]*><\//);
    }
  });
});

describe("bare links", () => {
  test.each([..."”»—…）。，’"])("end before %s", async (mark) => {
    const { html } = await plain(`见 https://example.com/a${mark}然后 **www.example.com/b**${mark}`);
    expect(hrefsIn(html)).toEqual(["https://example.com/a", "http://www.example.com/b"]);
    expect(html).toContain(`</a>${mark}然后 <strong>`);
  });

  test("keep what belongs to them, and code keeps what it holds", async () => {
    const address = "https://example.com/Bose–Einstein_(日本)";
    const { html } = await plain(
      `${address} <https://example.com/a—b> https://example.com/c。 \`https://example.com/c。\``,
    );
    expect(hrefsIn(html)).toEqual([address, "https://example.com/a—b", "https://example.com/c"]);
    expect(html).toContain("<code>https://example.com/c。</code>");
  });

  test.each(["@me@example.social", "logo@2x.png", "git@example.org:me/blog.git", "<kbd>me@example.org</kbd>"])(
    "%s is no e-mail address",
    async (text) => {
      expect((await rich(`See ${text} or me@example.com.`)).html).toBe(
        `<p>See ${text} or <a href="mailto:me@example.com">me@example.com</a>.</p>`,
      );
    },
  );
});

test("smart punctuation leaves addresses and raw code alone, and knows an apostrophe", async () => {
  const { description } = await rich(`https://example.com/a--b <code>--x "y"</code>'s -- 'tis the '90s`);
  expect(description).toBe('https://example.com/a--b --x "y"’s – ’tis the ’90s');
});

describe("heading ids", () => {
  test.each([
    ["## Setup\n\n## Install {#setup}", ["setup-1", "setup"]],
    ['<a id="a"></a>\n\n## A\n## A\n## A 1', ["a-1", "a-2", "a-1-1"]],
    ["## Cafe {#café}\n## B { #a }\n## C {#wide .big}\n## D {: #a--b}", ["café", "a", "wide", "a--b"]],
  ])("%j", async (markdown, ids) => {
    const { headings, html } = await rich(markdown);
    expect(headings.map(({ id }) => id)).toEqual(ids);
    expect(html).not.toMatch(/[{}]|chosen/);
  });

  test("one that is chosen twice is told of", async () => {
    expect((await plain("## A {#x}\n\n## B {#x}")).warnings).toMatchObject([{ code: "duplicate-id", line: 3 }]);
  });
});

test("a video or a sound in the place of an image is a player", async () => {
  const { html } = await plain('![A clip](clip.mp4 "At sea")\n\n![](talk.MP3)');
  expect(html).toContain('<figure><video src="clip.mp4" controls preload="metadata" aria-label="A clip">');
  expect(html).toContain('<audio src="talk.MP3" controls preload="metadata" aria-label="talk.MP3"><a href="talk.MP3">');
});

describe("warnings", () => {
  test.each(["Put it in the <title> element.", "Use <script> here.", "<style> is a tag.", "> - a <textarea>"])(
    "%j leaves the page whole",
    async (line) => {
      const { html, warnings } = await plain(`First.\n\n${line}\n\n*Later.*`);
      expect(html).toMatch(/&lt;.*<p><em>Later\.<\/em><\/p>$/s);
      expect(warnings).toMatchObject([{ code: "lost-text", line: 3, hint: expect.stringContaining("backticks") }]);
    },
  );

  test.each([
    ['<iframe src="/a" />\n\nLater.', 1, "</iframe>"],
    ["A\nVec<String> here", 2, "backticks"],
    ["</div>", 1, "Remove"],
    ["| a | b |\n|-|-|\n| `ls | wc` | counts |", 3, "\\|"],
    ["A\n![a](my photo.jpg)", 2, "](<my photo.jpg>)"],
    ["A[^1].", 1, "[^1]:"],
    ["A.\n\n[^a]: Unused.", 3, "[^a]"],
    ["A[^a]\n\n[^a]: One.\n[^a]: Two.", 4, "another name"],
    ["Chat:\n\n[Alice]: Hello", 3, "backslash"],
    ["<details>\nSee [a](/b).\n</details>", 2, "empty line"],
    ["A\n\n```js\nlet a;\n\nLater.", 3, "fence"],
  ])("%j", async (markdown, line, remedy) => {
    expect((await plain(markdown)).warnings).toMatchObject([{ line, hint: expect.stringContaining(remedy) }]);
  });

  test.each([
    '<svg><title>A</title><path d="M0 0"/></svg> <my-tag>a</my-tag> <br> <a name="b"/>',
    "<details>\n\n`<title>`\n\n</details>\n\n<ul><li>a<li>b</ul>",
    '<script>"<title>"</script>\n\n<!-- <div> -->',
    "[//]: # (A note)\n[unused]: https://example.com/\n\nThe class [^a-z] and a\\[^1] and f[0](a, b).",
    "```\na\n\nb\n```",
    "    a\n    b",
  ])("%j gets none", async (markdown) => {
    expect((await plain(markdown)).warnings).toEqual([]);
  });
});

test("no word of the source is missing from the page unless a warning says so", async () => {
  const INLINE =
    "@|*@*|`@`|$@$|$$|$|$5|\\$|<title>|<script>|<b>|</b>|<!--|<@>|~@~|[^n]|[@](/a)|![](a @.png)|https://a.org/@。|me@|{#|\\|"
      .split("|")
      .concat("|", "@", "@", "<sup>@</sup>");
  const STARTS = ["", "", "", "## ", "- ", "> ", "| ", "[^n]: ", "[@]: @\n", "$$", "```\n", "| @ | @ |\n|-|-|\n| "];
  const line = fc.tuple(
    fc.constantFrom(...STARTS),
    fc.array(fc.constantFrom(...INLINE), { minLength: 1, maxLength: 5 }),
  );
  const property = fc.asyncProperty(
    fc.array(line, { maxLength: 5 }),
    fc.constantFrom("\n", "\n\n"),
    fc.constantFrom(...renderersFor("math: true, smartPunctuation: true")),
    async (lines, gap, render) => {
      let count = 0;
      const markdown = lines
        .map(([start, pieces]) => start + pieces.join(" "))
        .join(gap)
        .replace(/@/g, () => `w${count++}w`);
      const { body, warnings } = await render(markdown, { title: "T" });
      const page = parseDocument(body.html);
      for (const unseen of DomUtils.findAll(({ name }) => /^(script|title)$/.test(name), page.children))
        DomUtils.removeElement(unseen);
      const shown = DomUtils.textContent(page);
      const missing = (markdown.match(/w\d+w/g) ?? []).filter((word) => !shown.includes(word));
      if (warnings.length === 0) expect(missing, markdown).toEqual([]);
    },
  );
  await fc.assert(property, { seed: 14, numRuns: 1500 });
});

test("a chosen id and a formula's text hold with the plugins that people use for them", async () => {
  const plugins = (...names) =>
    `plugins: ${JSON.stringify(names.map((name) => createRequire(import.meta.url).resolve(name)))}`;
  const html = await renderBody(
    "## Contents\n\n## Setup\n\n## Install {#setup}\n\n## B {#b2}",
    plugins("remark-toc", "rehype-slug"),
  );
  expect(html).toContain('<a href="#b2">B</a>');
  expect([...html.matchAll(/<h2 id="(.*?)"/g)].map(([, id]) => id)).toEqual(["contents", "setup-1", "setup", "b2"]);
  const site = await builtSite({ "content/a.md": "Why $2^{10}$ is big." }, plugins("remark-math", "rehype-katex"));
  expect(site.read("/a/")).toContain('<meta name="description" content="Why 2^10 is big.">');
});
