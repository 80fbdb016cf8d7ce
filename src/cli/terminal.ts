import type { Progress } from "../base/progress.ts";

export const EXIT = { ok: 0, problem: 1, usage: 2 };

/** The options that every command has. `root` is absolute. */
export interface CommonOptions {
  root: string;
  env?: string;
}

export class UsageError extends Error {}

const isTerminal = (): boolean => process.stderr.isTTY && process.env.TERM !== "dumb";

const COLOURS = { red: 31, green: 32, yellow: 33, cyan: 36, dim: 2, bold: 1 };

export const paint = (colour: keyof typeof COLOURS, text: string): string =>
  isTerminal() && !process.env.NO_COLOR ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text;

/** Text from files must not be able to steer the terminal. */
export const printable = (text: string): string => text.replace(/(?![\t\n])\p{Cc}/gu, "·");

const CLEAR_LINE = "\r\x1b[K";
const PROGRESS_DELAY_MS = 400;
const PROGRESS_INTERVAL_MS = 100;
let showsProgress = false;

export function say(text: string): void {
  process.stderr.write(`${showsProgress ? CLEAR_LINE : ""}${text}\n`);
  showsProgress = false;
}

export const printJson = (value: unknown): unknown => process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);

/** A counter that appears once work has taken a while, and only on a terminal. */
export function progressLine(): Progress | undefined {
  if (!isTerminal()) return undefined;
  let due = performance.now() + PROGRESS_DELAY_MS;
  return (task, done, total) => {
    if (performance.now() < due) return;
    due = performance.now() + PROGRESS_INTERVAL_MS;
    showsProgress = true;
    process.stderr.write(`${CLEAR_LINE}${task} ${done}${total ? `/${total}` : ""}`);
  };
}
