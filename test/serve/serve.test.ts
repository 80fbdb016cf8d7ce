import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, renameSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, onTestFinished, test } from "vitest";
import { serve } from "../../dist/index.js";
import { pathOf } from "../support/programs.ts";
import { servedSite, serveSite, soon } from "../support/serve.ts";
import { makeSite, post, SETTINGS } from "../support/site.ts";

const A = "content/posts/2020-01-01-a.md";
const A_URL = "/2020/01/01/a/";

describe("like a static host", () => {
  test("sub-path, trailing slash and 404", async () => {
    const site = await servedSite({ "blog.yaml": "url: https://example.org/blog/", "content/é.md": "Me" });
    const answer = async (path) => site.get(path).then(({ status, headers }) => [status, headers.location]);
    expect(site.server.url).toMatch(/^http:\/\/localhost:\d+\/blog\/$/);
    expect(await answer("/")).toEqual([302, "/blog/"]);
    expect(await answer("/blog")).toEqual([301, "/blog/"]);
    expect(await answer("/blog/%C3%A9?x=1")).toEqual([301, "/blog/%C3%A9/?x=1"]);
    expect(await answer("/blog/%C3%A9/index.html")).toEqual([200, undefined]);
    expect(await site.get("/%C3%A9/")).toMatchObject({ status: 404, text: expect.stringContaining("Page not found") });
    expect(existsSync(site.out)).toBe(false);
  });

  test("types, HEAD, ranges and ETags", async () => {
    const site = await servedSite({ "static/a.mp4": "0123456789" });
    const { headers } = await site.get("/a.mp4");
    expect(headers).toMatchObject({ "content-type": "video/mp4", "content-length": "10" });
    expect((await site.get("/feed.json")).headers["content-type"]).toBe("application/json; charset=utf-8");
    expect(await site.get("/a.mp4", {}, "HEAD")).toMatchObject({ text: "", headers: { "content-length": "10" } });
    expect(await site.get("/a.mp4", { range: "bytes=2-4" })).toMatchObject({ status: 206, text: "234" });
    expect(await site.get("/robots.txt", { range: "bytes=0-3" })).toMatchObject({ status: 206, text: "User" });
    expect((await site.get("/a.mp4", { range: "bytes=20-" })).status).toBe(416);
    expect((await site.get("/a.mp4", { "if-none-match": headers.etag })).status).toBe(304);
    expect((await site.get("/", {}, "POST")).status).toBe(405);
  });

  test("nothing outside the routes, and no foreign Host", async () => {
    const site = await servedSite({ [A]: "Text" });
    for (const path of ["/blog.yaml", `/${A}`, "/../blog.yaml", "/%2e%2e/blog.yaml", "/__blog/../package.json", "/%"]) {
      expect((await site.get(path)).status, path).toBe(404);
    }
    expect((await site.get("/", { host: "other.example" })).status).toBe(403);
    expect((await site.get("/__blog/events", { host: "localhost.example" })).status).toBe(403);
  });

  test("a busy default port gives way, and a chosen one does not", async () => {
    const { root } = makeSite();
    const [first, second] = [await serve({ root }), await serve({ root })];
    onTestFinished(() => Promise.all([first.close(), second.close()]));
    expect(second.port).toBeGreaterThan(first.port);
    await expect(serve({ root, port: first.port })).rejects.toThrow("is in use");
  });
});

