import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { git, makeRepository, story } from "../../support/git.ts";
import { hostFolder, listen } from "../../support/http.ts";
import { builtSite, makeSite, startBlog, tempFolder } from "../../support/site.ts";

const LEDGER = ".plainblog-ledger.json";
const leadsTo = (site, path) => /url=([^"]*)"/.exec(site.read(path))?.[1];

test("the ledger is read from the blog's address, where a 404 is a first deploy", async () => {
  const site = makeSite({ "content/posts/2020-01-01-a.md": story("a") });
  const url = `${await hostFolder(site.out, "/blog")}/blog/`;
  await site.build({ url, ledger: true });
  site.remove("content/posts");
  site.write({ "content/posts/2020-01-01-b.md": story("a") });
  expect((await site.start(["build", "--url", url, "--ledger", url + LEDGER]).done).status).toBe(0);
  expect(leadsTo(site, "/2020/01/01/a/")).toBe("/blog/2020/01/01/b/");
});

test.each([
  ["status 503", (response) => response.writeHead(503).end()],
  ["something else", (response) => response.end("<!DOCTYPE html>")],
  ["cannot be reached", (response) => response.destroy()],
])("any other failure stops the build: %s", async (cause, answer) => {
  const site = makeSite();
  const ledger = `${await listen((_, response) => answer(response))}/${LEDGER}`;
  expect(await site.error({ ledger })).toMatchObject({
    message: expect.stringContaining(cause),
    hint: expect.stringContaining("BLOG_LEDGER=none"),
  });
  expect(site.has("/")).toBe(false);
  const afresh = await site.start(["build", "--strict", "--ledger", ledger], { env: { BLOG_LEDGER: "none" } }).done;
  expect(afresh).toMatchObject({ status: 0, stderr: expect.stringContaining("remove BLOG_LEDGER") });
});

test("it names nothing that is not public, and still redirects an unlisted post that moves", async () => {
  const site = await builtSite({
    "content/posts/2020-01-01-hush-file.md": story("a", "slug: open"),
    "content/hush.md": story("h", "unlisted: true\nid: hush"),
  });
  const deploy = () => site.build({ ledger: site.path(`public/${LEDGER}`) });
  await deploy();
  site.remove("content/hush.md");
  site.write({
    "content/hush-2.md": story("h", "unlisted: true"),
    "content/posts/2020-01-01-hush-file.md": story("a", "slug: open\nunlisted: true"),
  });
  await deploy();
  expect(site.read(LEDGER)).not.toMatch(/hush|open/);
  expect(leadsTo(site, "/hush/")).toBe("/hush-2/");
});

const A = "content/posts/2020-01-01-a.md";
const MACHINES = {
  cloudflare: () => ({ CF_PAGES: "1" }),
  netlify: () => ({ NETLIFY: "true" }),
  github: (url) => ({ PAGES_URL: url, EARLIER_RUN: "https://example.com/1" }),
};

/** A blog at an address that answers with `status`. It is built as a host does: in a new clone of depth 1. */
async function hosted(host, status) {
  const url = await listen((_, response) => response.writeHead(status).end());
  const settings = `url: ${url}/\nhost: ${host}\nsearch: false\ncards: false`;
  const repository = makeRepository({
    "blog.yaml": settings,
    [A]: story("a"),
    "content/posts/b.md": story("b", "draft: true"),
  });
  async function build(HOME = tempFolder()) {
    const clone = join(tempFolder(), "clone");
    git(repository.top, "clone", "-q", "--depth", "1", `file://${repository.root}`, clone);
    const run = await startBlog(["build", "--ledger", "--strict"], {
      cwd: clone,
      env: { HOME, ...MACHINES[host](url) },
    }).done;
    return { ...run, read: (path) => readFileSync(join(clone, "public", path, "index.html"), "utf8") };
  }
  return { ...repository, build };
}

test.each([
  ["cloudflare", 522, "status 522"],
  ["netlify", 401, "Project visibility"],
  ["github", 404, "status 404"],
  ["cloudflare", 404, "status 404"],
  ["netlify", 404, "status 404"],
])("on %s, a %i is a first deploy only while no post has moved", async (host, status, cause) => {
  const blog = await hosted(host, status);
  blog.git("mv", "content/posts/b.md", "content/posts/2020-01-02-b.md");
  blog.commit({ "content/posts/2020-01-02-b.md": story("b"), [A]: `${story("a")}More.`, "content/c.md": "C" });
  expect(await blog.build()).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("counts as its first deploy"),
  });
  blog.commit({ [A]: story("a", "slug: moved") });
  blog.commit({ "content/c.md": "D" });
  expect(await blog.build()).toMatchObject({ status: 1, stderr: expect.stringContaining(cause) });
});

