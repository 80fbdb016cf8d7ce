// Pins this very plainblog in a blog, as a packed file in its repository. A host then needs no registry release of it.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readText } from "../base/decode.ts";
import { fail } from "../base/diagnostics.ts";
import { remove, writeNew } from "../base/files.ts";
import { nameHash } from "../base/hash.ts";
import { packageRoot, packageVersion } from "../base/package.ts";
import { compareNaturally } from "../base/values.ts";
import { parseJson } from "../content/data.ts";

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
function pack(root: string): string {
  const {
    scripts: _,
    devDependencies: __,
    overrides: ___,
    ...manifest
  } = JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8"));
  const folder = mkdtempSync(join(tmpdir(), "plainblog-"));
  try {
    // A copy with no scripts, since an installed package cannot build itself again.
    for (const name of [...manifest.files, "LICENSE", "README.md"].filter((each) =>
      existsSync(join(packageRoot, each)),
    ))
      cpSync(join(packageRoot, name), join(folder, name), { recursive: true });
    writeFileSync(join(folder, "package.json"), JSON.stringify(manifest, null, 2));
    npm(folder, "pack");
    const bytes = readFileSync(join(folder, readdirSync(folder).find((name) => name.endsWith(".tgz")) as string));
    // npm goes by the name, so another build must have another.
    const file = `vendor/plainblog-${manifest.version}-${nameHash(bytes.toString("latin1"), 8)}.tgz`;
    writeNew(join(root, file), bytes);
    return file;
  } finally {
    remove(folder);
  }
}

const OUR_PIN = /^file:(?:\.\/)?(vendor\/plainblog-([\d.]+)-\w+\.tgz)$/;

/** Returns the files that it wrote. A newer plainblog stays, and so does one that the writer installed in another way. */
export function pinPlainblog(root: string, name: string): string[] {
  const path = join(root, "package.json");
  const isNew = writeNew(
    path,
    `${JSON.stringify({ name, private: true, scripts: { start: "blog serve", build: "blog build" } }, null, 2)}\n`,
  );
  const { dependencies, devDependencies } = parseJson(readText(path, [])) as Record<
    string,
    { plainblog?: string } | undefined
  >;
  const pinned = dependencies?.plainblog ?? devDependencies?.plainblog;
  const [, old, version = ""] = OUR_PIN.exec(pinned ?? "") ?? [];
  const isOursToSet = !pinned || (!!old && compareNaturally(version, packageVersion()) <= 0);
  const packed = (isOursToSet ? [pack(root)] : []).filter((file) => file !== old);
  if (packed.length === 0 && existsSync(join(root, "package-lock.json"))) return [];
  // The lock file names no registry, so that it holds wherever the blog is built.
  npm(
    root,
    "install",
    "--package-lock-only",
    "--omit-lockfile-registry-resolved",
    ...packed.map((file) => `./${file}`),
  );
  if (old && packed.length > 0) remove(join(root, old));
  return [...packed, ...(isNew || packed.length > 0 ? ["package.json"] : []), "package-lock.json"];
}
