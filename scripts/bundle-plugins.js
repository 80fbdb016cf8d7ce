// Where the bundle departs from the libraries in it. Each is for start-up time or speed, and none changes a result.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";

/** Gives `contents` in place of the module `name`, when `importer` asks for that: a part of a library, or "src". */
export function standIn(importer, name, contents) {
  const namespace = `${importer} ${name}`;
  const place = importer === "src" ? resolve("src") : join("node_modules", importer);
  return {
    name: namespace,
    setup(bundler) {
      bundler.onResolve({ filter: new RegExp(`^${name.replaceAll(".", "\\.")}$`) }, (request) =>
        request.importer.includes(place) ? { path: name, namespace } : undefined,
      );
      bundler.onLoad({ filter: /./, namespace }, () => ({ contents }));
    },
  };
}

/** Bundles a library's file with `after` in place of `before`, under a `preamble`. */
function amend(file, before, after, preamble) {
  return {
    name: file,
    setup(bundler) {
      bundler.onLoad({ filter: new RegExp(`${file.replace(/[./]/g, ".")}$`) }, ({ path }) => {
        const code = readFileSync(path, "utf8");
        if (!code.includes(before)) throw new Error(`${file} no longer has ${before}`);
        return { contents: `${preamble}\n${code.replaceAll(before, after)}` };
      });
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
  // For features that are never switched on: commands as programs of their own, nunjucks' watch mode, gray-matter's own
  // YAML, the reading of XML in `feed`, refractor's trees.
  unused("commander", "node:child_process", "spawn"),
  unused("nunjucks", "chokidar"),
  unused("gray-matter", "js-yaml", "safeLoad", "safeDump"),
  unused("xml-js", "sax", "parser"),
  unused("refractor", "hastscript", "h"),
  unused("refractor", "parse-entities", "parseEntities"),

  // remark-rehype walks each tree once, only to find definitions. The general walker makes a closure for every node.
  standIn(
    "mdast-util-to-hast/lib/state.js",
    "unist-util-visit",
    `export function visit(node, each) {
      const { children } = node;
      each(node);
      for (let at = 0; at < children?.length; at++) if (children[at].type !== "text") visit(children[at], each);
    }`,
  ),

  // satteri looks for its binary from where its own files are, so it is told where it is installed.
  amend(
    "satteri/index.js",
    "import.meta.url",
    "installed",
    `import { pathToFileURL } from "node:url";
    const installed = new URL("../index.js", pathToFileURL(createRequire(import.meta.url).resolve("satteri")));`,
  ),
  // It makes a TextDecoder for each post, and ours is the faster.
  amend(
    "satteri/dist/arena-reader.js",
    'new TextDecoder("utf-8", { ignoreBOM: true })',
    "decoder",
    `import { decodeUtf8 } from ${JSON.stringify(resolve("src/base/utf8.ts"))};
    const decoder = { decode: (bytes) => decodeUtf8(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)) };`,
  ),
];
