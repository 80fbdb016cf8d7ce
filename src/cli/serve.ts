import { spawn } from "node:child_process";
import { serve } from "../serve/serve.ts";
import { printDiagnostics } from "./findings.ts";
import { type CommonOptions, EXIT, paint, printable, progressLine, say, UsageError } from "./terminal.ts";

type Options = CommonOptions & { port?: string; host?: string; open?: boolean };

// Time to save the cache. A look at a huge site that is still under way is not waited for.
const EXIT_PATIENCE_MS = 500;

export async function run({ root, env, port, host, open }: Options): Promise<number> {
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) <= 65535)) {
    throw new UsageError("--port must be a number from 0 to 65535.");
  }
  const stopping = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.on(signal, () => {
      stopping.abort();
      setTimeout(() => process.exit(EXIT.ok), EXIT_PATIENCE_MS).unref();
    });
  }
  const server = await serve({
    root,
    env,
    host,
    port: port === undefined ? undefined : Number(port),
    signal: stopping.signal,
    onLog: (line) => say(paint("dim", printable(line))),
    onDiagnostics: (found) => printDiagnostics(found, "/__blog/"),
    onProgress: progressLine(),
  });
  if (stopping.signal.aborted) return EXIT.ok;
  say(`Serving at ${paint("green", server.url)} (log and drafts: /__blog/). Press Ctrl-C to stop.`);
  if (open) openBrowser(server.url);
  return EXIT.ok;
}

function openBrowser(url: string): void {
  const opener = process.platform === "darwin" ? "open" : process.platform === "win32" ? "explorer" : "xdg-open";
  spawn(process.env.BROWSER || opener, [url], { stdio: "ignore", detached: true })
    .on("error", () => say("No browser could be started. Open the address yourself."))
    .unref();
}
