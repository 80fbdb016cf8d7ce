// The programs that some tests need besides Node and git. Where one is missing, those tests are skipped.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const find = (...names) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find((path) => existsSync(path));

const PROGRAMS = {
  chromium: {
    path: [process.env.CHROMIUM, find("chromium", "chromium-browser", "google-chrome")].find(
      (path) => path && existsSync(path),
    ),
    tests: "pages in a browser",
  },
  ffmpeg: { path: find("ffmpeg"), tests: "video and sound" },
  pandoc: { path: find("pandoc"), tests: "reStructuredText" },
  curl: { path: find("curl"), tests: "the schedule's script" },
  ps: { path: find("ps"), tests: "stopping commands" },
  actionlint: { path: find("actionlint"), tests: "the workflows' syntax" },
};

export const pathOf = (name) => PROGRAMS[name].path;

/** Runs once before all tests, so that nothing is passed over in silence. */
export function setup() {
  const missing = Object.keys(PROGRAMS).filter((name) => !pathOf(name));
  if (missing.length === 0) return undefined;
  const remedy = `the tests of ${missing.map((name) => PROGRAMS[name].tests).join("; ")}. To run them, install ${missing.join(", ")}.`;
  if (process.env.PLAINBLOG_SKIP_NOTHING) throw new Error(`Cannot run ${remedy}`);
  return () => console.warn(`Skipped ${remedy}`);
}
