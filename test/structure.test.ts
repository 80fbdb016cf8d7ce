// The rules of docs/architecture.md that a program can check.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { listFiles, PROJECT } from "./support/site.ts";

const LAYERS = [
  "base",
  "config",
  "plugins",
  "markdown",
  "content",
  "web media",
  "site",
  "render",
  "build",
  "serve publish check import follow",
  "cli index.ts",
  "start",
];
const layerOf = (file) => LAYERS.findIndex((names) => names.split(" ").includes(file.split("/")[1]));

const read = (file) => readFileSync(join(PROJECT, file), "utf8");
const filesIn = (folder) =>
  listFiles(join(PROJECT, folder)).map((name) => [`${folder}/${name}`, read(`${folder}/${name}`)]);
const sources = filesIn("src");
const everything = [...sources, ...filesIn("test"), ...filesIn("scripts")];

test("imports run one way", () => {
  const against = sources.flatMap(([file, text]) =>
    [...text.matchAll(/(?:from |import\()"(\.[^"]+)"/g)]
      .map(([, written]) => posix.join(posix.dirname(file), written))
      .filter(
        (other) =>
          other.split("/")[1] !== file.split("/")[1] && !(layerOf(other) >= 0 && layerOf(other) < layerOf(file)),
      )
      .map((other) => `${file} imports ${other}`),
  );
  expect(against).toEqual([]);
});

test("only the command prints or exits", () => {
  const loud = sources.filter(
    ([file, text]) => !file.startsWith("src/cli/") && /console\.|process\.(exit|stdout|stderr)/.test(text),
  );
  expect(loud.map(([file]) => file)).toEqual([]);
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