test("the host's cache keeps the links while the ledger cannot be read, and an outage stops any build", async () => {
  const [blog, home] = [await hosted("cloudflare", 522), tempFolder()];
  await blog.build(home);
  blog.git("mv", A, A.replace("-a", "-z"));
  blog.commit();
  expect(leadsTo(await blog.build(home), "/2020/01/01/a/")).toBe("/2020/01/01/z/");
  expect((await blog.build()).status).toBe(1);
  expect((await (await hosted("cloudflare", 503)).build()).status).toBe(1);
});

test("while a new domain leads elsewhere, the ledger is read at the host's own address", async () => {
  const site = makeSite({ [A]: story("a") }, "host: netlify");
  await site.build({ ledger: site.path("none.json") });
  site.write({ [A]: story("a", "slug: z") });
  const [URL, parked] = [await hostFolder(site.out), await listen((_, response) => response.end("<p>For sale"))];
  await site.start(["build", "--ledger", "--url", parked], { env: { NETLIFY: "true", URL } }).done;
  expect(leadsTo(site, "/2020/01/01/a/")).toBe("/2020/01/01/z/");
});

test("on a host, a submodule of posts that was not fetched stops the build", async () => {
  const blog = await hosted("netlify", 404);
  blog.git("update-index", "--add", "--cacheinfo", `160000,${"1".repeat(40)},content/more`);
  blog.git("commit", "-qm", "More");
  expect(await blog.build()).toMatchObject({ status: 1, stderr: expect.stringMatching(/content\/more.*submodule/) });
});

test("a post that waits gets a note where the schedule has no address to ask", async () => {
  const site = makeSite({ "blog.yaml": "host: netlify", [A]: story("a") });
  const build = () => site.start(["build"], { env: { NETLIFY: "true", URL: "https://example.org" } }).done;
  expect((await build()).stderr).not.toContain("no-url");
  site.write({ [A]: story("a", "date: 2999-01-01") });
  expect((await build()).stderr).toContain("Set url: https://example.org/");
});

test("before a first deploy, a new tag, a post put off or a time zone that changes no day moves nothing", async () => {
  const blog = await hosted("netlify", 404);
  const settings = readFileSync(join(blog.root, "blog.yaml"), "utf8");
  blog.commit({ [A]: story("a", "tags: [new]"), "content/posts/c.md": story("c", "date: 2020-01-01T20:00:00Z") });
  blog.commit({ "blog.yaml": `${settings}\ntimezone: Europe/Berlin` });
  for (const year of [2998, 2999]) blog.commit({ "content/posts/d.md": story("d", `date: ${year}-01-01`) });
  expect((await blog.build()).status).toBe(0);
  blog.commit({ "blog.yaml": `${settings}\ntimezone: Asia/Tokyo` });
  expect((await blog.build()).status).toBe(1);
});

test("a blog that moves from a sub-path to a domain keeps its old paths with and without the sub-path", async () => {
  const site = makeSite({ [A]: story("a") });
  const deploy = (url) => site.build({ url, ledger: site.path(`public/${LEDGER}`) });
  await deploy("https://example.org/blog/");
  site.write({ [A]: story("a", "slug: z") });
  await deploy("https://example.org/blog/");
  await deploy("https://example.com/");
  for (const path of ["/blog/2020/01/01/a/", "/2020/01/01/a/"]) expect(leadsTo(site, path)).toBe("/2020/01/01/z/");
});

test("a sub-path gets a note on a host that serves none", async () => {
  const site = makeSite({ [A]: story("a") }, "host: netlify");
  const run = await site.start(["build", "--url", "https://example.org/old/"], { env: { NETLIFY: "true" } }).done;
  expect(run.stderr).toContain("`url` ends in /old/");
});

test("a blog that changes its host finds the ledger of the one before", async () => {
  const site = makeSite({ [A]: story("a") }, "host: netlify");
  await site.build({ ledger: site.path("none.json") });
  site.write({ [A]: story("a", "slug: z"), "blog.yaml": `host: cloudflare\nurl: ${await hostFolder(site.out)}/` });
  await site.start(["build", "--ledger"], { env: { CF_PAGES: "1", HOME: tempFolder() } }).done;
  expect(leadsTo(site, "/2020/01/01/a/")).toBe("/2020/01/01/z/");
});
