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
import { save, saveNew } from "../save/save.ts";
import { openTextFile, withText } from "../save/text-file.ts";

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

/** Returns the packed file's name in the blog. */
function pack(root: string, scratch: string): string {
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
  const file = `vendor/plainblog-${manifest.version}-${nameHash(bytes.toString("latin1"), 8)}.tgz`;
  saveNew(root, { [file]: bytes });
  return file;
}

const OUR_PIN = /^file:(?:\.\/)?(vendor\/plainblog-([\d.]+)-\w+\.tgz)$/;

const [MANIFEST, LOCK] = ["package.json", "package-lock.json"];

type Manifest = Partial<Record<"dependencies" | "devDependencies" | "optionalDependencies", Record<string, string>>> & {
  workspaces?: unknown;
};

/** Packages in folders, which npm finds only from the blog's own. */
const hasLocalPackages = ({ workspaces, dependencies, devDependencies, optionalDependencies }: Manifest): boolean =>
  !!workspaces ||
  Object.values({ ...dependencies, ...devDependencies, ...optionalDependencies }).some(
    (spec) => /^(file:|link:|\.)/.test(spec) && !OUR_PIN.test(spec),
  );

// The lock file names no registry, so that it holds wherever the blog is built.
const LOCKING = ["install", "--package-lock-only", "--omit-lockfile-registry-resolved"];

/** npm writes over its files in place, so it is given copies. */
function lockInCopy(root: string, folder: string, added: string[]): void {
  const opened = [MANIFEST, LOCK].map((file) => openTextFile(root, file));
  const packed = listFiles(root, "vendor", () => false, []).filter((file) => OUR_PIN.test(`file:${file}`));
  for (const file of [MANIFEST, LOCK, ".npmrc", ...packed].filter((each) => existsSync(join(root, each))))
    cpSync(join(root, file), join(folder, file), { dereference: true });
  npm(folder, ...LOCKING, ...added);
  save(
    root,
    opened.map((each) => withText(each, openTextFile(folder, each.file).text)),
  );
}

function pinIn(root: string, scratch: string, name: string): string[] {
  const fresh = { name, private: true, scripts: { start: "blog serve", build: "blog build" } };
  const isNew = saveNew(root, { [MANIFEST]: `${JSON.stringify(fresh, null, 2)}\n` }).length > 0;
  const manifest = parseJson(openTextFile(root, MANIFEST).text) as Manifest;
  const pinned = manifest.dependencies?.plainblog ?? manifest.devDependencies?.plainblog;
  const [, old, version = ""] = OUR_PIN.exec(pinned ?? "") ?? [];
  const isOursToSet = !pinned || (!!old && compareNaturally(version, packageVersion()) <= 0);
  const packed = (isOursToSet ? [pack(root, scratch)] : []).filter((file) => file !== old);
  if (packed.length === 0 && existsSync(join(root, LOCK))) return [];
  const added = packed.map((file) => `./${file}`);
  if (hasLocalPackages(manifest)) npm(root, ...LOCKING, ...added);
  else lockInCopy(root, join(scratch, "blog"), added);
  if (old && packed.length > 0) remove(join(root, old));
  return [...packed, ...(isNew || packed.length > 0 ? [MANIFEST] : []), LOCK];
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
