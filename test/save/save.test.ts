import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, lstatSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { listen } from "../support/http.ts";
import { makeImport } from "../support/import.ts";
import { BLOG, makeSite, post, snapshot, tempFolder, writeFiles } from "../support/site.ts";

/** With a limit on the size of a file, in blocks of 512 bytes. */
const limited = (cwd, blocks, ...args) =>
  spawnSync("sh", ["-c", `ulimit -f ${blocks}; exec "$@"`, "sh", process.execPath, BLOG, ...args], {
    cwd,
    encoding: "utf8",
  });

test("a post that does not fit on the disk is named and absent, and the next import brings it in", async () => {
  const long = "word ".repeat(9000);
  const site = makeImport({ "2020-01-01-a.md": post("title: A"), "2020-01-02-b.md": post("title: B", `${long}END`) });
  const { status, stderr } = limited(site.old, 24, "import", ".", "--root", site.root);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/b\.md: error: This cannot be saved.*Run it again/s)]);
  expect(Object.keys(snapshot(site.path("content")))).toEqual(["posts/2020-01-01-a.md"]);
  await site.import(".");
  expect(site.read("feed.json")).toContain("word END");
});

test("two old posts with one title and one name both come in, also in two runs", async () => {
  const twin = (text) => post("title: Week\ndate: 2020-01-01\npermalink: /week/", text);
  const site = makeImport({ "a.md": twin("One") });
  await site.import(".");
  writeFiles(site.old, { "b.md": twin("Two") });
  await site.import(".");
  expect(
    site
      .read("feed.json")
      .match(/<p>\w+/g)
      .sort(),
  ).toEqual(["<p>One", "<p>Two"]);
  expect(await site.import(".")).toContain("2 already there");
});

test("blog new on a full disk leaves no file and no folder", () => {
  const site = makeSite();
  expect(limited(site.root, 1, "new", "--folder", "--note", "word ".repeat(900)).status).toBe(1);
  expect(existsSync(site.path("content"))).toBe(false);
});

const SAVED_AS = {
  CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "Windows-1252": (text) => Buffer.from(text, "latin1"),
};

test.each(Object.keys(SAVED_AS))("a file in %s behind a link keeps its link, mode and bytes", async (kind) => {
  const feed = await listen((_, response) =>
    response.end("<rss><channel><item><title>A</title></item></channel></rss>"),
  );
  const old = tempFolder();
  writeFiles(old, {
    "friends.opml": `<opml><body><outline text="Zoë" xmlUrl="${feed}/"/></body></opml>`,
    "site/hugo.toml": 'baseURL = "https://example.org/"',
    "site/content/posts/a.md": post("title: A\ndate: 2020-01-01"),
  });
  const texts = {
    "blog.yaml": "# Café\ntitle: Mine\n",
    "data/blogroll.yaml": "# Café\n- { title: Old, url: https://old.example/ }\n",
    "data/blogroll-entries.json": '{\n  "version": 1,\n  "feeds": {}\n}\n',
  };
  const [site, store] = [makeSite({ "data/.keep": "" }), tempFolder()];
  site.remove("blog.yaml");
  for (const [name, text] of Object.entries(texts)) {
    writeFiles(store, { [name]: SAVED_AS[kind](text) });
    chmodSync(join(store, name), 0o640);
    symlinkSync(join(store, name), site.path(name));
  }
  for (const args of [["import", join(old, "friends.opml")], ["fetch"], ["import", join(old, "site")]])
    expect(await site.start(args).done).toMatchObject({ status: 0 });
  // With no npm it stops after the settings.
  site.blog(["init", "--host", "netlify"], { env: { PATH: "/nonexistent" } });

  const holds = (name, text) => readFileSync(join(store, name)).includes(SAVED_AS[kind](text).subarray(2));
  expect([
    holds("blog.yaml", "# Café\ntitle: Mine\n") && holds("blog.yaml", "url: https://example.org/\n"),
    holds("blog.yaml", "host: netlify\n"),
    holds("data/blogroll.yaml", "old.example/ }\n- title: Zoë\n"),
    holds("data/blogroll-entries.json", '"entries": [\n'),
  ]).toEqual([true, true, true, true]);
  for (const name of Object.keys(texts))
    expect([lstatSync(site.path(name)).isSymbolicLink(), statSync(site.path(name)).mode & 0o777]).toEqual([
      true,
      0o640,
    ]);
});
