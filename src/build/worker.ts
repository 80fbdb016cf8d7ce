import { parentPort } from "node:worker_threads";
import { type DoPiece, type Share, takeShare } from "../base/threads.ts";

const loadRendering = () => import("./render-threads.ts");

// A failure is left unhandled, which ends the thread and reaches the main one as an error.
parentPort?.on("message", async ({ task, data, count, taken, port, isKept }: Share<never>) => {
  const doPiece: DoPiece<unknown> =
    task === "parse"
      ? (await import("../content/parse-file.ts")).fileParser(data)
      : await (await loadRendering()).pageMaker(data);
  await takeShare(count, taken, doPiece, (batch) => port.postMessage(batch));
  // Pages are next, and there is nothing else to do while the main thread plans them.
  if (isKept) await loadRendering();
});
