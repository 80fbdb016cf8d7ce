// Bundles src/ into dist/. Only `dependencies` stay outside the bundle: they hold binaries or files read at run time.
import { createHash } from "node:crypto";
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { toJsonSchema } from "@valibot/to-json-schema";
import { build } from "esbuild";
import ts from "typescript";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const manifest = JSON.parse(readFileSync("package.json", "utf8"));

// What libraries import for features that are never switched on: nunjucks' watch mode, gray-matter's own YAML.
const UNUSED = { chokidar: "nunjucks", "js-yaml": "gray-matter" };
const unusedImports = {
  name: "unused-imports",
  setup(bundler) {
    bundler.onResolve({ filter: /^(chokidar|js-yaml)$/ }, ({ path, importer }) =>
      importer.includes(join("node_modules", UNUSED[path])) ? { path, namespace: "unused" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "unused" }, () => ({
      contents: 'exports.safeLoad = exports.safeDump = () => { throw new Error("not bundled"); };',
    }));
  },
};

// remark-rehype walks each tree once, only to find definitions. The general walker makes a closure for every node.
const plainWalk = {
  name: "plain-walk",
  setup(bundler) {
    bundler.onResolve({ filter: /^unist-util-visit$/ }, ({ path, importer }) =>
      importer.endsWith(join("mdast-util-to-hast", "lib", "state.js")) ? { path, namespace: "walk" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "walk" }, () => ({
      contents:
        "export function visit(node, each) { each(node); if (node.children) for (const child of node.children) visit(child, each); }",
    }));
  },
};

rmSync("dist", { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: { blog: "src/cli/main.ts", index: "src/index.ts", worker: "src/build/worker.ts" },
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  minifyWhitespace: true,
  minifySyntax: true,
  metafile: true,
  external: Object.keys(manifest.dependencies),
  plugins: [unusedImports, plainWalk],
  banner: {
    js: 'import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);',
  },
  logLevel: "error",
});
chmodSync("dist/blog.js", 0o755);

// Temml's own style sheet, with its small font inside, for the pages that show a formula.
const mathFont = `data:font/woff2;base64,${readFileSync("node_modules/temml/dist/Temml.woff2", "base64")}`;
const mathStyle = readFileSync("node_modules/temml/dist/Temml-Local.css", "utf8");
mkdirSync("dist/static");
writeFileSync("dist/static/math.css", mathStyle.replace("url('Temml.woff2')", `url(${mathFont})`));

// A cache belongs to the exact code that wrote it.
const identity = createHash("sha1").update(JSON.stringify(manifest.dependencies));
for (const file of Object.keys(metafile.outputs).sort()) identity.update(readFileSync(file));
writeFileSync("dist/build-id", identity.digest("hex"));

writeFileSync("dist/LICENSES.txt", bundledLicences(Object.keys(metafile.inputs)));
writeDeclarations();
await writeSettingsSchema();

function bundledLicences(inputs) {
  const folders = new Set(inputs.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), "utf8") : ""}`;
  });
  return notices.join(`\n${"-".repeat(80)}\n`);
}

/** Generated from the validator, so that the two cannot disagree. */
async function writeSettingsSchema() {
  const entryPoints = ["src/config/schema.ts"];
  const { outputFiles } = await build({ entryPoints, bundle: true, write: false, format: "esm", platform: "node" });
  const { settingsSchema } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
  const schema = toJsonSchema(settingsSchema, {
    typeMode: "input",
    errorMode: "ignore",
    overrideSchema: ({ valibotSchema: { help, type }, jsonSchema }) => ({
      ...jsonSchema,
      ...(help && { description: help }),
      // The build warns of an unknown key, so an editor should too.
      ...(type === "object" && { additionalProperties: false }),
    }),
  });
  schema.properties.environments.additionalProperties = { $ref: "#" };
  writeFileSync("dist/blog.schema.json", `${JSON.stringify(schema, null, 2)}\n`);
}

function writeDeclarations() {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ".");
  const emit = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true };
  ts.createProgram(["src/index.ts"], { ...options, ...emit, rootDir: "src", outDir: "dist/types" }).emit();
}
