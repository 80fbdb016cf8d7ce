import { explain, messageOf } from "../base/diagnostics.ts";
import { packageVersion } from "../base/package.ts";
import { isWebUrl } from "../base/paths.ts";
import { isLoopback, isPrivate, publicLookup } from "./private-hosts.ts";

export const MEGABYTE = 1024 * 1024;

export interface FetchOptions {
  /** For the whole exchange, so that a server that drips bytes cannot hold it open. */
  timeout: number;
  method?: "GET" | "HEAD" | "POST";
  body?: string | Uint8Array;
  redirect?: "manual";
  /** It goes only over HTTPS or straight to this machine, and follows no redirect. */
  hasSecret?: boolean;
  /** It goes to no address on this machine or its network. Redirects have to be manual. */
  isPublicOnly?: boolean;
  /** Which bodies are read. Default: that of any success. */
  readsFailure?: boolean;
  onlyHtml?: boolean;
  headers?: Record<string, string>;
  /** The most bytes that are taken, after decompression. With 0 the body is not read. Default: 10 MB. */
  limit?: number;
}

export interface Fetched {
  status: number;
  /** After redirects. */
  url: string;
  headers: Headers;
  bytes: Buffer;
}

/** No answer could be had. The message completes "URL ...". */
export class FetchError extends Error {
  readonly isTimeout: boolean;

  constructor(message: string, isTimeout = false) {
    super(message);
    this.isTimeout = isTimeout;
  }
}

export class NotPublic extends FetchError {}

/** Why a document could not be fetched or read, as the end of the sentence "URL ...". */
export const failureOf = (thrown: unknown): string =>
  thrown instanceof FetchError ? `${thrown.message}.` : `cannot be read. ${explain(thrown)[0]?.message}`;

interface Client {
  fetch: typeof fetch;
  close(): void;
}

/** Node's own fetch knows nothing of HTTPS_PROXY, HTTP_PROXY and NO_PROXY. */
async function openClient(url: string, { timeout, hasSecret, isPublicOnly }: FetchOptions): Promise<Client> {
  const { env } = process;
  const hasProxy =
    (env.https_proxy || env.HTTPS_PROXY || env.http_proxy || env.HTTP_PROXY) && !(hasSecret && isLoopback(url));
  if (!hasProxy && !isPublicOnly) return { fetch, close: () => undefined };
  const undici = (await import("undici")).default;
  // A proxy that never answers would otherwise hold its socket, and the command, open.
  const closing = new AbortController();
  const connect = { timeout, signal: closing.signal };
  let dispatcher: InstanceType<typeof undici.EnvHttpProxyAgent>;
  try {
    dispatcher = new undici.EnvHttpProxyAgent({
      // A proxy looks up the names that go through it by itself.
      connect: isPublicOnly ? { ...connect, lookup: publicLookup } : connect,
      proxyTls: connect,
      requestTls: connect,
      proxyTunnel: false,
    } as never);
  } catch {
    throw new FetchError("cannot be reached (HTTPS_PROXY or HTTP_PROXY is not an address such as http://proxy:3128)");
  }
  return {
    fetch: ((url: string, options: object) => undici.fetch(url, { ...options, dispatcher })) as never,
    close() {
      void dispatcher.destroy().catch(() => undefined);
      closing.abort();
    },
  };
}

/** One HTTP exchange, with redirects followed. Any status is an answer. */
export async function fetchUrl(url: string, options: FetchOptions): Promise<Fetched> {
  const { timeout, method, body, hasSecret, limit = 10 * MEGABYTE } = options;
  if (!isWebUrl(url)) throw new FetchError("is not an http or https address");
  if (hasSecret && !url.startsWith("https:") && !isLoopback(url))
    throw new FetchError("is not an https address, so no secret is sent there");
  if (options.isPublicOnly && isPrivate(url)) throw new NotPublic("leads to a private address, where nothing is sent");
  const signal = AbortSignal.timeout(timeout);
  const client = await openClient(url, options);
  try {
    const headers = { "user-agent": `plainblog/${packageVersion()}`, ...options.headers };
    const redirect = hasSecret ? "manual" : options.redirect;
    const response = await client.fetch(url, { method, headers, body, redirect, signal });
    const isOther = options.onlyHtml && !/html/i.test(response.headers.get("content-type") ?? "html");
    const chunks: Uint8Array[] = [];
    let size = 0;
    if (limit === 0 || isOther || !(response.ok || options.readsFailure)) await response.body?.cancel();
    else {
      for await (const chunk of response.body ?? []) {
        size += chunk.length;
        if (size > limit) throw new FetchError(`is larger than ${limit / MEGABYTE} MB`);
        chunks.push(chunk);
      }
    }
    return { status: response.status, url: response.url, headers: response.headers, bytes: Buffer.concat(chunks) };
  } catch (thrown) {
    if (thrown instanceof FetchError) throw thrown;
    if (signal.aborted) throw new FetchError(`did not answer within ${timeout / 1000} s`, true);
    const cause = (thrown as Error).cause as NodeJS.ErrnoException | undefined;
    throw new FetchError(`cannot be reached (${cause?.message || cause?.code || messageOf(thrown)})`);
  } finally {
    client.close();
  }
}

/** The same, but only success, and "not modified" where that was asked for, is an answer. */
export async function fetchDocument(url: string, options: FetchOptions): Promise<Fetched> {
  const fetched = await fetchUrl(url, options);
  const isAskedFor = fetched.status === 304 && Object.keys(options.headers ?? {}).length > 0;
  if (fetched.status >= 300 && !isAskedFor) throw new FetchError(`answered with status ${fetched.status}`);
  return fetched;
}

/** An absolute http or https address, or undefined. */
export function toWebUrl(written: string | undefined, base?: string): string | undefined {
  const text = written?.trim();
  const url = text && URL.canParse(text, base) ? new URL(text, base).href : undefined;
  return url && isWebUrl(url) ? url : undefined;
}
