import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { listen } from "../support/http.ts";
import { makeImport, wxr, wxrComment, wxrItem } from "../support/import.ts";
import { picture } from "../support/pictures.ts";
import { listFiles, post, snapshot } from "../support/site.ts";
import { textsOf } from "../support/xml.ts";

const A = "/2020/01/a/";

test("posts keep their URLs and ids, and only what was public is published", async () => {
  const terms =
    '<category domain="category" nicename="tips">Tips &amp;amp; tricks</category><category domain="post_tag" nicename="c">C++</category>';
  const oldSlug =
    "<wp:postmeta><wp:meta_key>_wp_old_slug</wp:meta_key><wp:meta_value>was</wp:meta_value></wp:postmeta>";
  const none = "0000-00-00 00:00:00";
  const site = makeImport({
    "export.xml": wxr(
      wxrItem(
        "a",
        "One",
        { "dc:creator": "w", title: "1 &lt; <em>2</em>", "excerpt:encoded": "Short" },
        terms + oldSlug,
      ),
      wxrItem("about", "Page", { "wp:post_type": "page", link: "https://old.example/blog/me/about/" }),
      wxrItem("draft", "secret", {
        "wp:status": "draft",
        "wp:post_date": none,
        "wp:post_date_gmt": none,
        link: "https://old.example/blog/?p=3",
      }),
      wxrItem("private", "secret", { "wp:status": "private" }),
      wxrItem("locked", "secret", { "wp:post_password": "hunter2" }),
      wxrItem("later", "secret", {
        "wp:status": "future",
        "wp:post_date": "2999-01-01 00:00:00",
        "wp:post_date_gmt": none,
      }),
      wxrItem("bin", "secret", { "wp:status": "trash" }),
      wxrItem("query", "Two", { link: "https://old.example/blog/?p=9" }),
    ),
  });
  const report = await site.import("export.xml");
  expect(report).toContain("Imported 3 posts, 1 page, 3 drafts");
  expect(report).toMatch(/query\.md: warning: Its old address, \S+\?p=9, cannot be kept.*post \(trash\)/s);
  expect(JSON.parse(site.read("feed.json")).items.at(-1)).toMatchObject({
    id: "https://old.example/blog/?p=a",
    url: `https://old.example/blog${A}`,
    title: "1 < 2",
    summary: "Short",
    date_published: "2020-02-01T07:30:00.000Z",
    authors: [{ name: "Writer" }],
    tags: ["Tips & tricks", "C++"],
  });
  expect(textsOf(site.read("/feed/"), "guid")).toContain("https://old.example/blog/?p=a");
  expect(site.read("_redirects")).toContain(
    `/blog/2020/01/was/ /blog${A} 301\n/blog/category/tips/ /blog/categories/tips-and-tricks/ 301`,
  );
  expect(site.body("/me/about/")).toBe("<p>Page</p>");
  expect(JSON.stringify(snapshot(site.out))).not.toContain("secret");
  expect(JSON.stringify(snapshot(site.path("content")))).not.toContain("hunter2");
});

