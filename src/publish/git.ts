import { existsSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fail } from "../base/diagnostics.ts";
import { runGit } from "../base/git.ts";

export interface GitOptions {
  input?: string;
  env?: Record<string, string>;
  cwd?: string;
}

export interface Repository {
  /** The folder that the command was pointed at: the site in a working clone, or a bare repository. */
  root: string;
  /** Shared by all worktrees. */
  gitDir: string;
  isBare: boolean;
  /** The site's folder inside the repository, with a closing slash, or empty. */
  prefix: string;
  /** Gives the output without its last line end. A failure is thrown with git's own words. */
  git(args: string[], options?: GitOptions): string;
  /** Undefined on failure. */
  tryGit(args: string[], options?: GitOptions): string | undefined;
  /** Empty if there is no such file. */
  readBlob(name: string): Buffer;
}

/** What git sets for a hook, and would point every git that we or the site's commands start at the wrong place. */
export function leaveHookEnvironment(): void {
  for (const name of ["DIR", "WORK_TREE", "INDEX_FILE", "PREFIX", "COMMON_DIR"]) delete process.env[`GIT_${name}`];
}

export function openRepository(root: string): Repository {
  // With safe.bareRepository=explicit, git uses a bare repository only where it is told to.
  const looksBare =
    basename(root) !== ".git" && ["HEAD", "objects", "refs"].every((name) => existsSync(join(root, name)));
  const ownEnv = { ...process.env, ...(looksBare && { GIT_DIR: root }) };

  function run(args: string[], { input, env, cwd = root }: GitOptions = {}): { output?: string; complaint: string } {
    const { status, stdout, stderr, error } = runGit(cwd, args, { input, env: { ...ownEnv, ...env } });
    if (error && !stderr)
      fail("git", `git could not be started: ${error.message}.`, { hint: "Install git and put it on PATH." });
    return {
      output: status === 0 ? stdout.toString().replace(/\n$/, "") : undefined,
      complaint: stderr.toString().trim(),
    };
  }

  const about = ["rev-parse", "--is-bare-repository", "--git-common-dir", "--show-prefix"];
  const { output, complaint } = existsSync(root) ? run(about) : { output: undefined, complaint: "" };
  if (output === undefined) {
    const advice = "Publishing builds a commit. Run `git init`, then commit the blog.";
    fail("git", `${root} is not in a git repository that can be used.`, {
      hint: /dubious/.test(complaint) ? complaint : advice,
    });
  }
  const [bare, gitDir = "", prefix = ""] = output.split("\n");
  return {
    root,
    gitDir: resolve(root, gitDir),
    isBare: bare === "true",
    prefix,
    git(args, options) {
      const result = run(args, options);
      const name = args.find((arg) => /^[a-z][a-z-]*$/.test(arg));
      return result.output ?? fail("git", `git ${name} failed.`, { hint: result.complaint });
    },
    tryGit: (args, options) => run(args, options).output,
    readBlob: (name) => runGit(root, ["cat-file", "blob", name], { env: ownEnv }).stdout,
  };
}

export const findCommit = (repository: Repository, ref: string): string | undefined =>
  repository.tryGit(["rev-parse", "--verify", "--quiet", "--end-of-options", `${ref}^{commit}`]);

export interface TreeFile {
  mode: string;
  oid: string;
  size: number;
  path: string;
}

/** Every file of a commit, by its path from the top of the repository. */
export function listTree(repository: Repository, commit: string): TreeFile[] {
  const rows = repository.git(["ls-tree", "-r", "-l", "-z", "--full-tree", commit]).split("\0");
  return rows.filter(Boolean).map((row) => {
    const tab = row.indexOf("\t");
    const [mode = "", , oid = "", size] = row.slice(0, tab).split(/ +/);
    return { mode, oid, size: Number(size), path: row.slice(tab + 1) };
  });
}

/** For an index of our own: none of the user's settings for theirs may apply. */
export const OWN_INDEX = [
  "core.sparseCheckout=false",
  "core.splitIndex=false",
  "core.fsmonitor=false",
  "core.autocrlf=false",
  "core.hooksPath=/dev/null",
  "submodule.recurse=false",
].flatMap((setting) => ["-c", setting]);
