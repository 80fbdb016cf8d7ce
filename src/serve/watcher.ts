import { basename, join, relative, resolve, sep } from "node:path";
import { watch } from "chokidar";
import { isInside } from "../base/paths.ts";
import { isLitter } from "../base/walk.ts";
import { changeMark } from "../cache/stamp.ts";
import { CONFIG_FILE } from "../config/config.ts";

const SITE_PARTS = ["content", "templates", "static", "data", CONFIG_FILE, "blog.yml"];
const NEVER = new Set(["node_modules", ".git", ".blog-cache"]);

export interface Watcher {
  /** Watches these files and folders besides the site's own. Resolves once a change to them would be noticed. */
  include(paths: string[]): Promise<void>;
  close(): Promise<void>;
}

/** Calls `onHint` when something may have changed. What did change is for the caller to find on the disk. */
export function createWatcher(
  root: string,
  onHint: (path: string) => void,
  onError: (thrown: unknown) => void,
): Watcher {
  let current: { key: string; close(): Promise<void> } | undefined;

  async function start(extra: string[]): Promise<() => Promise<void>> {
    const wanted = [...SITE_PARTS, ...extra].map((path) => resolve(root, path));
    const isIgnored = (path: string): boolean => {
      const names = relative(root, path).split(sep);
      if (names[0] === "public" || names.some((name) => NEVER.has(name) || isLitter(name))) return true;
      return !wanted.some((part) => isInside(part, path) || isInside(path, part));
    };
    // The root is watched, not its folders, so that one made later or made again is noticed.
    const tops = [root, ...wanted.filter((path) => !isInside(root, path))];
    const watcher = watch(tops, {
      ignoreInitial: true,
      atomic: false,
      ignorePermissionErrors: true,
      ignored: isIgnored,
    });

    // chokidar lists a whole folder again before it reports a save by rename. The system's own event comes at once.
    const hinted = new Set<string>();
    watcher.on("raw", (_event, name, details) => {
      const watched = (details as { watchedPath?: string } | undefined)?.watchedPath ?? root;
      // A file's own watch gives its name again.
      const path = basename(watched) === name && changeMark(watched) ? watched : join(watched, name ?? "");
      if (isIgnored(path)) return;
      hinted.add(path);
      onHint(path);
    });
    watcher.on("all", (event, path) => {
      if (!hinted.delete(path) || event !== "change") onHint(path);
    });
    watcher.on("error", onError);
    await new Promise<void>((ready) => watcher.once("ready", ready));
    return () => watcher.close();
  }

  return {
    async include(paths) {
      const key = JSON.stringify(paths);
      if (current?.key === key) return;
      const before = current;
      current = { key, close: await start(paths) };
      await before?.close();
    },
    close: async () => current?.close(),
  };
}
