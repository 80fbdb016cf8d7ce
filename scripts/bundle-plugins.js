// Where the bundle departs from the libraries in it. Each is for start-up time or speed, and none changes a result.
import { readFileSync } from "node:fs";
import { join } from "node:path";

/** Gives `contents` in place of the module `name`, when a file whose path has `importer` in it asks for that. */
function standIn(importer, name, contents) {
  const namespace = `${importer} ${name}`;
  return {
    name: namespace,
    setup(bundler) {
      bundler.onResolve({ filter: new RegExp(`^${name.replaceAll(".", "\\.")}$`) }, (request) =>
        request.importer.includes(join("node_modules", importer)) ? { path: name, namespace } : undefined,
      );
      bundler.onLoad({ filter: /./, namespace }, () => ({ contents }));
    },
  };
}

const unused = (importer, name, ...members) =>
  standIn(
    importer,
    name,
    members.map((member) => `exports.${member} = () => { throw new Error("${name} is not bundled"); };`).join(""),
  );

export const bundlePlugins = () => [
  // For features that are never switched on: nunjucks' watch mode, gray-matter's own YAML, refractor's trees.
  unused("nunjucks", "chokidar"),
  unused("gray-matter", "js-yaml", "safeLoad", "safeDump"),
  unused("refractor", "hastscript", "h"),
  unused("refractor", "parse-entities", "parseEntities"),

  // remark-rehype walks each tree once, only to find definitions. The general walker makes a closure for every node.
  standIn(
    "mdast-util-to-hast/lib/state.js",
    "unist-util-visit",
    "export function visit(node, each) { each(node); if (node.children) for (const child of node.children) visit(child, each); }",
  ),

  // satteri's 40 modules are bundled, but for the one that finds its binary, which must run from the installed package.
  standIn(
    "satteri/dist/binding.js",
    "../index.js",
    `export const ${/\{.*\}/.exec(readFileSync("node_modules/satteri/dist/binding.js", "utf8"))} =
      await import(new URL("../index.js", import.meta.resolve("satteri")));`,
  ),
];
