import { expect, test } from "vitest";
import { imported } from "../../support/import.ts";
import { post } from "../../support/site.ts";

const COLUMNS = `<div class="row">
    <div>
        <a href="https://a.example/">One</a>
    </div>

    <div>
        <p>The second column</p>

        Plain words in it

        <pre>def first():

    return <b>1</b></pre>
    </div>
</div>`;
const SAMPLE = "Stray <p> and\n<p>unclosed\n\nSample:\n\n    <p>shown as code</p>\n\n    <div>\n\nand\n\n    </div>";

const jekyll = (body, config = "") => ({
  "_config.yml": `permalink: /:title/\n${config}`,
  "_posts/2020-01-01-a.md": post("title: A", body),
});
const eleventy = (body, version = "^3.0.0") => ({
  "package.json": JSON.stringify({ dependencies: { "@11ty/eleventy": version } }),
  "posts/a.md": post("title: A\ndate: 2020-01-01\npermalink: /a/", body),
});
const pelican = (body) => ({
  "pelicanconf.py": 'PATH = "content"\nARTICLE_URL = "{slug}/"\nARTICLE_SAVE_AS = "{slug}/index.html"',
  "content/a.md": `Title: A\nDate: 2020-01-01\n\n${body}`,
});
const mdx = (body) => ({
  "astro.config.mjs": "export default {}",
  "src/pages/[slug].astro": "getCollection('blog'); ({ params: { slug: post.id } }); render(post)",
  "src/content/blog/a.mdx": post("title: A\npubDate: 2020-01-01", body),
});
const codeIn = (html) =>
  [...html.matchAll(/<code[^>]*>(.*?)\n?<\/code>/gs)].map(([, code]) => code.replace(/<.*?>/g, ""));

test.each(Object.entries({ jekyll, eleventy, pelican }))(
  "%s: indented HTML stays HTML, and code code",
  async (_, blog) => {
    const site = await imported(blog(`${COLUMNS}\n\n${SAMPLE}`));
    expect(site.read("/a/")).toMatch(
      /<p>The second column<\/p>.*<p>Plain words in it<\/p>.*first\(\):\n\n {4}return <b>1/s,
    );
    expect(codeIn(site.read("/a/"))).toEqual(["&lt;p>shown as code&lt;/p>\n\n&lt;div>", "&lt;/div>"]);
    expect(site.report).not.toMatch(/missing|shown as prose/);
  },
);

test("what a filter or a highlighter puts in an element", async () => {
  const site = await imported({
    ...jekyll(
      "<div>\n    {% capture a %}{% include a.md %}{% endcapture %}\n    {{ a | markdownify }}\n</div>\n\n" +
        "<div>\n<script>\n    one();\n\n    two();\n</script>\n</div>\n\n" +
        '<div class="highlight"><pre><b>if</b> a:\n\n    <b>pass</b>\n</pre></div>\n\n' +
        "<div>\n\n    {% highlight py %}\n    if b:\n\n        go()\n    {% endhighlight %}\n\n</div>",
    ),
    "_includes/a.md": "> Quoted",
  });
  expect(site.body("/a/")).toMatch(/<blockquote>\s*<p>Quoted.*<b>if<\/b> a:&#10;\n {4}<b>pass/s);
  expect(site.text("/a/")).toContain("<script> one(); two(); </script>");
  expect(codeIn(site.body("/a/"))).toEqual(["if b:\n\n    go()"]);
  expect(site.report).toContain("1 of 1 whole");
});

const FOLD = "<details>\n<summary>Log</summary>\n\n    the lines of a log\n\n</details>";

test.each([
  ["markdown=1", jekyll(FOLD.replace("<details", '$& markdown="1"'))],
  ["parse_block_html", jekyll(FOLD, "kramdown: {parse_block_html: true}")],
  ["CommonMark in Jekyll", jekyll(FOLD, "markdown: CommonMarkGhPages")],
  ["raw", jekyll("{% raw %}\n\n    the lines of a log\n\n{% endraw %}")],
  ["Eleventy 1", eleventy(FOLD, "^1.0.2")],
  ["Hugo", { "hugo.toml": "", "content/posts/a.md": post("title: A\ndate: 2020-01-01\nurl: /a/", FOLD) }],
])("an indent that was code stays code: %s", async (_, files) => {
  const site = await imported(files);
  expect(codeIn(site.body("/a/"))).toEqual(["the lines of a log"]);
  expect(site.report).toContain("1 of 1 whole");
});

const INSIDE = "First *words* of the box.\n\n- One\n\t- Two\n\n```js\nif (a) {\n\n\tb()\n}\n```";
const indented = (text, margin) => text.replace(/^(?=.)/gm, margin);

test.each([
  ["MDX", mdx(`<Box>\n${indented(`<Callout>\n${indented(INSIDE, "\t")}\n</Callout>`, "\t")}\n</Box>`)],
  ["MDX, by two spaces", mdx(`<Box>\n${indented(`<Callout>\n${indented(INSIDE, "  ")}\n</Callout>`, "  ")}\n</Box>`)],
  ["Eleventy", eleventy(`{% callout %}\n${indented(INSIDE, "    ")}\n{% endcallout %}`)],
])("%s: what is indented within a component is Markdown", async (_, files) => {
  const site = await imported(files);
  expect(site.text("/a/")).toMatch(/<p>First <em>words.*<li>One <ul> <li>Two/);
  expect(codeIn(site.body("/a/"))).toEqual(["if (a) {\n\n\tb()\n}"]);
  expect(site.report).toContain("1 of 1 whole");
});
