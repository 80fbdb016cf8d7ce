import { resolve } from "node:path";
import { explain } from "../base/diagnostics.ts";
import { tuneEngine } from "./engine.ts";
import { type CommonOptions, EXIT, printDiagnostics, UsageError } from "./terminal.ts";

type Load = () => Promise<{ run(options: never, ...operands: never[]): Promise<number> | number }>;

// A command's code is set up when it runs, so that no command pays for another's imports.
const COMMANDS: Record<string, Load> = {
  init: () => import("./init.ts"),
  new: () => import("./new.ts"),
  build: () => import("./build.ts"),
  serve: () => import("./serve.ts"),
  check: () => import("./check.ts"),
  publish: () => import("./publish.ts"),
  rollback: () => import("./rollback.ts"),
  hook: () => import("./hook.ts"),
  import: () => import("./import.ts"),
  share: () => import("./share.ts"),
  fetch: () => import("./fetch.ts"),
};

/** `options.root` is as it was typed. Returns the exit code. */
export async function runCommand(name: string, options: CommonOptions, operands: unknown[]): Promise<number> {
  try {
    const { run } = await (COMMANDS[name] as Load)();
    tuneEngine();
    return await run({ ...options, root: resolve(options.root) } as never, ...(operands as never[]));
  } catch (thrown) {
    printDiagnostics(thrown instanceof UsageError ? [{ severity: "error", message: thrown.message }] : explain(thrown));
    return thrown instanceof UsageError ? EXIT.usage : EXIT.problem;
  }
}
