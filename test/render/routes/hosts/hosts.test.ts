import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, renameSync } from "node:fs";
import { dirname, join } from "node:path";
import { load } from "js-yaml";
import { parse as parseToml } from "smol-toml";
import { expect, test } from "vitest";
import { git } from "../../../support/git.ts";
import { hostFolder } from "../../../support/http.ts";
import { picture } from "../../../support/pictures.ts";
import { blog, builtSite, makeSite, post, snapshot, tempFolder, writeFiles } from "../../../support/site.ts";

const A = "content/posts/2020-01-01-a.md";
const MOVED = {
  [A]: post("permalink: /a/\naliases: [/old/, /a.html, /docs/a/]", "![A](a.png)"),
  "content/b.md": post("permalink: /b.html\naliases: [/b/]"),
};
const files = async (more) => ({ ...MOVED, "content/posts/a.png": await picture(9, 9).png().toBuffer(), ...more });

test("Netlify gets forced rules, none that loops, and headers", async () => {
  const site = await builtSite(
    await files({ "static/_headers": "/*\n  X-Mine: 1" }),
    "host: netlify\nfeed: {aliases: [/feed/]}",
  );
  expect(site.read("_redirects")).toBe("/a.html /a/ 301!\n/docs/a/ /a/ 301!\n/old/ /a/ 301!\n");
  expect(["a.html", "/b/", "/old/"].map(site.has)).toEqual([false, false, true]);
  expect(site.read("_headers")).toMatch(
    /^\/\*\n {2}X-Mine: 1\n\/feed\/\n {2}Content-Type: application\/rss\+xml.*\/images\/\*\.webp\n.*immutable\n\/theme\.\w+\.css\n/s,
  );
});

test("Netlify, which ignores letter case, gets no redirect page that would stand in a post's place", async () => {
  const site = await builtSite({ "content/home.md": "---\naliases: [/Home/]\n---\nA" }, "host: netlify");
  expect(["/Home/", "/home/"].map(site.has)).toEqual([false, true]);
});

test("a wildcard never covers a file of the writer's own", async () => {
  const site = await builtSite(await files({ "static/images/mine.webp": "" }), "host: netlify");
  expect(site.read("_headers")).toMatch(/^\/images\/a-9\.\w+\.webp$/m);
  expect(site.read("_headers")).not.toContain("*");
});

test("on Cloudflare our rules go before the writer's first wildcard, unless that covers them", async () => {
  const site = await builtSite(
    await files({ "static/_redirects": "/x /y\n/docs/* /d/:splat\n/z /y" }),
    "host: cloudflare",
  );
  expect(site.read("_redirects")).toBe("/x /y\n/a.html /a/ 301\n/old/ /a/ 301\n/docs/* /d/:splat\n/z /y\n");
});

test("past a host's limit there is a warning, and the pages lead on", async () => {
  const aliases = Array.from({ length: 2001 }, (_, n) => `/${n}.html`);
  const site = await builtSite({ [A]: post(`aliases: [${aliases}]`) }, "host: cloudflare");
  expect(site.result.diagnostics).toMatchObject([{ code: "host-limit" }]);
  expect([site.read("_redirects").split("\n").length, site.has("999.html")]).toEqual([2001, true]);
});

test("Vercel gets its rules through the Build Output API", async () => {
  const site = makeSite(await files(), "host: vercel");
  await site.build({ ledger: site.path("none.json") });
  const { routes } = JSON.parse(readFileSync(site.path(".vercel/output/config.json"), "utf8"));
  const rulesFor = (path) => routes.filter(({ src, dest }) => src && !dest && new RegExp(src).test(path));
  expect(rulesFor("/old")).toMatchObject([{ status: 301, headers: { Location: "/a/" } }]);
  expect(rulesFor("/a/")).toEqual([]);
  expect(rulesFor(/\/theme\.\w+\.css/.exec(site.read("/"))[0])[0].headers["Cache-Control"]).toContain("immutable");
  expect(existsSync(site.path(".vercel/output/static/a/index.html"))).toBe(true);
});

