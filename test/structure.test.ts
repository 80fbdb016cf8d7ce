// The rules of docs/architecture.md that a program can check.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { listFiles, PROJECT } from "./support/site.ts";

const LAYERS = [
  "base",
  "cache",
  "threads save",
  "config",
  "plugins",
  "markdown",
  "content",
  "web media search",
  "site",
  "render",
  "render/templates",
  "render/assets",
  "render/views",
  "render/routes",
  "build",
  "serve publish check import follow edit",
  "cli index.ts",
].map((names) => names.split(" "));

const partOf = (file) => LAYERS.flat().findLast((name) => `${file}/`.startsWith(`src/${name}/`));
const layerOf = (file) => LAYERS.findIndex((names) => names.includes(partOf(file)));

const read = (file) => readFileSync(join(PROJECT, file), "utf8");
const filesIn = (folder) =>
  listFiles(join(PROJECT, folder))
    .filter((name) => !name.includes("node_modules"))
    .map((name) => [`${folder}/${name}`, read(`${folder}/${name}`)]);
const sources = filesIn("src");
const everything = [...sources, ...filesIn("test"), ...filesIn("scripts")];

// Types and imports on demand count too.
const imports = new Map(
  sources.map(([file, text]) => [
    file,
    [...text.matchAll(/(?:from |import\()"(\.[^"]+)"/g)].map(([, written]) => posix.join(posix.dirname(file), written)),
  ]),
);

test("a folder imports only from those above it", () => {
  expect([...imports.keys()].filter((file) => layerOf(file) === -1)).toEqual([]);
  const against = [...imports].flatMap(([file, others]) =>
    others
      .filter((other) => partOf(other) !== partOf(file) && layerOf(other) >= layerOf(file))
      .map((other) => `${file} imports ${other}`),
  );
  expect(against).toEqual([]);
});

test("no files import each other in a circle", () => {
  const cleared = new Set();
  const circles = [];
  function follow(file, way) {
    if (way.includes(file)) circles.push([...way.slice(way.indexOf(file)), file].join(" → "));
    else if (!cleared.has(file)) for (const other of imports.get(file)) follow(other, [...way, file]);
    cleared.add(file);
  }
  for (const file of imports.keys()) follow(file, []);
  expect(circles).toEqual([]);
});

test("the tests have the folders of the source", () => {
  const foldersOf = (files) => new Set(files.map(([file]) => posix.dirname(file).replace(/^\w+/, "")));
  const known = new Set([...foldersOf(sources), "/support"]);
  expect([...foldersOf(filesIn("test"))].filter((folder) => !known.has(folder))).toEqual([]);
});

test("only the command prints or exits", () => {
  const loud = sources.filter(
    ([file, text]) => !file.startsWith("src/cli/") && /console\.|process\.(exit|stdout|stderr)/.test(text),
  );
  expect(loud.map(([file]) => file)).toEqual([]);
});

test("the commands that change a writer's files write only through save/", () => {
  const WRITES =
    /\b((write|append|copy)File|rename|cp|chmod|link|symlink|truncate)Sync\b|createWriteStream|fs\/promises|writeAtomically/;
  const writers = sources.filter(
    ([file, text]) =>
      /^src\/(cli|config|content|edit|follow|import|publish\/(hook|pin))/.test(file) && WRITES.test(text),
  );
  // These write into a temporary folder, or the cache.
  expect(writers.map(([file]) => file)).toEqual([
    "src/cli/init-host.ts",
    "src/follow/announce/rounds.ts",
    "src/import/zip.ts",
    "src/publish/pin.ts",
  ]);
});

test("every exported value is used by another file", () => {
  const unused = sources.flatMap(([file, text]) =>
    [...text.matchAll(/^export (?:async )?(?:function\*?|const|class) (\w+)/gm)]
      .filter(
        ([, name]) => !everything.some(([other, code]) => other !== file && new RegExp(`\\b${name}\\b`).test(code)),
      )
      .map(([, name]) => `${file}: ${name}`),
  );
  expect(unused).toEqual([]);
});

test("every dependency is used", () => {
  const { dependencies, devDependencies } = JSON.parse(read("package.json"));
  const isUsed = (name) =>
    everything.some(([, text]) => new RegExp(`["\`]${name}["/]|(- |name: )${name}\\\\n`).test(text));
  const names = Object.keys({ ...dependencies, ...devDependencies }).filter(
    (name) => !/^@(types\/node|biomejs)/.test(name),
  );
  expect(names.filter((name) => !isUsed(name.replace("@types/", "")))).toEqual([]);
});
