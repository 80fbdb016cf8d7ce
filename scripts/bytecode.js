// Runs the bundle on the example blog, and saves the bytecode of every function that this called.
// It needs a process of its own, with no flags.
import assert from "node:assert";
import { appendFileSync, cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import v8 from "node:v8";
import { importSource } from "./import-source.js";

// The bytecode is loaded before the command sets its flags, so it must be made without them.
v8.setFlagsFromString = () => undefined;

const { loadCore, BYTECODE_FILE } = await importSource("src/start/load.ts");
const { core, script } = loadCore();
const root = mkdtempSync(join(tmpdir(), "plainblog-"));
try {
  cpSync("content", join(root, "content"), { recursive: true });
  writeFileSync(join(root, "blog.yaml"), "url: https://example.org/\nsearch: false\ncards: false\nimages: false\n");
  writeFileSync(join(root, "content/more.md"), '+++\ntitle = "More"\n+++\n<div>\n\n[A link](/about/) &copy;\n</div>\n');
  const { runCommand } = await core.commands();
  const build = async () => assert.equal(await runCommand("build", { root }, []), 0);
  await build();
  appendFileSync(join(root, "content/more.md"), "\nAn edit.\n");
  await build();
  writeFileSync(join("dist", BYTECODE_FILE), script.createCachedData());
} finally {
  rmSync(root, { recursive: true, force: true });
}
