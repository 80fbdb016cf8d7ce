import { cpSync, readFileSync, statSync, truncateSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { rounds, seeds } from "../support/depth.ts";
import { FEATURED, FEATURES_ON } from "../support/featured.ts";
import { picture } from "../support/pictures.ts";
import { builtSite, listFiles, makeSite, post, snapshot } from "../support/site.ts";

const name = (n) => `content/posts/${2000 + n}-01-01-p${n}.md`;
const text = (n, matter = "", end = "End.") =>
  post(`tags: t${n % 3}\n${matter}`, `Start ${n}.\n\n<!--more-->\n\n${end}`);
const posts = (count) => Object.fromEntries(Array.from({ length: count }, (_, n) => [name(n), text(n)]));
const MANY = Object.fromEntries(Array.from({ length: 300 }, (_, n) => [`content/posts/2000-01-01-${n}.md`, text(n)]));
const SETTINGS = "feed: {limit: 2}";

async function expectClean(site) {
  await site.build({ cache: false, out: site.path("clean") });
  expect(snapshot(site.out)).toEqual(snapshot(site.path("clean")));
  site.remove("clean");
}

test("a second run renders nothing and touches no file", async () => {
  const site = await builtSite(posts(20), SETTINGS);
  const times = () => listFiles(site.out).map((file) => statSync(`${site.out}/${file}`).ctimeMs);
  const before = times();
  expect((await site.build()).counts).toMatchObject({ parsed: 0, rendered: 0, written: 0, removed: 0 });
  expect(times()).toEqual(before);
});

test.each([
  ["the end of an old post: its page", { [name(5)]: text(5, "", "Other.") }, 1, 1],
  ["the end of the newest: its page and four feeds", { [name(19)]: text(19, "", "Other.") }, 1, 5],
  ["a title: its page, two neighbours, two related posts and five lists", { [name(5)]: text(5, "title: New") }, 1, 10],
  ["a static file", { "static/a.txt": "a" }, 0, 1],
  ["a template of one page", { "templates/404.njk": "Lost" }, 0, 1],
  ["a data file that nothing reads", { "data/a.yaml": "a: 1" }, 0, 0],
])("editing %s", async (_, edit, parsed, written) => {
  const site = await builtSite(posts(20), SETTINGS);
  site.write(edit);
  expect((await site.build()).counts).toMatchObject({ parsed, written });
  await expectClean(site);
});

test("a fresh checkout with a restored cache parses nothing", async () => {
  const site = await builtSite(posts(5));
  const checkout = makeSite(posts(5));
  cpSync(site.path(".blog-cache"), checkout.path(".blog-cache"), { recursive: true });
  expect((await checkout.build()).counts.parsed).toBe(0);
  await expectClean(checkout);
});

test.each([
  ["truncated", (site, file) => truncateSync(site.path(file), statSync(site.path(file)).size >> 1)],
  ["garbled", (site, file) => site.write({ [file]: readFileSync(site.path(file), "latin1").replaceAll("t", "x") })],
  ["of another version", (site, file) => site.write({ [file]: `0${readFileSync(site.path(file), "latin1")}` })],
])("a cache that is %s costs only time", async (_, damage) => {
  const site = await builtSite(posts(5));
  for (const [index, file] of listFiles(site.path(".blog-cache")).entries()) {
    damage(site, `.blog-cache/${file}`);
    site.write({ "templates/partials/footer.njk": `${index}` });
    await site.build();
    await expectClean(site);
  }
});

test("an output file that was deleted or altered is put right", async () => {
  const site = await builtSite(posts(3));
  site.remove("public/feed.xml");
  site.write({ "public/index.html": site.read("/").replace("Start", "Trats") });
  expect((await site.build()).counts.written).toBe(2);
  await expectClean(site);
});

test("two builds at once, on any number of threads, give the clean result", async () => {
  const site = makeSite(MANY);
  const runs = ["1", "3"].map((PLAINBLOG_THREADS) => site.start(["build"], { env: { PLAINBLOG_THREADS } }).done);
  expect((await Promise.all(runs)).map((run) => run.status)).toEqual([0, 0]);
  await expectClean(site);
  site.blog(["build", "--no-cache", "--out", "threaded"], { env: { PLAINBLOG_THREADS: "3" } });
  expect(snapshot(site.path("threaded"))).toEqual(snapshot(site.out));
});

test.each(seeds([1], 6))("the build after a kill -9 is correct, seed %i", async (seed) => {
  const site = makeSite({ ...MANY, ...FEATURED });
  const settingsOf = (round) =>
    `url: https://example.org/\n${FEATURES_ON}\nsearch: ${seed % 2 === 0}\ncards: false\npermalink: /${round}/:slug/`;
  site.write({ "blog.yaml": settingsOf("first") });
  const started = performance.now();
  site.blog(["build", "--no-cache", "--out", "timed"]);
  const span = performance.now() - started;
  for (const [round, share] of fc
    .sample(fc.integer({ min: 10, max: 100 }), { seed, numRuns: rounds(4, 15), unbiased: true })
    .entries()) {
    site.write({ "blog.yaml": settingsOf(round) });
    const { child, done } = site.start(["build"]);
    await sleep((span * share) / 100);
    child.kill("SIGKILL");
    await done;
  }
  await site.build();
  await expectClean(site);
});

test("pages made on other threads are the same, and count as current in the next build", async () => {
  const text = (n) =>
    post(`title: Post é${n % 3}\ntags: [t${n % 7}]`, `![A](a.png) [Next](2020-01-01-p${(n + 1) % 1500}.md)`);
  const site = makeSite(
    {
      ...Object.fromEntries(Array.from({ length: 1500 }, (_, n) => [`content/posts/2020-01-01-p${n}.md`, text(n)])),
      "content/posts/a.png": await picture(9, 9).png().toBuffer(),
      "data/a.yaml": "b: c",
      "templates/partials/footer.njk": "{{ data.a.b }} {{ site.posts[0].title }}",
    },
    "cards: true",
  );
  const build = (threads, ...flags) =>
    JSON.parse(site.blog(["build", "--json", ...flags], { env: { PLAINBLOG_THREADS: threads } }).stdout);
  build("1", "--no-cache", "--out", "alone");
  build("2");
  expect(snapshot(site.out)).toEqual(snapshot(site.path("alone")));
  expect(build("1").counts.rendered).toBe(0);

  site.write({ "templates/partials/footer.njk": "{{ 1 | nope }}" });
  expect(build("2").diagnostics).toMatchObject([{ file: "templates/partials/footer.njk" }]);
  expect(snapshot(site.out)).toEqual(snapshot(site.path("alone")));
});
