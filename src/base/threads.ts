// Spreads numbered pieces of work over threads. They take batches from a shared counter, so none waits for another.
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { isMainThread, MessageChannel, type MessagePort, Worker } from "node:worker_threads";
import { packageRoot } from "./package.ts";

/** Does the piece with this number. Those of a batch are started together. */
export type DoPiece<Result> = (index: number) => Promise<Result>;

export type Task = "parse" | "render";

/** src/build/worker.ts turns `task` and `data` into its `DoPiece`. */
export interface Job<Data> {
  task: Task;
  data: Data;
  count: number;
}

/** What a worker is sent. */
export interface Share<Data> extends Job<Data> {
  taken: Int32Array;
  /** For its batches. */
  port: MessagePort;
  isKept: boolean;
}

interface Batch<Result> {
  start: number;
  results: Result[];
}

const BATCH_SIZE = 16;
const MOST_THREADS = 8;
// The places of the shared counters.
const [IN_ALL, FROM_START, FROM_END] = [0, 1, 2];

const idle = new Set<Worker>();
const ending = new Set<Promise<unknown>>();
let keepers = 0;

/** While `work` runs, a worker that has done one job waits for the next. */
export async function keepingThreads<T>(work: () => Promise<T>): Promise<T> {
  keepers++;
  try {
    return await work();
  } finally {
    if (--keepers === 0) await Promise.all([...idle].map(end).concat([...ending]));
  }
}

function end(worker: Worker): Promise<unknown> {
  idle.delete(worker);
  const ended: Promise<unknown> = worker.terminate().then(() => ending.delete(ended));
  ending.add(ended);
  return ended;
}

function newWorker(task: Task): Worker {
  const worker = new Worker(join(packageRoot, "dist/worker.js"), { execArgv: [], workerData: task });
  // With no job, its failure is no one's loss.
  return worker.on("error", () => idle.delete(worker)).on("exit", () => idle.delete(worker));
}

function idleOrNewWorker(task: Task): Worker {
  const [waiting] = idle;
  return waiting && idle.delete(waiting) ? waiting : newWorker(task);
}

/** Starts the workers for a job that is about to come, within `keepingThreads`, so that they load meanwhile. */
export function expectJob(task: Task, count: number, piecesPerThread: number): void {
  for (let more = threadsFor(count, piecesPerThread) - 1 - idle.size; more > 0; more--) idle.add(newWorker(task));
}

/**
 * A thread has to load and warm up its own copy of the code, which fewer than `piecesPerThread` do not repay. One that is
 * waiting has done the most of that.
 */
export function threadsFor(count: number, piecesPerThread: number): number {
  const asked = Number(process.env.PLAINBLOG_THREADS);
  if (asked >= 1) return Math.floor(asked);
  const worth = Math.max(count / piecesPerThread, Math.min(idle.size + 1, (4 * count) / piecesPerThread));
  return Math.max(1, Math.min(availableParallelism(), MOST_THREADS, Math.floor(worth)));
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
    const pieces = Array.from({ length: Math.min(BATCH_SIZE, count - start) }, (_, offset) => doPiece(start + offset));
    deliver({ start, results: await Promise.all(pieces) });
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
  const helpers = Array.from({ length: threads - 1 }, () => ({
    worker: idleOrNewWorker(job.task),
    channel: new MessageChannel(),
  }));
  let ownShare: Promise<void> | undefined;
  let left = job.count;
  // Pages are the last job.
  const isKept = keepers > 0 && job.task === "parse";
  let fail: (thrown: unknown) => void = () => undefined;
  try {
    await new Promise<void>((resolve, reject) => {
      fail = reject;
      const receive = ({ start, results }: Batch<Result>): void => {
        try {
          for (const [offset, result] of results.entries()) onResult(start + offset, result);
        } catch (thrown) {
          reject(thrown);
        }
        left -= results.length;
        if (left === 0) resolve();
      };
      for (const { worker, channel } of helpers) {
        channel.port1.on("message", receive);
        const share: Share<Data> = { ...job, taken, port: channel.port2, isKept };
        worker.on("error", fail).postMessage(share, [channel.port2]);
      }
      ownShare = getReady()
        .then((doPiece) => takeShare(job.count, taken, doPiece, receive))
        .catch(reject);
    });
  } finally {
    Atomics.store(taken, IN_ALL, job.count);
    const endings = helpers.map(({ worker, channel }) => {
      channel.port1.removeAllListeners("message").close();
      worker.off("error", fail);
      // After a failure it may still be writing. Otherwise its end can be waited for later.
      if (left > 0 || keepers === 0) return end(worker);
      return void (isKept && worker.threadId !== -1 ? idle.add(worker) : end(worker));
    });
    await Promise.all([ownShare, ...endings]);
  }
}
