import { expect, test } from "vitest";
import { makeRepository, STORIES, story } from "../support/git.ts";
import { post, SETTINGS, writeFiles } from "../support/site.ts";

const A = "content/posts/2020-01-01-a.md";
const A_URL = "/2020/01/01/a/";
const A_ID = `https://example.org${A_URL}`;

const itemOf = (site, title) => JSON.parse(site.live("/feed.json")).items.find((item) => item.title === title);
const leadsTo = (site, path) => /url=([^"]*)"/.exec(site.live(path))?.[1];

test("a post that moves again and again keeps its feed id, and each old URL leads straight to it", () => {
  const site = makeRepository();
  const moves = [
    () => site.commit({ [A]: story("a", "slug: z") }),
    () => site.commit({ [A]: story("a", "date: 2021-01-01") }),
    () => site.commit({ "blog.yaml": `${SETTINGS}permalink: /:slug.html\nredirects: {/x/: ${A_URL}}` }),
    () => {
      site.git("mv", A, "content/posts/renamed.md");
      site.commit();
      site.commit({ "content/posts/renamed.md": "---\ntitle: a\ndate: 2021-01-01\nid: late\n---\nAll new." });
    },
  ];
  site.publish();
  for (const move of moves) {
    move();
    site.publish();
    expect(itemOf(site, "a").id).toBe(A_ID);
  }
  for (const path of [A_URL, "/2020/01/01/z/", "/2021/01/01/a/", "/a.html", "/x/"]) {
    expect(leadsTo(site, path), path).toBe("/renamed.html");
  }
  for (const feed of ["/feed.xml", "/atom.xml"]) expect(site.live(feed)).toContain(`>${A_ID}<`);
});

test("an id finds a post that was rewritten under another name, and its files stay at their old URLs", () => {
  const site = makeRepository({
    "content/posts/2020-01-01-a/index.md": story("a", "id: one"),
    "content/posts/2020-01-01-a/f.txt": "f",
  });
  site.publish();
  site.remove("content/posts");
  site.commit({
    "content/posts/2020-01-01-b/index.md": story("b", "id: one"),
    "content/posts/2020-01-01-b/f.txt": "f",
  });
  site.publish();
  expect([leadsTo(site, A_URL), site.live(`${A_URL}f.txt`)]).toEqual(["/2020/01/01/b/", "f"]);
});

test("a new post may take a URL that another left, with an id of its own; a post may move back", () => {
  const site = makeRepository();
  site.publish();
  site.commit({ [A]: story("a", "slug: z"), "content/posts/n.md": story("n", `permalink: ${A_URL}`) });
  site.publish();
  expect([itemOf(site, "a").id, itemOf(site, "n").id, leadsTo(site, A_URL)]).toEqual([A_ID, `${A_ID}#2`, undefined]);
  site.commit({ [A]: story("a"), "content/posts/n.md": story("n", "date: 2020-01-01") });
  site.publish();
  expect([leadsTo(site, A_URL), leadsTo(site, "/2020/01/01/z/")]).toEqual([undefined, A_URL]);
});

test("losing three posts and over a quarter needs --force", () => {
  const site = makeRepository();
  site.publish();
  site.remove("content/posts/2020-01-01-b.md");
  site.remove("content/posts/2020-01-01-c.md");
  site.commit({ [A]: story("a", "draft: true") });
  expect(site.tryPublish()).toMatchObject({ status: 1, stderr: expect.stringContaining("3 of the 5 live posts") });
  expect(site.isLive(A_URL)).toBe(true);
  site.publish("--force");
  expect(site.isLive(A_URL)).toBe(false);
});

test("rollback and pruning lose nothing", () => {
  const site = makeRepository(STORIES, "publish: {keep: 2}");
  for (const slug of ["one", "two", "three"]) {
    site.commit({ [A]: story("a", `slug: ${slug}`) });
    site.publish();
  }
  site.blog(["rollback", "--to", site.dir]);
  site.commit({ [A]: story("a") });
  site.publish();
  for (const slug of ["one", "two", "three"]) expect(leadsTo(site, `/2020/01/01/${slug}/`)).toBe(A_URL);
});

test("a ledger of version 1 is read; a damaged or newer one stops the publish", () => {
  const site = makeRepository();
  const store = (text) => writeFiles(site.dir, { ".plainblog/ledger.json": text });
  store('{"version":1,"entries":[');
  expect(site.tryPublish().stderr).toContain("is damaged");
  store('{"version":2}');
  expect(site.tryPublish().stderr).toContain("newer plainblog");
  store(`{"version":1,"entries":[{"kind":"post","source":"${A}","feedId":"kept","paths":["/first/"]}]}`);
  site.publish();
  expect([itemOf(site, "a").id, leadsTo(site, "/first/")]).toEqual(["kept", A_URL]);
});

test("a post that is renamed and made a draft is not named in the served ledger, and comes back as itself", () => {
  const site = makeRepository();
  const publish = () => expect(site.blog(["publish", "--branch", "pages"]).status).toBe(0);
  publish();
  site.remove(A);
  site.commit({ "content/posts/2020-01-01-secret.md": story("a", "draft: true") });
  publish();
  expect(site.git("show", "pages:.plainblog-ledger.json")).not.toContain("secret");
  site.commit({ "content/posts/2020-01-01-secret.md": story("a") });
  publish();
  expect(site.git("show", "pages:feed.json")).toContain(`"id": "${A_ID}"`);
});

test("the only post may be replaced, and the new one has its own id however alike their front matter", () => {
  const matter = "tags: [a, b]\nauthor: Me\ncategories: [c]\nlanguage: en\ntoc: false";
  const site = makeRepository({ [A]: post(`title: a\n${matter}`, "Short.") });
  site.publish();
  site.remove(A);
  site.commit({ "content/posts/2021-01-01-n.md": post(`title: n\n${matter}`, "Other.") });
  expect(site.publish().stderr).toContain(A_URL);
  expect(itemOf(site, "n").id).toBe("https://example.org/2021/01/01/n/");
});

test("a post of a version 1 ledger is still followed by git's renames", () => {
  const site = makeRepository();
  const record = `{"kind":"post","source":"${A}","feedId":"kept","paths":["${A_URL}"]}`;
  writeFiles(site.dir, {
    ".plainblog/ledger.json": `{"version":1,"commit":"${site.git("rev-parse", "HEAD")}","entries":[${record}]}`,
  });
  site.git("mv", A, "content/posts/2020-01-01-z.md");
  site.commit();
  site.publish();
  expect([itemOf(site, "a").id, leadsTo(site, A_URL)]).toEqual(["kept", "/2020/01/01/z/"]);
});

test("a blog that leaves its sub-path, and a tag that is renamed, keep their links and feeds", () => {
  const settings = (url) => `url: ${url}\nsearch: false\ncards: false`;
  const site = makeRepository({
    [A]: story("a", "tags: [js, web]"),
    "blog.yaml": settings("https://example.org/blog/"),
  });
  site.publish();
  site.commit({ "blog.yaml": settings("https://example.org/") });
  site.publish();
  site.commit({ [A]: story("a", "tags: [javascript, web]") });
  site.publish();
  const old = [`/blog${A_URL}`, "/blog/", "/blog/archive/", "/tags/js/"];
  expect(old.map((path) => leadsTo(site, path))).toEqual([A_URL, "/", "/archive/", "/tags/javascript/"]);
  expect(site.live("/blog/feed.xml")).toBe(site.live("/feed.xml"));
  for (const path of ["/tags/js/feed.xml", "/blog/tags/js/feed.xml"])
    expect(site.live(path)).toBe(site.live("/tags/javascript/feed.xml"));
  expect(itemOf(site, "a").id).toBe(`https://example.org/blog${A_URL}`);

  site.commit({ "blog.yaml": settings("https://example.org/notes/") });
  expect(site.publish().stderr).toContain("cannot redirect its old URLs");
});

test("a post that goes live weeks after its date gets a note, but not on a first deploy or again", () => {
  const repository = makeRepository();
  const notes = () => repository.publish("--now", "2020-03-01").stderr.match(/.*\[old-date\]/g) ?? [];
  expect(notes()).toEqual([]);
  repository.commit({ "content/posts/2020-02-01-old.md": story("o"), "content/posts/2020-02-28-new.md": story("n") });
  expect(notes()).toEqual([expect.stringMatching(/old\.md.*29 days ago/)]);
  repository.commit({ "content/about.md": "Me" });
  expect(notes()).toEqual([]);
});
