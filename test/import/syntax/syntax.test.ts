import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { imported, makeImport } from "../../support/import.ts";
import { pathOf } from "../../support/programs.ts";
import { listFiles, post, startBlog } from "../../support/site.ts";

const pandocTest = test.runIf(pathOf("pandoc"));

const JEKYLL = { "_config.yml": "url: https://old.example\npermalink: /:title/" };
const jekyllPosts = (bodies) =>
  Object.fromEntries(
    Object.entries(bodies).map(([name, body]) => [`_posts/2020-01-01-${name}.md`, post(`title: ${name}`, body)]),
  );

test("Jekyll's includes, loops and data are rendered, and its data builds", async () => {
  const site = await imported({
    ...JEKYLL,
    "_includes/figure.html":
      '<figure>\n\n    <img src="{{ include.src | relative_url }}" alt="{{ page.title }}">\n{% include rule.html %}</figure>',
    "_includes/rule.html": "<hr>",
    "_data/me.yml": 'home: "the\nhills"\npets: [cat,\ndog]\nage: 1\nage: 2',
    "_data/broken.yml": "a: b: c",
    ...jekyllPosts({
      a: '{% include figure.html src="a.svg" %}\n\n{{ site.data.me.home }}, {{ site.data.me.age }}{% for pet in site.data.me.pets %} {{ pet | upcase | odd }}{% endfor %}\n\n{% aside "So" %}\n*Own* tag\n{% endaside %}',
    }),
  });
  expect(site.text("/a/")).toBe(
    '<figure> <img src="/a.svg" alt="a"> <hr></figure> <p>the hills, 2 CAT DOG</p> <div class="aside">So <p><em>Own</em> tag</p></div>',
  );
  expect(site.report).toMatch(
    /broken\.yml: warning: It was not copied[\s\S]*filter odd is not known[\s\S]*shortcodes\/aside\.njk/,
  );
});

test("Liquid reads no file outside the source, and ends", async () => {
  const site = await imported({
    ...JEKYLL,
    "../secret.txt": "secret",
    "_includes/again.html": "{% include again.html %}",
    ...jekyllPosts({
      out: "{% include ../../secret.txt %} {% include_relative ../../secret.txt %}",
      named: '{% assign name = "../../secret.txt" %}{% include {{ name }} %}',
      again: "{% include again.html %}",
      long: "{% for n in (1..1000000000) %}x{% endfor %}",
      fine: "{{ 1 | plus: 1 }}",
    }),
  });
  expect(["/out/", "/named/"].map(site.text).join()).not.toMatch(/secret(?!\.txt)/);
  expect(site.report.match(/\w+(?=\.md: warning: Its Liquid was left as text)/g)).toEqual(["again", "long", "named"]);
  expect(site.text("/fine/")).toBe("<p>2</p>");
});

test("kramdown's extras, and Chirpy's folders and tabs", async () => {
  const site = await imported({
    "_config.yml":
      "collections: {tabs: {output: true}}\npermalink: /:title/\ndefaults: [{scope: {path: '', type: tabs}, values: {permalink: /:title/}}]",
    "_tabs/about.md": post("title: About", "Me"),
    "_tabs/archives.md": post("layout: archives", ""),
    "_posts/2020-01-01-b.md": post(
      "media_subpath: /img/b\npin: true\nimage: {path: top.svg}",
      '![A](a.svg){: w="7" h="4" } ![B](/b.svg){: .left }',
    ),
    ...jekyllPosts({
      a: 'Lead\n{: .lead #top}\n\n> Mind\n{: .prompt-tip }\n\n[x](/y){:target="_blank"} `{: .kept}` CSS{::comment}secret{:/}\n\n* toc\n{:toc}\n\n<div markdown="1">\n    *In*\n</div>\n\n*[CSS]: Style',
    }),
  });
  expect(site.text("/a/")).toMatch(
    /^<div class="lead" id="top"> <p>Lead<\/p> <\/div> <div class="alert alert-tip".*Mind.*<a href="\/y" target="_blank">x<\/a> <code>\{: .kept\}<\/code> <abbr title="Style">CSS<\/abbr><\/p> <div> <p><em>In<\/em><\/p> <\/div>$/,
  );
  expect(site.text("/b/")).toMatch(
    /<img src="\/img\/b\/a.svg" alt="A".*<img src="\/img\/b\/b.svg" alt="B" class="left">/,
  );
  expect(readFileSync(site.path("content/posts/2020-01-01-b.md"), "utf8")).toMatch(
    /image: \/img\/b\/top.svg[\s\S]*pinned: true/,
  );
  expect([site.text("/about/"), site.read("/archives/").includes("url=/archive/")]).toEqual(["<p>Me</p>", true]);
});

