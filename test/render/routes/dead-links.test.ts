// What a build says of links, templates and keys that lead nowhere.
import { expect, test } from "vitest";
import { serveSite, soon } from "../../support/serve.ts";
import { builtSite, makeSite, post } from "../../support/site.ts";

const said = ({ diagnostics }) =>
  diagnostics.map(({ file, line, advice, code }) => `${file}:${line} ${code} ${advice}`).sort();

test("each dead link and anchor is advice at its line, and no living one is", async () => {
  const dead = [
    "/gone/",
    "gone.pdf",
    "b.md#gone",
    "/b/#gone",
    "#gone",
    "/archive/#gone",
    "b.md#part?x=1",
    "https://example.org/gone",
    "www.example.com",
  ];
  const living = [
    "/b",
    "b.md#part",
    "/old/",
    "/tags/",
    "/feed.xml",
    "#own",
    "#comments",
    "#top",
    "#raw",
    "/s.txt?a#b",
    "mailto:a@example.org",
  ];
  const site = await builtSite({
    "content/a.md": `${[...dead, ...living].map((url) => `[a](${url})`).join("\n")}\n\n## Own\n\n<a name="raw"></a>`,
    "content/b.md": post("aliases: /old/", "## Part"),
    "static/s.txt": "",
    "templates/partials/footer.njk": '<p id="comments"></p>',
  });
  expect(said(site.result)).toEqual(dead.map((_, index) => `content/a.md:${index + 1} broken-link true`));
  expect(site.result.diagnostics.at(-2).hint).toContain("https://");
});

test("an edit of the page that is linked to changes the advice, and parses that page alone", async () => {
  const site = await builtSite({ "content/a.md": "[b](b.md#part)", "content/b.md": "## Part" });
  const served = await serveSite(site);
  site.write({ "content/b.md": "## Parts" });
  const { counts, diagnostics } = await site.build({ strict: true });
  expect([counts.parsed, diagnostics]).toMatchObject([1, [{ file: "content/a.md", hint: "The nearest is #parts." }]]);
  expect((await site.build()).diagnostics).toEqual(diagnostics);
  await soon(async () => (await served.get("/__blog/")).bytes.toString()).toContain("The nearest is #parts.");
});

test("a template that nothing leads to is named", async () => {
  const site = await builtSite({
    "content/a.md": post("layout: wide\ndraft: true"),
    "templates/wide.njk": '{% include "parts/a.njk" %}{% include "widgets/" + page.widget %}',
    "templates/parts/a.njk": "",
    "templates/widgets/b.njk": "",
    "templates/post.html": '{% include "parts/c.njk" %}',
    "templates/parts/c.njk": "",
    "templates/footer.njk": "",
  });
  expect(site.result.diagnostics).toMatchObject([
    { file: "templates/footer.njk", advice: true, hint: expect.stringContaining("templates/partials/footer.njk") },
    { file: "templates/parts/c.njk" },
    { file: "templates/post.html", hint: expect.stringContaining("templates/post.njk") },
  ]);
});

test("a key in a shape that is ignored is named, unless a template reads it", async () => {
  const site = await builtSite({
    "content/a.md": post("series: [A]\ncover: hardback\npinned: 2\nreplies: none\nimage: {a: b}\naudio: []"),
  });
  expect(said(site.result)).toEqual([2, 3, 4, 5, 6].map((line) => `content/a.md:${line} front-matter true`));
  site.write({ "templates/page.njk": "{{ page.series }}" });
  expect((await site.build()).diagnostics).toHaveLength(4);
});

test("`mute` silences a code in each command, but no error", () => {
  const site = makeSite(
    { "content/a.md": "![](gone.png) [[b]]" },
    "mute: [missing-image, no-alt, markpu, broken-link]",
  );
  const built = site.blog(["build", "--strict"]);
  expect([built.status, built.stderr.match(/\[[\w-]+\]$/gm)]).toEqual([0, ["[settings]", "[markup]"]]);
  expect(built.stderr).toContain("Did you mean `markup`?");
  const { diagnostics } = JSON.parse(site.blog(["check", "--json"]).stdout);
  expect(diagnostics.map(({ code }) => code)).toEqual(["settings", "markup", "broken-link"]);
});
