import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { blog, makeSite, snapshot, tempFolder, writeFiles } from "../support/site.ts";

test("init makes a site that builds, and overwrites nothing", () => {
  const cwd = tempFolder();
  const root = join(cwd, "my blog");
  writeFiles(root, { ".gitignore": "mine" });
  expect(blog(["init", "my blog"], { cwd }).status).toBe(0);
  const made = snapshot(root);
  blog(["init", "my blog"], { cwd });
  expect(snapshot(root)).toEqual(made);
  expect(made[".gitignore"]).toBe("mine");
  expect(made[".git/HEAD"]).toBe("ref: refs/heads/main\n");
  blog(["init", "inner"], { cwd: root });
  expect(Object.keys(snapshot(join(root, "inner"))).filter((file) => file.startsWith(".git/"))).toEqual([]);
  expect(blog(["build"], { cwd: root }).stderr).toMatch(/Built 1 post and 1 page into public in .*\n$/);
});

test("new writes a dated draft with an id, under a free name", async () => {
  const site = makeSite();
  const [first, second] = [0, 1].map(() => site.blog(["new", 'Go: a "tour"']).stdout.trim());
  expect(first).toMatch(/^content\/posts\/\d{4}-\d\d-\d\d-go-a-tour\.md$/);
  expect(second).toBe(first.replace(".md", "-2.md"));
  expect(readFileSync(site.path(first), "utf8")).toMatch(/\nid: .?urn:uuid:/);
  expect((await site.build()).counts).toMatchObject({ posts: 0, drafts: 2 });
  await site.build({ drafts: true });
  expect(JSON.parse(site.read("/feed.json")).items[0].title).toBe('Go: a "tour"');
});

test("a problem exits 1 with its place and no stack trace; wrong usage exits 2", () => {
  const site = makeSite({ "content/a.md": "---\ntitle: a: b\n---\n" });
  const { status, stderr, stdout } = site.blog(["build", "--json"]);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^content\/a\.md:2.*error:.*\n {2}2 \| title: a: b\n/);
  expect(stderr).not.toMatch(/\n\s+at |\p{Cc}\[/u);
  expect(JSON.parse(stdout)).toMatchObject({ ok: false, diagnostics: [{ code: "yaml", line: 2 }] });
  for (const args of [["nosuch"], ["build", "--nosuch"], ["build", "--now", "x"], ["new"]]) {
    expect(site.blog(args).status).toBe(2);
  }
});

test("every command has help with an example", () => {
  const commands = blog(["--help"])
    .stdout.split("Commands:")[1]
    .split("Example:")[0]
    .match(/(?<=^ {2})(?!help)[\w-]+/gm);
  expect(commands).toContain("build");
  for (const name of commands)
    expect(blog([name, "--help"]).stdout).toMatch(new RegExp(`--root[^]*Example:\\n.*blog ${name}`));
});
