import { availableParallelism } from "node:os";
import { distinct, isError, SiteError } from "../base/diagnostics.ts";
import { hashFile } from "../base/hash.ts";
import { outputFile } from "../base/paths.ts";
import type { Progress } from "../base/progress.ts";
import { once } from "../base/values.ts";
import { sameStamp, stampOf } from "../cache/stamp.ts";
import type { Trace } from "../render/facts.ts";
import type { Route } from "../render/route.ts";
import { eachAtOnce } from "../threads/tasks.ts";
import { type Made, makeRoute } from "./make.ts";
import { filesWithIds, nameId, readManifest, removeOutput, writeManifest } from "./manifest.ts";
import type { Plan } from "./plan.ts";
import { openRecords } from "./records.ts";
import { type Due, makeOnThreads } from "./render-threads.ts";
import { openStaging, stageIn } from "./staging.ts";

interface Stale extends Due {
  file: string;
  stamp: string;
}

export interface Written {
  /** The hash of every file of the site, by name. */
  files: Map<string, string>;
  /** The routes that exist because pages refer to them. */
  implied: Route[];
  rendered: number;
  written: number;
  removed: number;
}

/** Makes the routes whose key changed, writes the files whose bytes changed, and removes those that are no more. */
export async function writeSite(plan: Plan, out: string, extra: Route[], progress?: Progress): Promise<Written> {
  const { table } = plan;
  const records = openRecords(plan.cache);
  const idsBefore = readManifest(out);
  const ids = new Set<string>();
  const files = new Map<string, string>();
  const staged = new Map<string, Made>();
  const traces: Trace[] = [];
  const staging = openStaging(out);
  const stage = stageIn(out);
  const isMedia = ({ stored, isImmutable, ifUnlinked }: Route): boolean => !!(stored || isImmutable || ifUnlinked);
  const media = table.routes.filter(isMedia);
  let rendered = 0;
  let implied: Route[] = [];

  function keep(file: string, { hash, trace }: Made): void {
    files.set(file, hash);
    traces.push(trace);
  }

  function findStale(routes: Route[]): Stale[] {
    const stale: Stale[] = [];
    for (const route of routes) {
      const file = outputFile(route.path);
      const id = nameId(file);
      ids.add(id);
      const row = records.get(file);
      const stamp = idsBefore.has(id) ? stampOf(`${out}/${file}`) : undefined;
      const hashOnDisk =
        stamp === undefined ? undefined : sameStamp(stamp, row?.stamp) ? row?.hash : hashFile(`${out}/${file}`);
      if (row && row.hash === hashOnDisk && row.key === table.keyOf(route, row.trace)) {
        keep(file, row);
        if (stamp !== row.stamp) records.set(file, row, stamp ?? "");
      } else stale.push({ route, file, hashOnDisk, stamp: stamp ?? "" });
    }
    return stale;
  }

  async function update(task: string, routes: Route[]): Promise<void> {
    const stale = findStale(routes);
    const before = rendered;
    function take({ file, hashOnDisk, stamp }: Stale, made: Made): void {
      keep(file, made);
      if (made.hash === hashOnDisk) records.set(file, made, stamp);
      else staged.set(file, made);
      rendered++;
      progress?.(task, rendered - before, stale.length);
    }
    await eachAtOnce(await makeOnThreads(plan, out, stale, take), availableParallelism() + 1, async (each) => {
      try {
        take(each, await makeRoute(table, each.route, each.hashOnDisk, stage));
      } catch (thrown) {
        // A mistake in one page should not hide those in others. Anything else, such as a full disk, ends the work.
        if (!(thrown instanceof SiteError)) throw thrown;
        plan.diagnostics.push(...thrown.diagnostics);
      }
    });
    if (plan.diagnostics.some(isError)) throw new SiteError(distinct(plan.diagnostics.filter(isError)));
  }

  // This thread indexes between its batches of pages, so the others make more of those.
  const indexing = table.searchRoutes();
  const indexed = indexing.catch(() => undefined);
  try {
    await update(
      "Writing pages",
      table.routes.filter((route) => !isMedia(route)),
    );
    await update("Making images and cards", media.map(table.settler(traces)));
    implied = table.impliedRoutes(traces);
    const index = await indexing;
    await update("Writing files", [...implied, ...table.hostRoutes(implied, index), ...extra, ...index]);
  } catch (thrown) {
    await indexed;
    staging.discard();
    throw thrown;
  }

  const outdated = new Set([...idsBefore].filter((id) => !ids.has(id)));
  const hasNewFiles = ids.size > idsBefore.size - outdated.size;
  // New files are listed before they appear and old ones until they are gone, so a kill at any point leaves no orphan.
  const sorted = once(() => [...ids].sort());
  if (hasNewFiles) writeManifest(out, [...sorted(), ...outdated]);
  const gone = [...records.files()].filter((file) => !files.has(file));
  const removed = filesWithIds(out, outdated, gone).filter((file) => removeOutput(out, file)).length;
  staging.commit();
  if (outdated.size > 0) writeManifest(out, sorted());

  for (const [file, made] of staged) records.set(file, made, stampOf(`${out}/${file}`) ?? "");
  records.keep(files);
  const stored = new Set([...media, ...implied].map((route) => route.stored));
  plan.cache.media.keep((name) => stored.has(name));
  return { files, implied, rendered, written: staged.size, removed };
}
