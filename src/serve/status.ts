import type { ServerResponse } from "node:http";
import { type Diagnostic, distinct, isError, labelOf, placeOf } from "../base/diagnostics.ts";
import { withExcerpts } from "../base/excerpts.ts";
import type { ServeOptions } from "./types.ts";
import type { Versions } from "./versions.ts";

export interface LogLine {
  time: number;
  text: string;
}

/** What the terminal, the open tabs and the dashboard are told. */
export interface Status {
  /** `elapsed` is given after a look at the disk. */
  show(versions: Versions, diagnostics: Diagnostic[], elapsed?: number): void;
  log(text: string): void;
  lines(): readonly LogLine[];
  /** Keeps a tab informed by server-sent events, starting with the present state. */
  subscribe(response: ServerResponse): void;
}

const LINES_KEPT = 200;

export const errorsOf = (root: string, diagnostics: Diagnostic[]): Diagnostic[] =>
  withExcerpts(root, distinct(diagnostics.filter(isError)));

export function createStatus(root: string, { onLog, onDiagnostics }: ServeOptions): Status {
  const tabs = new Set<ServerResponse>();
  const lines: LogLine[] = [];
  let state: (Versions & { errors: Diagnostic[] }) | undefined;
  let reported = new Set<string>();

  const send = (tab: ServerResponse): unknown =>
    state && tab.write(`data: ${JSON.stringify({ ...state, logged: lines.at(-1)?.time })}\n\n`);

  function record(text: string): void {
    if (lines.push({ time: Date.now(), text }) > LINES_KEPT) lines.shift();
  }

  function log(text: string): void {
    record(text);
    onLog?.(text);
  }

  return {
    show(versions, all, elapsed) {
      const diagnostics = withExcerpts(root, distinct(all));
      const fresh = diagnostics.filter((found) => !reported.has(JSON.stringify(found)));
      reported = new Set(diagnostics.map((found) => JSON.stringify(found)));
      for (const found of fresh) record(`${labelOf(found)}: ${placeOf(found)} ${found.message}`);
      if (fresh.length > 0) onDiagnostics?.(fresh);

      const before = state;
      state = { ...versions, errors: diagnostics.filter(isError) };
      if (JSON.stringify(state) === JSON.stringify(before) && fresh.length === 0) return;
      if (elapsed !== undefined && state.errors.length === 0) {
        const verb = !before ? "Read the blog" : before.errors.length > 0 ? "Mended, and updated" : "Updated";
        log(`${verb} in ${Math.round(elapsed)} ms`);
      }
      tabs.forEach(send);
    },
    log(text) {
      log(text);
      tabs.forEach(send);
    },
    lines: () => lines,
    subscribe(response) {
      response.writeHead(200, { "content-type": "text/event-stream", "cache-control": "no-store" });
      response.flushHeaders();
      tabs.add(response.on("close", () => tabs.delete(response)));
      send(response);
    },
  };
}
