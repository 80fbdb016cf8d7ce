import { request } from "node:http";
import { expect, onTestFinished } from "vitest";
import { serve } from "../../dist/index.js";
import { makeSite } from "./site.ts";

export const soon = (read) => expect.poll(read, { timeout: 20_000, interval: 15 });

export async function serveSite(site, options = {}) {
  const problems = [];
  const server = await serve({
    root: site.root,
    port: 0,
    onDiagnostics: (found) => problems.push(...found),
    ...options,
  });
  onTestFinished(() => server.close());
  const origin = `http://127.0.0.1:${server.port}`;

  /** Sends the path and headers exactly as given, which fetch would not. */
  const get = (path, headers = {}, method = "GET") =>
    new Promise((resolve, reject) => {
      request(origin, { path, headers, method }, async (response) => {
        const bytes = Buffer.concat(await response.toArray());
        resolve({ status: response.statusCode, headers: response.headers, bytes, text: bytes.toString() });
      })
        .on("error", reject)
        .end();
    });
  return { ...site, server, origin, problems, get, text: async (path) => (await get(path)).text };
}

export const servedSite = (files, settings) => serveSite(makeSite(files, settings));
