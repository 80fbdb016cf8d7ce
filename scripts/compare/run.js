// Builds the sites of test/support/old-sites.js with the real generators, and writes down what they published.
// `npm test` then holds the importers to that. It needs hugo, jekyll with jekyll-feed, and pelican on the PATH.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { markOf, OLD_SITES } from "../../test/support/old-sites.js";
import { GENERATORS, idsIn, write } from "./generators.js";

const HERE = fileURLToPath(new URL(".", import.meta.url));
const RESULTS = join(HERE, "../../test/import/folders/published.json");

function publishedBy(generator, files) {
  const folder = mkdtempSync(join(tmpdir(), "plainblog-compare-"));
  try {
    write(folder, files);
    GENERATORS[generator](folder);
    const out = join(folder, "out");
    const texts = readdirSync(out, { recursive: true })
      .filter((name) => statSync(join(out, name)).isFile())
      .sort()
      .map((name) => [`/${name}`, readFileSync(join(out, name), "utf8")]);
    const feeds = texts.filter(([, text]) => idsIn(text).length > 0);
    const pages = Object.keys(files).flatMap((file) => {
      const [path, html] = texts.find((each) => !feeds.includes(each) && each[1].includes(markOf(file))) ?? [];
      const anchors = [...(html ?? "").matchAll(/<h2 id="([^"]+)"/g)].map((match) => match[1].replaceAll("&amp;", "&"));
      return path ? [[file, [path, ...anchors].join(" #")]] : [];
    });
    return {
      pages: Object.fromEntries(pages),
      // Hugo also has a feed of the tags themselves.
      feeds: feeds.map(([path]) => path).filter((path) => !/\/(tags|categories)\/\w+\.xml$/.test(path)),
      ids: [...new Set(feeds.flatMap(([, text]) => idsIn(text)))].sort(),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

execFileSync("npm", ["install", "--no-audit", "--no-fund"], { cwd: HERE, stdio: "inherit" });
// Hugo's releases differ, so what each one published is kept. `_build` became `build` in 0.145.
const hugoRelease = /v(\d+\.\d+)/.exec(execFileSync("hugo", ["version"], { encoding: "utf8" }))[1];
const forHugo = (text) => (Number(hugoRelease) < 0.145 ? text.replace(/^build:/m, "_build:") : text);
const results = Object.entries(OLD_SITES).map(([name, files]) => {
  const [generator] = name.split(":");
  if (generator !== "hugo") return [name, publishedBy(generator, files)];
  const spelt = Object.entries(files).map(([file, text]) => [file, forHugo(text)]);
  return [`${name} @${hugoRelease}`, publishedBy(generator, Object.fromEntries(spelt))];
});
const ofOtherHugos = Object.entries(JSON.parse(readFileSync(RESULTS, "utf8"))).filter(([name]) => name.includes(" @"));
writeFileSync(RESULTS, `${JSON.stringify(Object.fromEntries([...ofOtherHugos, ...results]), null, 2)}\n`);
execFileSync("npx", ["biome", "format", "--write", RESULTS], { cwd: join(HERE, "../.."), stdio: "inherit" });
console.log(`Built ${results.length} sites. Now run: npm test -- published`);
