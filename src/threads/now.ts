// A template's filter cannot await. So a worker does the awaiting, while the thread that asks stands still.
import { join } from "node:path";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { type Diagnostic, messageOf, SiteError } from "../base/diagnostics.ts";
import { packageRoot } from "../base/package.ts";

export interface Line {
  port: MessagePort;
  /** Set to 1 once there is an answer. */
  signal: Int32Array;
}

type Answer = { value?: unknown; diagnostics?: Diagnostic[]; failure?: string };

/** By then the worker has died. */
const MOST_SECONDS = 120;

let line: Line | undefined;

function openLine(): Line {
  const { port1: port, port2: theirs } = new MessageChannel();
  const signal = new Int32Array(new SharedArrayBuffer(4));
  const workerData: Line = { port: theirs, signal };
  new Worker(join(packageRoot, "dist/worker.js"), { execArgv: [], workerData, transferList: [theirs] }).unref();
  return { port, signal };
}

export function askNow(question: unknown): unknown {
  line ??= openLine();
  const { port, signal } = line;
  Atomics.store(signal, 0, 0);
  port.postMessage(question);
  if (Atomics.wait(signal, 0, 0, MOST_SECONDS * 1000) === "timed-out") {
    // A late answer would be taken for that of the next question.
    port.close();
    line = undefined;
    throw new Error("No answer came");
  }
  const { value, diagnostics, failure } = (receiveMessageOnPort(port) as { message: Answer }).message;
  if (diagnostics) throw new SiteError(diagnostics);
  if (failure) throw new Error(failure);
  return value;
}

/** The worker's side. */
export function answerOn({ port, signal }: Line, answer: (question: never) => Promise<unknown>): void {
  port.on("message", async (question) => {
    port.postMessage(
      await answer(question as never).then(
        (value): Answer => ({ value }),
        (thrown) =>
          thrown instanceof SiteError ? { diagnostics: thrown.diagnostics } : { failure: messageOf(thrown) },
      ),
    );
    Atomics.store(signal, 0, 1);
    Atomics.notify(signal, 0);
  });
}
