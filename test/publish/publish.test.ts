import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { rounds, seeds } from "../support/depth.ts";
import { FEATURED, FEATURES_ON } from "../support/featured.ts";
import { git, makeRepository, STORIES, story } from "../support/git.ts";
import { hostFolder } from "../support/http.ts";
import { BLOG, blog, snapshot, writeFiles } from "../support/site.ts";

const A = "content/posts/2020-01-01-a.md";
const A_URL = "/2020/01/01/a/";

describe("to a folder", () => {
  test("the commit is published, never the working tree", async () => {
    const site = makeRepository();
    await site.build();
    site.write({ [A]: "Uncommitted", "static/untracked.txt": "" });
    expect(site.publish().stderr).toMatch(/^Published 5 posts as 0001-/);
    expect(snapshot(join(site.dir, "current"))).toEqual(snapshot(site.out));
    expect(site.publish().stderr).toContain("Nothing to publish");
  });

  test("releases share unchanged files, never change, and five are kept", () => {
    const site = makeRepository();
    site.publish();
    const first = join(site.dir, site.release());
    const before = snapshot(first);
    site.commit({ [A]: "Edited" });
    site.publish();
    const [old, now] = [first, join(site.dir, "current")].map((folder) => statSync(join(folder, "robots.txt")));
    expect([now.ino, now.mtimeMs]).toEqual([old.ino, old.mtimeMs]);
    expect(snapshot(first)).toEqual(before);
    for (const n of [3, 4, 5, 6]) {
      site.commit({ [A]: `Edit ${n}` });
      site.publish();
    }
    expect(readdirSync(join(site.dir, "releases")).map((id) => Number.parseInt(id, 10))).toEqual([2, 3, 4, 5, 6]);
  });

  test("a dry run lists the changes and writes nothing; rollback goes back; `after` runs for both", () => {
    const site = makeRepository(STORIES, 'publish: {to: ../www, after: "echo $BLOG_RELEASE >> ../log"}');
    expect(site.blog(["publish", "--dry-run"]).stdout).toContain(`added   ${A_URL}\n`);
    expect(existsSync(site.dir)).toBe(false);
    site.blog(["publish"]);
    site.remove("content/posts/2020-01-01-e.md");
    const commit = site.commit({ [A]: "Edited" });
    expect(site.blog(["publish", "--dry-run"]).stdout).toMatch(
      /changed \/2020\/01\/01\/a\/\n.*removed \/2020\/01\/01\/e\//s,
    );
    expect(site.blog(["publish"]).stderr).toMatch(/no longer exist.*\n {2}\/2020\/01\/01\/e\/\n/);
    site.commit({ "blog.yaml": "broken: [" });
    expect(site.blog(["rollback"]).status).toBe(0);
    expect(site.live(A_URL)).not.toContain("Edited");
    expect(site.blog(["rollback", "--list"]).stdout).toMatch(
      new RegExp(`^0002-.*Z  ${commit.slice(0, 12)}.*\n0001-.*\\(live\\)`),
    );
    expect(site.blog(["rollback"]).stderr).toContain("no earlier release");
    site.blog(["rollback", "2"]);
    expect(readFileSync(join(site.top, "log"), "utf8").match(/^\d+/gm)).toEqual(["0001", "0002", "0001", "0002"]);
  });

  test("a placeholder url is refused", () => {
    const site = makeRepository({ "blog.yaml": "title: A" });
    expect(site.tryPublish()).toMatchObject({ status: 1, stderr: expect.stringContaining("no `url`") });
  });

  test("a blog in a folder of the repository", () => {
    const site = makeRepository({ "site/blog.yaml": "url: https://example.org/", "site/content/a.md": "Inner" });
    site.publish("--root", "site");
    expect(site.live("/a/")).toContain("Inner");
  });

  test.each([
    ["submodule", (site) => site.git("update-index", "--add", "--cacheinfo", `160000,${site.commit()},static/lib`)],
    [
      "LFS pointer",
      (site) =>
        site.commit({
          "static/a.bin": `version https://git-lfs.github.com/spec/v1\noid sha256:${"0".repeat(64)}\nsize 9\n`,
        }),
    ],
    [
      "link leads out",
      (site) => {
        writeFiles(site.top, { "private.md": "Private" });
        symlinkSync(join(site.top, "private.md"), site.path("content/out.md"));
        site.commit();
      },
    ],
  ])("%s: a clear error, not a site with holes", (cause, prepare) => {
    const site = makeRepository();
    prepare(site);
    site.git("commit", "-q", "--allow-empty", "-m", "More");
    expect(site.tryPublish()).toMatchObject({ status: 1, stderr: expect.stringContaining(cause) });
    expect(site.isLive("/")).toBe(false);
  });
});

