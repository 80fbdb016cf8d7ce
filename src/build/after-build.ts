import { hashFile } from "../base/hash.ts";
import { listFiles } from "../base/walk.ts";
import { hasDraftLink } from "../content/draft-links.ts";
import { callHook } from "../plugins/plugins.ts";
import { MANIFEST_FILE, removeOutput } from "./manifest.ts";
import type { Plan } from "./plan.ts";

/**
 * Runs the plugins' `afterBuild`. With `isOwnFolder` nobody else writes to `out`, so all that it then holds is the
 * site: `hashes` takes in what the plugins added or changed.
 */
export async function runAfterBuild(
  { root, plugins }: Plan,
  out: string,
  hashes: Map<string, string>,
  isOwnFolder: boolean,
): Promise<void> {
  const waiting = plugins.blog.filter(({ hooks }) => hooks.afterBuild);
  if (waiting.length === 0) return;
  const onDisk = (): string[] => listFiles(out, ".", (name) => name === MANIFEST_FILE, []);
  if (isOwnFolder) for (const file of onDisk()) if (!hashes.has(file)) removeOutput(out, file);

  // A plugin may publish this list.
  const files = [...hashes.keys()].filter((file) => !hasDraftLink(file)).sort();
  for (const plugin of waiting) {
    await callHook(root, plugin, "afterBuild", (context) => plugin.hooks.afterBuild?.({ ...context, out, files }));
  }
  if (!isOwnFolder) return;
  hashes.clear();
  for (const file of onDisk()) hashes.set(file, hashFile(`${out}/${file}`));
}
