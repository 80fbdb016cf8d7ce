import { expect, test } from "vitest";
import { listen } from "../support/http.ts";
import { makeImport } from "../support/import.ts";
import { listFiles } from "../support/site.ts";
import { textsOf } from "../support/xml.ts";

const rss = (title, encoding = "UTF-8") => `<?xml version="1.0" encoding="${encoding}"?>
<rss version="2.0"><channel><title>Old</title><link>https://old.example/</link>
<item><title>${title}</title><link>https://old.example/2020/a.html?utm_source=rss</link><guid isPermaLink="false">id-1</guid>
<pubDate>Di, 04 Feb 2020 10:00:00 +0100</pubDate>
<description>&lt;img src="a.png" onerror="x()"&gt;&lt;script&gt;x()&lt;/script&gt; R&D&nbsp;here</description></item></channel></rss>`;

test("an RSS post keeps its URL and id, and loses its scripts", async () => {
  const site = makeImport({ "rss.xml": rss("One") });
  expect(await site.import("rss.xml")).toContain("Its scripts and style sheets were left out.");
  expect(site.feedIds()).toEqual(["id-1"]);
  expect(site.body("/2020/a.html")).toBe('<p><img src="https://old.example/2020/a.png" alt=""> R&amp;D\u00a0here</p>');
  expect(site.read("/2020/a.html")).toContain("2020-02-04T10:00:00+01:00");
});

test.each([
  ["ISO-8859-1", "Café “x”", (text) => Buffer.from(text.replace("“", "\x93").replace("”", "\x94"), "latin1")],
  ["windows-1251", "Да", (text) => Buffer.from(text.replace("Да", "\xc4\xe0"), "latin1")],
  ["Shift_JIS", "日本", (text) => Buffer.from(text.replace("日本", "\x93\xfa\x96\x7b"), "latin1")],
  ["UTF-8", "Café", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
  ["ISO-8859-1", "Café", (text) => Buffer.from(`\n\n${text}`.replaceAll("\n", "\r\n"))],
])("a feed that declares %s gives %s", async (encoding, title, save) => {
  const site = makeImport({ "rss.xml": save(rss(title, encoding)) });
  await site.import("rss.xml");
  expect(JSON.parse(site.read("feed.json")).items[0].title).toBe(title);
});

test("Atom paging is followed, text stays text, and the old feed address keeps working", async () => {
  const entry = (name, content) =>
    `<entry><id>tag:old,2020:${name}</id><title type="html">&lt;i&gt;${name}&lt;/i&gt;</title><link href="/blog/${name}/"/><updated>2020-01-0${name.length}T00:00:00Z</updated>${content}</entry>`;
  const pages = {
    "/blog/feeds/atom": `<link rel="next" href="?page=2"/>${entry("a", "<content>*1* &lt;b&gt;</content>")}`,
    "/blog/feeds/atom?page=2": `<link rel="next" href="?page=2"/>${entry("bb", '<content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">x<br/><a href="../a/">y</a></div></content>')}`,
  };
  const origin = await listen(({ url }, response) =>
    response.end(
      `<feed xmlns="http://www.w3.org/2005/Atom"><title>Old</title><link href="/blog/"/>${pages[url]}</feed>`,
    ),
  );
  const site = makeImport({ ".keep": "" });
  await site.import(`${origin}/blog/feeds/atom`);
  expect(["/a/", "/bb/"].map(site.body)).toEqual(["<p>*1* &lt;b></p>", '<p>x<br>\n<a href="/blog/a/">y</a></p>']);
  expect(textsOf(site.read("/feeds/atom/"), "id").slice(1)).toEqual(["tag:old,2020:bb", "tag:old,2020:a"]);
});

test("a JSON Feed's shared story stays one", async () => {
  const items = [
    {
      id: 7,
      url: "https://old.example/s/",
      external_url: "https://example.com/x",
      content_text: "1. One\n\nTwo",
      date_published: "2020-01-01T00:00:00Z",
    },
  ];
  const site = makeImport({
    "feed.json": JSON.stringify({ title: "Old", feed_url: "https://old.example/all.json", items }),
  });
  await site.import("feed.json");
  expect(JSON.parse(site.read("all.json")).items).toMatchObject([{ id: "7", external_url: "https://example.com/x" }]);
  expect(site.body("/s/")).toBe("<p>1. One</p>\n<p>Two</p>");
});

test.each([
  [rss("One").slice(0, -30), /rss\.xml:5: error: This is not well-formed XML/],
  ["<!DOCTYPE html><p>A page", /not an RSS, Atom or JSON feed/],
  ["", /not an RSS, Atom or JSON feed/],
  [rss("One", "EBCDIC-X"), /The encoding EBCDIC-X cannot be read/],
])("a broken source is refused, and nothing is written", async (text, message) => {
  const site = makeImport({ "rss.xml": text });
  expect(await site.tryImport("rss.xml")).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  expect(listFiles(site.root)).toEqual([]);
});
