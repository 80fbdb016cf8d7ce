import { expect, test } from "vitest";
import { picture } from "../../support/pictures.ts";
import { builtSite, makeSite, post, snapshot } from "../../support/site.ts";

const ON = "markdown: {shortcodes: true}";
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
  ['[me]({{< ref "a.md#b" >}})', '<p><a href="/a/#b">me</a></p>'],
])("%j", async (markdown, html) => {
  for (const parser of ["native", "remark"]) {
    const site = await builtSite(
      { ...TEMPLATES, "content/a.md": markdown },
      `markdown: {shortcodes: true, parser: ${parser}}`,
    );
    expect([site.read("/a/").replaceAll("\n", ""), site.result.diagnostics]).toEqual([html, []]);
  }
});

test("an unknown one is a warning and stays as text, until it has a template", async () => {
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
