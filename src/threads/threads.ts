// Spreads numbered pieces of work over threads. They take batches from a shared counter, so none waits for another.
import { setImmediate as nextTurn } from "node:timers/promises";
import { isMainThread } from "node:worker_threads";
import { endWorker, isKeptAfter, releaseWorker, type Task, takeWorker } from "./workers.ts";

/** Does the piece with this number. */
export type DoPiece<Result> = (index: number) => Promise<Result>;

/** src/build/worker.ts turns `task` and `data` into its `DoPiece`. */
export interface Job<Data> {
  task: Task;
  data: Data;
  count: number;
}

/** What a worker is sent. */
export interface Share<Data> extends Job<Data> {
  taken: Int32Array;
  /** Whether it will be kept for the pages. */
  isKept: boolean;
}

interface Batch<Result> {
  start: number;
  results: Result[];
}

const BATCH_SIZE = 16;
// The places of the shared counters.
const [IN_ALL, FROM_START, FROM_END] = [0, 1, 2];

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
  for (;;) {
    // Batches shrink towards the end, so that the threads finish together.
    const left = count - Atomics.load(taken, IN_ALL);
    const wanted = Math.max(1, Math.min(BATCH_SIZE, left >> 3));
    const length = Math.min(wanted, count - Atomics.add(taken, IN_ALL, wanted));
    if (length <= 0) return;
    const start = isMainThread
      ? count - length - Atomics.add(taken, FROM_END, length)
      : Atomics.add(taken, FROM_START, length);
    const results: Result[] = [];
    for (let index = start; index < start + length; index++) results.push(await doPiece(index));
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
  const share: Share<Data> = { ...job, taken, isKept: isKeptAfter(job.task) };
  const workers = Array.from({ length: threads - 1 }, () => takeWorker(job.task));
  let ownShare: Promise<void> | undefined;
  let left = job.count;
  let fail: (thrown: unknown) => void = () => undefined;
  let receive: (batch: Batch<Result>) => void = () => undefined;
  try {
    await new Promise<void>((resolve, reject) => {
      fail = reject;
      receive = ({ start, results }) => {
        try {
          for (const [offset, result] of results.entries()) onResult(start + offset, result);
        } catch (thrown) {
          reject(thrown);
        }
        left -= results.length;
        if (left === 0) resolve();
      };
      for (const worker of workers) worker.on("message", receive).on("error", fail).postMessage(share);
      ownShare = getReady()
        .then((doPiece) => takeShare(job.count, taken, doPiece, receive))
        .catch(reject);
    });
  } finally {
    Atomics.store(taken, IN_ALL, job.count);
    const endings = workers.map((worker) => {
      worker.off("message", receive).off("error", fail);
      // After a failure it may still be writing.
      return left > 0 ? endWorker(worker) : releaseWorker(worker, job.task);
    });
    await Promise.all([ownShare, ...endings]);
  }
}
