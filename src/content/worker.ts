import { parentPort, workerData } from "node:worker_threads";
import { parseBatches } from "./batches.ts";

for await (const batch of parseBatches(workerData)) parentPort?.postMessage(batch);