describe("following the disk", () => {
  test("drafts and scheduled posts are marked and listed, and the mark goes when the time comes", async () => {
    const due = new Date(Date.now() + 2500).toISOString();
    const site = await servedSite({
      "content/posts/d.md": post("title: Rough\ndraft: true\npermalink: /d/", "[x](gone.md)"),
      "content/posts/f.md": post("title: Later\ndate: 2999-01-01"),
      "content/posts/s.md": post(`date: ${due}\npermalink: /s/`),
    });
    expect(await site.text("/d/")).toContain('"badge">Draft');
    expect(await site.text("/2999/01/01/f/")).toContain('"badge">Scheduled');
    expect(await site.text("/__blog/")).toMatch(/gone\.md[\s\S]*Drafts.*Rough.*Scheduled.*Later.*Read the blog/);
    await soon(() => site.text("/s/")).not.toContain('"badge"');
  });

  test("saves by rename, new folders, and a folder deleted and made again", async () => {
    const site = await servedSite({ [A]: "One" });
    site.write({ "content/posts/a.tmp": "Two" });
    renameSync(site.path("content/posts/a.tmp"), site.path(A));
    await soon(() => site.text(A_URL)).toContain("<p>Two</p>");
    site.write({ "templates/post.njk": "{{ data.x.word }}: {{ post.content }}", "data/x.yaml": "word: New" });
    await soon(() => site.text(A_URL)).toContain("New: <p>Two</p>");
    site.remove("content");
    site.write({ [A]: "Three" });
    await soon(() => site.text(A_URL)).toContain("Three");
    await sleep(100);
    site.write({ [A]: "Four" });
    await soon(() => site.text(A_URL)).toContain("Four");
  });

  test("a git checkout of 500 files", async () => {
    const posts = (word, from) =>
      Object.fromEntries(
        Array.from({ length: 500 }, (_, n) => [`content/posts/${n % 7}/2020-01-01-${from + n}.md`, word]),
      );
    const site = makeSite({ ...posts("old", 0), "templates/home.njk": "{{ site.posts | join('', 'description') }}" });
    const git = (...args) =>
      execFileSync("git", ["-c", "user.name=T", "-c", "user.email=t@example.org", ...args], { cwd: site.root });
    git("init", "-qb", "main");
    git("add", ".");
    git("commit", "-qm", "old");
    git("switch", "-qc", "other");
    site.remove("content");
    site.write(posts("new", 7));
    git("add", ".");
    git("commit", "-qm", "new");
    const served = await serveSite(site);
    git("switch", "-q", "main");
    await soon(async () => (await served.text("/")).split("<script")[0]).toBe("old".repeat(500));
  });

  test("it starts broken, keeps other pages up, and recovers", async () => {
    const site = await servedSite({ [A]: "Fine", "content/b.md": post("title: a: b"), "blog.yaml": "pageSize: many" });
    await soon(() => site.problems.map((found) => found.file)).toEqual(["blog.yaml", "content/b.md"]);
    expect((await site.get(A_URL)).status).toBe(200);
    site.write({ "content/b.md": "Mended", "blog.yaml": SETTINGS });
    await soon(() => site.text("/b/")).toMatch(/Mended[\s\S]*errors&quot;:\[\]/);
    site.write({ "content/b.md": post("draft: perhaps") });
    await soon(() => site.get("/b/")).toMatchObject({ status: 500, text: expect.stringContaining("draft: perhaps") });
  });

  test("a cache deleted or damaged under it costs only time", async () => {
    const site = await servedSite({ [A]: "One", "content/b.md": "Two" });
    site.write({ ".blog-cache/serve/bodies": "" });
    expect(await site.text("/b/")).toContain("<p>Two</p>");
    site.remove(".blog-cache");
    site.write({ [A]: "Three" });
    await soon(() => site.text(A_URL)).toContain("Three");
  });
});

describe("watch commands", () => {
  test("run before a build, and a failure is an error at its line", async () => {
    const site = makeSite(
      { "styles/a.txt": "a{}", "static/x": "" },
      "watch:\n  styles/*.txt: cp styles/a.txt static/a.css",
    );
    await site.build();
    expect(site.read("/a.css")).toBe("a{}");
    site.remove("styles/a.txt");
    expect(await site.error()).toMatchObject({ file: "blog.yaml", line: 4, hint: expect.stringContaining("a.txt") });
  });

  test("run on change, do not loop on their own output, and recover", async () => {
    const command = "echo run >> runs; date +%N > styles/stamp; cp styles/a.txt static/a.css";
    const site = await servedSite({ "styles/a.txt": "one", "static/x": "" }, `watch:\n  styles/**: ${command}`);
    const runs = () => readFileSync(site.path("runs"), "utf8").split("\n").length;
    expect(await site.text("/a.css")).toBe("one");
    const before = runs();
    site.write({ "styles/a.txt": "two" });
    await soon(() => site.text("/a.css")).toBe("two");
    await sleep(400);
    expect(runs()).toBe(before + 1);
    site.remove("styles/a.txt");
    await soon(() => site.problems).toMatchObject([{ message: expect.stringContaining("exited with 1") }]);
    site.write({ "styles/a.txt": "three" });
    await soon(() => site.text("/")).toContain("errors&quot;:[]");
  });

  test.runIf(pathOf("ps")).each(["SIGINT", "SIGTERM"])("%s ends the server and its children", async (signal) => {
    const site = makeSite({}, "watch:\n  x: sleep 600 & echo $! > pid; wait");
    const { child, done } = site.start(["serve", "--port", "0"]);
    const pid = () => (existsSync(site.path("pid")) ? readFileSync(site.path("pid"), "utf8").trim() : "");
    await soon(pid).not.toBe("");
    child.kill(signal);
    expect((await done).status).toBe(0);
    const state = () => execFileSync("sh", ["-c", `ps -o stat= -p ${pid()} || true`], { encoding: "utf8" }).trim();
    await soon(state).toMatch(/^(Z.*)?$/);
  });
});

test("a large file is streamed, whole and in ranges", async () => {
  const site = await servedSite({ "static/film.mp4": "ab".repeat(3_000_000) });
  expect((await site.get("/film.mp4")).bytes).toHaveLength(6_000_000);
  expect(await site.get("/film.mp4", { range: "bytes=1-3" })).toMatchObject({ status: 206, text: "bab" });
});
