// What themes and dialects change about how a post reads.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { imported } from "../../support/import.ts";
import { post, snapshot } from "../../support/site.ts";

const SVG = '<svg xmlns="http://www.w3.org/2000/svg"/>';
const coverOf = (site, path) => /class="cover">.*?src="([^"]*)"/s.exec(site.read(path))?.[1];

test("Hugo: a slug from a dated name, covers, a footnote with no mark, and maths from a second file", async () => {
  const site = await imported({
    "hugo.toml": '[frontmatter]\ndate = [":filename"]\n[permalinks]\nposts = "/:slug/"',
    "config/_default/params.toml": "[page.math]\nenable = true",
    "content/posts/2020-03-04-tea-/index.md": post(
      "title: T",
      "Costs $ab$.\n\n[^1]: More [^1]\n[^2]:\n    And\n    [^2]",
    ),
    "content/posts/2020-03-04-tea-/featured.svg": SVG,
    "content/posts/2020-03-05-b/index.md": post("resources: [{name: featured-image, src: x.svg}]"),
    "content/posts/2020-03-05-b/x.svg": SVG,
  });
  expect(site.text("/tea/")).toMatch(/<math.*<p>More<\/p> <p>And<\/p>$/);
  expect(["/tea/", "/b/"].map((path) => coverOf(site, path))).toEqual(["/tea/featured.svg", "/b/x.svg"]);
});

test.each([
  ["in a post", {}, "mathjax: true"],
  ["in the theme's settings", { "_config.next.yml": "math: {katex: {enable: true}}" }, ""],
])("Hexo: maths that is asked for %s", async (_, files, matter) => {
  const site = await imported({
    "_config.yml": "permalink: :title/\ntheme: next",
    "source/_posts/a.md": post(`date: 2020-01-01\n${matter}`, "So $ab$"),
    ...files,
  });
  expect(site.text("/a/")).toContain("<math");
});

test("Jekyll: Chirpy's CDN, and kramdown's addresses, lists and HTML", async () => {
  const site = await imported({
    "_config.yml": "permalink: /:title/\nimg_cdn: https://cdn.example/",
    "_posts/2020-01-01-a.md": post(
      "img_path: /p\nimage: {path: top.png}",
      '![y](/my pic.png)\n\n[![z](/x.png){:width="22"}](/){:target="_blank"}\n\n<img src="https://a.example/b.png">\n### Head',
    ),
  });
  expect(site.text("/a/")).toMatch(
    /src="https:\/\/cdn.example\/p\/my%20pic.png".*<a href="\/" target="_blank"><img src="https:\/\/cdn.example\/p\/x.png" alt="z" width="22"><\/a>.*<h\d id="head"/,
  );
  expect(coverOf(site, "/a/")).toBe("https://cdn.example/p/top.png");
});

test("Astro: an entry that one page shows, one of which nothing is known, and one that its loader leaves out", async () => {
  const site = await imported({
    "astro.config.mjs": "",
    "src/content.config.ts":
      "const all = defineCollection({ loader: glob({ pattern: '**/*.mdx', base: './src/content/blog' }) });\nexport const collections = { blog: all };",
    "src/pages/blog/[id].astro": "getCollection('blog'); ({ params: { id: post.id } }); render(post)",
    "src/pages/about.astro": "const me = await getEntry('pages', 'me');",
    "src/content/pages/me.md": post("title: Me\ndate: 2020-01-01", "Mine"),
    "src/content/pages/other.md": post("title: O"),
    "src/content/blog/a/index.mdx": post(
      "date: 2020-01-01",
      "import p from './_img/p.svg';\n\n<div>\n  ![](./_img/p.svg)\n</div>\n\n<img src={p.src} />",
    ),
    "src/content/blog/a/_img/p.svg": SVG,
    "src/content/blog/a/notes.md": post("date: 2020-01-01"),
  });
  expect([site.text("/about/"), site.has("/blog/a/notes/")]).toEqual(["<p>Mine</p>", false]);
  expect(site.text("/blog/a/").match(/src="\/blog\/a\/img\/p.svg"/g)).toHaveLength(2);
  expect(site.report).toMatch(/other\.md: warning: It is not known whether Astro published it/);
  expect(site.report).not.toMatch(/other\.md: warning: Astro did not/);
});

test("Eleventy: a note, a poster, a picture that the theme finds, and a page that is a template", async () => {
  const site = await imported({
    ".eleventy.js": "",
    "notes/2020-01-03.md": post(
      "image: top.svg",
      'Short and sweet. <video src="https://a.example/v.mp4" poster="../img/p.svg"></video>',
    ),
    "img/p.svg": SVG,
    "img/featured/top.svg": SVG,
    "uses.njk": post("title: Uses", "<p>{{ a }}</p>"),
    "index.njk": post("title: Home", "{{ collections.all }}"),
  });
  expect(readFileSync(site.path("content/posts/notes/2020-01-03.md"), "utf8")).toMatch(/^title: ''$/m);
  expect(["/files/img/p.svg", "/files/img/featured/top.svg"].map(site.has)).toEqual([true, true]);
  expect(site.report).toMatch(/1 of 1 whole; 1 lost:\nuses\.njk: .*written as a template/);
});

