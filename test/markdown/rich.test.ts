import { describe, expect, test } from "vitest";
import { readFence } from "../../src/markdown/transforms/fence.ts";
import { onBothParsers } from "../support/markdown.ts";

const plain = onBothParsers();
const rich = onBothParsers("embeds: true, diagrams: true, definitionLists: true, emoji: true");
const htmlOf = async (markdown, render = rich) => (await render(markdown)).html;

describe("code", () => {
  const marked = [
    [2, 2],
    [4, 5],
  ];
  test.each([
    ['ts title="a b.ts"', { language: "ts", title: "a b.ts" }],
    ["ts:a.ts", { language: "ts", title: "a.ts" }],
    ["js [a.js]", { title: "a.js" }],
    ["js{2,4-5}", { language: "js", marked }],
    ["js {2, 4-5} showLineNumbers", { marked, firstNumber: 1 }],
    ['go {linenos=table,hl_lines=[2,"4-5"],linenostart=199}', { language: "go", marked, firstNumber: 199 }],
    ['go {linenos=false hl_lines="2 4-5"}', { marked, firstNumber: undefined }],
    ["rust,linenos,hl_lines=2 4-5,name=a.rs", { language: "rust", marked, firstNumber: 1, title: "a.rs" }],
    ["js showLineNumbers{7} ins={2} del={4-5}", { firstNumber: 7, added: [[2, 2]], removed: [[4, 5]], marked: [] }],
    ["diff-js", { language: "js", isDiff: true }],
    ["{r setup, echo=FALSE}", { language: "r", title: undefined }],
    ['{.python .numberLines startFrom="10"}', { language: "python", firstNumber: 10 }],
    ["{linenos=true}", { language: undefined, firstNumber: 1 }],
    ["{2}", { language: undefined, marked: [[2, 2]] }],
  ])("%s", (info, fence) => {
    expect(readFence(info)).toMatchObject(fence);
  });

  test("a token that spans lines is coloured on each, and a title stays text", async () => {
    const html = await htmlOf('```js title="<b>" {2} linenos\n/* a\nb */\n```', plain);
    expect(html).toBe(
      '<figure class="listing"><figcaption>&lt;b></figcaption><pre tabindex="0"><code class="language-js">' +
        '<span class="line" data-line="1"><span class="token comment">/* a</span>\n</span>' +
        '<mark class="line" data-line="2"><span class="token comment">b */</span>\n</mark></code></pre></figure>',
    );
  });

  test("a change is coloured by its language, and a mark on no line is told of", async () => {
    expect(await htmlOf("```diff-js\n-var a\n+let a\n```")).toMatch(
      /<del class="line"><span class="sign">-<\/span><span class="token keyword">var.*<ins /s,
    );
    expect((await plain("Text\n\n```js {3}\na\n```")).warnings).toMatchObject([{ line: 3 }]);
  });
});

test("new syntax is text until its setting is on", async () => {
  const markdown = "Term\n: meaning :tada: ==a== [[b]] %%c%% #d {{< e >}}";
  expect(await htmlOf(markdown, plain)).toBe(`<p>${markdown.replace("<", "&lt;")}</p>`);
});

test.each([
  ["https://youtu.be/abc_-1?t=1m5s", "https://www.youtube-nocookie.com/embed/abc_-1?autoplay=1&amp;start=65"],
  ["<https://www.youtube.com/watch?v=abc>", "https://www.youtube-nocookie.com/embed/abc?autoplay=1"],
  ["https://vimeo.com/123", "https://player.vimeo.com/video/123?autoplay=1&amp;dnt=1"],
  ["See https://vimeo.com/123", undefined],
  ["[My film](https://vimeo.com/123)", undefined],
  ["https://youtube.com.example.org/watch?v=abc", undefined],
])("%s plays %s", async (markdown, player) => {
  expect(/data-player="([^"]*)"/.exec(await htmlOf(markdown))?.[1]).toBe(player);
});

test("adjacent photos are a gallery, but not badges or pictures in a sentence", async () => {
  expect(await htmlOf('![a](a.jpg "One")\n![](b.jpg)')).toMatch(
    /^<div class="gallery"><figure><a class="zoom" href="a.jpg">.*<figcaption>One<\/figcaption>.*aria-label="Show larger"/,
  );
  for (const markdown of ["![a](a.svg) ![b](b.svg)", "See ![a](a.jpg) ![b](b.jpg)"])
    expect(await htmlOf(markdown)).not.toMatch(/gallery|zoom/);
});

describe("diagrams", () => {
  const fenced = (code) => `Text\n\n\`\`\`mermaid\n${code}\n\`\`\``;
  test.each([
    "graph TD; A-->B; B-->|a b|C[Prüfung];",
    "flowchart\n  A -- yes --> B",
    "sequenceDiagram\nA->>B: hi",
    "graph LR\nAnfang --> Prüfung --> 结束",
    'graph LR\nA --o B[Cache]\nC@{ shape: cyl, label: "Store" } --> B',
    "graph LR\nA --> B\nB[Later]",
    "graph LR\nA[Широкий] --> B",
    "sequenceDiagram\nautonumber\nNote over A,B: <hi>",
    'pie\n"a": 1',
  ])("%j is left to the browser", async (code) => {
    const { html, warnings } = await rich(fenced(code));
    expect([html, warnings]).toEqual([
      expect.stringMatching(/<figure class="diagram" data-mermaid="Diagram">.*<details open>/),
      [],
    ]);
  });

  test.each([
    ["mindmap\n  a", 4, '"mindmap" is not a kind'],
    ["graph TD\nA --> B\nB[f(x)] --> C", 6, "cannot read"],
    ['pie\n"a": 1\nb 2', 6, "cannot read"],
  ])("%j stays code", async (code, line, reason) => {
    expect(await rich(fenced(code))).toMatchObject({
      html: expect.not.stringContaining("<figure"),
      warnings: [{ line, advice: true, message: expect.stringContaining(reason) }],
    });
  });
});

test("definition lists", async () => {
  expect(
    (await htmlOf("A\n*B*\n: one\n: two\n\nC\n\n:   three\n\n    more\n\n## D\n: no")).replaceAll("\n", ""),
  ).toMatch(
    /^<dl><dt>A<\/dt><dt><em>B<\/em><\/dt><dd>one<\/dd><dd>two<\/dd><dt>C<\/dt><dd><p>three<\/p><p>more<\/p><\/dd><\/dl><h2.*<p>: no<\/p>$/,
  );
});

test("a list right under a definition is a list", async () => {
  expect((await htmlOf("Term\n: meaning\n\n+ a\n+ b\n\nOther\n: more")).replaceAll("\n", "")).toBe(
    "<dl><dt>Term</dt><dd>meaning</dd></dl><ul><li>a</li><li>b</li></ul><dl><dt>Other</dt><dd>more</dd></dl>",
  );
});

test("emoji leave code, addresses and times alone", async () => {
  const { description } = await rich(
    ":tada::+1: `:tada:` <kbd>:tada:</kbd> https://a.org/:tada: 1:100:2 a::smile::b :nope:",
  );
  expect(description).toBe("🎉👍 :tada: :tada: https://a.org/:tada: 1:100:2 a::smile::b :nope:");
});

test("hard line ends, and an alert's own title", async () => {
  expect(await htmlOf("> [!TIP] Try *this*\n> a\n> b", onBothParsers("breaks: true"))).toBe(
    '<div class="alert alert-tip" role="note"><p class="alert-title"><strong>Try <em>this</em></strong></p>\n<p>a<br>\nb</p>\n</div>',
  );
});