describe("scheduled posts", () => {
  const FILES = {
    ...STORIES,
    "content/posts/2031-01-01-x.md": story("x"),
    "content/posts/2032-01-01-y.md": story("y"),
  };

  test("--if-due is silent until the time comes, then catches up with the live commit alone", () => {
    const site = makeRepository(FILES);
    site.publish("--now", "2030-01-01");
    site.commit({ [A]: "Unpublished edit" });
    expect(site.publish("--if-due", "--now", "2030-12-31")).toMatchObject({ stdout: "", stderr: "" });
    site.publish("--if-due", "--now", "2033-01-01");
    expect([site.isLive("/2031/01/01/x/"), site.isLive("/2032/01/01/y/")]).toEqual([true, true]);
    expect(site.live(A_URL)).not.toContain("Unpublished");
    expect(site.publish("--if-due", "--now", "2034-01-01").stderr).toBe("");
  });

  test("--if-due does not undo a rollback", () => {
    const site = makeRepository(FILES);
    site.publish("--now", "2030-01-01");
    site.publish("--if-due", "--now", "2031-01-02");
    site.blog(["rollback", "--to", site.dir, "--now", "2031-01-03"]);
    site.publish("--if-due", "--now", "2031-01-04");
    expect(site.release()).toContain("0001-");
  });
});

describe("to a branch", () => {
  test("the working tree and index stay, others' files are kept, and the remote gets it", () => {
    const site = makeRepository(STORIES, "publish: {branch: pages, remote: origin}");
    const bare = site.addRemote();
    site.write({ "staged.txt": "" });
    site.git("add", "staged.txt");
    expect(site.blog(["publish"]).status).toBe(0);
    expect(site.git("status", "--porcelain")).toBe("A  staged.txt");
    expect(git(bare, "ls-tree", "--name-only", "pages").split("\n")).toEqual(
      expect.arrayContaining([".nojekyll", "index.html"]),
    );

    const other = join(site.top, "other");
    git(site.top, "clone", "-qb", "pages", bare, other);
    writeFiles(other, { CNAME: "example.org" });
    git(other, "add", ".");
    git(other, "commit", "-qm", "Domain");
    git(other, "push", "-q");
    site.commit({ [A]: "Edited" });
    site.blog(["publish"]);
    const page = () => git(bare, "show", `pages:${A_URL.slice(1)}index.html`);
    expect(page()).toContain("Edited");
    expect(site.blog(["rollback"]).status).toBe(0);
    expect(page()).not.toContain("Edited");
    expect(git(bare, "show", "pages:CNAME")).toBe("example.org");
  });

  test("a fresh clone carries on the ledger, which gives away no unlisted post", () => {
    const site = makeRepository({ ...STORIES, "content/hush.md": story("h", "unlisted: true") });
    site.blog(["publish", "--branch", "pages"]);
    expect(site.git("show", "pages:.plainblog-ledger.json")).not.toContain("hush");
    site.git("mv", "content/hush.md", "content/quiet.md");
    site.commit({ [A]: story("a", "slug: new") });
    const clone = join(site.top, "clone");
    git(site.top, "clone", "-q", site.root, clone);
    blog(["publish", "--branch", "pages"], { cwd: clone });
    expect(git(clone, "show", "pages:_redirects")).toBe(`${A_URL} /2020/01/01/new/ 301`);
    expect(git(clone, "show", "pages:hush/index.html")).toContain("url=/quiet/");
  });

  test("a branch of sources is refused", () => {
    const site = makeRepository();
    site.git("branch", "drafts");
    for (const branch of ["main", "drafts"])
      expect(site.blog(["publish", "--branch", branch]).stderr).toContain("Cannot publish");
  });
});

