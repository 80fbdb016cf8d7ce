import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
export const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export const executablePath = [
  process.env.CHROMIUM,
  ...(process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name))),
].find((path) => path && existsSync(path));

/** Runs once before all tests, so that a missing browser is never passed over in silence. */
export function setup() {
  if (executablePath) return undefined;
  const message = "No Chromium was found on PATH or in CHROMIUM, so the browser tests";
  if (process.env.CI) throw new Error(`${message} cannot run.`);
  return () => console.warn(`${message} were skipped.`);
}
