// Pins this very plainblog in a blog, as a packed file in its repository. A host then needs no registry release of it.

import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fail } from "../base/diagnostics.ts";
import { remove, writeAtomically } from "../base/files.ts";
import { nameHash } from "../base/hash.ts";
import { packageRoot, packageVersion } from "../base/package.ts";
import { compareNaturally } from "../base/values.ts";
import { listFiles } from "../base/walk.ts";
import { parseJson } from "../content/data.ts";
import { type Change, save, saveNew } from "../save/save.ts";
import { openTextFile, type TextFile, withText } from "../save/text-file.ts";

function npm(cwd: string, ...args: string[]): void {
  const flags = ["--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"];
  const { status, stderr, error } = spawnSync("npm", [...args, ...flags], {
    cwd,
    encoding: "utf8",
    shell: process.platform === "win32",
  });
  if (status === 0) return;
  const hint = `${(error?.message ?? stderr).trim()}\nIt needs npm and its registry. Run the same command again to go on.`;
  fail("command", `npm ${args[0]} failed, so plainblog is not pinned yet.`, { hint });
}

/** The packed file, under its name in the blog. */
function pack(scratch: string): { file: string; bytes: Buffer } {
  const {
    scripts: _,
    devDependencies: __,
    overrides: ___,
    ...manifest
  } = JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8"));
  const folder = join(scratch, "package");
  // A copy with no scripts, since an installed package cannot build itself again.
  for (const name of [...manifest.files, "LICENSE", "README.md"].filter((each) => existsSync(join(packageRoot, each))))
    cpSync(join(packageRoot, name), join(folder, name), { recursive: true });
  writeAtomically(join(folder, "package.json"), JSON.stringify(manifest, null, 2));
  npm(folder, "pack");
  const bytes = readFileSync(join(folder, readdirSync(folder).find((name) => name.endsWith(".tgz")) as string));
  // npm goes by the name, so another build must have another.
  return { file: `vendor/plainblog-${manifest.version}-${nameHash(bytes.toString("latin1"), 8)}.tgz`, bytes };
}

const OUR_PIN = /^file:(?:\.\/)?(vendor\/plainblog-([\d.]+)-\w+\.tgz)$/;

const [MANIFEST, LOCK] = ["package.json", "package-lock.json"];

/** A package in a folder, which npm finds only from the blog's own. */
const LOCAL_PACKAGE = /"workspaces"|: *"(file:(?!(\.\/)?vendor\/plainblog-)|link:|\.\.?\/)/;

/** npm writes over its files in place, so it is given copies. Returns what it made of them. */
function withLockFile(root: string, scratch: string, manifest: TextFile, pin?: string, isNewPin?: boolean): Change[] {
  const lock = openTextFile(root, LOCK);
  const isInPlace = LOCAL_PACKAGE.test(manifest.text.replace(/"scripts": *\{[^}]*\}/, ""));
  const folder = isInPlace ? root : join(scratch, "blog");
  for (const file of isInPlace ? [] : [MANIFEST, LOCK, ".npmrc", ...(pin ? [pin] : [])])
    if (existsSync(join(root, file))) cpSync(join(root, file), join(folder, file), { dereference: true });
  // The lock file names no registry, so that it holds wherever the blog is built.
  npm(folder, "install", "--package-lock-only", "--omit-lockfile-registry-resolved", ...(isNewPin ? [`./${pin}`] : []));
  return isInPlace ? [] : [manifest, lock].map((each) => withText(each, openTextFile(folder, each.file).text));
}

function pinIn(root: string, scratch: string, name: string): string[] {
  const fresh = { name, private: true, scripts: { start: "blog serve", build: "blog build" } };
  const started = saveNew(root, { [MANIFEST]: `${JSON.stringify(fresh, null, 2)}\n` });
  const manifest = openTextFile(root, MANIFEST);
  const { dependencies, devDependencies } = parseJson(manifest.text) as Record<string, { plainblog?: string }>;
  const pinned = dependencies?.plainblog ?? devDependencies?.plainblog;
  const [, old, version = ""] = OUR_PIN.exec(pinned ?? "") ?? [];
  const isOursToSet = !pinned || (!!old && compareNaturally(version, packageVersion()) <= 0);
  const packed = isOursToSet ? pack(scratch) : undefined;
  const pin = packed?.file ?? old;
  const added = packed ? saveNew(root, { [packed.file]: packed.bytes }) : [];
  const isCurrent = pin === old && existsSync(join(root, LOCK));
  if (!isCurrent) save(root, withLockFile(root, scratch, manifest, pin, pin !== old));
  for (const file of pin ? listFiles(root, "vendor", () => false, []) : [])
    if (file !== pin && OUR_PIN.test(`file:${file}`)) remove(join(root, file));
  return isCurrent ? added : [...(pin && pin !== old ? [pin, MANIFEST] : started), LOCK];
}

/** Returns the files that it wrote. A newer plainblog stays, and so does one that the writer installed in another way. */
export function pinPlainblog(root: string, name: string): string[] {
  const scratch = mkdtempSync(join(tmpdir(), "plainblog-"));
  try {
    return pinIn(root, scratch, name);
  } finally {
    remove(scratch);
  }
}
