import { spawnSync } from "node:child_process";

const MOST_SECONDS = 120;

/** What git prints, or undefined if it fails, is not there or would ask for a password. For a build, which needs no git. */
export function askGit(folder: string, ...args: string[]): Buffer | undefined {
  const { status, stdout } = spawnSync("git", args, {
    cwd: folder,
    env: { ...process.env, GIT_TERMINAL_PROMPT: "0" },
    timeout: MOST_SECONDS * 1000,
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  return status === 0 ? stdout : undefined;
}
