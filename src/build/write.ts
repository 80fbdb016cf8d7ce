import { availableParallelism } from "node:os";
import { distinct, isError, SiteError } from "../base/diagnostics.ts";
import { hash, hashFile } from "../base/hash.ts";
import { outputFile } from "../base/paths.ts";
import type { Progress } from "../base/progress.ts";
import { sameStamp, stampOf } from "../base/stamp.ts";
import { eachAtOnce } from "../base/tasks.ts";
import { type Trace, toTrace } from "../render/facts.ts";
import type { Output, Route } from "../render/route.ts";
import { filesWithIds, nameId, readManifest, removeOutput, writeManifest } from "./manifest.ts";
import type { Plan } from "./plan.ts";
import { openStaging } from "./staging.ts";

/** What the cache knows of an output file. */
interface Row {
  key: string;
  trace: Trace;
  hash: string;
  stamp: string;
}

export interface Written {
  /** The hash of every file of the site, by name. */
  files: Map<string, string>;
  rendered: number;
  written: number;
  removed: number;
}

/** Makes the routes whose key changed, writes the files whose bytes changed, and removes those that are no more. */
export async function writeSite(plan: Plan, out: string, progress?: Progress): Promise<Written> {
  const { table } = plan;
  const rows = plan.cache.table<Row>("output");
  const idsBefore = readManifest(out);
  const ids = new Set<string>();
  const files = new Map<string, string>();
  const staged = new Map<string, Row>();
  const siteWideReads = new Set<string>();
  const staging = openStaging(out);
  const media = table.routes.filter((route) => route.stored);
  let rendered = 0;

  /** Returns a promise only for a route that is made asynchronously: most are not, and there are many. */
  function update(route: Route): Promise<void> | undefined {
    const file = outputFile(route.path);
    const id = nameId(file);
    ids.add(id);
    const row = rows.rows.get(file);
    const stamp = idsBefore.has(id) ? stampOf(`${out}/${file}`) : undefined;
    const onDisk =
      stamp === undefined ? undefined : sameStamp(stamp, row?.stamp) ? row?.hash : hashFile(`${out}/${file}`);
    const keep = (current: Row): undefined => {
      files.set(file, current.hash);
      siteWideReads.add(current.trace[0]);
      if (current.hash !== onDisk) staged.set(file, current);
      else if (current !== row || stamp !== row.stamp) rows.set(file, { ...current, stamp: stamp ?? "" });
    };
    if (row && row.hash === onDisk && row.key === table.keyOf(route, row.trace)) return keep(row);

    rendered++;
    const reads = new Set<string>();
    const take = (made: Output): undefined => {
      const output = typeof made === "string" ? Buffer.from(made) : made;
      const bytesHash = output instanceof Uint8Array ? hash(output) : hashFile(output.file);
      if (bytesHash !== onDisk) staging.add(file, output);
      const trace = toTrace(reads);
      return keep({ key: table.keyOf(route, trace), trace, hash: bytesHash, stamp: "" });
    };
    const made = route.make(reads);
    return made instanceof Promise ? made.then(take) : take(made);
  }

  async function updateAll(routes: Route[]): Promise<void> {
    let begun = 0;
    // A mistake in one page should not hide those in others. Anything else, such as a full disk, ends the work.
    const report = (thrown: unknown): undefined => {
      if (!(thrown instanceof SiteError)) throw thrown;
      plan.diagnostics.push(...thrown.diagnostics);
    };
    await eachAtOnce(routes, availableParallelism() + 1, (route) => {
      progress?.(route.stored ? "Making images and cards" : "Writing pages", ++begun, routes.length);
      try {
        return update(route)?.catch(report);
      } catch (thrown) {
        return report(thrown);
      }
    });
    if (plan.diagnostics.some(isError)) throw new SiteError(distinct(plan.diagnostics.filter(isError)));
  }

  try {
    await updateAll(table.routes.filter((route) => !route.stored));
    await updateAll(media);
    await updateAll([...table.impliedRoutes(siteWideReads), ...(await table.searchRoutes())]);
  } catch (thrown) {
    staging.discard();
    throw thrown;
  }

  const outdated = new Set([...idsBefore].filter((id) => !ids.has(id)));
  const hasNewFiles = ids.size > idsBefore.size - outdated.size;
  // New files are listed before they appear and old ones until they are gone, so a kill at any point leaves no orphan.
  if (hasNewFiles) writeManifest(out, [...ids, ...outdated]);
  const removed = filesWithIds(out, outdated, rows.rows.keys()).filter((file) => removeOutput(out, file)).length;
  staging.commit();
  if (outdated.size > 0) writeManifest(out, ids);

  for (const [file, row] of staged) rows.set(file, { ...row, stamp: stampOf(`${out}/${file}`) ?? "" });
  rows.keep((file) => files.has(file));
  const stored = new Set(media.map((route) => route.stored));
  plan.cache.media.keep((name) => stored.has(name));
  return { files, rendered, written: staged.size, removed };
}
