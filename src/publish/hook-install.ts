// The script is the same for every repository; what to publish where is kept in the repository's own git settings.
// So a hooks folder can be shared between repositories, and a repository can be moved.
import { existsSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { fail } from "../base/diagnostics.ts";
import { readIfExists, remove } from "../base/files.ts";
import { packageRoot } from "../base/package.ts";
import { toPosix } from "../base/paths.ts";
import { finishSaving } from "../save/journal.ts";
import { type Change, isTaken, save } from "../save/save.ts";
import { type Destination, workspaceOf } from "./destination.ts";
import type { Repository } from "./git.ts";

export interface HookSettings extends Destination {
  source?: string;
  env?: string;
  /** The site's folder inside the repository. */
  folder?: string;
}

const KEYS = ["to", "branch", "remote", "source", "env", "folder"] as const;
const MARK = "# Written by `blog hook install`. `blog hook uninstall` removes it.";

export const shellQuote = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

const hookName = ({ isBare }: Repository): string => (isBare ? "post-receive" : "pre-push");

/** Git is asked, since core.hooksPath may move the folder. */
const hookPath = (repository: Repository, name = hookName(repository)): string =>
  resolve(repository.root, repository.git(["rev-parse", "--git-path", `hooks/${name}`]));

const isOurs = (path: string): boolean => readIfExists(path)?.includes(MARK) ?? false;

/** A hook's PATH may lack Node and git, so where they are now is written down. */
function script(name: string, guard = ""): string {
  const gitFolder = process.env.PATH?.split(delimiter).find((folder) => existsSync(join(folder, "git"))) ?? "/usr/bin";
  return `#!/bin/sh
${MARK}
PATH="$PATH":${shellQuote(gitFolder)}:${shellQuote(dirname(process.execPath))}
git config --local --get plainblog.hook >/dev/null || exit 0
${guard}node=${shellQuote(toPosix(process.execPath))}
blog=${shellQuote(toPosix(join(packageRoot, "dist/blog.js")))}
[ -x "$node" ] || node=node
if [ ! -f "$blog" ]; then
  echo "plainblog has moved, so nothing was published. Run 'blog hook install' again." >&2
  exit 1
fi
exec "$node" "$blog" hook ${name} -- "$@"
`;
}

/** Git runs this hook when a ref changes here, as the remote's tracking ref does once a push has been accepted. */
export const AFTER_PUSH = "reference-transaction";

/** The git setting in which pre-push leaves the ref and commit to wait for. */
export const AWAITED = "plainblog.awaited";

// It runs for every change of every ref, so the shell alone decides.
const AFTER_PUSH_GUARD = `[ "$1" = committed ] && awaited=$(git config --local --get ${AWAITED}) || exit 0
grep -qF -e "$awaited" || exit 0
`;

/** Whether the hook in a clone can wait until the remote has taken a push. It needs git 2.28. */
export function canAwaitPush(repository: Repository): boolean {
  const [major = 0, minor = 0] = repository.git(["version"]).match(/\d+/g)?.map(Number) ?? [];
  return isOurs(hookPath(repository, AFTER_PUSH)) && (major > 2 || minor >= 28);
}

const hookFile = (file: string, text: string): Change => ({
  file,
  before: readIfExists(file),
  bytes: Buffer.from(text),
  mode: 0o755,
});

const isAnothers = (path: string): boolean => isTaken(path) && !isOurs(path);

/** Takes all settings, those that were saved too. Returns the hook's path. */
export function installHook(repository: Repository, settings: HookSettings): string {
  const path = hookPath(repository);
  const name = hookName(repository);
  const all: HookSettings = { ...settings, folder: repository.prefix || settings.folder };
  if (isAnothers(path)) {
    const flags = KEYS.flatMap((key) => (all[key] ? [` --${key} ${shellQuote(all[key])}`] : [])).join("");
    fail("hook", `There is already a hook at ${path}, and it was left as it is.`, {
      hint: `Add this line to it, where it gets the hook's standard input: blog hook ${name}${flags} -- "$@"`,
    });
  }
  finishSaving(workspaceOf(repository));
  const second = hookPath(repository, AFTER_PUSH);
  const waits = !repository.isBare && !isAnothers(second);
  save(workspaceOf(repository), [
    hookFile(path, script(name)),
    ...(waits ? [hookFile(second, script(AFTER_PUSH, AFTER_PUSH_GUARD))] : []),
  ]);
  // Git saves each of these whole. The old target goes only once the new one is there.
  for (const key of KEYS) if (all[key]) repository.git(["config", "--local", `plainblog.${key}`, all[key]]);
  for (const key of KEYS) if (!all[key]) repository.tryGit(["config", "--local", "--unset-all", `plainblog.${key}`]);
  repository.git(["config", "--local", "plainblog.hook", name]);
  return path;
}

/** Returns the hook's path, or undefined if there was none of ours. */
export function uninstallHook(repository: Repository): string | undefined {
  const path = hookPath(repository);
  repository.tryGit(["config", "--local", "--remove-section", "plainblog"]);
  if (isOurs(hookPath(repository, AFTER_PUSH))) remove(hookPath(repository, AFTER_PUSH));
  if (!isOurs(path)) return undefined;
  remove(path);
  return path;
}

/** The flags that were given, filled up with those that the hook was installed with. */
export function withHookSettings<T extends HookSettings>(repository: Repository, flags: T): T & HookSettings {
  const rows = repository.tryGit(["config", "--local", "-z", "--get-regexp", "^plainblog\\."])?.split("\0") ?? [];
  const stored: HookSettings = {};
  for (const key of KEYS) {
    const start = `plainblog.${key}\n`;
    stored[key] = flags[key] ?? rows.find((row) => row.startsWith(start))?.slice(start.length);
  }
  const target = flags.to || flags.branch ? { to: flags.to, branch: flags.branch } : {};
  return { ...flags, ...stored, ...target };
}
