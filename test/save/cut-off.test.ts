// Each command that writes a file of the writer's is cut off at a random write, and then run again.
import { execFile } from "node:child_process";
import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { announcing, recent } from "../support/announcing.ts";
import { rounds, seeds } from "../support/depth.ts";
import { git } from "../support/git.ts";
import { listen } from "../support/http.ts";
import { PASSWORD, TOKEN } from "../support/services.ts";
import { BLOG, makeSite, PROJECT, post, snapshot, tempFolder, writeFiles } from "../support/site.ts";

const LONG = "Some words. ".repeat(200);

function elsewhere(files) {
  const folder = tempFolder();
  writeFiles(folder, files);
  return folder;
}

const answering = (text) => listen((_, response) => response.end(text));

/** Each gives a blog and the command's words. One that `addsOne` would add another if it were run again. */
const COMMANDS = {
  new: () => ({ site: makeSite(), args: ["new", "--folder", "--note", LONG], addsOne: true }),
  share: async () => ({ site: makeSite(), args: ["share", await answering("<title>A</title>")], addsOne: true }),
  init: () => ({ site: { root: tempFolder() }, args: ["init"] }),
  "init --host": () => ({
    site: makeSite({ "content/a.md": "A", "package.json": '{\n  "name": "mine"\n}\n' }),
    args: ["init", "--host", "netlify"],
    cuts: 1,
  }),
  ready: () => ({
    site: makeSite(
      {
        "content/posts/2020-01-01-rain/index.md": post("draft: true", LONG),
        "content/posts/2020-01-01-rain/notes.md": post("draft: true", "[up](../2020-01-01-rain/index.md)"),
        "content/posts/2020-01-02-b.md": `[a](2020-01-01-rain/index.md) ${LONG}`,
      },
      "redirects: {/r/: /2020/01/01/rain/}",
    ),
    args: ["ready", "content/posts/2020-01-01-rain/index.md", "--at", "2021-02-03"],
  }),
  "draft-link": () => ({ site: makeSite({ "content/a.md": post("draft: true", LONG) }), args: ["draft-link", "a"] }),
  retag: () => ({
    site: makeSite(
      Object.fromEntries([1, 2, 3].map((n) => [`content/posts/2020-01-0${n}-a.md`, post("tags: [js]", LONG + n)])),
    ),
    args: ["retag", "js", "web"],
  }),
  import: () => ({
    site: { root: tempFolder() },
    args: [
      "import",
      elsewhere({
        "hugo.toml": 'baseURL = "https://example.org/"\ntitle = "Old"',
        "content/posts/a/index.md": post("title: A\ndate: 2020-01-01", `:tada: ![](a.svg) ${LONG}`),
        "content/posts/a/a.svg": `<svg>${LONG}</svg>`,
        "content/posts/b.md": post("title: B\ndate: 2020-01-02", "```mermaid\ngraph TD\nA --> B\n```"),
        "content/about.md": post("title: About", LONG),
        "static/file.pdf": LONG,
      }),
    ],
  }),
  "import of OPML": () => ({
    site: makeSite({ "data/blogroll.yaml": "- { title: Old, url: https://old.example/ }\n" }),
    args: [
      "import",
      join(
        elsewhere({ opml: '<opml><body><outline text="A" xmlUrl="https://a.example/feed"/></body></opml>' }),
        "opml",
      ),
    ],
  }),
  fetch: async () => {
    const feed = await answering("<rss><channel><item><title>New</title></item></channel></rss>");
    const stored = JSON.stringify({ version: 1, feeds: {} });
    const files = { "data/blogroll.yaml": `- { title: A, feed: "${feed}" }`, "data/blogroll-entries.json": stored };
    return { site: makeSite(files), args: ["fetch"] };
  },
  announce: async () => {
    const site = await announcing(recent("a"));
    const reset = () => site.mastodon.statuses.splice(0) && site.bluesky.records.clear();
    return { site, args: ["announce"], reset, check: () => expect(site.counts()).toEqual([1, 1]) };
  },
  hook: () => {
    const site = makeSite();
    git(site.root, "init", "-q");
    return { site, args: ["hook", "install", "--branch", "pages"] };
  },
};

function run(root, args, cut) {
  const env = { ...process.env, BLOG_MASTODON_TOKEN: TOKEN, BLOG_BLUESKY_PASSWORD: PASSWORD, CUT_FOLDER: root, ...cut };
  const words = ["--import", join(PROJECT, "test/support/cut-off.js"), BLOG, ...args];
  return new Promise((resolve) =>
    execFile(process.execPath, words, { cwd: root, env, timeout: 100_000 }, (failure, _, stderr) =>
      resolve({ failure, stderr }),
    ),
  );
}

