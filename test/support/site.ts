import { spawn, spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";
import { build } from "../../dist/index.js";

export const PROJECT = fileURLToPath(new URL("../..", import.meta.url));
export const BLOG = join(PROJECT, "dist/blog.js");
export const SETTINGS = "title: Test\nurl: https://example.org/\n";

export function tempFolder(prefix = "plainblog-test-") {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), prefix)));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

export function writeFiles(root, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
}

export function listFiles(folder) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true })
    .filter((name) => statSync(join(folder, name)).isFile())
    .sort();
}

/** Every file under a folder, with its bytes. */
export const snapshot = (folder) =>
  Object.fromEntries(listFiles(folder).map((name) => [name, readFileSync(join(folder, name), "latin1")]));

export const post = (matter, body = "Text.") => `---\n${matter}\n---\n${body}\n`;

export const blog = (args, options = {}) =>
  spawnSync(process.execPath, [BLOG, ...args], {
    encoding: "utf8",
    ...options,
    env: { ...process.env, ...options.env },
  });

/** The command, without blocking this process's own servers. */
export function startBlog(args, options = {}) {
  const child = spawn(process.execPath, [BLOG, ...args], { ...options, env: { ...process.env, ...options.env } });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].on("data", (data) => {
      output[stream] += data;
    });
  }
  const done = new Promise((resolve) => child.on("close", (status, signal) => resolve({ ...output, status, signal })));
  onTestFinished(() => void child.kill("SIGKILL"));
  return { child, output, done };
}

/** A site in a temporary folder. `settings` are added to a minimal blog.yaml unless `files` brings its own. */
export function makeSite(files = {}, settings = "", root = tempFolder()) {
  // Search and cards take time, so only the tests that name them get them.
  const off = ["search", "cards"].filter((key) => !settings.includes(`${key}:`)).map((key) => `${key}: false\n`);
  writeFiles(root, { "blog.yaml": `${SETTINGS}${settings}\n${off.join("")}`, ...files });
  const out = join(root, "public");
  const fileOf = (path) => join(out, path.endsWith("/") ? `${path}index.html` : path);
  const site = {
    root,
    out,
    path: (name) => join(root, name),
    write: (more) => writeFiles(root, more),
    remove: (name) => rmSync(join(root, name), { recursive: true }),
    tryBuild: (options) => build({ root, ...options }),
    async build(options) {
      const result = await site.tryBuild(options);
      expect(result.diagnostics.filter((found) => found.severity === "error")).toEqual([]);
      return result;
    },
    /** The first error of a build that must fail. */
    async error(options) {
      const result = await site.tryBuild(options);
      expect(result.ok).toBe(false);
      return result.diagnostics.find((found) => found.severity === "error");
    },
    has: (path) => existsSync(fileOf(path)),
    bytes: (path) => readFileSync(fileOf(path)),
    read: (path) => readFileSync(fileOf(path), "utf8"),
    blog: (args, options) => blog(args, { cwd: root, ...options }),
    start: (args, options) => startBlog(args, { cwd: root, ...options }),
  };
  return site;
}

export async function builtSite(files, settings, options) {
  const site = makeSite(files, settings);
  return Object.assign(site, { result: await site.build(options) });
}

/** The HTML of one post's body. */
export async function renderBody(markdown, settings = "", matter = "") {
  const site = await builtSite(
    {
      "content/posts/p.md": post(`title: T\ndate: 2020-01-01\npermalink: /p/\n${matter}`, markdown),
      "templates/post.njk": "{{ post.content }}",
    },
    settings,
  );
  return site.read("/p/");
}
