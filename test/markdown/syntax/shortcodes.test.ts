import { expect, test } from "vitest";
import { picture } from "../../support/pictures.ts";
import { builtSite, listFiles, makeSite, post, snapshot } from "../../support/site.ts";

const ON = "markdown: {shortcodes: true}\nmute: unused-template";
const TEMPLATES = {
  "templates/page.njk": "{{ page.content }}",
  "templates/shortcodes/box.njk": '<div title="{{ title }}">{{ content }}</div>',
  "templates/shortcodes/say.njk": "<b>{{ args | join('|') }}{{ content }}</b>\n",
  "templates/shortcodes/about.njk": "{{ post.title }} {{ site.title }} {{ data.a.b }}",
  "data/a.yaml": "b: c",
};

test.each([
  ['A {{< say one "<t \\"wo>" `*3*` >}}.', "<p>A <b>one|&lt;t &quot;wo&gt;|*3*</b>.</p>"],
  ["{{% say %}}*a*{{% /say %}} {{< about />}}", "<p><b><em>a</em></b> A Test c</p>"],
  [
    'Up\n{{< box title="&" >}}\n- [a][r]\n{{< /box >}}\nDown\n\n[r]: /',
    '<p>Up</p><div title="&amp;"><ul><li><a href="/">a</a></li></ul></div><p>Down</p>',
  ],
  [
    "{{< box >}}\n{{< box\n  title=in >}}a\n\nb{{< /box >}}\n{{< /box >}}",
    '<div title=""><div title="in"><p>a</p><p>b</p></div></div>',
  ],
  ["{{< box >}}\n    {{< say a >}}\n{{< /box >}}", '<div title=""><p><b>a</b></p></div>'],
  ["> {{< box >}}\n> a\n> {{< /box >}}", '<blockquote><div title=""><p>a</p></div></blockquote>'],
  ["<section>\n{{< say a >}}\n</section>", "<section><b>a</b></section>"],
  [
    "`{{< say >}}` {{</* say *a* */>}}\n\n    {{< no >}}",
    '<p><code>{{&lt; say >}}</code> {{&lt; say *a* >}}</p><pre tabindex="0"><code>{{&lt; no >}}</code></pre>',
  ],
  ['[me]({{< ref "a.md#top" >}})', '<p><a href="/a/#top">me</a></p>'],
  ["{{< say 'a \"b\" }' it's o'clock >}}", "<p><b>a &quot;b&quot; }|it&#39;s|o&#39;clock</b></p>"],
  ["{{< details summary='*Two* Vec<T>' />}}", "<details><summary><em>Two</em> Vec&lt;T></summary></details>"],
  [
    '{{< highlight text "hl_lines=2" >}}\n<b>*a*</b>\n<!-- {{< say >}} -->\n{{< /highlight >}}',
    '<pre tabindex="0"><code class="language-text"><span class="line">&lt;b>*a*&lt;/b></span><mark class="line">&lt;!-- {{&lt; say >}} --></mark></code></pre>',
  ],
  [
    "1. Run {{< highlight text >}}\nls\n\n  cd\n{{< /highlight >}}\n2. Next",
    '<ol><li>Run<pre tabindex="0"><code class="language-text">ls  cd</code></pre></li><li>Next</li></ol>',
  ],
  ["A {{< highlight go >}}*a*{{< /highlight >}}.", "<p>A <code>*a*</code>.</p>"],
])("%j", async (markdown, html) => {
  for (const parser of ["native", "remark"]) {
    const site = await builtSite(
      { ...TEMPLATES, "content/a.md": markdown },
      `markdown: {shortcodes: true, parser: ${parser}}\nmute: unused-template`,
    );
    expect([site.read("/a/").replaceAll("\n", ""), site.result.diagnostics]).toEqual([html, []]);
  }
});

test("an unknown one gets a note and stays as text, until it has a template", async () => {
  const site = await builtSite({ ...TEMPLATES, "content/a.md": "A\n{{< new a_b *c* >}}" }, ON);
  expect(site.result.diagnostics).toMatchObject([{ code: "shortcode", line: 2 }]);
  expect(site.read("/a/")).toContain("{{&lt; new a_b *c* >}}");
  site.write({ "templates/shortcodes/new.njk": "New" });
  await site.build();
  expect(site.read("/a/")).toBe("<p>A\nNew</p>");
});

test("editing one makes only what shows it again, feeds too", async () => {
  const site = await builtSite(
    { ...TEMPLATES, "content/a.md": "{{< say a >}}", "content/posts/2020-01-01-b.md": "{{< about >}}" },
    ON,
  );
  site.write({ "templates/shortcodes/say.njk": "Said" });
  expect((await site.build()).counts).toMatchObject({ parsed: 0, rendered: 1 });
  site.write({ "data/a.yaml": "b: changed" });
  await site.build();
  expect(site.read("feed.xml")).toContain("B Test changed");
  await site.build({ cache: false, out: site.path("clean") });
  expect(snapshot(site.out)).toEqual(snapshot(site.path("clean")));
});

test("their pictures get copies, and their links the sub-path", async () => {
  const site = await builtSite(
    {
      "content/posts/2020-01-01-a.md":
        '{{< figure src="a.png" caption="C" >}}\n\n{{< gallery a.png >}}\n\n{{< mine >}}\n{{< figure src="no.png" >}}',
      "content/posts/a.png": await picture(9, 9).png().toBuffer(),
      "templates/shortcodes/mine.njk": '<a href="/archive/">a</a><a href="{{ "/tags/" | url }}">b</a>',
    },
    ON,
    { url: "https://example.org/sub/" },
  );
  const html = site.read("/2020/01/01/a/");
  expect(html.match(/srcset="\/sub\/images\/a-9\.\w+\.webp 9w"/g)).toHaveLength(2);
  expect(html).toContain('<a href="/sub/archive/">a</a><a href="/sub/tags/">b</a>');
  expect(site.read("feed.json")).toContain("https://example.org/sub/posts/a.png");
  expect(site.result.diagnostics).toMatchObject([{ code: "missing-image", line: 6 }]);
});

