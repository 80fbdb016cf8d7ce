import type { Diagnostic } from "../base/diagnostics.ts";

export interface ServeOptions {
  /** The site's folder. Default: the working directory. */
  root?: string;
  /** One of blog.yaml's `environments`. */
  env?: string;
  /** Default: 4000, or the next that is free. 0 takes any free port. */
  port?: number;
  /** Default: loopback only. */
  host?: string;
  /** Stops the server, also while it is starting. */
  signal?: AbortSignal;
  onLog?: (line: string) => void;
  /** Called with each problem once, when it appears. */
  onDiagnostics?: (diagnostics: Diagnostic[]) => void;
  onProgress?: (task: string, done: number, total: number) => void;
}

export interface Server {
  /** The address of the home page. */
  url: string;
  port: number;
  close(): Promise<void>;
}
