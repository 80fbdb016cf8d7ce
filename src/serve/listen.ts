import { once } from "node:events";
import type { Server } from "node:http";
import { type AddressInfo, isIP } from "node:net";
import { hostname } from "node:os";
import { errorCode, fail, messageOf } from "../base/diagnostics.ts";

const DEFAULT_PORT = 4000;
const PORTS_TRIED = 100;

/** Returns the port. Only the default one gives way when it is busy. */
export async function listen(server: Server, port: number | undefined, host = "127.0.0.1"): Promise<number> {
  for (let next = port ?? DEFAULT_PORT; ; next++) {
    try {
      await once(server.listen(next, host), "listening");
      return (server.address() as AddressInfo).port;
    } catch (thrown) {
      if (errorCode(thrown) !== "EADDRINUSE") {
        fail("port", `Cannot listen on ${host}: ${messageOf(thrown)}.`, { hint: "Check --host and --port." });
      }
      if (port !== undefined || next >= DEFAULT_PORT + PORTS_TRIED) {
        fail("port", `Port ${next} is in use.`, {
          hint: "Choose another with --port, or leave it out to take a free one.",
        });
      }
    }
  }
}

/** A web page can point a name of its own at this machine and then read the drafts, so names are checked. */
export function isOwnHost(header: string | undefined, host: string | undefined): boolean {
  const name =
    header
      ?.toLowerCase()
      .replace(/:\d+$/, "")
      .replace(/^\[|\]$/g, "") ?? "";
  if (/^(([\w-]+\.)*localhost|127\.\d+\.\d+\.\d+|::1)$/.test(name)) return true;
  if (host === undefined) return false;
  return isIP(name) !== 0 || [host, hostname(), `${hostname()}.local`].some((own) => own.toLowerCase() === name);
}

export function originOf(port: number, host: string | undefined): string {
  const name = host === undefined || host === "0.0.0.0" || host === "::" ? "localhost" : host;
  return `http://${isIP(name) === 6 ? `[${name}]` : name}:${port}`;
}