test.each([
  ["netlify", { NETLIFY: "true", CONTEXT: "deploy-preview", DEPLOY_PRIME_URL: "https://try.example" }],
  ["cloudflare", { CF_PAGES: "1", CF_PAGES_BRANCH: "idea", CF_PAGES_URL: "https://try.example" }],
  ["vercel", { VERCEL: "1", VERCEL_ENV: "preview", VERCEL_URL: "try.example" }],
])("a preview on %s has its own address, is not indexed and leaves no ledger", (host, env) => {
  const site = makeSite({ [A]: "Text" }, `host: ${host}`);
  expect(site.blog(["build", "--ledger", "none.json"], { env: { ...env, HOME: site.root } }).status).toBe(0);
  expect(site.read("/")).toMatch(/"robots" content="noindex".*"canonical" href="https:\/\/try\.example\/"/s);
  expect(Object.keys(snapshot(site.out)).filter((file) => file.includes("ledger"))).toEqual([]);
  expect(existsSync(site.path(".blog-cache"))).toBe(false);
});

const COMMANDS = {
  github: (read) =>
    load(read(".github/workflows/blog.yml")).jobs.publish.steps.find(({ run }) => run?.includes("blog build")).run,
  netlify: (read) => parseToml(read("netlify.toml")).build.command,
  cloudflare: (_, said) => /build command `(.*)`/.exec(said)[1],
  "cloudflare-workers": (_, said) => /build command `(.*)`/.exec(said)[1],
  vercel: (read) => JSON.parse(read("vercel.json")).buildCommand,
};

