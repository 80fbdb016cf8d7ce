import { readdirSync } from "node:fs";
import { join, posix } from "node:path";
import picomatch from "picomatch";
import type { Diagnostic } from "../base/diagnostics.ts";
import { isLitter, listFiles } from "../base/walk.ts";
import { runWatchCommand } from "../build/commands.ts";
import { changeMark } from "../cache/stamp.ts";
import type { Config } from "../config/config.ts";
import { oneAtATime } from "../threads/tasks.ts";

/** The commands of `watch:`, each run when the files of its glob have changed. */
export interface Commands {
  /** Looks at the disk and runs what is due. Calls that come meanwhile cause one more look. */
  update(config: Config): Promise<void>;
  failures(): Diagnostic[];
}

type Marks = Map<string, string>;

const isPassedOver = (name: string): boolean => name === "node_modules" || name.startsWith(".") || isLitter(name);

/** The file or folder, relative to the site, under which a glob's matches lie. */
export const baseOf = (glob: string): string => posix.normalize(picomatch.scan(glob).base).replace(/\/$/, "");

function marksOf(root: string, glob: string): Marks {
  const base = baseOf(glob);
  const tops = base === "." ? readdirSync(root).filter((name) => !isPassedOver(name) && name !== "public") : [base];
  const matches = picomatch([glob, `${glob.replace(/\/$/, "")}/**`].map((each) => posix.normalize(each)));
  const files = tops.flatMap((top) => [top, ...listFiles(root, top, isPassedOver, [])]).filter((file) => matches(file));
  return new Map(files.map((file) => [file, changeMark(join(root, file))]));
}

const differences = (a: Marks, b: Marks): string[] =>
  [...new Set([...a.keys(), ...b.keys()])].filter((file) => (a.get(file) ?? "") !== (b.get(file) ?? ""));

export function createCommands(root: string, signal: AbortSignal, onRun: (command: string) => void): Commands {
  const rules = new Map<string, { command: string; seen: Marks; failure?: Diagnostic }>();
  const outputs = new Set<string>();
  const inTurn = oneAtATime();
  let waiting: Config | undefined;

  async function runOne(config: Config, glob: string, command: string): Promise<void> {
    const seen = marksOf(root, glob);
    rules.set(glob, { command, seen, failure: await runWatchCommand(root, config, glob, signal) });
    onRun(command);
  }

  /** Runs the commands for which `counts` finds a changed file. Says whether any ran. */
  async function pass(config: Config, counts: (file: string) => boolean): Promise<boolean> {
    let ran = false;
    for (const [glob, command] of Object.entries(config.watch)) {
      const rule = rules.get(glob);
      if (rule?.command === command && !differences(rule.seen, marksOf(root, glob)).some(counts)) continue;
      await runOne(config, glob, command);
      ran = true;
    }
    return ran;
  }

  async function settle(config: Config): Promise<void> {
    for (const glob of rules.keys()) if (!Object.hasOwn(config.watch, glob)) rules.delete(glob);
    if (!(await pass(config, () => true))) return;
    // A file that changed while a command ran is its output, or a save that it missed. One more run settles both:
    // what changes during that run too is output, and from then on starts nothing.
    const ranAgain = await pass(config, (file) => !outputs.has(file));
    for (const [glob, rule] of rules) {
      const now = marksOf(root, glob);
      if (ranAgain) for (const file of differences(rule.seen, now)) outputs.add(file);
      for (const file of outputs) rule.seen.set(file, now.get(file) ?? "");
    }
  }

  return {
    update(config) {
      waiting = config;
      return inTurn(async () => {
        const latest = waiting;
        waiting = undefined;
        if (latest) await settle(latest);
      });
    },
    failures: () => [...rules.values()].flatMap((rule) => rule.failure ?? []),
  };
}
