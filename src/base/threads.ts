// Spreads numbered pieces of work over threads. They take batches from a shared counter, so none waits for another.
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { isMainThread, Worker } from "node:worker_threads";
import { packageRoot } from "./package.ts";

/** Does the piece with this number. */
export type DoPiece<Result> = (index: number) => Promise<Result>;

/** What a worker is started with. src/build/worker.ts turns `task` and `data` into its `DoPiece`. */
export interface Job<Data> {
  task: "parse" | "render";
  data: Data;
  count: number;
}

export interface Batch<Result> {
  start: number;
  results: Result[];
}

const BATCH_SIZE = 16;
const MOST_THREADS = 8;
// The places of the shared counters.
const [IN_ALL, FROM_START, FROM_END] = [0, 1, 2];

/** A thread has to load and warm up its own copy of the code, which fewer than `piecesPerThread` do not repay. */
export function threadsFor(count: number, piecesPerThread: number): number {
  const asked = Number(process.env.PLAINBLOG_THREADS);
  if (asked >= 1) return Math.floor(asked);
  return Math.max(1, Math.min(availableParallelism(), MOST_THREADS, Math.floor(count / piecesPerThread)));
}

/**
 * Takes batches until none is left: workers from the start, the main thread from the end. Like pieces lie together and
 * share work, as the lists do that show the same posts, so it pays that they go to one thread.
 */
export async function takeShare<Result>(
  count: number,
  taken: Int32Array,
  doPiece: DoPiece<Result>,
  deliver: (batch: Batch<Result>) => void,
): Promise<void> {
  const batches = Math.ceil(count / BATCH_SIZE);
  while (Atomics.add(taken, IN_ALL, 1) < batches) {
    const batch = isMainThread ? batches - 1 - Atomics.add(taken, FROM_END, 1) : Atomics.add(taken, FROM_START, 1);
    const start = batch * BATCH_SIZE;
    const results: Result[] = [];
    for (let index = start; index < Math.min(count, start + BATCH_SIZE); index++) results.push(await doPiece(index));
    deliver({ start, results });
    // Lets the workers' results in, so that they do not pile up.
    await nextTurn();
  }
}

/** Results arrive in no fixed order. The workers start while this thread is still getting ready. */
export async function shareWork<Data, Result>(
  job: Job<Data>,
  threads: number,
  getReady: () => Promise<DoPiece<Result>>,
  onResult: (index: number, result: Result) => void,
): Promise<void> {
  if (job.count === 0) return;
  const taken = new Int32Array(new SharedArrayBuffer(12));
  const workers = Array.from(
    { length: threads - 1 },
    () => new Worker(join(packageRoot, "dist/worker.js"), { workerData: { ...job, taken }, execArgv: [] }),
  );
  let ownShare: Promise<void> | undefined;
  try {
    await new Promise<void>((resolve, reject) => {
      let left = job.count;
      const receive = ({ start, results }: Batch<Result>): void => {
        try {
          for (const [offset, result] of results.entries()) onResult(start + offset, result);
        } catch (thrown) {
          reject(thrown);
        }
        left -= results.length;
        if (left === 0) resolve();
      };
      for (const worker of workers) worker.on("message", receive).on("error", reject);
      ownShare = getReady()
        .then((doPiece) => takeShare(job.count, taken, doPiece, receive))
        .catch(reject);
    });
  } finally {
    Atomics.store(taken, IN_ALL, job.count);
    await Promise.all([ownShare, ...workers.map((worker) => worker.removeAllListeners("message").terminate())]);
  }
}
