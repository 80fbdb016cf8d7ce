// Makes dist/. `dependencies` are installed as well, for their binaries and the files read at run time.
import { createHash } from "node:crypto";
import { chmodSync, copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { toJsonSchema } from "@valibot/to-json-schema";
import { build } from "esbuild";
import ts from "typescript";
import { importSource } from "./import-source.js";
import { bundledLicences } from "./licences.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const manifest = JSON.parse(readFileSync("package.json", "utf8"));

rmSync("dist", { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: { blog: "src/cli/main.ts", index: "src/index.ts", worker: "src/build/worker.ts" },
  outdir: "dist",
  chunkNames: "lib/[name]-[hash]",
  bundle: true,
  // What is imported on demand gets a file of its own, so that no command loads what it does not use.
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  external: ["satteri", "sharp"],
  // For the CommonJS libraries in the bundle, which require Node's own modules.
  banner: {
    js: 'import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);',
  },
  minifyWhitespace: true,
  minifySyntax: true,
  metafile: true,
  logLevel: "error",
});
chmodSync("dist/blog.js", 0o755);

// What the search page loads. The build files each word with the same stemmers.
const { STEMMERS, stemmerFile } = await importSource("src/search/keys.ts");
const forBrowsers = { bundle: true, format: "esm", target: "es2022", minify: true, metafile: true, logLevel: "error" };
const searchBuilds = await Promise.all([
  build({ ...forBrowsers, entryPoints: ["src/search/pagefind.ts"], outdir: "dist/search" }),
  ...Object.entries(STEMMERS).map(([language, library]) =>
    build({
      ...forBrowsers,
      stdin: {
        contents: `export { ${library === "porter2" ? "stem" : "stemmer"} as default } from "${library}";`,
        resolveDir: ".",
      },
      banner: { js: `/*! ${library}: see dist/LICENSES.txt in plainblog. */` },
      outfile: join("dist/search", stemmerFile(language)),
    }),
  ),
]);
const bundles = [metafile, ...searchBuilds.map((result) => result.metafile)];

// Temml's own style sheet, with its small font inside, for the pages that show a formula.
const mathFont = `data:font/woff2;base64,${readFileSync("node_modules/temml/dist/Temml.woff2", "base64")}`;
const mathStyle = readFileSync("node_modules/temml/dist/Temml-Local.css", "utf8");
mkdirSync("dist/static");
writeFileSync(
  "dist/static/math.css",
  mathStyle.replace("url('Temml.woff2')", `url(${mathFont})`) + readFileSync("assets/math-font.css", "utf8"),
);

const lightbox = dirname(createRequire(import.meta.url).resolve("photoswipe/style.css"));
const lightboxStyles = [join(lightbox, "photoswipe.css"), "assets/lightbox.css"].map((file) =>
  readFileSync(file, "utf8"),
);
writeFileSync("dist/static/lightbox.css", lightboxStyles.join("\n"));

// Published as they come, for the pages that need them.
const FOR_READERS = {
  "lightbox.js": join(lightbox, "photoswipe.esm.min.js"),
  "mermaid.js": createRequire(import.meta.url).resolve("@mermaid-js/tiny/dist/mermaid.tiny.js"),
  "math.woff2": createRequire(import.meta.url).resolve(
    "@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2",
  ),
};
for (const [name, file] of Object.entries(FOR_READERS)) copyFileSync(file, join("dist/static", name));

// A cache belongs to the exact code that wrote it.
const identity = createHash("sha1").update(JSON.stringify(manifest.dependencies));
for (const file of bundles.flatMap(({ outputs }) => Object.keys(outputs)).sort()) identity.update(readFileSync(file));
identity.update(readFileSync(FOR_READERS["mermaid.js"]));
for (const file of readdirSync("labels").sort()) identity.update(readFileSync(join("labels", file)));
writeFileSync("dist/build-id", identity.digest("hex"));

const bundled = bundles.flatMap(({ inputs }) => Object.keys(inputs));
writeFileSync("dist/LICENSES.txt", bundledLicences([...bundled, ...Object.values(FOR_READERS)]));
writeDeclarations();
await writeSettingsSchema();

/** Generated from the validator, so that the two cannot disagree. */
async function writeSettingsSchema() {
  const { settingsSchema } = await importSource("src/config/schema.ts");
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
