import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { parseOpml } from "feedsmith";
import { expect, onTestFinished, test } from "vitest";
import { listen } from "../support/http.ts";
import { builtSite, listFiles, makeSite, post } from "../support/site.ts";
import { readXml } from "../support/xml.ts";

const FETCHED = "data/blogroll-entries.json";

test("blog share writes a story that the theme, the feeds and /links/ show as one", async () => {
  const page =
    '<meta charset="iso-8859-1"><title>Caf\xe9 &lt;b&gt;</title><meta name="description" content="1. *a* <i>">';
  const origin = await listen((_, response) =>
    response.setHeader("content-type", "text/html").end(Buffer.from(page, "latin1")),
  );
  const link = `${origin}/story?a=1&b=2`;
  const site = await builtSite({ "content/posts/2020-01-01-a.md": post("title: Own") });
  expect(listFiles(site.out).filter((file) => /links|blogroll/.test(file))).toEqual([]);

  await site.start(["share", link, "--comment", "So *true*.", "--via", "https://example.com/friend"]).done;
  await site.build();
  const [item] = JSON.parse(site.read("feed.json")).items;
  expect(item).toMatchObject({ title: "Café <b>", external_url: link });
  expect(item.content_html).toContain("<blockquote>\n<p>1. *a* &lt;i></p>\n</blockquote>\n<p>So <em>true</em>.</p>");
  const links = readXml(site.read("atom.xml")).filter(({ attributes }) => /related|via/.test(attributes.rel));
  expect(links.map(({ attributes }) => attributes.href)).toEqual([link, "https://example.com/friend"]);
  expect(site.read("/links/")).toMatch(/From <a [^>]*>127\.0\.0\.1:\d+<\/a>, via <a [^>]*>example\.com/);
  expect(site.read("/links/") + site.read("/links/feed.xml")).not.toContain("Own");
});

test("a page that cannot be reached is still shared", async () => {
  const origin = await listen((request) => request.destroy());
  const site = makeSite();
  const { status, stdout, stderr } = await site.start(["share", `${origin}/x`]).done;
  expect([status, stderr]).toEqual([0, expect.stringContaining("cannot be reached")]);
  expect(readFileSync(site.path(stdout.trim()), "utf8")).toContain(`link: ${origin}/x`);
});

test("a link that is no web address never becomes one", async () => {
  const site = await builtSite({ "content/posts/2020-01-01-a.md": post("link: javascript:alert(1)") });
  expect([site.result.diagnostics[0].line, site.has("/links/")]).toEqual([2, false]);
});

test("an OPML file fills the blogroll, and a second one only adds to it", async () => {
  const opml = (body) => `<opml version="2.0"><body>${body}</body></opml>`;
  const a = '<outline text="A &lt;b&gt;" xmlUrl="https://a.example/feed?x=1&amp;y=2" htmlUrl="javascript:x"/>';
  const site = makeSite({
    "one.opml": opml(`<outline text="Friends">${a}<outline text="Odd" xmlUrl="file:///etc/passwd"/></outline>`),
    "two.opml": opml(`${a}<outline title="B" xmlurl="https://b.example/feed"/>`),
  });
  expect(site.blog(["import", "one.opml"]).stderr).toContain('"Odd" has no http or https address');
  const edited = `# Mine\n${readFileSync(site.path("data/blogroll.yaml"), "utf8").trimEnd()}`;
  site.write({ "data/blogroll.yaml": edited });
  site.blog(["import", "two.opml"]);
  expect(readFileSync(site.path("data/blogroll.yaml"), "utf8")).toBe(
    `${edited}\n- title: B\n  feed: https://b.example/feed\n`,
  );

  await site.build();
  expect(parseOpml(site.read("blogroll.opml")).body.outlines).toEqual([
    { type: "rss", text: "B", xmlUrl: "https://b.example/feed" },
    { text: "Friends", outlines: [{ type: "rss", text: "A <b>", xmlUrl: "https://a.example/feed?x=1&y=2" }] },
  ]);
  expect(site.read("/blogroll/")).toContain("A &lt;b&gt;");
});

