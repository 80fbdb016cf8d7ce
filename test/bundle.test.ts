import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { remove } from "../src/base/files.ts";
import { BYTECODE_FILE, loadCore } from "../src/start/load.ts";
import { makeSite, PROJECT, tempFolder } from "./support/site.ts";

function copyOfPackage() {
  const copy = tempFolder();
  for (const name of ["dist", "templates", "static", "package.json"])
    cpSync(join(PROJECT, name), join(copy, name), { recursive: true });
  symlinkSync(join(PROJECT, "node_modules"), join(copy, "node_modules"));
  return copy;
}

test("help does without the bundle", () => {
  const copy = copyOfPackage();
  remove(join(copy, "dist/core.js"));
  expect(String(spawnSync(process.execPath, [join(copy, "dist/blog.js"), "build", "--help"]).stdout)).toContain(
    "--drafts",
  );
});

test("V8 takes the bytecode that the build made", () => {
  expect(loadCore().script.cachedDataRejected).toBe(false);
});

test("the command works when its bytecode is cut short, foreign or missing", () => {
  const copy = copyOfPackage();
  const file = join(copy, "dist", BYTECODE_FILE);
  const site = makeSite({ "content/a.md": "```js\nlet a;\n```" });

  for (const spoil of [
    () => writeFileSync(file, readFileSync(file).subarray(0, 5000)),
    () => writeFileSync(file, "Not bytecode at all, but long enough for its header."),
    () => remove(file),
  ]) {
    spoil();
    remove(site.path("public"));
    const { status } = spawnSync(
      process.execPath,
      [join(copy, "dist/blog.js"), "build", "--no-cache", "--root", site.root],
      {
        env: { ...process.env, PLAINBLOG_THREADS: "2" },
      },
    );
    expect(status).toBe(0);
    expect(site.read("/a/")).toContain('<span class="token keyword">let</span>');
  }
});
