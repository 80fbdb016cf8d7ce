import { existsSync, lstatSync, mkdirSync, readFileSync, readlinkSync, symlinkSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { type Diagnostic, error, SiteError } from "../base/diagnostics.ts";
import { realPath, remove } from "../base/files.ts";
import { isInside } from "../base/paths.ts";
import { listTree, OWN_INDEX, type Repository, type TreeFile } from "./git.ts";

const SITE_PART = /^(content|templates|static|data|blog\.yaml)(\/|$)/;
const LFS_POINTER = /^version https:\/\/git-lfs\.github\.com\/spec\/v1\r?\noid /;
const MAX_POINTER_BYTES = 200;

/**
 * Brings our own copy of the sources to a commit, and returns the site's folder in it.
 * Unchanged files keep their times, so the build need not read them. The caller holds the lock on `workspace`.
 */
export function checkOut(repository: Repository, commit: string, workspace: string): string {
  const tree = join(workspace, "checkout");
  const site = resolve(tree, repository.prefix);
  const index = join(workspace, "index");
  const options = { cwd: tree, env: { GIT_DIR: repository.gitDir, GIT_WORK_TREE: tree, GIT_INDEX_FILE: index } };
  mkdirSync(tree, { recursive: true });
  remove(`${index}.lock`);
  const read = [...OWN_INDEX, "read-tree", "--reset", "-u", commit];
  if (repository.tryGit(read, options) === undefined) {
    remove(index);
    repository.git(read, options);
  }
  // What a killed checkout or an earlier commit's commands left behind must not be published.
  repository.git([...OWN_INDEX, "clean", "-ffdxq"], options);

  const problems = listTree(repository, commit)
    .filter(({ path }) => path.startsWith(repository.prefix))
    .flatMap((file) => problemOf(site, { ...file, path: file.path.slice(repository.prefix.length) }) ?? []);
  if (problems.length > 0) throw new SiteError(problems);

  const packages = join(repository.root, "node_modules");
  if (existsSync(packages) && existsSync(site) && !lstatSync(join(site, "node_modules"), { throwIfNoEntry: false })) {
    symlinkSync(packages, join(site, "node_modules"), "junction");
  }
  return site;
}

/** What would leave a hole in the site, or put into it a file from outside. */
function problemOf(site: string, { mode, size, path: file }: TreeFile): Diagnostic | undefined {
  const path = `${site}/${file}`;
  if (mode === "120000") {
    if (!lstatSync(path).isSymbolicLink()) return undefined;
    const target = readlinkSync(path);
    if (isInside(realPath(site), realPath(existsSync(path) ? path : resolve(dirname(path), target)))) return undefined;
    // Elsewhere in the repository it harms nobody, as long as no link of the site can pass through it.
    remove(path);
    if (!SITE_PART.test(file)) return undefined;
    return error("checkout", `This link leads out of the blog, to ${target}.`, {
      file,
      hint: "Commit the file itself instead.",
    });
  }
  if (!SITE_PART.test(file)) return undefined;
  if (mode === "160000") {
    return error("checkout", "This is a submodule, whose files are not in the commit.", {
      file,
      hint: "Commit its files to this repository instead, for example with `git subtree add`.",
    });
  }
  if (size > MAX_POINTER_BYTES || !LFS_POINTER.test(readFileSync(path, "latin1"))) return undefined;
  // So that it is checked out again once LFS works.
  remove(path);
  return error("checkout", "This is a Git LFS pointer, not the file itself.", {
    file,
    hint: "Run `git lfs install` and `git lfs fetch` in the repository that publishes, or commit the file without LFS.",
  });
}
