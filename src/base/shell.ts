import { spawn } from "node:child_process";
import { delimiter, dirname, join } from "node:path";

export interface ShellOptions {
  cwd: string;
  env?: Record<string, string | undefined>;
  /** Ends the command and all that it started. */
  signal?: AbortSignal;
}

export interface ShellResult {
  /** Words such as "exited with 2", or undefined on success. */
  failure?: string;
  /** The end of what it printed. */
  output: string;
}

const KEPT_OUTPUT = 4000;

/** Runs a command line that the user wrote. As in an npm script, the site's packages and this Node are on its PATH. */
export function runShell(command: string, { cwd, env, signal }: ShellOptions): Promise<ShellResult> {
  const PATH = [join(cwd, "node_modules", ".bin"), process.env.PATH, dirname(process.execPath)].join(delimiter);
  // A group of its own can be ended as a whole. Without a signal it stays in ours, so that Ctrl-C reaches it.
  const detached = signal !== undefined && process.platform !== "win32";
  return new Promise((resolve) => {
    if (signal?.aborted) return resolve({ failure: "was stopped", output: "" });
    const child = spawn(command, {
      cwd,
      env: { ...process.env, PATH, ...env },
      shell: true,
      detached,
      stdio: ["ignore", "pipe", "pipe"],
    });
    const stop = (): void => {
      try {
        if (detached && child.pid) process.kill(-child.pid, "SIGKILL");
        else spawn("taskkill", ["/pid", String(child.pid), "/t", "/f"]).on("error", () => child.kill());
      } catch {
        // It has ended by itself.
      }
    };
    signal?.addEventListener("abort", stop);

    let output = "";
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (text: string) => {
        output = (output + text).slice(-KEPT_OUTPUT);
      });
    }
    const finish = (failure?: string): void => {
      signal?.removeEventListener("abort", stop);
      resolve({ failure, output: output.trim() });
    };
    child.on("error", (thrown) => finish(`could not start (${thrown.message})`));
    child.on("close", (code, killer) =>
      finish(code === 0 ? undefined : killer ? `was ended by ${killer}` : `exited with ${code}`),
    );
  });
}
