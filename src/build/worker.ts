import { parentPort, workerData } from "node:worker_threads";
import { useCompileCache } from "../base/compile-cache.ts";
import { answerOn } from "../threads/now.ts";
import { type DoPiece, type Share, takeShare } from "../threads/threads.ts";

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

useCompileCache();
// The first job may be a while in coming.
if (workerData === "parse")
  await Promise.all([loadParsing(), (await import("../markdown/syntax/parser.ts")).loadNative()]);
else if (workerData === "render") await loadRendering();
else answerOn(workerData, (await import("../render/questions.ts")).answer);
