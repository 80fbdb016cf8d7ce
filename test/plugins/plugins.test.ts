import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { makeRepository, STORIES } from "../support/git.ts";
import { serveSite, soon } from "../support/serve.ts";
import { builtSite, makeSite, PROJECT, post, snapshot, tempFolder } from "../support/site.ts";

const A = { "content/posts/2020-01-01-a.md": post("title: A") };
const PAGE = "/2020/01/01/a/";

test("remark and rehype plugins from npm work as they are, on any number of threads", () => {
  const posts = Array.from({ length: 200 }, (_, n) => [
    `content/posts/2020-01-01-p${n}.md`,
    post("", ":::aside\n[Out](https://example.com/)\n:::"),
  ]);
  const asides = `export default () => (tree, file) => {
    for (const node of tree.children) node.data = { hName: node.name, hProperties: { title: file.stem } };
  };`;
  const site = makeSite(
    { ...Object.fromEntries(posts), "plugins/asides.mjs": asides },
    "plugins:\n- remark-directive\n- ./plugins/asides.mjs\n- name: rehype-external-links\n  options: {rel: [external]}",
  );
  symlinkSync(`${PROJECT}/node_modules`, site.path("node_modules"));
  const [one, three] = ["1", "3"].map((threads) => {
    const run = site.blog(["build", "--no-cache", "--out", `out${threads}`], { env: { PLAINBLOG_THREADS: threads } });
    expect(run.status, run.stderr).toBe(0);
    return snapshot(site.path(`out${threads}`));
  });
  expect(one["2020/01/01/p7/index.html"]).toContain(
    '<aside title="2020-01-01-p7"><p><a href="https://example.com/" rel="external">',
  );
  expect(three).toEqual(one);
});

const logging = (name, priority, more = "") => `import { appendFileSync } from "node:fs";
const log = (step) => ({ root }) => appendFileSync(root + "/log", step + " ${name},");
export default { priority: ${priority}, start: log("start"), stop: log("stop"), afterBuild: log("after"),
  transformPage: (html) => html + "${name}", filters: { who: () => "${name}" }, ${more} };`;

test("a blog plugin's hooks run by priority", async () => {
  const more = `globals: { answer: 42 }, routes: ({ site, options }) => [
    { path: "/titles.txt", content: site.posts.map((post) => post.title + options.mark).join() },
    { path: "/extra", template: "extra.njk", variables: { word: "<w>" } }]`;
  const site = await builtSite(
    {
      ...A,
      "low.mjs": logging("low", -1, more),
      "high.mjs": logging("high", 5),
      "templates/extra.njk": "{{ word }} {{ answer }} {{ 1 | who }} ",
    },
    "plugins: [{name: ./low.mjs, options: {mark: '!'}}, ./high.mjs]",
  );
  expect([site.read("/titles.txt"), site.read("/extra/")]).toEqual(["A!", "&lt;w&gt; 42 high highlow"]);
  expect(readFileSync(site.path("log"), "utf8")).toBe("start high,start low,after high,after low,stop low,stop high,");
});

const FAILS = '() { throw new Error("Boom"); }';
test.each([
  ["start", `start${FAILS}`],
  ["routes", `routes${FAILS}`],
  ["transformPage", `async transformPage${FAILS}`],
  ["afterBuild", `afterBuild${FAILS}`],
  ["who", `filters: { who${FAILS} }`],
])("a failure in %s names the plugin, and stop still runs", async (step, member) => {
  const site = makeSite(
    { ...A, "bad.mjs": logging("bad", 0, member), "templates/post.njk": "{{ 1 | who }}" },
    "plugins: [./bad.mjs]",
  );
  expect(await site.error()).toMatchObject({
    file: "blog.yaml",
    line: 3,
    message: `The plugin ./bad.mjs failed in ${step}: Boom.`,
  });
  expect(readFileSync(site.path("log"), "utf8")).toMatch(/stop bad,$/);
});

