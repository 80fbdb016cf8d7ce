// The one way to run git.
import { type SpawnSyncReturns, spawnSync } from "node:child_process";

const MOST_SECONDS = 120;

export interface Run {
  input?: string;
  /** The whole of it. Default: ours. */
  env?: NodeJS.ProcessEnv;
  /** In milliseconds. Default: none. */
  timeout?: number;
}

/** Takes any amount of output. `status` is null if git is not there. */
export const runGit = (folder: string, args: string[], run: Run = {}): SpawnSyncReturns<Buffer> =>
  spawnSync("git", args, { ...run, cwd: folder, maxBuffer: Number.POSITIVE_INFINITY });

/** What git prints, or undefined if it fails, is not there or would ask for a password. For a build, which needs no git. */
export function askGit(folder: string, ...args: string[]): Buffer | undefined {
  const env = { ...process.env, GIT_TERMINAL_PROMPT: "0" };
  const { status, stdout } = runGit(folder, args, { env, timeout: MOST_SECONDS * 1000 });
  return status === 0 ? stdout : undefined;
}
