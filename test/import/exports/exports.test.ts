import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { makeImport, wxr, wxrItem } from "../../support/import.ts";
import { listFiles, post, snapshot } from "../../support/site.ts";

const zipOf = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])));

const ghostPost = (slug, more) => ({
  id: `id-${slug}`,
  slug,
  title: slug,
  html: "<p>secret</p>",
  status: "published",
  visibility: "public",
  published_at: "2020-01-02T10:00:00.000Z",
  ...more,
});
const mediumPage = (body, footer) =>
  `<html><body><article><h1 class="p-name">Tea</h1><section data-field="body" class="e-content"><section name="a"><div class="section-divider"><hr></div><h3 class="graf--title">Tea</h3>${body}</section></section><footer>${footer}</footer></article>`;
const bloggerEntry = (id, type, status, more) =>
  `<entry><id>tag:blogger.com,1999:blog-1.post-${id}</id><blogger:type>${type}</blogger:type><blogger:status>${status}</blogger:status><title>T${id}</title><published>2020-03-04T10:00:00Z</published>${more}</entry>`;

const EXPORTS = {
  Ghost: {
    files: {
      "export.json": JSON.stringify({
        db: [
          {
            meta: { exported_on: 1 },
            data: {
              posts: [
                ghostPost("tea", { html: '<p><em>Hot</em> <img src="__GHOST_URL__/content/images/a.svg" alt=""></p>' }),
                ghostPost("paid", { visibility: "paid" }),
                ghostPost("mail", { status: "sent" }),
              ],
              tags: [{ id: "t", name: "Green Tea", slug: "green" }],
              posts_tags: [{ post_id: "id-tea", tag_id: "t" }],
              members: [{ email: "reader@example.com" }],
            },
          },
        ],
      }),
      "content/images/a.svg": "<svg/>",
    },
    id: "id-tea",
    paths: ["/tea/", "/rss/", "/tag/green/", "/tag/green/rss/", "/content/images/a.svg"],
  },
  Substack: {
    files: {
      "posts.csv":
        'post_id,post_date,is_published,type,audience,title,subtitle\n1.tea,2020-01-02T10:00:00.000Z,true,newsletter,everyone,"Tea, ""hot""","Two\nlines"\n2.paid,2020-01-03T10:00:00.000Z,true,newsletter,only_paid,Paid,\n3.idea,,false,newsletter,everyone,,\n',
      "posts/1.tea.html": '<p><em>Hot</em></p><div class="subscription-widget-wrap-editor"><form>secret</form></div>',
      "posts/2.paid.html": "<p>secret</p>",
      "posts/3.idea.html": "<p>secret</p>",
      "posts/1.opens.csv": "reader@example.com",
      "email_list.teas.csv": "reader@example.com",
    },
    id: "https://teas.substack.com/p/tea",
    paths: ["/p/tea/", "/feed/"],
  },
  Medium: {
    files: {
      "posts/2020-01-02_Tea-0123456789ab.html": mediumPage(
        '<p name="b" id="b"><em>Hot</em></p>',
        '<time class="dt-published" datetime="2020-01-02T10:00:00.000Z"></time><a class="p-canonical" href="https://medium.com/@w/tea-0123456789ab">x</a>',
      ),
      "posts/draft_Idea-ba9876543210.html": mediumPage("<p>secret</p>", ""),
      "profile/profile.html": "reader@example.com",
    },
    id: "https://medium.com/p/0123456789ab",
    paths: ["/tea-0123456789ab/"],
  },
  Blogger: {
    files: {
      "Takeout/Blogger/Blogs/Teas/feed.atom": `<feed xmlns="http://www.w3.org/2005/Atom" xmlns:blogger="http://schemas.google.com/blogger/2018"><title>Teas</title>${[
        bloggerEntry(
          2,
          "POST",
          "LIVE",
          '<content type="html">&lt;i>Hot&lt;/i></content><category term="Green"/><blogger:filename>/2020/03/tea.html</blogger:filename>',
        ),
        bloggerEntry(3, "POST", "DRAFT", "<content>secret</content>"),
        bloggerEntry(4, "COMMENT", "LIVE", "<content>reader@example.com</content>"),
      ].join("")}</feed>`,
      "Takeout/Blogger/Blogs/Teas/settings.csv": "blog_name,blog_subdomain\nTeas,teas",
      "Takeout/Blogger/Comments/Other/feed.atom": "<feed>blogger</feed>",
    },
    id: "tag:blogger.com,1999:blog-1.post-2",
    paths: ["/2020/03/tea.html", "/feeds/posts/default/", "/search/label/Green/"],
  },
  WordPress: {
    files: {
      "site/export.xml": wxr(
        wxrItem("tea", "<em>Hot</em>", {}, '<category domain="post_tag" nicename="green">Green</category>'),
      ),
    },
    id: "https://old.example/blog/?p=tea",
    paths: ["/2020/01/tea/", "/tag/green/feed/"],
  },
  Hugo: {
    files: {
      "blog-main/hugo.toml": 'baseURL = "https://old.example"',
      "blog-main/content/posts/thé.md": post("date: 2020-01-02", "*Hot*"),
    },
    id: "https://old.example/posts/th%C3%A9/",
    paths: ["/posts/thé/"],
  },
};

test.each(Object.keys(EXPORTS))(
  "%s keeps URL and id, publishes only what was open, and is the same from a zip",
  async (name) => {
    const { files, id, paths } = EXPORTS[name];
    const [site, zipped] = [makeImport(files), makeImport({ "a.zip": zipOf(files) })];
    const [report] = await Promise.all([site.import("."), zipped.import("a.zip")]);
    expect(report).toMatch(new RegExp(`^Imported 1 post.* from a ${name} .*none lost`));
    expect([site.feedIds(), paths.filter(site.has)]).toEqual([[id], paths]);
    expect(site.body(paths[0])).toMatch(/^<p><em>Hot<\/em>/);
    expect(JSON.stringify(snapshot(site.out))).not.toContain("secret");
    expect(JSON.stringify(snapshot(site.root))).not.toContain("reader@example.com");
    expect(snapshot(zipped.path("content"))).toEqual(snapshot(site.path("content")));
  },
);

test.each([
  [
    "a name that leads out",
    () => zipOf({ "../out.md": "x", "a.md": "x" }),
    /cannot be unpacked: invalid relative path/,
  ],
  [
    "far too much in it",
    () => zipSync({ "a.md": new Uint8Array(101 << 20) }, { level: 1 }),
    /would unpack to more than 100 MB/,
  ],
  ["its end cut off", () => zipOf({ "a.md": "x" }).subarray(0, 40), /cannot be unpacked/],
  ["nothing that is known", () => zipOf({ "a.doc": "x" }), /These can be imported.*Astro, Blogger, Eleventy, Ghost/],
])("a zip with %s is refused", async (_, make, message) => {
  const site = makeImport({ "a.zip": make() });
  expect(await site.tryImport("a.zip")).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  expect(listFiles(site.top)).toEqual(["old/a.zip"]);
});

test("a list of posts that a spreadsheet has saved again, in the blog's own encoding", async () => {
  const title = Buffer.from([0xcf, 0xf0, 0xe8, 0xe2, 0xe5, 0xf2]);
  const csv = Buffer.concat([Buffer.from("Is_Published; Post_ID; post_date; title\r\nTRUE; 1.a; 2020-01-02; "), title]);
  const site = makeImport({ "posts.csv": csv, "posts/1.a.html": "<p>A</p>" });
  site.write({ "blog.yaml": "language: ru\n" });
  await site.import(".");
  expect(site.read("/p/a/")).toContain(">Привет</h1>");
});