test.each([
  [`export default () => function ${FAILS}`, "The plugin ./p.mjs failed on this file: Boom."],
  ["export default {", "The plugin ./p.mjs failed to load"],
  ["export const other = 1;", "./p.mjs is not a plugin."],
])("%s is explained", async (code, message) => {
  expect((await makeSite({ ...A, "p.mjs": code }, "plugins: [./p.mjs]").error()).message).toContain(message);
});

test("editing a file that a plugin imports invalidates what it shaped, and only that", async () => {
  const site = makeSite(
    {
      ...A,
      "plugins/rehype-sign.mjs":
        'import { word } from "./lib/word.mjs"; export default () => (tree) => void tree.children.push({ type: "text", value: word });',
      "plugins/lib/word.mjs": 'export const word = "one";',
      "plugins/tail.cjs":
        'const tail = require("./tail-text"); module.exports = { transformPage: (html) => html + tail };',
      "plugins/tail-text.js": 'module.exports = "tail1";',
    },
    "plugins: [./plugins/rehype-sign.mjs, ./plugins/tail.cjs]",
  );
  const served = await serveSite(site);
  await site.build();
  site.write({ "plugins/tail-text.js": 'module.exports = "tail2";' });
  expect((await site.build()).counts.parsed).toBe(0);
  site.write({ "plugins/lib/word.mjs": 'export const word = "two";' });
  expect((await site.build()).counts.parsed).toBe(1);
  expect(site.read(PAGE)).toMatch(/<\/p>two.*tail2$/s);
  await soon(() => served.text(PAGE)).toMatch(/<\/p>two.*tail2$/s);

  const moved = tempFolder();
  cpSync(site.root, moved, { recursive: true });
  expect((await site.build({ root: moved })).counts.parsed).toBe(0);
});

test("serve survives a broken plugin, and stops its plugins when it ends", async () => {
  const site = makeSite({ ...A, "p.mjs": "export default {" }, "plugins: [./p.mjs]");
  const served = await serveSite(site);
  await soon(() => served.problems[0]?.message).toContain("./p.mjs");
  site.write({ "p.mjs": logging("mended", 0) });
  await soon(() => served.text(PAGE)).toMatch(/mended$/);
  await served.server.close();
  expect(readFileSync(site.path("log"), "utf8")).toBe("start mended,stop mended,");
});

test("publishing takes what afterBuild adds, and refuses a missing plugin", () => {
  const plugin =
    'import { writeFileSync } from "node:fs"; export default { afterBuild: ({ out }) => writeFileSync(out + "/added.txt", "x") };';
  const site = makeRepository({ ...STORIES, "p.mjs": plugin }, "plugins: [./p.mjs]");
  site.publish();
  expect(site.live("added.txt")).toBe("x");
  const release = site.release();
  site.commit({ "blog.yaml": "url: https://example.org/\nplugins: [remark-not-installed]" });
  expect(site.tryPublish().stderr).toContain("npm install remark-not-installed");
  expect(site.release()).toBe(release);
});

test("a remark plugin that waits still has one post at a time", async () => {
  const plugin = `let current;
    export default () => async (tree, file) => {
      current = file.stem;
      await new Promise((resolve) => setTimeout(resolve, 5));
      tree.children[0].children[0].value = current;
    };`;
  const names = ["2020-01-01-a", "2020-01-01-b", "2020-01-01-c"];
  const posts = Object.fromEntries(names.map((name) => [`content/posts/${name}.md`, "Text."]));
  const site = await builtSite({ ...posts, "wait.mjs": plugin }, "plugins: [./wait.mjs]");
  for (const name of names) expect(site.read(`/2020/01/01/${name.at(-1)}/`)).toContain(`<p>${name}</p>`);
});

test("a filter may change the date that it is given, and no other use sees that", async () => {
  const files = {
    ...A,
    "later.mjs": "export default { filters: { later: (date) => Object.assign(date, { time: date.time + 1000 }) } };",
    "templates/post.njk": "{{ post.date | later }} {{ post.date }}",
  };
  expect((await builtSite(files, "plugins: [./later.mjs]")).read(PAGE)).toBe(
    "2020-01-01T00:00:01Z 2020-01-01T00:00:00Z",
  );
});