test("Hugo's own shortcodes get a template each, which shows what it showed, and its dialect holds", async () => {
  const site = await imported({
    "hugo.toml": "enableEmoji = true",
    "layouts/shortcodes/aside.html": "{{ if .Inner }}{{ end }}",
    "content/posts/a/index.md": post(
      "date: 2020-01-01\nseries: [Tea]\ncover: {image: a.svg}",
      '{{% note title="<Mind>" %}}\n*Text*\n{{% /note %}}\n\n{{< img src="a.svg" alt="A" >}} {{< kbd Tab >}} :tada:\n\n{{< comment >}}secret{{< /comment >}}{{< aside >}}secret{{< /aside >}}\n\nTerm\n: "Meaning"',
    ),
    "content/posts/a/a.svg": "<svg/>",
  });
  expect(site.text("/posts/a/")).toMatch(
    /alert-note.*<strong>&lt;Mind><.*<p><em>Text<\/em>.*<img src="\/posts\/a\/a.svg" alt="A".*class="kbd">Tab.*🎉.*<dd>“Meaning”/,
  );
  expect(site.text("/posts/a/")).not.toContain("secret");
  expect(listFiles(site.path("templates/shortcodes"))).toEqual([
    "aside.njk",
    "comment.njk",
    "img.njk",
    "kbd.njk",
    "note.njk",
  ]);
  expect([site.has("/series/tea/"), site.read("/posts/a/").includes('class="cover"')]).toEqual([true, true]);
});

test("Zola's shortcodes, and a file that is in both content and static", async () => {
  const site = await imported({
    "config.toml": 'base_url = "https://old.example"',
    "content/a/index.md":
      '+++\ndate = 2020-01-01\n+++\n{% quote(author="A, B", n=1) %}\nSaid `{{ x() }}`\n{% end %}\n\n{{/* kept() */}}',
    "content/a/p.svg": "<svg/>",
    "static/a/p.svg": "<svg></svg>",
    "static/feed.xml": "old",
  });
  expect(site.text("/a/")).toBe(
    "<blockquote> <p>Said <code>{{ x() }}</code></p> <p>— A, B</p></blockquote> <p>{{ kept() }}</p>",
  );
  expect(site.report).toMatch(/own \/a\/p\.svg[\s\S]*own \/feed\.xml/);
});

test("Hexo's line ends and its themes' tags", async () => {
  const site = await imported({
    "_config.yml": "permalink: :title/",
    "source/_posts/a.md": post("date: 2020-01-01", "One\ntwo `{% x %}`\n\n{% note info %}\nMind\n{% endnote %}"),
  });
  expect(site.text("/a/")).toBe(
    '<p>One<br> two <code>{% x %}</code></p> <div class="alert alert-note" role="note"> <p>Mind</p> </div>',
  );
});

const PELICAN = { "pelicanconf.py": "import os\nPATH = 'content'\nPAGE_URL = os.environ['X']" };

test("Python-Markdown, and only the files that Pelican published", async () => {
  const site = await imported({
    ...PELICAN,
    "content/a.md":
      '---\ntitle: Tea: notes #4\ndate: 2020-01-01\nslug: a\n---\n#Head\n\n    :::python\n    x = 1\n\n<div markdown="1">*In*</div>\n\n<object data="{static}/docs/a.svg"></object>\n\n!!! warning "Mind"\n    This',
    "content/docs/a.svg": "<svg/>",
    "content/docs/private.txt": "secret",
  });
  expect(site.read("/a.html")).toContain(">Tea: notes #4</h1>");
  expect(site.text("/a.html")).toMatch(
    /^<h\d id="head">.*language-python.*<em>In<\/em>.*<object data="\/docs\/a.svg">.*alert-warning.*Mind/,
  );
  expect(listFiles(site.path("static"))).toEqual(["docs/a.svg"]);
  expect(site.report).toContain("The setting PAGE_URL can change addresses");
});

