import { parentPort, workerData } from "node:worker_threads";
import { type DoPiece, type Job, takeShare } from "../base/threads.ts";

const { task, data, count, taken } = workerData as Job<never> & { taken: Int32Array };

const doPiece: DoPiece<unknown> =
  task === "parse"
    ? (await import("../content/parse-file.ts")).fileParser(data)
    : await (await import("./render-threads.ts")).pageMaker(data);

await takeShare(count, taken, doPiece, (batch) => parentPort?.postMessage(batch));
