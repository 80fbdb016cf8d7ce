import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { listen } from "../support/http.ts";
import { makeImport } from "../support/import.ts";
import { picture } from "../support/pictures.ts";
import { post, writeFiles } from "../support/site.ts";

const POSTS = {
  "_config.yml": "title: Old\nurl: https://old.example\nlang: de\nplugins: [strange]",
  "_posts/2020-01-02-tea.md": post("title: Tea & cake", "[next]({% post_url 2020-03-04-rain %})"),
  "_posts/2020-03-04-rain.md": post("title: Rain"),
};
const item = (title, path) =>
  `<item><title>${title}</title><link>https://old.example${path}</link><guid>id${path}</guid></item>`;
const FEED = `<rss><channel>${item("Tea &amp; cake", "/p/1/")}${item("Rain", "/p/2.html")}${item("Gone", "/p/3/")}</channel></rss>`;
const page = (title) => `<html><title>${title} | Old</title><h1>Old</h1>`;

test.each([
  ["a feed", { built: FEED }, ["/p/1/", "/p/2.html"], ["id/p/2.html", "id/p/1/"]],
  [
    "a sitemap",
    {
      built: `<urlset>${["/x/tea-cake/", "/x/rain/", "/tags/rain/"].map((path) => `<url><loc>https://old.example${path}</loc></url>`).join("")}</urlset>`,
    },
    ["/x/tea-cake/", "/x/rain/"],
    ["https://old.example/x/rain", "https://old.example/x/tea-cake"],
  ],
  [
    "a folder",
    { "built/p/1/index.html": page("Tea &amp; cake"), "built/p/2.html": page("Rain"), "built/rss.xml": FEED },
    ["/p/1/", "/p/2.html"],
    ["id/p/2.html", "id/p/1/"],
  ],
])("--against %s gives the old site's URLs and ids", async (_, built, [tea, rain], ids) => {
  const site = makeImport(POSTS);
  writeFiles(site.top, built);
  const report = await site.import(".", "--against", `${site.top}/built`);
  expect(report).toMatch(/^Imported 2 posts.*2 found on the old site[\s\S]*plugins: strange/);
  expect([site.body(tea), site.has(rain), site.feedIds()]).toEqual([`<p><a href="${rain}">next</a></p>`, true, ids]);
});

test("into a blog from init, settings are added, and comments and the writer's own values stay", async () => {
  const site = makeImport(POSTS);
  site.blog(["init"]);
  const settings = () => readFileSync(site.path("blog.yaml"), "utf8");
  site.write({
    "blog.yaml":
      `${settings().replace("My blog", "Mine # kept").replace("smartPunctuation: true", "smartPunctuation: false")}`.replaceAll(
        "\n",
        "\r\n",
      ),
  });
  const report = await site.import(".");
  expect(settings()).toMatch(
    /title: Mine # kept\r\n[\s\S]*# The blog's public address[\s\S]*language: de\r\n[\s\S]*smartPunctuation: false[\s\S]*url: https:\/\/old\.example\r\n/,
  );
  expect(report).toContain("`markdown.smartPunctuation` was left as it is");
  const before = settings();
  await site.import(".");
  expect(settings()).toBe(before);
});

test("the posts that a blog has already do not move", async () => {
  const site = makeImport(POSTS);
  site.write({ "blog.yaml": "title: Mine\n", "content/posts/2019-01-01-mine.md": "Text" });
  await site.import(".");
  expect(["/2019/01/01/mine/", "/2020/01/02/tea.html"].map(site.has)).toEqual([true, true]);
});

test("--download works on a later run, and keeps what was edited since", async () => {
  const bytes = await picture(8, 8).png().toBuffer();
  const origin = await listen((_, response) => response.writeHead(200, { "content-type": "image/png" }).end(bytes));
  const site = makeImport({
    "_posts/2020-01-02-a.md": post(`title: A\nimage: ${origin}/a.png`, `![A](${origin}/a.png)`),
  });
  await site.import(".");
  const file = "content/posts/2020-01-02-a.md";
  site.write({ [file]: `${readFileSync(site.path(file), "utf8")}\nEdited.\n` });
  await site.import(".", "--download");
  expect(site.read("/2020/01/02/a.html")).not.toContain(origin);
  expect(site.body("/2020/01/02/a.html")).toMatch(/src="\/images\/a-\w+\.png"[\s\S]*Edited/);
});

test("an import that does not build says why, and fails", async () => {
  const site = makeImport({ "_posts/2020-01-02-a.md": post("permalink: /tags/x/\ntags: [x]") });
  expect(await site.tryImport(".")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("both want the URL /tags/x/"),
  });
});
