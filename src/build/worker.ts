import { parentPort, workerData } from "node:worker_threads";
import { type DoPiece, EMPTY_BATCH, type Share, takeShare } from "../base/threads.ts";

const loadParsing = (): Promise<typeof import("../content/parse-file.ts")> => import("../content/parse-file.ts");
const loadRendering = (): Promise<typeof import("./render-threads.ts")> => import("./render-threads.ts");

// A failure is left unhandled, which ends the thread and reaches the main one as an error.
parentPort?.on("message", async ({ task, data, count, taken, isKept }: Share<never>) => {
  const doPiece: DoPiece<unknown> =
    task === "parse" ? (await loadParsing()).fileParser(data) : await (await loadRendering()).pageMaker(data);
  await takeShare(count, taken, doPiece, (batch) => parentPort?.postMessage(batch));
  // Pages are next, and there is nothing else to do while the main thread plans them.
  if (isKept) await loadRendering();
});

// The first job may be a while in coming.
const loading: Promise<unknown> =
  workerData === "parse"
    ? loadParsing().then(async () => (await import("../markdown/parser.ts")).loadNative())
    : loadRendering();
void loading.then(() => parentPort?.postMessage(EMPTY_BATCH));
