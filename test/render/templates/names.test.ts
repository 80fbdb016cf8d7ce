// The writer's names win. Our names are asked of the running code, so that one which is added is tested too.
import nunjucks from "nunjucks";
import { expect, test } from "vitest";
import { RESERVED_FIELDS, RESERVED_FILTERS } from "../../../src/render/templates/reserved.ts";
import { picture } from "../../support/pictures.ts";
import { builtSite, post, snapshot } from "../../support/site.ts";

const [A, B] = ["content/posts/2020-01-01-a.md", "content/posts/2020-01-02-b.md"];

async function laterNames() {
  const site = await builtSite(
    {
      "content/a.md": "A",
      "p.mjs": "export default { filters: { all() { return Object.keys(this.env.filters).join(' '); } } };",
      "templates/page.njk": "{% for name, _ in post %}{{ name }} {% endfor %}|{{ 0 | all }}",
    },
    "plugins: [./p.mjs]",
  );
  const [fields, filters] = site
    .read("/a/")
    .split("|")
    .map((names) => names.trim().split(" "));
  const theirs = ["all", ...Object.keys(new nunjucks.Environment().filters)];
  return {
    fields: fields.filter((name) => !RESERVED_FIELDS.has(name)),
    filters: filters.filter((name) => !RESERVED_FILTERS.has(name) && !theirs.includes(name)),
  };
}

const BODY = '{{< figure src="/c.png" caption="*A*" >}}\n\n{{< youtube aqz-KE-bpKQ >}}\n\n```\ncode\n```';
const MATTER =
  'title: "`A`"\ncover: /c.png\ncoverCaption: "*C*"\nseries: S\npinned: true\naudio: https://example.com/show\nreplies: https://example.social/@me/1';
const SETTINGS = "markdown: {shortcodes: true}\nlanguages: [de]\nplugins: [./p.mjs]";

async function blogWith(keys, plugin, more) {
  const files = { "static/c.png": await picture(9, 9).png().toBuffer(), "content/posts/2020-01-01-a.de.md": "De" };
  const own = { [A]: post(`${MATTER}\n${keys}`, BODY), [B]: post("series: S"), "p.mjs": `export default ${plugin};` };
  return builtSite({ ...files, ...own, ...more }, SETTINGS);
}

test("a key or a filter with any of our later names is the writer's in their templates, and changes nothing of the theme's", async () => {
  const { fields, filters } = await laterNames();
  expect([fields, filters]).toEqual([
    expect.arrayContaining(["audioPage", "replyUrls", "translations"]),
    expect.arrayContaining(["inlineMarkdown"]),
  ]);
  const keys = fields.map((name) => `${name}: my ${name}`).join("\n");
  const plugin = `{ filters: { ${filters.map((name) => `${name}: () => "my ${name}"`)} }, globals: { title: "my title" } }`;
  const mine = [
    ...fields.map((name) => `{{ post.${name} }}`),
    ...filters.map((name) => `{{ 1 | ${name} }}`),
    "{{ title }}",
  ];
  const template = (text) => ({
    "templates/post.njk": `{% extends "theme/post.njk" %}{% block after %}<<${text}>>{% endblock %}`,
  });
  const site = await blogWith(keys, plugin, template(mine.join("|")));
  const shown = (path) => /<<(.*)>>/s.exec(site.read(path))[1].split("|");
  expect(shown("/2020/01/01/a/")).toEqual([...fields, ...filters, "title"].map((name) => `my ${name}`));
  expect(shown("/2020/01/02/b/").slice(0, fields.length).join("")).toBe("");
  expect(site.result.diagnostics).toEqual([]);

  const withoutMine = ({ out }) =>
    Object.entries(snapshot(out)).map(([file, text]) => [file, text.replace(/<<.*>>/s, "")]);
  expect(withoutMine(site)).toEqual(withoutMine(await blogWith("", "{ filters: {} }", template(""))));
});

test("our field comes back with the last key of its name, and a copy of the theme's template is told meanwhile", async () => {
  const site = await builtSite({ [A]: post("isNote: mine"), [B]: "B", "templates/post.njk": "\n{{ post.isNote }}" });
  expect([site.read("/2020/01/02/b/"), site.result.diagnostics]).toMatchObject([
    "\n",
    [{ advice: true, file: "templates/post.njk", line: 2, message: expect.stringContaining(A) }],
  ]);
  site.write({ [A]: "A" });
  expect([(await site.build()).diagnostics, site.read("/2020/01/02/b/")]).toEqual([[], "\nfalse"]);
});

test("a name of the first release stays ours, and a plugin's filter of such a name serves the theme too", async () => {
  const site = await blogWith("words: mine", '{ filters: { date: () => "my date" } }', {
    "templates/partials/related.njk": "<<{{ post.words > 0 }} {{ post.params.words }}>>",
  });
  expect(site.read("/2020/01/01/a/")).toMatch(/my date<\/time>.*<<true mine>>/s);
});

test("a key that only a draft has is told of where it hides one of our fields", async () => {
  const files = {
    [A]: post("series: S"),
    [B]: post("draft: true\ninSeries: 1"),
    "templates/partials/related.njk": "{{ post.inSeries.name }}",
  };
  expect((await builtSite(files)).result.diagnostics).toMatchObject([
    { advice: true, message: expect.stringContaining(B) },
  ]);
});