test.each(["\n{{ 1 | nope }}", "{{ post.content }}"])("a mistake in one, %j, is laid at its template", async (text) => {
  const site = makeSite({ "content/a.md": post("", "{{< bad >}}"), "templates/shortcodes/bad.njk": text }, ON);
  expect(await site.error()).toMatchObject({ file: "templates/shortcodes/bad.njk" });
});

test("captions are Markdown, whose links are resolved", async () => {
  const text = '{{< figure src="https://example.com/a.png" caption="By [Ann](b.md), *2020*" attr="**C**" >}}';
  const site = await builtSite({ ...TEMPLATES, "content/a.md": text, "content/b.md": "B" }, ON);
  expect(site.read("/a/")).toContain(
    '<figcaption>By <a href="/b/">Ann</a>, <em>2020</em> <strong>C</strong></figcaption>',
  );
});

test.each([
  ['youtube "abc?start=30"', "youtube-nocookie.com/embed/abc?autoplay=1&amp;start=30"],
  ["youtube https://www.youtube.com/watch?v=abc&t=1m", "embed/abc?autoplay=1&amp;start=60"],
  ["youtube id=abc end=9 mute=true", "embed/abc?autoplay=1&amp;end=9&amp;mute=1"],
  ['youtube "videoseries?list=PL1"', "embed/videoseries?autoplay=1&amp;list=PL1"],
  ['vimeo "123?h=ab"', "video/123?autoplay=1&amp;dnt=1&amp;h=ab"],
])("%s", async (call, player) => {
  const site = await builtSite({ ...TEMPLATES, "content/a.md": `{{< ${call} >}}` }, ON);
  expect(site.read("/a/")).toContain(`${player}"`);
});

// The right-hand side is what Hugo 0.111 gives for the same files.
test("ref looks a page up as Hugo does", async () => {
  const refs = {
    target: "/docs/target/",
    Target: "/docs/target/",
    "/other/target": "/other/target/",
    "uniq.md#head": "/other/uniq/#head",
    "/uniq": "/other/uniq/",
    "docs/sub/deep": "/docs/sub/deep/",
    "sub/deep": "/docs/sub/deep/",
    b: "/docs/b/",
    "../about": "/about/",
    "/": "/",
  };
  const names = ["docs/target", "docs/sub/deep", "docs/b/index", "other/uniq", "other/target", "about"];
  const text = `${Object.keys(refs)
    .map((name) => `[a]({{< relref "${name}" >}})`)
    .join(" ")} {{< ref "b" >}}`;
  const site = await builtSite(
    {
      ...TEMPLATES,
      ...Object.fromEntries(names.map((name) => [`content/${name}.md`, "## Head"])),
      "content/docs/a.md": text,
    },
    ON,
  );
  expect([...site.read("/docs/a/").matchAll(/href="([^"]*)">a</g)].map(([, href]) => href)).toEqual(
    Object.values(refs),
  );
  expect([site.read("/docs/a/").includes(">https://example.org/docs/b/<"), site.result.diagnostics]).toEqual([
    true,
    [],
  ]);
});

test("a diagram may be a shortcode, with Mermaid's comments and arrows in it", async () => {
  const text = "{{< mermaid >}}\ngraph TD\n%% A remark\nA --> B\n{{< /mermaid >}}\n\nVec<T>";
  const site = await builtSite(
    { "content/a.md": text },
    "markdown: {shortcodes: true, diagrams: true, obsidian: true}",
  );
  expect(site.read("/a/")).toContain('<figure class="diagram" data-mermaid');
  expect(site.result.diagnostics).toMatchObject([{ code: "lost-text", line: 7 }]);
});

test("what is wrong with a call is said at the post's line", async () => {
  const text = post("title: A", '{{< video >}}\n{{< youtube "no id" >}}\n{{< box post=x >}}\n[a]({{< ref "gone" >}})');
  const site = await builtSite({ ...TEMPLATES, "content/a.md": text }, ON);
  expect(site.result.diagnostics).toMatchObject(
    [4, 5, 6, 7].map((line) => ({ file: "content/a.md", line, advice: true })),
  );
  site.write({ "templates/shortcodes/box.njk": "{{ post.trim() }}" });
  expect(await site.error()).toMatchObject({
    file: "content/a.md",
    line: 6,
    hint: expect.stringContaining("named.post"),
  });
});

test("contents, description and search have the finished text", async () => {
  const site = await builtSite(
    {
      "templates/page.njk":
        "{{ page.description }}|{% for each in page.headings %}{{ each.text }}#{{ each.id }} {% endfor %}|{{ page.words }}",
      "templates/shortcodes/kbd.njk": "<kbd>{{ args[0] }}</kbd>",
      "content/a.md": 'One {{< kbd two >}}.\n\n{{< details "Three" />}}\n\n## The {{< kbd Esc >}} key\n\n![[b]]',
      "content/b.md": post("unlisted: true", "## Heron"),
    },
    "markdown: {shortcodes: true, obsidian: true}\nsearch: true",
  );
  expect(site.read("/a/")).toBe("One two. Three|The Esc key#the-key Heron#heron |7");
  const [fragment] = listFiles(site.out).filter((file) => file.startsWith("pagefind/texts/"));
  expect(JSON.parse(site.read(fragment)).sections).toMatchObject([
    { text: expect.stringMatching(/^One two\.\sThree$/) },
    { heading: "The Esc key" },
    { heading: "Heron" },
  ]);
});
