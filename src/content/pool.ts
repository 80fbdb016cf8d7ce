import { availableParallelism } from "node:os";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { packageRoot } from "../base/package.ts";
import type { MarkdownSettings } from "../markdown/settings.ts";
import type { Batch, Job } from "./batches.ts";
import type { ParsedFile } from "./parse-file.ts";

// A thread has to load and warm up its own copy of the pipeline, which fewer files do not repay.
const FILES_PER_THREAD = 400;
const MOST_THREADS = 8;

function threadsFor(fileCount: number): number {
  const asked = Number(process.env.PLAINBLOG_THREADS);
  if (asked >= 1) return Math.floor(asked);
  return Math.max(1, Math.min(availableParallelism(), MOST_THREADS, Math.floor(fileCount / FILES_PER_THREAD)));
}

/** Parses the files on as many threads as pay off. Results arrive in no fixed order. */
export async function parseAll(
  root: string,
  sources: string[],
  settings: MarkdownSettings,
  onParsed: (index: number, file: ParsedFile) => void,
): Promise<void> {
  if (sources.length === 0) return;
  const job: Job = { root, sources, settings, next: new Int32Array(new SharedArrayBuffer(4)) };
  const workers = Array.from(
    { length: threadsFor(sources.length) - 1 },
    () => new Worker(join(packageRoot, "dist/worker.js"), { workerData: job, execArgv: [] }),
  );
  let ownShare: Promise<void> | undefined;
  try {
    await new Promise<void>((resolve, reject) => {
      let left = sources.length;
      const receive = ({ start, files }: Batch): void => {
        try {
          for (const [index, file] of files.entries()) onParsed(start + index, file);
        } catch (thrown) {
          reject(thrown);
        }
        left -= files.length;
        if (left === 0) resolve();
      };
      for (const worker of workers) worker.on("message", receive).on("error", reject);
      ownShare = takePart(job, receive).catch(reject);
    });
  } finally {
    Atomics.store(job.next, 0, sources.length);
    for (const worker of workers) void worker.removeAllListeners("message").terminate();
    await ownShare;
  }
}

async function takePart(job: Job, receive: (batch: Batch) => void): Promise<void> {
  const { parseBatches } = await import("./batches.ts");
  for await (const batch of parseBatches(job)) {
    receive(batch);
    // Lets the workers' results in, so that they do not pile up.
    await nextTurn();
  }
}
