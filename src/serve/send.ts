import { createReadStream, readFileSync, statSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { pipeline } from "node:stream/promises";
import { lookup } from "mrmime";
import parseRange from "range-parser";
import { hash } from "../base/hash.ts";
import { changeMark } from "../cache/stamp.ts";
import type { Output } from "../render/route.ts";

const STREAMED_FROM = 4 * 1024 * 1024;

export function contentType(file: string): string {
  const type = /\.xml$/i.test(file) ? "application/xml" : /\.ico$/i.test(file) ? "image/x-icon" : lookup(file);
  if (!type) return file.endsWith(".opml") ? "text/x-opml; charset=utf-8" : "application/octet-stream";
  return /^text\/|[/+](json|xml)$/.test(type) ? `${type}; charset=utf-8` : type;
}

/** Answers as a static host does: with an ETag, byte ranges, and no body for HEAD. */
export async function send(
  request: IncomingMessage,
  response: ServerResponse,
  status: number,
  type: string,
  output: Output,
): Promise<void> {
  const given = typeof output === "string" ? Buffer.from(output) : output;
  // A command may rewrite a file while it is sent, and a response that falls short of its length never ends.
  const body = "file" in given && statSync(given.file).size < STREAMED_FROM ? readFileSync(given.file) : given;

  const size = body instanceof Uint8Array ? body.length : statSync(body.file).size;
  const etag = `"${hash(body instanceof Uint8Array ? body : changeMark(body.file))}"`;
  const headers = { "content-type": type, "cache-control": "no-cache", "accept-ranges": "bytes", etag };
  const { range, "if-range": ifRange = etag, "if-none-match": known } = request.headers;
  if (status === 200 && (known === "*" || known?.includes(etag))) return void response.writeHead(304, headers).end();

  const ranges = status === 200 && range && ifRange === etag ? parseRange(size, range, { combine: true }) : undefined;
  if (ranges === -1) return void response.writeHead(416, { "content-range": `bytes */${size}` }).end();
  const part = Array.isArray(ranges) && ranges.type === "bytes" && ranges.length === 1 ? ranges[0] : undefined;
  const { start, end } = part ?? { start: 0, end: size - 1 };
  response.writeHead(part ? 206 : status, {
    ...headers,
    "content-length": end - start + 1,
    ...(part && { "content-range": `bytes ${start}-${end}/${size}` }),
  });

  if (request.method === "HEAD" || size === 0) response.end();
  else if (body instanceof Uint8Array) response.end(body.subarray(start, end + 1));
  else {
    const stream = createReadStream(body.file, { start, end });
    // Browsers hang up in the middle of a video as a matter of course.
    await pipeline(stream, response, { end: false }).catch(() => undefined);
    if (stream.bytesRead === end - start + 1) response.end();
    else response.destroy();
  }
}

export function sendText(response: ServerResponse, status: number, text: string, headers?: object): void {
  response.writeHead(status, { "content-type": "text/plain; charset=utf-8", "cache-control": "no-store", ...headers });
  response.end(`${text}\n`);
}
