import { expect, test } from "vitest";
import { builtSite, makeSite, post } from "../../support/site.ts";

const POST = { "content/posts/2020-03-01-a.md": post("title: Hello") };

test("one block of one template can be overridden", async () => {
  const override = '{% extends "theme/post.njk" %}{% block after %}<p>By {{ data.team.lead.name }}</p>{% endblock %}';
  const site = await builtSite({ ...POST, "templates/post.njk": override, "data/team/lead.yaml": "name: <me>" });
  expect(site.read("/2020/03/01/a/")).toMatch(/class="masthead"[\s\S]*<p>By &lt;me&gt;<\/p>/);
});

test("a layout is chosen by front matter", async () => {
  const site = await builtSite({
    "content/a.md": post("layout: bare\nmood: calm"),
    "templates/bare.njk": "{{ page.mood }}",
  });
  expect(site.read("/a/")).toBe("calm");
});

test("an asset's name follows its bytes, and the old copy goes", async () => {
  const site = await builtSite({ "templates/home.njk": '{{ "js/app.js" | asset }}', "static/js/app.js": "one" });
  const first = site.read("/");
  expect(first).toMatch(/^\/js\/app\.[\da-f]{10}\.js$/);
  site.write({ "static/js/app.js": "two" });
  await site.build();
  expect([site.has(first), site.read(site.read("/"))]).toEqual([false, "two"]);
});

test.each([
  ["\n\n{% if %}", 3, "Template syntax"],
  ["\n{{ missing() }}", 2, "missing"],
  ["\n\n{{ 1 | nosuch }}", 3, "nosuch"],
  ['\n{% include "gone.njk" %}', 2, "gone.njk"],
  ['\n{{ "gone.css" | asset }}', 2, "gone.css"],
])("the mistake in the included %j is reported once, at its line", async (source, line, cause) => {
  const result = await makeSite({ ...POST, "templates/partials/footer.njk": source }).tryBuild();
  expect(result.diagnostics).toMatchObject([
    { file: "templates/partials/footer.njk", line, message: expect.stringContaining(cause) },
  ]);
});

test("dates, direction and labels follow the site's language", async () => {
  const german = await builtSite(POST, "language: de\nlabels: {archive: Archiv}");
  expect(german.read("/")).toMatch(/>Archiv<[\s\S]*1\. März 2020/);
  expect((await builtSite(POST, "language: he")).read("/")).toContain('<html lang="he" dir="rtl">');
});

test("a post carries canonical, Open Graph, JSON-LD and h-entry markup", async () => {
  const html = (await builtSite(POST, "author: Writer")).read("/2020/03/01/a/");
  expect(html).toContain('<link rel="canonical" href="https://example.org/2020/03/01/a/">');
  expect(html).toContain('<meta property="og:title" content="Hello">');
  expect(html).toMatch(/h-entry[\s\S]*p-name[\s\S]*dt-published[\s\S]*e-content/);
  expect(html.match(/rel="alternate"/g)).toHaveLength(3);
  expect(JSON.parse(/ld\+json">(.*)<\/script>/.exec(html)[1])).toMatchObject({
    "@type": "BlogPosting",
    headline: "Hello",
    datePublished: "2020-03-01T00:00:00Z",
    author: [{ name: "Writer" }],
  });
});
