import { isoTime, parseDate } from "../../content/dates.ts";

const MOST_OFFSET = 14 * 60;

/** WordPress gives the local time and UTC, which differ by the offset. It writes zeros for no date. */
export function wordpressDate(local = "", universal = ""): string | undefined {
  const [clock, utc] = [parseDate(local, "UTC"), parseDate(universal, "UTC")];
  if (typeof clock === "string") return typeof utc === "string" ? undefined : isoTime(utc);
  const offset = typeof utc === "string" ? 0 : Math.round((clock.time - utc.time) / 900_000) * 15;
  return isoTime(Math.abs(offset) > MOST_OFFSET ? clock : { time: clock.time - offset * 60_000, offset });
}
