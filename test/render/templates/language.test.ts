// We load and guard templates ourselves, which must not change what they mean.
import { join } from "node:path";
import nunjucks from "nunjucks";
import { expect, test } from "vitest";
import { builtSite, post } from "../../support/site.ts";

const PARTS = {
  "top.njk":
    "T[{% block a %}top-a{% block inner %}top-inner{% endblock %}{% endblock %}|{% block b %}{{ x }}{% endblock %}]",
  "middle.njk": '{% extends "top.njk" %}{% block a %}middle({{ super() }}){% endblock %}',
  "setter.njk": "{{ x }}{% set x = 'inner' %}{{ x }}{{ item }}{{ loop.index }}{% block b %}own{% endblock %}",
  "macros.njk":
    "{% set shared = 5 %}{% set _own = 1 %}{% macro tag(name, end='!') %}<{{ name }}{{ x }}{{ end }}{{ caller() if caller }}>{% endmacro %}",
  "folder/near.njk": '{% include "./sibling.njk" %}',
  "folder/sibling.njk": "sibling",
};

const TEMPLATES = [
  '{% extends "middle.njk" %}{% set x = 1 %}{% block a %}low({{ super() }}){% endblock %}{% block inner %}{{ super() }}2{% endblock %}',
  '{% if true %}{% extends "top" + ".njk" %}{% endif %}{% block b %}{% set x = 2 %}{{ x }}{{ super() }}{% endblock %}',
  '{% set x = "outer" %}{% include "setter.njk" %}{{ x }}',
  '{% for item in ["a", "b"] %}{% set x = item %}{% include "setter.njk" %}{{ x }}{% endfor %}{{ x }}{{ item }}',
  '{% include "gone.njk" ignore missing %}a{% include "folder/near.njk" %}',
  "{% set n = 0 %}{% for a in [1, 2] %}{% for b in [3, 4] %}{% set n = n + b %}{{ loop.index }}{{ loop.last }}{% endfor %}{{ loop | dump }}{% endfor %}{{ n }}",
  "{% set n = 0 %}{% block a %}{% set n = 1 %}{% for a in [1] %}{% set n = 2 %}{% endfor %}{{ n }}{% endblock %}{{ n }}",
  "{% set n = 0 %}{% block a %}{% for a in [1] %}{% set n = 2 %}{% endfor %}{{ n }}{% endblock %}{{ n }}",
  "{% for key, value in {a: 1, b: null} %}{{ key }}={{ value }}{{ loop.revindex }}{% endfor %}{% for a, b in [[1, 2]] %}{{ a + b }}{% endfor %}",
  "{% for a in [] %}x{% else %}none{% endfor %}{% asyncEach a in [1, 2] %}{{ a }}{{ loop.first }}{% endeach %}",
  '{% set x = 1 %}{% import "macros.njk" as m %}{{ m.tag("<a>") }}{{ m.shared }}{{ m._own }}',
  '{% set x = 1 %}{% from "macros.njk" import tag as t, shared with context %}{% call t("a", end="?") %}{{ shared }}{% endcall %}',
  "{% macro down(n) %}{{ n }}{{ down(n - 1) if n }}{% endmacro %}{{ down(2) }}",
  "{% set text %}<b>{{ '<' }}{% endset %}{{ text }}{{ text | safe }}{% filter upper %}a{{ 1 }}{% endfilter %}",
  `{{ "<&>'\\"\\\\" }}{{ false }}{{ 0 }}{{ null }}{{ nothing.at.all }}{{ [1, "<"] }}{{ "a,b".split(",")[1].toUpperCase() }}`,
  '{{ [1, 2, 3] | select("odd") | join }}{{ [{a: 2}, {a: 1}] | sort(false, false, "a") | join("", "a") }}{{ 2 is even }}',
  '{% set range = nothing %}{{ range }}{% set c = cycler("a", "b") %}{{ c.next() }}{{ c.next() }}{{ c.current }}',
  "{% switch 2 %}{% case 1 %}a{% case 2 %}b{% default %}c{% endswitch %}{% raw %}{{ a }}{% endraw %}",
];

test("scopes, inheritance, imports and escaping are as in Nunjucks", async () => {
  const files = Object.entries(PARTS).map(([name, source]) => [`templates/${name}`, source]);
  for (const [n, source] of TEMPLATES.entries())
    files.push([`templates/t${n}.njk`, source], [`content/p${n}.md`, post(`layout: t${n}`)]);
  const site = await builtSite(Object.fromEntries(files));
  const loader = new nunjucks.FileSystemLoader(join(site.root, "templates"));
  const reference = new nunjucks.Environment(loader, { trimBlocks: true, lstripBlocks: true });
  for (const [n, source] of TEMPLATES.entries())
    expect(site.read(`/p${n}/`), source).toBe(reference.render(`t${n}.njk`));
});

test("an override can add to a block of the theme with super()", async () => {
  const override = '{% extends "theme/post.njk" %}{% block byline %}{{ super() }}<p>Thanks</p>{% endblock %}';
  const site = await builtSite({ "content/posts/2020-03-01-a.md": "Text.", "templates/post.njk": override });
  expect(site.read("/2020/03/01/a/")).toMatch(/<p class="byline">[\s\S]*<\/p>\n<p>Thanks<\/p>/);
});

test("super() with nothing above it is reported", async () => {
  const site = await builtSite({});
  site.write({ "templates/home.njk": "\n{% block mine %}{{ super() }}{% endblock %}" });
  expect(await site.error()).toMatchObject({
    file: "templates/home.njk",
    line: 2,
    message: expect.stringContaining("No super block"),
  });
});

test("a plugin's filter can render a text that includes a template", async () => {
  const files = {
    "again.mjs": "export default { filters: { again(text) { return this.env.renderString(text, this.ctx); } } };",
    "templates/home.njk": `{% set x = 1 %}{{ '{{ x }}{% include "part.njk" %}' | again }}`,
    "templates/part.njk": "{{ x + 1 }}",
  };
  expect((await builtSite(files, "plugins: [./again.mjs]")).read("/")).toBe("12");
});
