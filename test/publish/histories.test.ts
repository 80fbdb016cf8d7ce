// Random histories, after each step of which every URL that was ever published leads to its post or was reported as
// gone, and no feed id has changed or been used twice.
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { build } from "../../dist/index.js";
import { rounds, seeds } from "../support/depth.ts";
import { FEATURES_ON } from "../support/featured.ts";
import { git, makeRepository, tryGit } from "../support/git.ts";
import { blog, post, tempFolder, writeFiles } from "../support/site.ts";

const PATTERNS = ["/:year/:slug/", "/:slug.html", "/p/:year/:month/:slug/"];
const textOf = (key) => Array.from({ length: 30 }, (_, n) => `${key}x${n}`).join(" ");

const CHANGES = {
  add(state, n, fresh) {
    state.posts.push({ key: `k${fresh}`, name: `n${fresh}`, year: 2010 + (n % 9), hasId: n % 4 === 0, isThere: true });
  },
  rename: (state, n, fresh) => Object.assign(pick(state, n, true), { name: `n${fresh}` }),
  redate: (state, n) => Object.assign(pick(state, n, true), { year: 2010 + (n % 11) }),
  moveAndEdit: (state, n, fresh) => Object.assign(pick(state, n, true), { name: `n${fresh}`, year: 2009, more: fresh }),
  delete: (state, n) => Object.assign(pick(state, n, true), { isThere: false }),
  restore: (state, n, fresh) => Object.assign(pick(state, n, false), { isThere: true, name: `n${fresh}` }),
  changeLanguage: (state, n) => Object.assign(pick(state, n, true), { language: n % 3 ? "de" : "en" }),
  changeFolder: (state, n) => Object.assign(pick(state, n, true), { folder: ["posts", "til", "essays"][n % 3] }),
  renameSeries: (state, _, fresh) => Object.assign(state, { series: `s${fresh}` }),
  pattern: (state, n) => Object.assign(state, { pattern: PATTERNS[n % 3] }),
};

function pick({ posts }, n, isThere) {
  const some = posts.filter((each) => each.isThere === isThere);
  return some[n % some.length] ?? {};
}

function writeState(root, { posts, pattern, series }) {
  rmSync(join(root, "content"), { recursive: true, force: true });
  writeFiles(root, {
    "blog.yaml": `url: https://example.org/\npermalink: ${pattern}\nsearch: false\ncards: false\nfeed: {limit: 99}\nsections: {til: , essays: {permalink: /e/:year/:slug/}}\n${FEATURES_ON}`,
    "content/part.md": "A part.",
  });
  for (const { key, name, year, hasId, language = "en", folder = "posts", more = "" } of posts.filter(
    ({ isThere }) => isThere,
  )) {
    const matter = `title: ${key}\ndate: ${year}-01-01\nlanguage: ${language}\nseries: ${series}\n${hasId ? `id: urn:test:${key}` : ""}`;
    writeFiles(root, {
      [`content/${folder}/${name}.md`]: post(
        matter,
        `{{< details >}}\n${textOf(key)} ${more}\n{{< /details >}}\n\n![[part]]`,
      ),
    });
  }
}

