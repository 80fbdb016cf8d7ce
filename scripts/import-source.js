import { createRequire } from "node:module";
import { build } from "esbuild";

/** The exports of a file in src/, which Node 20 cannot import as it is. */
export async function importSource(file) {
  const { outputFiles } = await build({
    entryPoints: [file],
    bundle: true,
    write: false,
    platform: "node",
    define: { "import.meta.url": JSON.stringify(import.meta.url) },
  });
  const module = {};
  new Function("module", "require", outputFiles[0].text)(module, createRequire(import.meta.url));
  return module.exports;
}
