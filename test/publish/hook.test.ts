import { execFile } from "node:child_process";
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { GIT, git, makeRepository, STORIES, tryGit } from "../support/git.ts";
import { soon } from "../support/serve.ts";
import { blog, makeSite, writeFiles } from "../support/site.ts";

const A = "content/posts/2020-01-01-a.md";
const A_URL = "/2020/01/01/a/";

function withServer(settings = "", ...flags) {
  const site = makeRepository(STORIES, settings);
  const bare = site.addRemote();
  expect(blog(["hook", "install", "--to", site.dir, ...flags], { cwd: bare }).status).toBe(0);
  return { ...site, bare, push: (...args) => tryGit(site.root, ["push", "origin", ...args], { PATH: "/nonexistent" }) };
}

test("a push goes live under a bare PATH, and so does a forced one", () => {
  const site = withServer();
  expect(site.push("main").stderr).toContain("remote: Published 5 posts");
  site.write({ [A]: "Rewritten" });
  site.git("commit", "-qa", "--amend", "-m", "Again");
  site.push("--force", "main");
  expect(site.live(A_URL)).toContain("Rewritten");
  expect(blog(["rollback"], { cwd: site.bare }).status).toBe(0);
  expect(site.live(A_URL)).not.toContain("Rewritten");
});

test("a tag, another branch or a deletion publishes nothing", () => {
  const site = withServer();
  site.push("main");
  const release = site.release();
  site.commit({ [A]: "Elsewhere" });
  site.git("tag", "v1");
  for (const refs of ["v1", "main:other", "main:refs/tags/main", ":other", ":refs/heads/main"]) {
    expect(site.push(refs), refs).toMatchObject({ status: 0, stderr: expect.not.stringContaining("ublish") });
  }
  expect(site.release()).toBe(release);
});

test("the source branch can be set", () => {
  const site = withServer("", "--source", "live");
  site.push("main");
  expect(site.isLive("/")).toBe(false);
  site.push("main:live");
  expect(site.isLive("/")).toBe(true);
});

test("a broken template leaves the old site up, and the pusher sees why", () => {
  const site = withServer();
  site.push("main");
  site.commit({ [A]: "Edited", "templates/post.njk": "\n{% if %}" });
  expect(site.push("main").stderr).toMatch(/remote: templates\/post\.njk:2: error.*2 \| \{% if %\}/s);
  expect(site.live(A_URL)).toContain("Line 1");
});

test("two pushes at once end on the newer commit", async () => {
  const site = withServer("watch: {x: sleep 0.5}");
  const push = (commit) =>
    promisify(execFile)(GIT, ["push", "origin", `${commit}:refs/heads/main`], { cwd: site.root });
  const [older, newer] = [site.commit({ [A]: "Older" }), site.commit({ [A]: "Newer" })];
  const first = push(older);
  await soon(() => tryGit(site.bare, ["rev-parse", "main"]).stdout).toContain(older);
  await Promise.all([first, push(newer)]);
  expect(site.live(A_URL)).toContain("Newer");
});

test("pre-push publishes a branch without triggering itself, and stops a push that does not build", () => {
  const site = makeRepository();
  const bare = site.addRemote();
  site.git("config", "core.hooksPath", "my hooks");
  site.blog(["hook", "install", "--branch", "pages", "--remote", "origin"]);
  expect(tryGit(site.root, ["push", "origin", "main"]).stderr.match(/Published/g)).toHaveLength(1);
  expect(git(bare, "rev-list", "--count", "pages")).toBe("1");
  const pushed = git(bare, "rev-parse", "main");
  site.commit({ [A]: "---\ndraft: perhaps\n---\n" });
  expect(tryGit(site.root, ["push", "origin", "main"]).status).not.toBe(0);
  expect(git(bare, "rev-parse", "main")).toBe(pushed);
  site.blog(["hook", "uninstall"]);
  expect(existsSync(site.path("my hooks/pre-push"))).toBe(false);
});

