// Asks a service for JSON, no faster than it allows.
import { setTimeout as sleep } from "node:timers/promises";
import * as v from "valibot";
import { plural } from "../../base/values.ts";
import { FetchError, type Fetched, type FetchOptions, fetchUrl } from "../../web/fetch.ts";

/** Both services count in windows of five minutes. */
const LONGEST_WAIT = 330_000;

/** When each server takes requests again, by this machine's clock. */
const closedUntil = new Map<string, number>();

/** Mastodon gives a date, Bluesky the seconds since 1970, and `Retry-After` a number of seconds or a date. */
function waitOf({ status, headers }: Fetched): number {
  const remaining = headers.get("x-ratelimit-remaining") ?? headers.get("ratelimit-remaining");
  if (status !== 429 && remaining !== "0") return 0;
  const reset = headers.get("retry-after") ?? headers.get("x-ratelimit-reset") ?? headers.get("ratelimit-reset") ?? "";
  const now = Date.parse(headers.get("date") ?? "") || Date.now();
  const seconds = Number(reset || Number.NaN);
  const wait = seconds < 1e9 ? seconds * 1000 : (seconds * 1000 || Date.parse(reset)) - now;
  return Number.isNaN(wait) ? Number.POSITIVE_INFINITY : Math.max(0, wait);
}

function untilOpen(origin: string): string {
  const minutes = Math.ceil(((closedUntil.get(origin) ?? 0) - Date.now()) / 60_000);
  return Number.isFinite(minutes) && minutes > 0 ? `for ${plural(minutes, "minute")}` : "for now";
}

async function whenOpen(url: string, options: FetchOptions): Promise<Fetched> {
  const { origin } = new URL(url);
  const wait = (closedUntil.get(origin) ?? 0) - Date.now();
  if (wait > LONGEST_WAIT)
    throw new FetchError(`was not asked, since its server takes no more requests ${untilOpen(origin)}`);
  if (wait > 0) await sleep(wait);
  const fetched = await fetchUrl(url, { ...options, readsFailure: true });
  if (waitOf(fetched) > 0) closedUntil.set(origin, Date.now() + waitOf(fetched));
  return fetched;
}

/** The service answered, and said no. */
export class Refusal extends FetchError {
  readonly status: number;
  /** Its own name or words for that. */
  readonly reason: string;

  constructor(status: number, answer: unknown) {
    const { error = "", message = "" } = v.parse(v.fallback(v.record(v.string(), v.unknown()), {}), answer);
    const words = String(message || error).slice(0, 200);
    super(`answered with status ${status}${words && ` (${words})`}`);
    this.status = status;
    this.reason = String(error);
  }
}

function parsed(bytes: Buffer): unknown {
  try {
    return JSON.parse(bytes.toString());
  } catch {
    return undefined;
  }
}

export async function ask<T>(url: string, schema: v.GenericSchema<unknown, T>, options: FetchOptions): Promise<T> {
  let fetched = await whenOpen(url, options);
  // What was refused for its haste has not been done, and can be sent again.
  if (fetched.status === 429 && waitOf(fetched) <= LONGEST_WAIT) fetched = await whenOpen(url, options);
  if (fetched.status === 429) throw new FetchError(`takes no more requests ${untilOpen(new URL(url).origin)}`);
  if (fetched.status >= 300) throw new Refusal(fetched.status, parsed(fetched.bytes));
  const result = v.safeParse(schema, parsed(fetched.bytes));
  if (result.success) return result.output;
  throw new FetchError("did not answer as that service does");
}

/** A request that holds a secret. */
export const signed = (token: string | undefined, options: FetchOptions, json?: object): FetchOptions => ({
  ...options,
  ...(json && { method: "POST", body: JSON.stringify(json) }),
  hasSecret: true,
  headers: {
    ...(json && { "content-type": "application/json" }),
    ...(token && { authorization: `Bearer ${token}` }),
    ...options.headers,
  },
});

export const text = v.nullish(v.string(), "");
export const listOf = <T extends v.GenericSchema>(item: T) => v.nullish(v.array(item), []);
