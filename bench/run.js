// npm run bench -- [--sizes 200,1000,10000] [--corpus DIR] [--runs 5] [--tools plainblog,hugo,eleventy] [--rows ...]
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { generatedPosts, LONG_INPUTS, photo, postsIn } from "./corpus.js";
import { buildWithNewPost, cleanBuild, editedBuild, median, pushes, run, timed, withServer } from "./measure.js";
import { BLOG, makeSite, plainblog, TOOLS, WITHOUT_CARDS } from "./tools.js";

const text = (fallback) => ({ type: "string", default: fallback });
const { values } = parseArgs({
  options: {
    sizes: text("200,1000,10000"),
    corpus: text(""),
    runs: text("5"),
    tools: text(Object.keys(TOOLS).join()),
    rows: text("clean,edit,serve,push,photos,drift,long,help"),
  },
});
const [names, rows] = [values.tools.split(","), new Set(values.rows.split(","))];
const runs = Number(values.runs);

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}; medians of ${runs}`);
for (const name of names)
  console.log(`${name}: ${TOOLS[name].versions.map((command) => run(command).trim()).join(", ")}`);
console.log(
  `\n| posts | row | ${names.join(" | ")} | ${names
    .slice(1)
    .map((name) => `ratio to ${name} |`)
    .join(" ")}`,
);
console.log(`|${"---|".repeat(names.length * 2 + 1)}`);

function print(size, row, figures, unit = "s") {
  const shown = figures.map((figure) => `${figure.toFixed(unit === "s" ? 3 : 0)} ${unit}`);
  const ratios = figures.slice(1).map((figure) => (figures[0] / figure).toFixed(2));
  console.log(`| ${[size, row, ...shown, ...ratios].join(" | ")} |`);
}

/** The tools take turns, so that a slow minute of the machine falls on them all. */
function inTurn(sites, measure) {
  const rounds = Array.from({ length: runs }, () => sites.map(measure));
  return sites.map((_, index) => rounds.map((round) => round[index]));
}

async function saveToPage(save) {
  const times = [];
  for (let n = 0; n <= runs; n++) {
    times.push(await save());
    // Lets the tool finish what it does after the page is up.
    await sleep(1000 + times.at(-1) * 1000);
  }
  return median(times.slice(1));
}

async function compare(size, sites, withoutCards) {
  const all = rows.has("clean")
    ? inTurn([...sites, withoutCards], cleanBuild)
    : sites.map((site) => [cleanBuild(site)]);
  const secondsOf = (results) => median(results.map((each) => each.seconds));
  const clean = all.slice(0, sites.length);
  const cleanSeconds = clean.map(secondsOf);
  if (rows.has("clean")) {
    print(size, "clean build", cleanSeconds);
    print(size, "clean build, cards off", [secondsOf(all.at(-1)), ...cleanSeconds.slice(1)]);
    print(
      size,
      "peak memory",
      clean.map((all) => median(all.map((each) => each.megabytes))),
      "MB",
    );
  }
  if (rows.has("edit")) print(size, "build after one edit", inTurn(sites, editedBuild).map(median));
  if (rows.has("edit")) print(size, "build after one new post", inTurn(sites, buildWithNewPost).map(median));
  if (rows.has("serve")) {
    const times = [];
    for (const site of sites) times.push(await withServer(site, saveToPage));
    print(size, "serve: save to page", times);
  }
  const ours = sites.find(({ tool }) => tool === TOOLS.plainblog);
  if (rows.has("push") && ours) {
    const times = await pushes(ours, runs);
    print(size, "push to live, against a build", [median(times.map(({ live }) => live)), ...cleanSeconds.slice(1)]);
    print(size, "push until it returns", [median(times.map(({ returned }) => returned))]);
  }
  if (size === 1000 && ours) await oursAlone(size, ours);
}

async function oursAlone(size, site) {
  if (rows.has("drift")) {
    await withServer(site, async (save, megabytes) => {
      for (let n = 1; n <= 1000; n++) {
        await save();
        if (n % 250 === 0) print(size, `serve: memory after ${n} edits`, [megabytes()], "MB");
      }
    });
  }
}

const corpora = values.corpus
  ? [() => postsIn(values.corpus)]
  : values.sizes
      .split(",")
      .filter(Boolean)
      .map((size) => () => generatedPosts(Number(size)));

async function inScratch(work) {
  const folder = mkdtempSync(join(tmpdir(), "plainblog-bench-"));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

for (const posts of corpora) {
  await inScratch((folder) => {
    const sites = names.map((name) => makeSite(TOOLS[name], join(folder, name), posts()));
    return compare(sites[0].names.length, sites, makeSite(WITHOUT_CARDS, join(folder, "no-cards"), posts()));
  });
}

if (rows.has("photos") && names.includes("hugo")) {
  await inScratch(async (folder) => {
    const photos = await Promise.all(Array.from({ length: 10 }, (_, n) => photo(n)));
    const post = `---\ntitle: Photos\ndate: 2020-01-01\n---\n${photos.map((_, n) => `![A photo](${n}.jpg)`).join("\n\nText.\n\n")}`;
    const sites = Object.entries({ plainblog: "content/posts", hugo: "assets" }).map(([name, place]) => {
      const site = makeSite(TOOLS[name], join(folder, name), [["photos.md", post]]);
      mkdirSync(join(site.root, place), { recursive: true });
      for (const [n, bytes] of photos.entries()) writeFileSync(join(site.root, place, `${n}.jpg`), bytes);
      return site;
    });
    const times = inTurn(sites, (site) => cleanBuild(site).seconds).map(median);
    for (const { root } of sites) {
      const copies = readdirSync(join(root, "public"), { recursive: true }).filter((file) => file.endsWith(".webp"));
      if (copies.length !== 30) throw new Error(`${root} has ${copies.length} copies, not 30`);
    }
    print(1, "ten photos of 12 megapixels", times);
  });
}

for (const [what, [size, postsOf, syntax]] of rows.has("long") ? Object.entries(LONG_INPUTS) : []) {
  await inScratch((folder) => {
    const sites = [size, size * 10].map((count) =>
      makeSite(plainblog("", "en", syntax), join(folder, String(count)), postsOf(count)),
    );
    const [large, larger] = inTurn(sites, (site) => cleanBuild(site).seconds).map(median);
    console.log(`${size} ${what}: ${large.toFixed(2)} s; ten times as many: ${larger.toFixed(2)} s`);
  });
}

if (rows.has("help")) {
  const pairs = Array.from({ length: 21 }, () => [timed([...BLOG, "--help"]), timed([process.execPath, "-e", "0"])]);
  const [ours, bare] = [0, 1].map((index) => Math.round(median(pairs.map((pair) => pair[index])) * 1000));
  console.log(`\nblog --help: ${ours} ms; a bare node: ${bare} ms`);
}
