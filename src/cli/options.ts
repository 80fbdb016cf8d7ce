import { isWebUrl } from "../base/paths.ts";
import { parseDate } from "../content/dates.ts";
import { UsageError } from "./terminal.ts";

/** The value of --now. With no offset it is UTC, never the machine's zone. */
export function readNow(written: string | undefined): Date | undefined {
  if (written === undefined) return undefined;
  const moment = parseDate(written, "UTC");
  if (typeof moment === "string")
    throw new UsageError(`--now "${written}" ${moment}. Write it as 2024-03-09T14:30:00Z.`);
  return new Date(moment.time);
}

/** The value of --timeout, in milliseconds. */
export function readTimeout(written: string): number {
  const seconds = Number(written);
  if (!(seconds > 0 && seconds <= 3600)) throw new UsageError("--timeout must be a number of seconds, up to 3600.");
  return Math.ceil(seconds * 1000);
}

export function requireWebUrl(written: string | undefined, name: string): void {
  if (written !== undefined && !isWebUrl(written))
    throw new UsageError(`${name} must be a full address such as https://example.org/.`);
}