test("init --host leaves only commit and push, and each host's command builds a bare clone of depth 1", async () => {
  const top = tempFolder();
  const root = join(top, "My blog");
  writeFiles(root, { "blog.yaml": "# Mine\ntitle: Mine" });
  let installed = "";
  for (const [host, commandIn] of Object.entries(COMMANDS)) {
    const { status, stderr } = blog(["init", root, "--host", host]);
    expect(status, stderr).toBe(0);
    expect(readFileSync(join(root, "blog.yaml"), "utf8")).toBe(`# Mine\ntitle: Mine\nhost: ${host}\n`);
    git(root, "add", "-A");
    git(root, "commit", "-qm", host);
    const clone = join(top, host);
    git(top, "clone", "-qb", "main", "--depth", "1", `file://${root}`, clone);
    writeFiles(root, { "blog.yaml": "# Mine\ntitle: Mine" });

    // The lock file is the same for all.
    if (installed) renameSync(installed, join(clone, "node_modules"));
    else expect(spawnSync("npm", ["ci", "--prefer-offline", "--no-audit"], { cwd: clone }).status).toBe(0);
    installed = join(clone, "node_modules");
    const read = (file) => readFileSync(join(clone, file), "utf8");
    expect(read("package-lock.json")).not.toMatch(/"resolved": "(http|git)/);
    const env = { PATH: `${dirname(process.execPath)}:${process.env.PATH}`, HOME: top };
    const run = spawnSync("sh", ["-c", commandIn(read, stderr)], {
      cwd: clone,
      env,
      encoding: "utf8",
      timeout: 60_000,
    });
    expect(run.status, run.stderr).toBe(0);
    const ledger = host === "netlify" ? ".well-known/plainblog-ledger.json" : ".plainblog-ledger.json";
    expect(JSON.parse(read(`public/${ledger}`)).entries).toHaveLength(2);
  }
  writeFiles(root, { "blog.yaml": "host: github" });
  expect(blog(["init", root, "--host", "netlify"]).stderr).toContain("is set already");
});

test("on GitHub the address is that of Pages", async () => {
  const site = makeSite({ [A]: "Text" }, "host: github");
  const PAGES_URL = `${await hostFolder(site.out, "/blog")}/blog`;
  await site.start(["build", "--ledger"], { env: { PAGES_URL } }).done;
  expect(site.read("feed.xml")).toContain(`<link>${PAGES_URL}/2020/01/01/a/</link>`);
});

test("the writer's https goes before the http that GitHub reports", async () => {
  const site = makeSite({ [A]: "Text" }, "host: github");
  site.blog(["build"], { env: { PAGES_URL: "http://example.org" } });
  expect(site.read("feed.xml")).toContain("<link>https://example.org/2020/01/01/a/</link>");
});

test("a Worker needs `url`, has previews, and takes no file over 25 MiB", () => {
  const site = makeSite({ [A]: "Text", "static/big.bin": Buffer.alloc(26 << 20) }, "host: cloudflare-workers");
  const env = { WORKERS_CI: "1", WORKERS_CI_BRANCH: "idea", HOME: site.root };
  expect(site.blog(["build"], { env }).stderr).toMatch(/static\/big\.bin: note: This file has 26\.0 MiB/);
  expect(site.read("/")).toContain("noindex");
  site.write({ "blog.yaml": "host: cloudflare-workers" });
  expect(site.blog(["build"], { env })).toMatchObject({ status: 1, stderr: expect.stringContaining("workers.dev") });
});

test("init --host again upgrades what the writer has not changed, and shows what to alter in the rest", async () => {
  const top = tempFolder();
  git(top, "init", "-qb", "trunk");
  const old = readFileSync(new URL("released-workflow.yml", import.meta.url), "utf8")
    .replace('"main"', '"trunk"')
    .replace(/(directory: "\.\/|path: ")/g, "$1site/");
  const [workflow, pin] = ["../.github/workflows/blog.yml", "vendor/plainblog-0.1.0-00000000.tgz"];
  const files = {
    [workflow]: old,
    [pin]: "old",
    "package.json": JSON.stringify({ dependencies: { plainblog: `file:${pin}` } }),
  };
  const site = makeSite({ [A]: "Text", ...files }, "host: github", join(top, "site"));
  const read = (file) => readFileSync(site.path(file), "utf8");
  expect((await site.build()).diagnostics).toMatchObject([
    { advice: true, file: workflow, hint: expect.stringContaining("init --host github") },
  ]);

  const { stderr } = site.blog(["init", "--host", "github"]);
  expect(stderr).toMatch(
    /Updated \S+blog\.yml.*1\. Create.*Pages.*2\. .*allow the branch trunk.*3\. Commit.*4\. .*default branch.*`url` is/s,
  );
  expect(Object.keys(load(read(workflow)).on)).toEqual(["push", "workflow_dispatch"]);
  expect(Object.keys(snapshot(site.path("vendor"))).map((name) => `file:vendor/${name}`)).toEqual([
    JSON.parse(read("package.json")).dependencies.plainblog,
  ]);
  expect(existsSync(site.path(pin))).toBe(false);
  expect((await site.build()).diagnostics).toEqual([]);

  const settings = read("blog.yaml");
  site.write({ "blog.yaml": `${settings}\npublish: {source: live}` });
  expect(site.blog(["init", "--host", "github"]).stderr).toContain("do only what you have not done yet");
  expect(load(read(workflow)).on.push.branches).toEqual(["live"]);
  site.write({ "blog.yaml": settings.replace("github", "netlify") });
  expect(site.blog(["init", "--host", "netlify"]).stderr).toMatch(/1\. Remove \S+blog\.yml.*BLOG_LEDGER/);
  site.write({ "blog.yaml": settings });

  const changed = `${old}      - run: echo mine\n`;
  site.write({ [workflow]: changed });
  const again = site.blog(["init", "--host", "github"]).stderr;
  expect(again).toMatch(/Kept \S+blog\.yml.*\n- +schedule:.*\n\+ +- uses: actions\/cache@v6/s);
  expect([read(workflow), /Wrote|Updated/.test(again)]).toEqual([changed, false]);
});
