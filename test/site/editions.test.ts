import { statSync } from "node:fs";
import { expect, test } from "vitest";
import { useBrowser } from "../support/browser.ts";
import { hostFolder } from "../support/http.ts";
import { picture } from "../support/pictures.ts";
import { serveSite } from "../support/serve.ts";
import { builtSite, listFiles, makeSite, post, SETTINGS } from "../support/site.ts";

const { browserTest, openPage } = useBrowser();

const ONE = "permalink: /:slug/\n";
const TWO = `${ONE}languages:\n  de: {title: Probe, labels: {archive: Alles}}\n  fr:\n`;
const FILES = {
  "content/posts/2024-01-01-tea.md": post("title: Tea\ntags: [drinks]", "Green leaves."),
  "content/posts/2024-01-01-tea.de.md": post(
    "title: Tee\ntags: [Getränke]",
    "Grüne Blätter. [Original](2024-01-01-tea.md)",
  ),
  "content/posts/2024-02-01-trip/index.md": post("title: Trip\ntags: [drinks]", "![A](a.png)"),
  "content/posts/2024-02-01-trip/index.de.md": post(
    "title: Reise\nslug: reise\ntags: [Getränke]",
    "![A](a.png) [t](../2024-01-01-tea.md) [r](../2024-03-01-rain.md)",
  ),
  "content/posts/2024-02-01-trip/a.png": await picture(20, 20).png().toBuffer(),
  "content/posts/2024-03-01-rain.md": post("title: Rain"),
  "content/posts/2024-04-01-nur.de.md": post("title: Nur hier"),
  "content/about.md": "# About",
  "content/ueber.md": post("title: Über\nlanguage: de\ntranslationOf: about.md"),
};
const hrefs = (html) => [...html.matchAll(/<a [^>]*?href="([^"#]+)"/g)].map((match) => match[1]);
const titles = (json) => JSON.parse(json).items.map(({ title }) => title);

test("each language has its own lists, feeds, menu and 404, once it has content", async () => {
  const site = await builtSite(FILES, TWO);
  expect(site.result.diagnostics).toEqual([]);
  expect([titles(site.read("/feed.json")), titles(site.read("/de/feed.json"))]).toEqual([
    ["Rain", "Trip", "Tea"],
    ["Nur hier", "Reise", "Tee"],
  ]);
  expect(JSON.parse(site.read("/de/feed.json"))).toMatchObject({
    title: "Probe",
    language: "de",
    home_page_url: "https://example.org/de/",
  });
  const present = [
    "/de/tags/getränke/feed.xml",
    "/de/2024/04/",
    "/de/404.html",
    "/tags/getränke/",
    "/2024/04/",
    "/fr/",
  ].map(site.has);
  expect(present).toEqual([true, true, true, false, false, false]);
  expect(site.read("/de/archive/")).toMatch(/<html lang="de"[\s\S]*<title>Alles · Probe/);
  for (const page of listFiles(site.path("public/de")).filter(
    (file) => file.endsWith(".html") && !/^(tea|reise|ueber)\//.test(file),
  ))
    expect(
      hrefs(site.read(`/de/${page}`)).filter((href) => !href.startsWith("/de/")),
      page,
    ).toSatisfy((others) => others.every((href) => /^\/(rain\/|tea\/)?$/.test(href)));
  expect(/class="neighbours"[\s\S]*?<\/nav>/.exec(site.read("/de/reise/")).flatMap(hrefs)).toEqual([
    "/de/tea/",
    "/de/nur/",
  ]);
  expect(site.blog(["check"]).status).toBe(0);
});

test("translations share pictures, lead to each other, and keep links in their language", async () => {
  const site = await builtSite(
    {
      ...FILES,
      "templates/page.njk":
        "{{ site.posts | join }} {{ post.translations[0].url }} {{ site.languages | join(',', 'name') }}",
    },
    TWO,
  );
  const text = (path) => /e-content[\s\S]*?<\/div>/.exec(site.read(path))[0];
  expect(text("/de/reise/")).toContain('src="/trip/a.png"');
  expect([hrefs(text("/de/reise/")), hrefs(text("/de/tea/"))]).toEqual([["/de/tea/", "/rain/"], ["/tea/"]]);
  expect(site.read("/trip/")).toContain('<a href="/de/reise/" lang="de" hreflang="de">Deutsch</a>');
  for (const file of ["/trip/", "/de/reise/", "/sitemap.xml"]) {
    expect(site.read(file)).toContain('hreflang="en" href="https://example.org/trip/"');
    expect(site.read(file)).toContain('hreflang="de" href="https://example.org/de/reise/"');
  }
  expect(site.read("/rain/")).not.toContain('rel="alternate" hreflang');
  expect([site.read("/about/"), site.read("/de/ueber/")]).toEqual([
    "RainTripTea /de/ueber/ English,Deutsch",
    "Nur hierReiseTee /about/ English,Deutsch",
  ]);
});

test("a translation that is held back or unlisted is named nowhere, and holds nothing back", async () => {
  const site = await builtSite(
    {
      ...FILES,
      "content/posts/2024-02-01-trip/index.de.md": post("slug: geheim\ndraft: true"),
      "content/posts/2024-01-01-tea.de.md": post("slug: versteckt\nunlisted: true"),
    },
    TWO,
  );
  expect([site.has("/trip/"), site.has("/trip/a.png")]).toEqual([true, true]);
  expect(listFiles(site.out).filter((file) => /geheim|versteckt/.test(site.read(file)))).toEqual([
    "de/versteckt/index.html",
  ]);
});

test("a translationOf that leads nowhere, or to one that is translated, is told of", async () => {
  const site = await builtSite(
    {
      ...FILES,
      "content/x.de.md": post("translationOf: nothing.md"),
      "content/y.de.md": post("title: Y\ntranslationOf: tea"),
    },
    TWO,
  );
  expect(site.result.diagnostics).toMatchObject([
    { file: "content/x.de.md", line: 2, code: "translation" },
    { file: "content/y.de.md", line: 3, message: expect.stringContaining("tea.de.md") },
  ]);
});

test("an edit in one language makes no page of another again", async () => {
  const site = await builtSite(FILES, TWO);
  site.write({ "content/posts/2024-05-01-neu.de.md": post("title: Neu\ntags: [drinks]", "[r](2024-03-01-rain.md)") });
  const before = new Map(listFiles(site.out).map((file) => [file, statSync(site.path(`public/${file}`)).mtimeMs]));
  const { counts } = await site.build();
  const written = listFiles(site.out).filter(
    (file) => statSync(site.path(`public/${file}`)).mtimeMs !== before.get(file),
  );
  expect(written.filter((file) => !/^(de\/|\.)/.test(file))).toEqual(["sitemap.xml"]);

  // A page that is made again to the same bytes is not written. But then more English pages would make more work.
  const english = await builtSite(
    {
      ...FILES,
      ...Object.fromEntries(
        Array.from({ length: 30 }, (_, n) => [`content/posts/2023-01-01-p${n}.md`, post("tags: [drinks]")]),
      ),
    },
    TWO,
  );
  english.write({
    "content/posts/2024-05-01-neu.de.md": post("title: Neu\ntags: [drinks]", "[r](2024-03-01-rain.md)"),
  });
  expect((await english.build()).counts.rendered).toBe(counts.rendered);
});

test.each([
  ["with a ledger", "2024-01-01-a.de.md", "", "/a.de/", true],
  ["with a ledger", "2024-01-01-a.md", "language: de", "/a/", true],
  ["with none", "2024-01-01-a.md", "language: de-AT", "/a/", false],
])("turning languages on %s keeps the URL and feed id of %s", async (_, name, matter, old, hasLedger) => {
  const site = makeSite({ [`content/posts/${name}`]: post(`title: A\ntags: [t]\n${matter}`) }, ONE);
  const build = () =>
    expect(site.blog(["build", ...(hasLedger ? ["--ledger", "public/.plainblog-ledger.json"] : [])]).status).toBe(0);
  build();
  site.write({ "blog.yaml": `${SETTINGS}search: false\ncards: false\n${TWO}` });
  build();
  expect(site.read(old)).toContain("url=/de/a/");
  expect(JSON.parse(site.read("/de/feed.json")).items).toMatchObject([
    { id: `https://example.org${old}`, url: "https://example.org/de/a/" },
  ]);
  expect(site.has("/tags/t/feed.xml")).toBe(hasLedger);
});

test("serve and the hosts answer with the language's 404 page", async () => {
  const site = await builtSite(FILES, `${TWO}host: netlify`);
  expect(site.read("/_redirects")).toBe("/de/* /de/404.html 404\n");
  const { status, bytes } = await (await serveSite(site)).get("/de/nichts/");
  expect([status, bytes.toString().includes("Seite nicht gefunden")]).toEqual([404, true]);
});

browserTest("search stays in the language", async () => {
  const origin = await hostFolder(
    (
      await builtSite(
        { ...FILES, "content/posts/2024-03-01-rain.md": post("title: Rain", "Blätter") },
        `${TWO}search: true`,
      )
    ).out,
  );
  const page = await openPage();
  await page.goto(`${origin}/de/search/?q=Blätter`);
  await page.waitForSelector(".results a");
  expect(await page.$$eval(".results a", (links) => links.map((link) => link.pathname))).toEqual(["/de/tea/"]);
  expect(await page.textContent("[role=status]")).toBe("1 Treffer");
});

test("a translation leads to translations: by the header, by anchors and for search engines", async () => {
  const site = await builtSite(
    {
      "content/a.md": "A",
      "content/a.de.md": "[b](b.md#part) [c](c.md#part)",
      "content/b.md": "## One\n## Part",
      "content/b.de.md": "## Eins\n## Teil",
      "content/c.md": "## Part",
      "content/c.de.md": "Kurz",
    },
    "author: {name: A, bio: English}\nlanguages: {de: {author: {bio: Deutscher Text}}}\nhost: netlify",
    { url: "https://example.org/sub/" },
  );
  expect(site.read("/de/a/")).toContain('<a href="/sub/de/b/#teil">b</a> <a href="/sub/c/#part">c</a>');
  expect(site.read("/a/")).toMatch(/class="languages"[^>]*>\s*<a href="\/sub\/de\/a\/"/);
  for (const path of ["/de/a/", "sitemap.xml"])
    expect(site.read(path)).toContain('hreflang="x-default" href="https://example.org/sub/a/"');
  expect([site.read("/de/").includes("Deutscher Text"), site.read("/").includes("<p>English")]).toEqual([true, true]);
  expect(site.read("_redirects")).toContain("/sub/de/* /sub/de/404.html 404");
  expect(site.result.diagnostics).toEqual([]);
});

test("a file whose path names a language that it does not get is told how to be named", async () => {
  const site = await builtSite(
    { "content/de/posts/tee.md": "A", "content/tea.fr.md": "B", "content/node.js.md": "C" },
    "languages: [de]",
  );
  expect(site.result.diagnostics).toMatchObject([
    { advice: true, hint: "Name it content/posts/tee.de.md." },
    { advice: true, hint: expect.stringContaining("Add `fr` under `languages`") },
  ]);
});

test("a time in UTC is shown by the blog's clock, and no URL changes", async () => {
  const site = await builtSite(
    {
      "content/posts/a.md": post("date: 2025-02-01T01:00:00Z\nupdated: 2025-02-24T01:29:00Z"),
      "content/posts/b.md": post("date: 2025-05-01T00:00:00Z"),
    },
    "timezone: America/Sao_Paulo",
  );
  expect(site.read("/2025/02/01/a/")).toMatch(/January 31, 2025.*February 23, 2025/s);
  expect([site.read("/2025/02/").includes("url=/2025/01/"), site.read("/2025/05/01/b/").includes("May 1,")]).toEqual([
    true,
    true,
  ]);
});