const RST = {
  ...PELICAN,
  "../secret.txt": "secret",
  "content/a.rst":
    "On ``tea``\n##########\n\n:date: 2020-01-02\n:tags: x, y\n\n*Hot*, `b <{filename}b.rst>`_\n\n1. Brewing\n==========\n\n.. code-block:: python\n\n   x = 1\n\n.. include:: ../secret.txt\n",
  "content/b.rst": "===\nBee\n===\n:date: 2020-01-03\n\nText",
};

pandocTest("reStructuredText comes through pandoc, which reads no other file", async () => {
  const site = await imported(RST);
  expect(site.text("/on-tea.html")).toMatch(
    /^<p><em>Hot<\/em>, <a href="\/bee.html">b<\/a><\/p> <h2 id="brewing">.*language-python/,
  );
  expect([site.has("/tags/y/"), site.text("/on-tea.html").includes("secret")]).toEqual([true, false]);
});

test("without pandoc the report says to install it, and no posts is a failure", async () => {
  const site = makeImport(RST);
  const { status, stderr } = await startBlog(["import", site.old, "--root", site.root], { env: { PATH: site.top } })
    .done;
  expect([status, existsSync(site.path("blog.yaml"))]).toEqual([1, false]);
  expect(stderr).toMatch(/^Imported nothing new.*2 lost:\n.*a\.rst: .*Install pandoc/);
});

pandocTest("Tinkerer", async () => {
  const site = await imported({
    "conf.py": "import tinkerer\nproject = 'T'\nwebsite = 'http://old.example/'",
    "master.rst": ".. toctree::\n\n   2012/11/13/a_b\n",
    "2012/11/13/a_b.rst":
      "Tea\n===\n\nFirst.\n\n.. more::\n\nRest.\n\n.. author:: default\n.. tags:: x\n.. comments::\n",
    "drafts/c.rst": "C\n==\n\nsecret",
  });
  expect(site.feedIds()).toEqual(["http://old.example/2012/11/13/a_b.html"]);
  expect([site.has("/rss.html"), site.has("/tags/x.html"), /Rest|secret/.test(site.read("/"))]).toEqual([
    true,
    true,
    false,
  ]);
});

test("Astro", async () => {
  const site = await imported({
    "astro.config.mjs": "export default defineConfig({ site: 'https://old.example' });",
    "src/pages/notes/[...slug].astro":
      "const all = await getCollection('blog'); all.map((post) => ({ params: { slug: post.id } })); render(post)",
    "src/pages/rss.xml.js": "",
    "src/content/blog/First Post.mdx": post(
      "title: A\npubDate: 'Jul 08 2022'\nheroImage: ../../assets/a.svg",
      "import Aside from '../Aside.astro';\n\n<Aside>\n\nMind\n\n</Aside>",
    ),
    "src/content/blog/_b.md": post("pubDate: 2022-01-01", "secret"),
    "src/assets/a.svg": "<svg/>",
  });
  expect(site.feedIds()).toEqual(["https://old.example/notes/first-post/"]);
  expect(site.text("/notes/first-post/")).toBe('<div class="Aside"><p>Mind</p></div>');
  expect(["/rss.xml", "/files/src/assets/a.svg"].map(site.has)).toEqual([true, true]);
});

test("a plain folder keeps its links and pictures, and what has no date waits", async () => {
  const site = await imported({
    "2020-01-02-a.md": "# Tea\n\n[b](sub/b.md) ![p](img/p.svg)",
    "sub/b.md": post("date: 2020-03-04"),
    "c.md": "secret",
    "img/p.svg": "<svg/>",
  });
  expect(site.text("/2020/01/02/a/")).toContain('<a href="/2020/03/04/b/">b</a> <img src="/files/img/p.svg"');
  expect(site.report).toMatch(/^Imported 2 posts, 1 draft/);
});

test("a link to a section in an earlier generator's spelling works too", async () => {
  const site = await imported({
    "config.toml": 'base_url = "https://old.example"',
    "content/a.md": "+++\ndate = 2020-01-01\n+++\n## Cargo's way\n\n## Tools (🛠️)\n\n[t](#tools-tools)",
    "content/b.md": "+++\ndate = 2020-01-02\n+++\n[c](https://old.example/a/#cargos-way) [d](/a/#cargo-s-way)",
  });
  expect(site.text("/a/")).toMatch(/<h2 id="cargo-s-way"><span id="cargos-way"><\/span>Cargo.*id="tools-tools"/);
  expect(site.blog(["check"]).status).toBe(0);
});
