// Blogs that an earlier release built, and what a newer one must still make of them.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { makeRepository, STORIES, story } from "./support/git.ts";
import { blog, builtSite, makeSite, post } from "./support/site.ts";

const A = "content/posts/2020-01-01-a.md";
const A_URL = "/2020/01/01/a/";

test.each([
  ["series", "/series/s/"],
  ["notes", "/notes/"],
  ["subscribe", "/subscribe/"],
])("a layout of one's own named %s stays that, and the theme keeps its page", async (name, path) => {
  const site = await builtSite({
    [A]: post('title: ""\nseries: S'),
    "content/mine.md": post(`title: Mine\nlayout: ${name}`),
    [`templates/${name}.njk`]: "{{ post.title.toUpperCase() }}",
  });
  expect([site.read("/mine/"), site.result.diagnostics]).toEqual(["MINE", []]);
  expect(site.read(path)).toContain('class="masthead"');
});

test("a partial or script of one's own keeps its meaning, and a replacement stays one", async () => {
  const site = await builtSite({
    [A]: post("series: S", "```\ncode\n```"),
    "templates/post.njk":
      '{% extends "theme/post.njk" %}{% block after %}{% include "./partials/series.njk" %}<script src="/copy.js"></script>{% endblock %}',
    "templates/partials/series.njk": "MINE",
    "static/copy.js": "mine()",
    "templates/subscribe.njk": "Replaced",
  });
  const html = site.read(A_URL);
  expect([html.match(/MINE/g).length, html.includes('<nav class="series"'), site.read("/subscribe/")]).toEqual([
    1,
    true,
    "Replaced",
  ]);
  expect([site.read("copy.js"), site.read(/module" src="([^"]*)/.exec(html)[1])]).toEqual([
    "mine()",
    expect.stringContaining("clipboard"),
  ]);
  expect(site.result.diagnostics).toMatchObject([{ advice: true }, { advice: true }]);

  site.write({ "templates/partials/series.njk": "{# Replaces theme/partials/series.njk #}MINE" });
  await site.build();
  expect(site.read(A_URL).match(/MINE/g)).toHaveLength(2);
});

test("a partial whose name a template puts together is the blog's own too", async () => {
  const site = await builtSite({
    [A]: post("widget: audio\naudio: https://example.com/a.mp3"),
    "templates/post.njk":
      '{% extends "theme/post.njk" %}{% block after %}{% include "partials/" + post.widget + ".njk" %}{% endblock %}',
    "templates/partials/audio.njk": "MINE",
  });
  expect(site.read(A_URL).match(/<audio|MINE/g)).toEqual(["<audio", "MINE"]);
});

test("a plugin's page keeps its template", async () => {
  const site = await builtSite(
    {
      "p.mjs": 'export default { routes: () => [{ path: "/x/", template: "subscribe.njk" }] };',
      "templates/subscribe.njk": "Mine",
    },
    "plugins: [./p.mjs]",
  );
  expect([site.read("/x/"), site.read("/subscribe/").includes("Atom")]).toEqual(["Mine", true]);
});

test("each URL that goes offline is named with its file, its key and a remedy", async () => {
  const site = makeRepository({ ...STORIES, "content/event.md": post("title: E") });
  site.publish();
  await site.build();
  site.commit({ [A]: story("a", "Status: wip"), "content/event.md": post("title: E\ndate: 2099-01-01") });
  for (const { stderr } of [site.publish(), site.blog(["build", "--strict"])]) {
    expect(stderr).toMatch(
      /a\.md:3: note: \/2020\/01\/01\/a\/ goes offline: `Status` holds it back.*remove or rename/s,
    );
    expect(stderr).toMatch(
      /event\.md:3: note: \/event\/ goes offline: `date` is in the future.*a date that has passed/s,
    );
    expect(stderr).not.toMatch(/redirects|Not built/);
  }
});

test("advice does not fail --strict, and like findings are printed once", () => {
  const pages = Object.fromEntries(
    [..."abcdefgh"].map((name) => [`content/${name}.md`, `Vec<String> and ![](${name}.mp3)`]),
  );
  const { status, stdout, stderr } = makeSite(pages).blog(["build", "--strict", "--json"]);
  const { diagnostics } = JSON.parse(stdout);
  expect([status, diagnostics.length]).toEqual([0, 17]);
  expect(new Set(diagnostics.map(({ severity, advice }) => `${severity} ${advice}`))).toEqual(
    new Set(["warning true"]),
  );
  expect(stderr.match(/note: <String>.*\[lost-text\]/g)).toHaveLength(1);
  expect(stderr).toMatch(
    /8 times; also at content\/b\.md:1, .* and 3 more.*And 3 more like these, 8 in all.*17 notes\.$/ms,
  );
});

test("an `audio` that is a page is a link", async () => {
  const site = await builtSite({ [A]: post("audio: https://example.com/me/episode-1") });
  for (const path of [A_URL, "feed.xml", "atom.xml", "feed.json"]) {
    expect(site.read(path)).toContain("Play on example.com");
    expect(site.read(path)).not.toMatch(/<audio|enclosure|attachments/);
  }
});

test("a series that is renamed is redirected", () => {
  const site = makeRepository({ [A]: story("a", "series: Old\ntags: [t]") });
  site.publish();
  site.commit({ [A]: story("a", "series: New\ntags: [u]") });
  site.publish();
  expect(["/series/old/", "/tags/t/"].map((path) => /url=([^"]*)"/.exec(site.live(path))[1])).toEqual([
    "/series/new/",
    "/tags/u/",
  ]);
});

test("the version is that of the newest steps in docs/upgrading.md", () => {
  expect(readFileSync("docs/upgrading.md", "utf8")).toContain(`## To ${blog(["--version"]).stdout.trim()}\n`);
});

test("a file that a shortcode hands to a script is published, and one that it only speaks of is not", async () => {
  const names = ["a.csv", "b c.json", "d.pdf", "e.txt", "f.txt", "g.txt"];
  const site = await builtSite(
    {
      [A]: '{{< chart file="a.csv" rows="b c.json" book="/posts/d.pdf" label="e.txt" old="f.txt" unused="g.txt" >}}',
      "templates/shortcodes/chart.njk":
        '<div data-file="{{ file }}" data-old="old/{{ old }} {{ old }}.gz" title="{{ label }}">{{ label }}</div><script>load({{ rows | json }})</script><iframe src="https://example.com/?file={{ book | absoluteUrl | urlencode }}"></iframe>',
      ...Object.fromEntries(names.map((name) => [`content/posts/${name}`, name])),
    },
    "markdown: {shortcodes: true}",
  );
  expect(names.filter((name) => site.has(`posts/${name}`))).toEqual(["a.csv", "b c.json", "d.pdf"]);
});

test.each(["--to", "--branch"])("a rollback with %s names a scheduled post that goes offline", (flag) => {
  const site = makeRepository({ ...STORIES, "content/posts/2099-01-01-later.md": story("later") });
  const run = (...args) => site.blog([...args, flag, flag === "--to" ? site.dir : "pages"]);
  run("publish");
  run("publish", "--if-due", "--now", "2099-01-02");
  expect(run("rollback", "--now", "2099-01-03")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/note: .*before a scheduled post came out.*\/2099\/01\/01\/later\/ goes offline/),
  });
});