const IMAGE = '<img src="https://cdn.example/a.jpg" alt="A" class="wp-image-1" width="9">';
test.each([
  [
    "One\nline\n\nTwo<!--more Go on-->\n\n<h2 id='x'>Three</h2>",
    /<p>One<br>\nline<\/p>\n<p>Two<!--more--><\/p>\n<h2 id="x">Three/,
  ],
  [
    "1. *not* a &lt;b&gt; list\n\n# nor `this` [x](y) &amp;amp;",
    /<p>1\. \*not\* a &lt;b> list<\/p>\n<p># nor `this` \[x\]\(y\) &amp;amp;<\/p>/,
  ],
  [`[caption width="9"]${IMAGE} A "b"[/caption]`, /<figure><img src="[^"]+" alt="A"><figcaption>A "b"<\/figcaption>/],
  [`<ul><li><figure>${IMAGE}<figcaption>Kept</figcaption></figure></li></ul>`, /<figcaption>Kept</],
  ['[gallery ids="7"]', /class="gallery">\n<figure><img src="https:\/\/cdn.example\/g.jpg" alt="7"><figcaption>Seven/],
  ["https://youtu.be/abc", /<iframe [^>]*youtube-nocookie.com\/embed\/abc/],
  ['[code language="js"]\nif (a < b) {\n\n}\n[/code]', /language-js"><span class="token keyword">if.*\n\n/],
  ["<pre><b>a</b>\n\n*b* [gallery]</pre>", /<pre><b>a<\/b>&#10;\n\*b\* \[gallery\]<\/pre>/],
  [
    '<!-- wp:table --><figure><table><tr><td colspan="2">*a*</td></tr></table></figure><!-- /wp:table -->',
    /<td colspan="2">\*a\*</,
  ],
  ["H<sub>2</sub>O <blockquote>[!NOTE]</blockquote>", /H<sub>2<\/sub>O.*<blockquote>\n<p>\[!NOTE\]/s],
  [
    '<a href="https://old.example/blog/2020/01/a/#x">Me</a> [form id="1"]',
    /href="\/blog\/2020\/01\/a\/#x">Me<\/a> \[form id="1"\]/,
  ],
])("%j is converted", async (content, expected) => {
  const attachment = wxrItem("7", "", {
    "wp:post_type": "attachment",
    "wp:attachment_url": "https://cdn.example/g.jpg",
    "excerpt:encoded": "Seven",
  });
  const site = makeImport({ "export.xml": wxr(wxrItem("a", content), attachment) });
  site.write({ "blog.yaml": "url: https://old.example/blog/\nsearch: false\ncards: false" });
  const report = await site.import("export.xml");
  expect(site.body(A)).toMatch(expected);
  expect(report.includes("was left as text")).toBe(content.includes("[form"));
});

test("approved comments are shown in their threads, with no script or address", async () => {
  const comments = [
    {
      id: 1,
      author: "<b>First</b>",
      author_email: "first@example.com",
      author_IP: "192.0.2.7",
      author_url: "javascript:alert(1)",
      content:
        '<script>alert(1)</script><a href="javascript:alert(1)" onclick="alert(1)">Hi</a> <img src=x onerror=alert(1)> first@example.com',
    },
    { id: 2, author: "Second", content: "Later", date: "2020-03-01 10:00:00" },
    { id: 3, author: "Third", content: "Reply", parent: 1, date: "2020-04-01 10:00:00" },
    { id: 4, author: "Spammer", content: "Buy", approved: "spam" },
  ];
  const site = makeImport({ "export.xml": wxr(wxrItem("a", "Text", {}, comments.map(wxrComment).join(""))) });
  await site.import("export.xml");
  const shown = [...site.read(A).matchAll(/data-depth="(\d)">.*?p-author">(\w+)/gs)].map(
    ([, depth, name]) => depth + name,
  );
  expect(shown).toEqual(["0First", "1Third", "0Second"]);
  expect(JSON.stringify(snapshot(site.path("content")))).not.toMatch(/alert|first@|192\.0|Spammer|<img/);
});

test("a dry run writes nothing, a second run only what is new, and nothing is overwritten", async () => {
  const site = makeImport({
    "one.xml": wxr(wxrItem("a", "One")),
    "two.xml": wxr(wxrItem("a", "Changed"), wxrItem("b", "Two")),
  });
  expect((await site.tryImport("one.xml", "--dry-run")).stdout).toContain("content/posts/2020-01-31-a.md\n");
  expect(listFiles(site.root)).toEqual([]);
  await site.tryImport("one.xml");
  const imported = readFileSync(site.path("content/posts/2020-01-31-a.md"), "utf8");
  site.remove("content/posts/2020-01-31-a.md");
  site.write({
    "content/posts/renamed.md": imported,
    "content/posts/2020-01-31-b.md": post("title: Mine\nslug: mine"),
    "blog.yaml": "title: Mine",
  });
  const before = snapshot(site.root);

  const { stderr } = await site.tryImport("two.xml");
  expect(snapshot(site.root)).toEqual({
    ...before,
    "blog.yaml": expect.stringMatching(/^title: Mine\nurl: .*- \/feed\//s),
    "content/posts/2020-01-31-b-2.md": expect.stringContaining("Two"),
  });
  expect(stderr).toMatch(/^Imported 1 post.*1 already there/);
});

test("no name in the input leads out of the site, and no entity is expanded or loaded", async () => {
  const site = makeImport({ "secret.txt": "SECRET" });
  const laughs = Array.from({ length: 12 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join("");
  const doctype = `<!DOCTYPE rss [<!ENTITY e0 "ha">${laughs}<!ENTITY file SYSTEM "file://${site.old}/secret.txt">]>`;
  const item = wxrItem(
    "a",
    "Text",
    { "wp:post_name": "../../../../x", link: "https://old.example/blog/%2e%2e%2f%2e%2e%2fy/" },
    "<category>&e12; &file;</category>",
  );
  site.write({ "../old/export.xml": wxr(item).replace("<rss", `${doctype}<rss`) });
  await site.import("export.xml");
  expect(listFiles(site.top).filter((file) => !/^(new|old)\//.test(file))).toEqual([]);
  expect(JSON.parse(site.read("feed.json")).items[0].tags).toEqual(["&e12; &file;"]);
});

test("an export larger than one read, with markup across the joins, comes in whole", async () => {
  const items = Array.from({ length: 12 }, (_, n) =>
    wxrItem(`p${n}`, `<pre>${"é & <b>&amp;</b> ".repeat(6000)}end${n}</pre>`),
  );
  const site = makeImport({ "export.xml": wxr(...items) });
  expect((await site.tryImport("export.xml")).stderr).toContain("Imported 12 posts");
  for (const text of Object.values(snapshot(site.path("content"))))
    expect(text.split("Ã© &amp; <b>&amp;</b> ")).toHaveLength(6001);
});

test("--download brings images in, at their old paths where they were the blog's own", async () => {
  const png = await picture(20, 10).png().toBuffer();
  const origin = await listen(({ url }, response) =>
    response.writeHead(url.includes("gone") ? 404 : 200, { "content-type": "image/png" }).end(png),
  );
  const content = `<img src="${origin}/blog/uploads/a.png" alt="A"> <img src="${origin}/other?id=1&amp;w=2" alt="B" style="width:1em"> <img src="${origin}/gone.png" alt="C">`;
  const site = makeImport({ "export.xml": wxr(wxrItem("a", content)).replaceAll("https://old.example", origin) });
  const report = await site.import("export.xml", "--download");
  const sources = [...site.body(A).matchAll(/<img src="([^"]+)"/g)].map(([, source]) => source);
  expect(sources).toEqual([
    "/blog/uploads/a.png",
    expect.stringMatching(/^\/blog\/images\/other-\w+\.png$/),
    `${origin}/gone.png`,
  ]);
  expect(site.bytes(sources[1].slice("/blog".length))).toEqual(png);
  expect(report).toContain("gone.png answered with status 404");
});
