import { hash, hashFile } from "../base/hash.ts";
import { outputFile } from "../base/paths.ts";
import type { Reads, Trace } from "../render/facts.ts";
import type { Route } from "../render/route.ts";
import type { RouteTable } from "../render/routes/table.ts";
import type { Stage } from "./staging.ts";

/** What is known of a route once it has been made. */
export interface Made {
  key: string;
  trace: Trace;
  hash: string;
}

/** Makes a route, and stages it unless the output holds those bytes already. */
export async function makeRoute(
  table: RouteTable,
  route: Route,
  hashOnDisk: string | undefined,
  stage: Stage,
): Promise<Made> {
  const reads: Reads = new Set();
  const made = await route.make(reads);
  const output = typeof made === "string" ? Buffer.from(made) : made;
  const bytesHash = output instanceof Uint8Array ? hash(output) : hashFile(output.file);
  if (bytesHash !== hashOnDisk) stage(outputFile(route.path), output);
  const trace = table.traceOf(reads);
  return { key: table.keyOf(route, trace), trace, hash: bytesHash };
}