test("a page goes before an alias of its address", async () => {
  const site = await imported({
    "hugo.toml": "",
    "content/about.md": post("aliases: [contact]"),
    "content/contact.md": "Write",
    "content/posts/a.md": post("date: 2020-01-01"),
  });
  expect(site.text("/contact/")).toBe("<p>Write</p>");
});

test("Hexo's photos, and kramdown's tables", async () => {
  const hexo = await imported({
    "_config.yml": "permalink: :title/\nminify: [ !!js/regexp /^[a,]\\s*more/i]",
    "source/_posts/a.md": post("date: 2020-01-01\nphotos: [https://a.example/1.png]"),
  });
  expect(hexo.text("/a/")).toMatch(/1\.png.*Text/);
  const jekyll = await imported({
    "_config.yml": "permalink: /:title/",
    "_posts/2020-01-01-a.md": post(
      "title: A",
      "a | b\n1 | 2\n\n| c | d |\n|-|-|-|\n| 3 | 4 |\n\nThis | that.\n\n e | f | g\n-|-\n5 | 6\n\n- Item\n\n  h | i\n  7 | 8",
    ),
  });
  expect(jekyll.text("/a/")).toMatch(/<td>a<.*<td>2<.*>d<\/th>.*<td>4<.*<p>This \| that/);
  expect(jekyll.text("/a/")).toMatch(/>g<\/th>.*<td>6<.*<li>.*<td>h<.*<td>8<.*<\/li>/);
});

test("links that Hugo's render hook resolved, and one that leads nowhere", async () => {
  const site = await imported({
    "hugo.toml": "",
    "layouts/_default/_markup/render-link.html": "{{ site.GetPage .Destination }}",
    "themes/t/layouts/shortcodes/icon.html": '{{ (resources.Get (printf "icons/%s.svg" (.Get 0))).Content }}',
    "content/posts/a.md": post(
      "date: 2020-01-01\ntags: [x]",
      '[](b) [t]({{< relref "/tags/x" >}}) [c](gone){{< icon "a" >}}',
    ),
    "content/posts/b.md": post("title: Bee\ndate: 2020-01-01"),
  });
  expect(site.text("/posts/a/")).toMatch(
    /^<p><a href="\/posts\/b\/">Bee<\/a> <a href="\/tags\/x\/">t<\/a> <a[^>]*>c<\/a><\/p>$/,
  );
  expect(site.report).toMatch(/1 of 2 whole.*relative path lead nowhere.*a\.md: gone\n/s);
});

test.each([
  ["Jekyll", "_config.yml", "_posts/2020-01-01-a.html", "{% highlight c %}", "{% endhighlight %}"],
  ["Hugo", "hugo.toml", "content/posts/a.html", "{{< highlight c >}}", "{{< /highlight >}}"],
])("%s: code in a post that is HTML stays code", async (_, settings, file, start, end) => {
  const code = "#include <stdio.h>\n\n  a && b;";
  const site = await imported({
    [settings]: "",
    [file]: post("date: 2020-01-01", `<p>So</p>\n${start}\n${code}\n${end}<p>And</p><pre>\n\`\`\`\nx\n\`\`\`\n</pre>`),
  });
  const [written] = Object.entries(snapshot(site.path("content"))).map(([name]) =>
    readFileSync(site.path(`content/${name}`), "utf8"),
  );
  expect(written).toContain(`So\n\n\`\`\`c\n${code}\n\`\`\`\n\nAnd\n\n\`\`\`\`\n\`\`\`\nx\n`);
  expect(site.report).toContain("1 of 1 whole");
});

test("signs alone between dollars are no formula", async () => {
  const site = await imported({ "hugo.toml": "", "content/posts/a.html": post("date: 2020-01-01", "<p>$\\&lt;$</p>") });
  expect(site.text("/posts/a/")).toBe("<p>$\\&lt;$</p>");
});

test("formulas that HTML kept from Markdown, an entity in a caption, and definitions with loose addresses", async () => {
  const site = await imported({
    "hugo.toml": "",
    "content/posts/a.md": post(
      "date: 2020-01-01",
      [
        "<div>\n$$\na_1 &lt; b\n\n= c\n$$\n</div>",
        '<p class="m">\\[ x^2 \\]</p>',
        "<div>\\begin{align} y &= 1 \\end{align}</div>",
        '{{< figure src="https://a.example/a.png" caption="Ann&#39;s" >}}',
        "[one] [two]",
        '[one]: https://a.example/x)\n[two]: https://a.example/my file.pdf "T"',
      ].join("\n\n"),
    ),
  });
  expect(site.text("/posts/a/").match(/<math[^>]*display="block"/g)).toHaveLength(3);
  expect(site.text("/posts/a/")).toMatch(/<figcaption>Ann(['’]|&#39;)s<.*example\/x\)".*my%20file.pdf" title="T"/);
  expect(site.report).toContain("1 of 1 whole");
});
