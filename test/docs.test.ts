// The README's quick start, the tutorial and the recipes are run as they are written. .ci/check-install runs the line that installs.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, chmodSync, existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { load } from "js-yaml";
import { expect, onTestFinished, test } from "vitest";
import { git, makeRepository } from "./support/git.ts";
import { hostFolder } from "./support/http.ts";
import { soon } from "./support/serve.ts";
import { BLOG, blog, listFiles, makeSite, PROJECT, startBlog, tempFolder, writeFiles } from "./support/site.ts";

const read = (file) => readFileSync(join(PROJECT, file), "utf8");
const blocksIn = (text) =>
  [...text.matchAll(/^```(\w+)(?: title="(.*)")?\n([\s\S]*?)^```/gm)].map(([, language, file, code]) => ({
    language,
    file,
    code,
  }));

/** As a reader would: a setting takes the place of the line that has its key. */
function save(root, { file, code }) {
  if (file !== "blog.yaml") return writeFiles(root, { [file]: code });
  const keys = new RegExp(`^(${Object.keys(load(code)).join("|")}):.*\\n`, "gm");
  writeFiles(root, { [file]: readFileSync(join(root, file), "utf8").replace(keys, "") + code });
}

/** A terminal in an empty home, where GitHub is a bare repository. */
function openTerminal() {
  const home = tempFolder();
  const remote = join(home, "remote.git");
  git(home, "init", "-q", "--bare", remote);
  writeFiles(home, { "bin/blog": `#!/bin/sh\nexec "${process.execPath}" "${BLOG}" "$@"\n` });
  chmodSync(join(home, "bin/blog"), 0o755);
  const env = {
    ...process.env,
    PATH: join(home, "bin") + delimiter + process.env.PATH,
    GIT_ALLOW_PROTOCOL: "file",
    GIT_CONFIG_COUNT: "1",
    GIT_CONFIG_KEY_0: `url.${remote}.insteadOf`,
    GIT_CONFIG_VALUE_0: "https://github.com/YOU/blog.git",
  };
  const terminal = { cwd: home, remote, printed: "" };

  async function serve(line) {
    const server = spawn("sh", ["-c", `exec ${line}`], { cwd: terminal.cwd, env });
    onTestFinished(() => void server.kill());
    let said = "";
    server.stderr.on("data", (data) => {
      said += data;
    });
    await soon(() => said).toContain("Serving at");
    expect((await fetch(/http:\S+\//.exec(said)[0])).status).toBe(200);
    server.kill();
    await once(server, "close");
  }

  async function type(line) {
    if (line.startsWith("blog serve")) return serve(line);
    // npm keeps the real home, where its settings are.
    const script = `${line.replaceAll("~/", `${home}/`)}\nstatus=$?; pwd; exit $status`;
    const { status, stdout, stderr } = spawnSync("sh", ["-c", script], { cwd: terminal.cwd, env, encoding: "utf8" });
    expect(status, `${line}\n${stderr}`).toBe(0);
    [terminal.cwd, terminal.printed] = stdout.trimEnd().split("\n").reverse();
  }
  return Object.assign(terminal, { type });
}

test.each([
  ["README.md", ["A walk in the rain"]],
  ["docs/tutorial.md", ["Field notes", "A walk in the rain", "all puddles", "The second walk"]],
])("%s ends with the writer's own post live", async (page, expected) => {
  const terminal = openTerminal();
  for (const block of blocksIn(read(page)).filter(({ code }) => !code.startsWith("npm ci"))) {
    if (block.language === "sh") for (const line of block.code.trim().split("\n")) await terminal.type(line);
    else if (block.file === "the new post") appendFileSync(join(terminal.cwd, terminal.printed), block.code);
    else save(terminal.cwd, block);
  }
  const clone = join(tempFolder(), "clone");
  git(dirname(clone), "clone", "-qb", "main", terminal.remote, clone);
  const PAGES_URL = `${await hostFolder(tempFolder())}/blog`;
  const { status, stderr } = await startBlog(["build", "--ledger", "--strict"], { cwd: clone, env: { PAGES_URL } })
    .done;
  expect(status, stderr).toBe(0);
  for (const text of expected) expect(readFileSync(join(clone, "public/index.html"), "utf8")).toContain(text);
});

const RECIPES = {
  "A visitor counter": [
    "/",
    /<script data-goatcounter="[^"]+" async src="\/\/gc.zgo.at\/count.js"><\/script>\s*<\/head>/,
  ],
  Comments: ["/hello/", /<a href="mailto:you@example.org\?subject=Hello%20there">/],
  "A font": ["/", /@font-face\{[^}]*url\(\/fonts\/text\.\w+\.woff2\)/],
  "A /now page": ["/now/", /aria-current="page">Now<.*Updated <time[^>]*>March 9, 2025/s],
  "A home page that introduces you": ["/", /<em>before breakfast.*<a href="\/about\/">More about me.*Hello there/s],
  "A page of projects": ["/projects/", /<h2>A bird hide<\/h2>\s*<p>Built from <em>driftwood.*<a href="\/about\/">/],
  "A licence in the footer": ["/", /<footer.*CC BY 4\.0.*<a href="\/about\/">About this blog.*<\/footer>/s],
  "A sign-up form": ["/subscribe/", /action="https:\/\/buttondown.*<em>everything.*name="embed" value="1"/s],
  "Your own domain": ["feed.xml", /<link>https:\/\/blog\.example\.org\/hello\/</],
};

test.each(
  read("docs/recipes.md")
    .split(/^## /m)
    .slice(1)
    .map((text) => [text.split("\n")[0], text]),
)("the recipe works: %s", async (name, text) => {
  const root = tempFolder();
  blog(["init", root]);
  const site = makeSite(
    { "blog.yaml": `${readFileSync(join(root, "blog.yaml"), "utf8")}url: https://example.org/\n` },
    "",
    root,
  );
  site.write({
    "content/posts/a.md": "---\ntitle: Hello there\ndate: 2020-01-01\npermalink: /hello/\n---\n",
    "static/my-font.woff2": "wOF2",
  });
  for (const block of blocksIn(text)) save(root, block);
  expect((await site.build()).diagnostics).toEqual([]);
  expect(site.read(RECIPES[name][0])).toMatch(RECIPES[name][1]);
});

test("each setting that blog init shows as a comment works once the # is gone", async () => {
  const root = tempFolder();
  blog(["init", root]);
  const settings = join(root, "blog.yaml");
  writeFileSync(
    settings,
    readFileSync(settings, "utf8")
      .replace(/^# (?=[a-z]+:| )/gm, "")
      .replace(/^ +avatar.*\n/m, ""),
  );
  expect(Object.keys(load(readFileSync(settings, "utf8")))).toEqual(
    expect.arrayContaining(["footer", "head", "newsletter", "theme"]),
  );
  expect(blog(["build", "--json"], { cwd: root }).stdout).toContain('"diagnostics": []');
});

test("every link in the docs leads to a file, and to a heading in it", () => {
  const pages = [
    "README.md",
    ...listFiles(join(PROJECT, "docs"))
      .filter((name) => name.endsWith(".md"))
      .map((name) => `docs/${name}`),
  ];
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const dead = pages.flatMap((page) =>
    [
      ...read(page)
        .replace(/^(`{3,})[\s\S]*?^\1|(`+).*?\2/gm, "code")
        .matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g),
    ].flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return existsSync(join(PROJECT, target)) && (!anchor || anchorsOf(target).includes(anchor))
        ? []
        : `${page} ${link}`;
    }),
  );
  expect(dead).toEqual([]);
});

test("the server's commands in docs/deploy.md publish a push, and leave a repository that can be cloned", async () => {
  const terminal = openTerminal();
  const [{ code }] = blocksIn(read("docs/deploy.md"));
  for (const line of code.trim().split("\n")) await terminal.type(line.replace("/srv/blog", "~/www"));
  makeRepository().git("push", "-q", join(terminal.cwd, "blog.git"), "main");
  git(terminal.cwd, "clone", "-q", "blog.git", "clone");
  expect(["www/current/feed.xml", "clone/blog.yaml"].filter((file) => !existsSync(join(terminal.cwd, file)))).toEqual(
    [],
  );
});

test("the list of plugins in docs/plugins.md leaves a post's text whole", async () => {
  const [settings, plugin] = blocksIn(read("docs/plugins.md"));
  const site = makeSite({ "plugins/shout.mjs": plugin.code, "content/a.md": "At 03:12 a:b" }, settings.code);
  symlinkSync(join(PROJECT, "node_modules"), site.path("node_modules"));
  await site.build();
  expect(site.read("/a/")).toMatch(/<p>At 03:12 a:b<\/p>.*No cookies/s);
});
