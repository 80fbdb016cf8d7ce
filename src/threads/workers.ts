// Worker threads, from their start to their end. One that has parsed can stay to make pages, with much of the code loaded.
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { packageRoot } from "../base/package.ts";

export type Task = "parse" | "render";

const MOST_THREADS = 8;
// A waiting worker has started and loaded its code, so fewer pieces repay it.
const WAITING_BONUS = 4;

const waiting = new Set<Worker>();
const ending = new Set<Promise<unknown>>();
let keepers = 0;

/** While `work` runs, workers may wait for a job. None outlives it. */
export async function keepingWorkers<T>(work: () => Promise<T>): Promise<T> {
  keepers++;
  try {
    return await work();
  } finally {
    if (--keepers === 0) await Promise.all([...[...waiting].map(endWorker), ...ending]);
  }
}

/** A thread has to load and warm up its own copy of the code, which fewer than `piecesPerThread` do not repay. */
export function threadsFor(count: number, piecesPerThread: number): number {
  const asked = Number(process.env.PLAINBLOG_THREADS);
  if (asked >= 1) return Math.floor(asked);
  const repaid = count / piecesPerThread;
  const worthwhile = Math.max(repaid, Math.min(waiting.size + 1, repaid * WAITING_BONUS));
  return Math.max(1, Math.min(availableParallelism(), MOST_THREADS, Math.floor(worthwhile)));
}

function startWorker(task: Task): Worker {
  const worker = new Worker(join(packageRoot, "dist/worker.js"), { execArgv: [], workerData: task });
  // While it has no job, its failure is no one's loss.
  return worker.on("error", () => waiting.delete(worker)).on("exit", () => waiting.delete(worker));
}

/** Starts the workers for a job that is about to come, so that they load meanwhile. Only within `keepingWorkers`. */
export function expectJob(task: Task, threads: number): void {
  while (waiting.size < threads - 1) waiting.add(startWorker(task));
}

export function takeWorker(task: Task): Worker {
  const [first] = waiting;
  return first && waiting.delete(first) ? first : startWorker(task);
}

/** Pages are the last job. */
export const isKeptAfter = (task: Task): boolean => keepers > 0 && task === "parse";

/** Takes back a worker whose job is done. */
export async function releaseWorker(worker: Worker, task: Task): Promise<void> {
  const isAlive = worker.threadId !== -1;
  if (isKeptAfter(task) && isAlive) waiting.add(worker);
  else if (keepers > 0) void endWorker(worker);
  else await endWorker(worker);
}

export function endWorker(worker: Worker): Promise<unknown> {
  waiting.delete(worker);
  const ended: Promise<unknown> = worker.terminate().then(() => ending.delete(ended));
  ending.add(ended);
  return ended;
}