/** `deploy` and `rollback` give what was printed or reported; `read` gives a live file. */
async function live(seed, count, { deploy, rollback, read }) {
  let state = { posts: [], pattern: PATTERNS[0], series: "first" };
  for (const n of [0, 1, 2, 3]) CHANGES.add(state, n, `s${n}`);
  const names = [...Object.keys(CHANGES), "rollback"];
  const steps = fc.sample(fc.tuple(fc.constantFrom(...names), fc.nat(99)), { seed, numRuns: count, unbiased: true });
  const [owners, ids, reported, seriesPaths, states] = [new Map(), new Map(), new Set(), new Set(), []];

  for (const [index, [name, n]] of [
    ["rename", 0],
    ["rename", 1],
    ["rollback", 0],
    ["changeFolder", 1],
    ...steps,
  ].entries()) {
    const step = `step ${index}: ${name} ${n}`;
    const isBack = name === "rollback" && states.length > 1;
    if (isBack) state = structuredClone(states.at(-2));
    else CHANGES[name]?.(state, n, index);
    const report = await (isBack ? rollback : deploy)(state, n);
    states.splice(0, isBack ? states.length : 0);
    states.push(structuredClone(state));
    for (const path of report.match(/(?<=^ {2})\/\S+/gm) ?? []) reported.add(path);

    const items = ["feed.json", "de/feed.json"].flatMap((file) => JSON.parse(read(file) ?? "{}").items ?? []);
    const there = state.posts.filter(({ isThere }) => isThere).map(({ key }) => key);
    expect(items.map(({ title }) => title).sort(), step).toEqual(there.toSorted());
    for (const { title, id, url } of items) {
      expect(ids.get(title) ?? id, step).toBe(id);
      ids.set(title, id);
      owners.set(new URL(url).pathname, title);
    }
    expect(new Set(ids.values()).size, step).toBe(ids.size);

    const pageAt = (path) => read(path.slice(1).replace(/\/$/, "/index.html"));
    for (const [path, key] of owners) {
      const onward = /refresh" content="0; url=([^"]*)"/.exec(pageAt(path) ?? "")?.[1];
      if (there.includes(key)) expect(pageAt(onward ?? path), `${step}: ${path}`).toContain(`<title>${key} `);
      else expect([pageAt(path), reported.has(path)], `${step}: ${path}`).toEqual([undefined, true]);
    }
    if (pageAt(`/series/${state.series}/`)) seriesPaths.add(`/series/${state.series}/`);
    for (const path of seriesPaths) expect(!!pageAt(path) || reported.has(path), `${step}: ${path}`).toBe(true);
  }
}

test.each(seeds([1, 2], 25))("by --ledger, from a fresh folder each time, seed %i", async (seed) => {
  let out = tempFolder();
  async function deploy(state) {
    const root = tempFolder();
    writeState(root, state);
    const result = await build({ root, ledger: join(out, ".plainblog-ledger.json") });
    // The posts that it adds are dated years ago, and a section may have none.
    expect(
      result.diagnostics.filter(({ code, message }) => code !== "old-date" && !message.includes("no folder")),
    ).toEqual([]);
    out = result.out;
    return result.vanished.map((path) => `  ${path}`).join("\n");
  }
  // On such a host, going back is a commit that reverts.
  const read = (file) => (existsSync(join(out, file)) ? readFileSync(join(out, file), "utf8") : undefined);
  await live(seed, rounds(30, 60), { deploy, rollback: deploy, read });
});

test.each(seeds([5], 5))("by hook, from fresh, shallow and stale clones, seed %i", async (seed) => {
  const site = makeRepository();
  const bare = site.addRemote();
  site.git("push", "origin", "main");
  const target = ["--branch", "pages", "--remote", "origin"];
  const clones = [];
  let files = new Set();
  const look = () => {
    files = new Set(git(bare, "ls-tree", "-r", "--name-only", "pages").split("\n"));
  };

  function deploy(state, n) {
    const clone = join(site.top, `clone${clones.length}`);
    git(site.top, "clone", "-qb", "main", ...(n % 2 ? ["--depth", "1"] : []), `file://${bare}`, clone);
    clones.push(clone);
    blog(["hook", "install", ...target], { cwd: clone });
    writeState(clone, state);
    git(clone, "add", "-A");
    git(clone, "commit", "-q", "--allow-empty", "-m", "A change");
    const { stderr } = tryGit(clone, ["push", "origin", "main"]);
    expect(stderr).toContain("Published");
    if (clones.length > 1 && n % 3 === 0)
      expect(blog(["publish"], { cwd: clones.at(-2) }).stderr).toContain("git pull");
    look();
    return stderr;
  }
  function rollback() {
    const { status, stderr } = blog(["rollback"], { cwd: clones.at(-1) });
    expect(status, stderr).toBe(0);
    look();
    return stderr;
  }
  await live(seed, rounds(8, 20), {
    deploy,
    rollback,
    read: (file) => (files.has(file) ? git(bare, "show", `pages:${file}`) : undefined),
  });
});
