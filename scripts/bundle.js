// Bundles src/ into dist/core.js, with the three files in src/start/ that load it and the libraries that it loads on demand.
import { chmodSync, readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { build } from "esbuild";
import { bundlePlugins, standIn } from "./bundle-plugins.js";
import { importSource } from "./import-source.js";

// Large, and of no use to most builds. Each gets a file of its own in dist/lib/.
const SET_APART = [
  "chokidar",
  "fontkit",
  "hast-util-from-html",
  "hast-util-to-mdast",
  "import-meta-resolve",
  "mdast-util-gfm",
  "mdast-util-to-markdown",
  "picomatch",
  "remark-gfm",
  "remark-math",
  "remark-parse",
  "remark-smartypants",
  "saxes",
  "temml",
];

const COMMON = {
  bundle: true,
  format: "cjs",
  platform: "node",
  target: "node20.19",
  minifyWhitespace: true,
  minifySyntax: true,
  metafile: true,
  logLevel: "error",
};

// What each kind of module lacks of the other.
const OWN_URL = { "import.meta.url": "__url" };
const SET_OWN_URL = '"use strict";const __url=require("node:url").pathToFileURL(__filename).href;';
const SET_REQUIRE =
  'import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);';

async function compiledTheme() {
  const { templateCode } = await importSource("src/render/template-compiler.ts");
  const files = readdirSync("templates", { recursive: true }).filter((file) => file.endsWith(".njk"));
  const members = files.sort().map((file) => {
    const [name, source] = [file.replaceAll(sep, "/"), readFileSync(join("templates", file), "utf8")];
    return `${JSON.stringify(name)}: { source: ${JSON.stringify(source)}, code() { ${templateCode(name, source)} } }`;
  });
  return `export const COMPILED_THEME = { ${members.join(",\n")} };`;
}

async function buildCore() {
  const apart = SET_APART.map((name) =>
    standIn("src", name, `export * from "./lib/${name}.cjs"; export { default } from "./lib/${name}.cjs";`),
  );
  return build({
    ...COMMON,
    entryPoints: ["src/start/core.ts"],
    outfile: "dist/core.js",
    external: ["sharp", ...SET_APART.map((name) => `./lib/${name}.cjs`)],
    plugins: [
      ...bundlePlugins(),
      ...apart,
      standIn("src", "./compiled-theme.ts", await compiledTheme()),
      standIn("src", "../base/import.ts", "export const importModule = __import;"),
    ],
    define: OWN_URL,
    // src/start/load.ts calls this function.
    banner: { js: `(function(module,require,__filename,__import){${SET_OWN_URL}` },
    footer: { js: "})" },
  });
}

function buildLibraries() {
  const grammars = readdirSync("node_modules/refractor/lang").flatMap((file) => /^.*(?=\.js$)/.exec(file) ?? []);
  const names = [...SET_APART, ...grammars.map((name) => `refractor/${name}`)];
  return build({
    ...COMMON,
    entryPoints: names.map((name) => ({ in: name, out: name })),
    outdir: "dist/lib",
    outExtension: { ".js": ".cjs" },
  });
}

function buildStart(name, format) {
  const outfile = `dist/${name}.${format === "cjs" ? "cjs" : "js"}`;
  const extras = format === "cjs" ? { define: OWN_URL, banner: { js: SET_OWN_URL } } : { banner: { js: SET_REQUIRE } };
  return build({
    ...COMMON,
    ...extras,
    entryPoints: [`src/start/${name}.ts`],
    outfile,
    format,
    plugins: bundlePlugins(),
  });
}

/** Returns the files that went in and those that came out. */
export async function bundle() {
  const results = await Promise.all([
    buildCore(),
    buildLibraries(),
    buildStart("blog", "esm"),
    buildStart("index", "esm"),
    buildStart("worker", "cjs"),
  ]);
  chmodSync("dist/blog.js", 0o755);
  const all = (side) => results.flatMap(({ metafile }) => Object.keys(metafile[side]));
  return { inputs: all("inputs"), outputs: all("outputs") };
}
