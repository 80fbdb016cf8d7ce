import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readFileSync, readlinkSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { makeSite, post, tempFolder } from "./site.ts";

Object.assign(process.env, {
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_AUTHOR_NAME: "Test",
  GIT_AUTHOR_EMAIL: "test@example.org",
  GIT_COMMITTER_NAME: "Test",
  GIT_COMMITTER_EMAIL: "test@example.org",
});

export const GIT = execFileSync("sh", ["-c", "command -v git"], { encoding: "utf8" }).trim();

export const tryGit = (cwd, args, env = {}) =>
  spawnSync(GIT, args, { cwd, encoding: "utf8", env: { ...process.env, ...env } });

export function git(cwd, ...args) {
  const { status, stdout, stderr } = tryGit(cwd, args);
  expect(status, stderr).toBe(0);
  return stdout.trim();
}

export const story = (name, matter = "") =>
  post(
    `title: ${name}\n${matter}`,
    Array.from({ length: 12 }, (_, n) => `Line ${n} of ${name.repeat(20)}.`).join("\n"),
  );

export const STORIES = Object.fromEntries(
  [..."abcde"].map((name) => [`content/posts/2020-01-01-${name}.md`, story(name)]),
);

/** A committed blog and a folder to publish to, both under a path that needs quoting. */
export function makeRepository(files = STORIES, settings = "") {
  const top = tempFolder(`plainblog it's "a" $test-`);
  const site = makeSite({ ".gitignore": "public\n.blog-cache\n", ...files }, settings, join(top, "blog"));
  const dir = join(top, "www");
  const liveFile = (path) => join(dir, "current", path.replace(/\/$/, "/index.html"));
  const repository = {
    ...site,
    top,
    dir,
    git: (...args) => git(site.root, ...args),
    commit(more = {}) {
      site.write(more);
      repository.git("add", "-A");
      repository.git("commit", "-q", "--allow-empty", "-m", "A change");
      return repository.git("rev-parse", "HEAD");
    },
    tryPublish: (...args) => site.blog(["publish", "--to", dir, ...args]),
    publish(...args) {
      const run = repository.tryPublish(...args);
      expect(run.status, run.stderr).toBe(0);
      return run;
    },
    release: () => readlinkSync(join(dir, "current")),
    isLive: (path) => existsSync(liveFile(path)),
    live: (path) => readFileSync(liveFile(path), "utf8"),
    /** A bare repository, as the remote `origin`. */
    addRemote() {
      const bare = join(top, "blog.git");
      git(top, "init", "-q", "--bare", bare);
      repository.git("remote", "add", "origin", bare);
      return bare;
    },
  };
  repository.git("init", "-qb", "main");
  repository.commit();
  return repository;
}