describe("readers never see half a site", () => {
  const version = (n) => ({ "templates/partials/footer.njk": `<footer>version ${n}</footer>` });
  const versionsIn = (site) => {
    const pages = Object.entries(snapshot(join(site.dir, "current"))).filter(([name]) => name.endsWith(".html"));
    return {
      pages: pages.length,
      versions: [...new Set(pages.map(([, html]) => /version (\d+)<.*<\/html>/s.exec(html)?.[1]))],
    };
  };

  test("during 10 publishes", async () => {
    const site = makeRepository({ ...STORIES, ...version(0) }, "search: false\ncards: false");
    site.publish();
    const origin = await hostFolder(join(site.dir, "current"));
    const seen = new Set();
    let isDone = false;
    const reader = (async () => {
      while (!isDone) seen.add(/version (\d+)<.*<\/html>/s.exec(await (await fetch(origin + A_URL)).text())?.[1]);
    })();
    for (let n = 1; n <= 10; n++) {
      site.commit(version(n));
      await site.start(["publish", "--to", site.dir]).done;
    }
    isDone = true;
    await reader;
    expect(seen).not.toContain(undefined);
    expect(seen.size).toBeGreaterThanOrEqual(10);
  });

  test.each(seeds([4], 5))("after kill -9 at any moment, seed %i", async (seed) => {
    const posts = Object.fromEntries(
      Array.from({ length: 150 }, (_, n) => [`content/posts/2020-01-01-${n}.md`, `${n}`]),
    );
    const site = makeRepository({ ...posts, ...FEATURED, ...version(0) }, FEATURES_ON);
    const started = performance.now();
    site.publish();
    const span = performance.now() - started;
    const { pages } = versionsIn(site);
    for (const [index, share] of fc
      .sample(fc.integer({ min: 15, max: 100 }), { seed, numRuns: rounds(8, 20), unbiased: true })
      .entries()) {
      const [before] = versionsIn(site).versions;
      site.commit(version(index + 1));
      const { child, done } = site.start(["publish", "--to", site.dir], { detached: true });
      await Promise.race([sleep((span * share) / 100), done]);
      if (child.exitCode === null) process.kill(-child.pid, "SIGKILL");
      await done;
      expect([before, `${index + 1}`].map((each) => ({ pages, versions: [each] }))).toContainEqual(versionsIn(site));
    }
    site.publish();
    expect(versionsIn(site)).toEqual({ pages, versions: [`${rounds(8, 20)}`] });
  });

  test.each([
    ["the checkout", false],
    ["the release", true],
  ])("after a write to %s fails", (_, isBuilt) => {
    const site = makeRepository({ ...STORIES, ...version(0) });
    site.publish();
    site.commit({ ...version(1), "static/large.bin": "x".repeat(3_000_000) });
    if (isBuilt) site.publish("--dry-run");
    const limited = ["-c", 'ulimit -f 2000; exec "$@"', "sh", process.execPath, BLOG, "publish", "--to", site.dir];
    const { status, stderr } = spawnSync("sh", limited, { cwd: site.root, encoding: "utf8" });
    expect([status, versionsIn(site).versions]).toEqual([1, ["0"]]);
    expect(stderr).toContain("The live site is as it was.");
    site.publish();
    expect([versionsIn(site).versions, site.live("/large.bin").length]).toEqual([["1"], 3_000_000]);
  });
});