test("someone else's hook is neither overwritten nor removed", () => {
  const site = makeRepository();
  writeFiles(site.root, { ".git/hooks/pre-push": "#!/bin/sh\n" });
  expect(site.blog(["hook", "install", "--branch", "pages"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("blog hook pre-push --branch 'pages'"),
  });
  site.blog(["hook", "uninstall"]);
  expect(readFileSync(join(site.root, ".git/hooks/pre-push"), "utf8")).toBe("#!/bin/sh\n");
});

function withClone() {
  const site = makeRepository();
  const bare = site.addRemote();
  const installed = site.blog(["hook", "install", "--branch", "pages", "--remote", "origin"]).stderr;
  site.git("push", "-u", "origin", "main");
  return { ...site, bare, installed, releases: () => Number(git(bare, "rev-list", "--count", "pages")) };
}

test("in a clone, a dry run, a rejected push and a push to a backup publish nothing", () => {
  const site = withClone();
  expect(site.installed).toMatch(/A push of main to origin now publishes.*--dry-run/s);
  site.commit({ [A]: "Edited" });
  site.git("push", "--dry-run", "origin", "main");
  git(site.top, "init", "-q", "--bare", "backup.git");
  site.git("remote", "add", "backup", join(site.top, "backup.git"));
  site.git("push", "backup", "main");
  writeFiles(site.bare, { "hooks/update": '#!/bin/sh\n[ "$1" != refs/heads/main ]\n' });
  chmodSync(join(site.bare, "hooks/update"), 0o755);
  expect(tryGit(site.root, ["push"]).status).not.toBe(0);
  expect(site.releases()).toBe(1);

  chmodSync(join(site.bare, "hooks/update"), 0o644);
  expect(tryGit(site.root, ["push"]).stderr).toMatch(/Published 5 posts as \S+ from main/);
  site.git("commit", "-q", "--amend", "-m", "Again");
  site.git("push", "--force");
  expect(site.releases()).toBe(3);
});

test("a clone that is behind the live site is refused, before and after it has fetched", () => {
  const site = withClone();
  const other = join(site.top, "other");
  git(site.top, "clone", "-qb", "main", site.bare, other);
  site.commit({ "content/posts/2021-01-01-new.md": "New" });
  site.git("push");
  const publish = () => blog(["publish", "--branch", "pages", "--remote", "origin"], { cwd: other });
  for (const step of ["status", "fetch"]) {
    git(other, step);
    expect(publish()).toMatchObject({ status: 1, stderr: expect.stringContaining("git pull") });
  }
  git(other, "pull");
  expect(publish().status).toBe(0);
});

test("a server's hook works where bare repositories must be named", () => {
  const site = withServer();
  writeFiles(site.top, { gitconfig: "[safe]\nbareRepository = explicit\n" });
  const env = { GIT_CONFIG_GLOBAL: join(site.top, "gitconfig") };
  expect(tryGit(site.root, ["push", "origin", "main"], env).stderr).toContain("Published 5 posts");
  expect(blog(["rollback", "--list", "--root", site.bare], { env }).stdout).toContain("(live)");
});

test("the hook's message names the branch that it publishes, also before that is committed", () => {
  const site = makeSite(STORIES);
  git(site.root, "init", "-qb", "trunk");
  const message = () => site.blog(["hook", "install", "--branch", "pages"]).stderr;
  expect(message()).toContain("A push of trunk ");
  site.write({ "blog.yaml": "publish: {source: live}" });
  expect(message()).toContain("A push of live ");
  site.blog(["hook", "uninstall"]);
  expect(site.blog(["hook", "install"]).stderr).toContain("is now stopped if the blog does not build");
});

test("a second install keeps what the first was given, but for the target that it replaces", () => {
  const site = withServer("", "--source", "live");
  expect(blog(["hook", "install"], { cwd: site.bare }).stderr).toContain(
    `A push of live now publishes to ${site.dir}.`,
  );
  site.push("main:live");
  expect(site.isLive(A_URL)).toBe(true);
  blog(["hook", "install", "--branch", "pages"], { cwd: site.bare });
  expect(git(site.bare, "config", "--get-regexp", "^plainblog").split("\n").sort()).toEqual([
    "plainblog.branch pages",
    "plainblog.hook post-receive",
    "plainblog.source live",
  ]);
});