const changesIn = (stderr) => Number(/(\d+) changes/.exec(stderr)[1]);

const UNIQUE = /draftLink.*|urn:uuid:[\w-]+|\d{4}-\d\d-\d\dT[\d:]+Z|\/post\/\w{13}/g;
const OURS = /(^|\/)\.blog-cache\/|^\.git\/(?!config|hooks\/[\w-]+$)/;

const filesOf = (root) =>
  Object.fromEntries(
    Object.entries(snapshot(root)).flatMap(([name, text]) =>
      OURS.test(name) ? [] : [[name, text.replace(UNIQUE, "…")]],
    ),
  );

const isWhole = (name, text, wholes) =>
  /^\.git\/config|\.plainblog-\d+\.tmp$/.test(name) ||
  wholes.includes(text) ||
  (name === "data/announced.json" && JSON.parse(text).version === 1);

const cases = seeds([1], 3).flatMap((seed) => Object.keys(COMMANDS).map((name) => [name, seed]));

test.each(cases)(
  "%s leaves whole files wherever it is cut off, and the next run finishes, seed %i",
  async (name, seed) => {
    const { site, args, addsOne, reset, check, cuts = 4 } = await COMMANDS[name]();
    const { root } = site;
    const [kept, before] = [tempFolder(), filesOf(root)];
    cpSync(root, kept, { recursive: true });
    const uncut = await run(root, args);
    expect(uncut.failure, uncut.stderr).toBe(null);
    const after = filesOf(root);
    expect(after).not.toEqual(before);

    const changes = changesIn(uncut.stderr);
    const cut = fc.record({ CUT_AT: fc.integer({ min: 1, max: changes }), CUT_BY: fc.constantFrom("kill", "full") });
    for (const how of fc.sample(cut, { seed, numRuns: rounds(cuts, cuts * 4), unbiased: true })) {
      rmSync(root, { recursive: true });
      cpSync(kept, root, { recursive: true });
      reset?.();
      const { stderr } = await run(root, args, how);
      const about = `${JSON.stringify(how)}\n${stderr}`;
      expect(stderr, about).not.toMatch(/^\s+at .*:\d+:\d+/m);
      const left = filesOf(root);
      const wholes = [...Object.values(before), ...Object.values(after)];
      expect(
        Object.keys(left).filter((file) => !isWhole(file, left[file], wholes)),
        about,
      ).toEqual([]);
      if (!addsOne || !Object.keys(after).every((file) => file in left)) await run(root, args);
      expect(filesOf(root), about).toEqual(after);
      check?.();
    }
  },
);

test("what the writer has changed since a command was cut off is never written over", async () => {
  const { site, args } = COMMANDS.retag();
  const names = [1, 2, 3].map((n) => `content/posts/2020-01-0${n}-a.md`);
  const textOf = (name) => readFileSync(site.path(name), "utf8");
  const { stderr } = await run(COMMANDS.retag().site.root, args);
  await run(site.root, args, { CUT_AT: changesIn(stderr) - 4, CUT_BY: "kill" });
  expect(names.map((name) => textOf(name).includes("web"))).toEqual([true, true, false]);
  site.write({ [names[2]]: post("tags: [js]", "Rewritten") });
  expect(site.blog(args).stderr).toMatch(/Finished .*retag js web.*left as they are: \S+03-a\.md/);
  expect(names.map(textOf)).toEqual([LONG + 1, LONG + 2, "Rewritten"].map((text) => post("tags: [web]", text)));
  expect(Object.keys(filesOf(site.root)).filter((name) => name.endsWith(".tmp"))).toEqual([]);
});

test.each([
  ["finishes it, and says so", () => {}, "web", /Finished/],
  ["drops the rest of it, once the writer has undone a part", (site, before) => site.write(before), "js", /^Wrote/],
])("after a cut-off retag, another command %s", async (_, change, tag, message) => {
  const { site, args } = COMMANDS.retag();
  const before = filesOf(site.root);
  const { stderr } = await run(COMMANDS.retag().site.root, args);
  await run(site.root, args, { CUT_AT: changesIn(stderr) - 4, CUT_BY: "kill" });
  change(site, before);
  expect(site.blog(["new", "--page", "Other"]).stderr).toMatch(message);
  const left = filesOf(site.root);
  expect(Object.values(left).flatMap((text) => /^tags: \[(.*)\]/m.exec(text)?.[1] ?? [])).toEqual([tag, tag, tag]);
  expect(left["blog.yaml"].includes("redirects")).toBe(tag === "web");
});
