import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { listen } from "../support/http.ts";
import { blog, makeSite, PROJECT, post, tempFolder, writeFiles } from "../support/site.ts";

const A = "content/posts/2020-01-01-a.md";
const findings = ({ stderr }) =>
  stderr
    .split("\n")
    .filter((line) => /(error|warning): /.test(line))
    .sort();

test("broken links, anchors, files and alt text are each reported once, at their source", () => {
  const lines = [
    "[ok](2020-01-02-b.md#part) [ok](/about) [ok](/old/#part) [ok](/feed.xml) [ok](#top) [ok](mailto:a@example.org)",
    "[x](/nowhere/)",
    "[x](2020-01-02-b.md#prat)",
    "[x](missing.md)",
    "![](gone.png)",
    '<a href="https://example.org/sub/lost/">x</a> <img src="/dot.svg" alt="">',
    "[x](#nothing)",
  ];
  const site = makeSite({
    "blog.yaml": "url: https://example.org/sub/\nmenu:\n  - {title: Now, url: /now/}\nredirects:\n  /a/: /void/",
    [A]: post("title: A", lines.join("\n")),
    "content/posts/2020-01-02-b.md": post("aliases: [/old/]", "## Part"),
    "content/about.md": "About",
    "static/dot.svg": "<svg/>",
    "templates/partials/footer.njk": '\n<a href="{{ "/legal/" | url }}">Legal</a>',
  });
  const run = site.blog(["check"]);
  expect(findings(run).map((line) => line.replace(/ is broken.*/, ""))).toEqual([
    "blog.yaml:3: error: The link to /sub/now/",
    "blog.yaml:5: error: The link to /sub/void/",
    `${A}:10: error: The link to #nothing`,
    `${A}:5: error: The link to /nowhere/`,
    `${A}:6: error: The link to 2020-01-02-b.md#prat`,
    `${A}:7: error: The link to missing.md`,
    `${A}:8: error: The link to gone.png`,
    `${A}:8: warning: The image gone.png has no alt text. [no-alt]`,
    `${A}:9: error: The link to https://example.org/sub/lost/`,
    "templates/partials/footer.njk:2: error: The link to /sub/legal/",
  ]);
  expect([run.status, site.has("/")]).toEqual([1, false]);
});

test("near-duplicate tags are warnings, which do not fail the check", () => {
  const site = makeSite({
    [A]: post("tags: [javascript, recipe, open source, python2, rust, C]"),
    "content/posts/2020-01-02-b.md": post("tags: [javascript, recipe, open source]"),
    "content/posts/2020-01-03-c.md": post("title: C\ntags: [javascirpt, recipes, opensource, python3, dust, C++]"),
  });
  const run = site.blog(["check"]);
  expect(findings(run).map((line) => /c\.md:3: warning: "(\w+)"/.exec(line)?.[1])).toEqual([
    "javascirpt",
    "opensource",
    "recipes",
  ]);
  expect(run.status).toBe(0);
});

test("the example blog is clean", () => {
  expect(blog(["check", "--root", PROJECT]).stderr).toMatch(/^Checked \d\d+ links on \d\d+ pages: no problems\.\n$/);
});

test("--external is polite, and calls broken only what is", async () => {
  const asked = [];
  const load = { now: 0, most: 0 };
  const origin = await listen(async ({ url, method }, response) => {
    asked.push(`${method} ${url}`);
    if (url === "/hangs") return;
    load.most = Math.max(load.most, ++load.now);
    await sleep(20);
    load.now--;
    const status = { "/gone": 404, "/moved": 301, "/no-head": method === "HEAD" ? 405 : 200 }[url] ?? 200;
    response.writeHead(status, { location: "/ok0" }).end();
  });
  let refused = 0;
  const busy = await listen((_, response) => response.writeHead(429, { "x-count": ++refused }).end());
  const paths = ["gone", "moved", "no-head", "ok1#a", "ok1#b", "ok2", "ok3", "ok4", "hangs"];
  const urls = [...paths.map((path) => `${origin}/${path}`), ...[1, 2, 3, 4].map((n) => `${busy}/${n}`)];
  const site = makeSite({ [A]: post("title: A", urls.map((url) => `[x](${url})`).join("\n")) });

  expect((await site.start(["check"]).done).status).toBe(0);
  expect(asked).toEqual([]);
  const run = await site.start(["check", "--external", "--timeout", "2"]).done;
  expect(findings(run).filter((line) => line.includes("error"))).toEqual([
    `${A}:4: error: The link to ${origin}/gone is broken: it answered with status 404. [broken-link]`,
  ]);
  expect(findings(run).filter((line) => line.includes("could not be checked"))).toHaveLength(5);
  expect([run.status, load.most, refused, asked.filter((line) => line.endsWith("/ok1")).length]).toEqual([1, 2, 2, 1]);
});

test("--against lists what an old sitemap, feed or folder has and the site lacks", async () => {
  const site = makeSite({ [A]: post("aliases: [/kept.html]") });
  const old = tempFolder();
  const urls = ["/2020/01/01/a", "/kept.html", "/lost/"].map((path) => `https://old.example${path}`);
  const sitemap = `<urlset>${urls.map((url) => `<url><loc>${url}</loc></url>`).join("")}</urlset>`;
  writeFiles(old, {
    "index.xml": "<sitemapindex><sitemap><loc>https://old.example/part.xml</loc></sitemap></sitemapindex>",
    "part.xml": sitemap,
    "rss.xml": `<rss><channel>${urls.map((url) => `<item><link>${url}</link></item>`).join("")}</channel></rss>`,
    "site/kept.html": "",
    "site/2020/01/01/a/index.html": "",
    "site/lost/index.html": "",
  });
  const served = await listen((_, response) => response.end(sitemap));
  for (const place of [`${old}/index.xml`, `${old}/rss.xml`, `${old}/site`, served]) {
    const run = await site.start(["check", "--against", place]).done;
    expect([run.status, findings(run)], place).toEqual([1, [expect.stringMatching(/\/lost\/ would be a 404/)]]);
  }
});