test("blog fetch asks only for changes, and a dead feed keeps its entries and stops nothing", async () => {
  const item = (n) =>
    `<item><title>&lt;script&gt;${n}</title><link>${n === 8 ? "javascript:x" : `/p${n}`}</link><pubDate>0${n} Jan 2020 00:00 GMT</pubDate></item>`;
  const feed = `<rss><channel>${[1, 2, 3, 4, 5, 6, 7, 8].map(item).join("")}</channel></rss>`;
  const asked = [];
  let isUp = true;
  const origin = await listen(({ url, headers }, response) => {
    asked.push(`${url} ${headers["if-none-match"]}`);
    if (url === "/moved") response.writeHead(301, { location: "/good" }).end();
    else if (url === "/good") response.writeHead(headers["if-none-match"] ? 304 : 200, { etag: '"1"' }).end(feed);
    else if (isUp) response.end(feed);
    else if (url === "/huge") response.end(feed + " ".repeat(11 * 1024 * 1024));
    else if (url === "/garbled") response.end("<rss><channel>");
    else if (url === "/gone") response.writeHead(500).end();
  });
  const site = makeSite({
    "data/blogroll.yaml": ["moved", "huge", "garbled", "gone", "hangs"]
      .map((name) => `- feed: ${origin}/${name}\n`)
      .join(""),
  });
  expect((await site.start(["fetch"]).done).stderr).toBe("Asked for 5 feeds: 5 with new entries.\n");
  const stored = readFileSync(site.path(FETCHED), "utf8");

  isUp = false;
  const { status, stderr } = await site.start(["fetch", "--timeout", "2"]).done;
  for (const cause of ["larger than 10 MB", "not well-formed", "status 500", "within 2 s"])
    expect(stderr).toContain(cause);
  expect([status, readFileSync(site.path(FETCHED), "utf8"), asked.includes('/good "1"')]).toEqual([0, stored, true]);

  asked.length = 0;
  await site.build();
  const html = site.read("/blogroll/");
  expect(html).toContain(
    `<bdi>&lt;script&gt;8</bdi></li>\n<li><time datetime="2020-01-07T00:00:00Z">Jan 7, 2020</time> <a href="${origin}/p7"`,
  );
  expect([html.includes("javascript:"), html.includes("/p3"), asked]).toEqual([false, false, []]);
});

test("version 1 of the fetched entries is read, and a newer one is left alone", async () => {
  const feeds = {
    "https://a.example/f": {
      etag: "x",
      entries: [{ title: "Kept", url: "https://a.example/1", date: "2020-01-01T00:00:00Z" }],
    },
  };
  const site = await builtSite({
    "data/blogroll.yaml": "- feed: https://a.example/f",
    [FETCHED]: JSON.stringify({ version: 1, feeds }),
  });
  expect(site.read("/blogroll/")).toContain(">Kept<");
  site.write({ [FETCHED]: '{"version": 2}' });
  expect(site.blog(["fetch"])).toMatchObject({ status: 1, stderr: expect.stringContaining("newer plainblog") });
});

const FEED = "<rss><channel><item><title>A</title></item></channel></rss>";

test("new validators alone do not change the file", async () => {
  let count = 0;
  const origin = await listen((_, response) => response.writeHead(200, { "last-modified": `${count++}` }).end(FEED));
  const site = makeSite({ "data/blogroll.yaml": `- feed: ${origin}/` });
  await site.start(["fetch"]).done;
  const stored = readFileSync(site.path(FETCHED), "utf8");
  await site.start(["fetch"]).done;
  expect([count, readFileSync(site.path(FETCHED), "utf8")]).toEqual([2, stored]);
});

test("a proxy is used unless NO_PROXY says otherwise, and one that never answers ends nothing", async () => {
  const origin = await listen((_, response) => response.end(FEED));
  const asked = [];
  const proxy = createServer((socket) =>
    socket.on("error", () => undefined).on("data", (data) => asked.push(String(data).split(" ", 2).join(" "))),
  );
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void proxy.close());
  const secure = origin.replace("http:", "https:");
  const site = makeSite({ "data/blogroll.yaml": `- feed: ${origin}/\n- feed: ${secure}/` });
  const env = { HTTPS_PROXY: `http://127.0.0.1:${proxy.address().port}`, NO_PROXY: "" };
  const fetchWith = (more) =>
    site.start(["fetch", "--timeout", "1"], { env: { ...env, ...more }, timeout: 20_000 }).done;

  expect(await fetchWith({})).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(`${secure}/ did not answer`),
  });
  expect(asked).toEqual([`CONNECT ${new URL(origin).host}`]);
  await fetchWith({ NO_PROXY: "127.0.0.1" });
  expect(asked).toHaveLength(1);
});
