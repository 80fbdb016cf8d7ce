import { memoize, own } from "../base/values.ts";

/** An instant, and the offset in minutes at which it was written. Together they give the day as written. */
export interface Moment {
  time: number;
  offset: number;
}

const MINUTE = 60_000;
export const DAY = 24 * 60 * MINUTE;
const MONTH_NAMES: string[] =
  "January February March April May June July August September October November December".split(" ");
// The zone names of RFC 822, and the others that mean one thing only.
const ZONES: Record<string, number> = {
  ...{ z: 0, ut: 0, utc: 0, gmt: 0, est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7 },
  ...{ cet: 1, cest: 2, eet: 2, eest: 3, jst: 9 },
};

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const YEAR_FIRST = /^(\d{4})(?:[-/.]|年)(\d\d?)(?:[-/.]|月)(\d\d?)日?(?!\d)/;
const COMPACT = /^(\d{4})(\d\d)(\d\d)(?!\d)/;
const DAY_FIRST = /^(\d\d?)(?:st|nd|rd|th|\.)?[ -]([a-z]{3,})\.?,?[ -](\d{4}|\d\d(?= \d\d?:))(?!\d)/;
const MONTH_FIRST = /^([a-z]{3,})\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})(?!\d)/;
const YEAR_LAST = /^(\d\d?)[-/.](\d\d?)[-/.](\d{4})(?!\d)/;
const CLOCK = /^(?:t|,? (?:at )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?([ap]m)?/;
const OFFSET = /^(?:gmt|utc)?([+-])(\d\d?)(?::?(\d\d))?(?: \(?[a-z ]+\)?)?$/;

type Day = [year: number, month: number, day: number, length: number];

/** Reads a date as people write it. Returns, in place of a moment, words that complete "The date X ...". */
export function parseDate(written: string, timeZone: string): Moment | string {
  const text = written.trim().toLowerCase().replace(/\s+/g, " ").replace(WEEKDAY, "");
  const found = readDay(text);
  if (typeof found === "string") return found;
  const [year, month, day, length] = found;
  if (year < 1000) return "has a year before 1000";
  if (month < 1 || month > 12) return `is impossible: there is no month ${month}`;
  const midnight = Date.UTC(year, month - 1, day);
  if (day < 1 || midnight >= Date.UTC(year, month, 1)) {
    return `is impossible: ${MONTH_NAMES[month - 1]} ${year} has no day ${day}`;
  }

  const [clock = "", hours = "0", minutes = "0", seconds = "0", fraction = "0", half] =
    CLOCK.exec(text.slice(length)) ?? [];
  if (Number(hours) > (half ? 12 : 23) || Number(minutes) > 59 || Number(seconds) > 59) return "has an impossible time";
  const hour = half ? (Number(hours) % 12) + (half === "pm" ? 12 : 0) : Number(hours);
  const millisecond = Number(fraction.padEnd(3, "0").slice(0, 3));
  const wall = midnight + (hour * 60 + Number(minutes)) * MINUTE + Number(seconds) * 1000 + millisecond;

  const zone = text.slice(length + clock.length).trim();
  const offset = zone ? readOffset(zone) : offsetOfWallTime(wall, timeZone);
  if (offset === undefined) return `ends in "${zone}", which is not a time or an offset`;
  return { time: wall - offset * MINUTE, offset };
}

/** A date from someone else's file, where the weekday may be in any language and a missing zone means UTC. */
export function readFeedDate(written: string | undefined): Moment | undefined {
  const moment = parseDate(written?.trim().replace(/^\p{L}+\.?, */u, "") ?? "", "UTC");
  return typeof moment === "string" ? undefined : moment;
}

function readDay(text: string): Day | string {
  const numeric = YEAR_FIRST.exec(text) ?? COMPACT.exec(text);
  if (numeric) return [Number(numeric[1]), Number(numeric[2]), Number(numeric[3]), numeric[0].length];

  const dayFirst = DAY_FIRST.exec(text);
  const named = dayFirst ?? MONTH_FIRST.exec(text);
  if (named) {
    const [name = "", day] = dayFirst ? [named[2], named[1]] : [named[1], named[2]];
    const month = MONTH_NAMES.findIndex((full) => full.toLowerCase().startsWith(name)) + 1;
    const year = Number(named[3]);
    const century = named[3]?.length === 4 ? 0 : year < 50 ? 2000 : 1900;
    return month ? [century + year, month, Number(day), named[0].length] : `has "${name}", which is no English month`;
  }

  const yearLast = YEAR_LAST.exec(text);
  if (!yearLast) return "is not in a form that can be read";
  const [a, b, year] = yearLast.slice(1).map(Number) as [number, number, number];
  if (a <= 12 && b <= 12 && a !== b)
    return `is ambiguous: it could be day ${a} of month ${b}, or day ${b} of month ${a}`;
  return a > 12 ? [year, b, a, yearLast[0].length] : [year, a, b, yearLast[0].length];
}

function readOffset(zone: string): number | undefined {
  const named = own(ZONES, zone);
  if (named !== undefined) return named * 60;
  const [, sign, hours, minutes = "0"] = OFFSET.exec(zone) ?? [];
  if (!sign || Number(hours) > 15 || Number(minutes) > 59) return undefined;
  const size = Number(hours) * 60 + Number(minutes);
  return sign === "-" ? 0 - size : size;
}

const offsetFormat = memoize(
  (timeZone: string) => new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" }),
);

function offsetAt(time: number, timeZone: string): number {
  if (timeZone === "UTC") return 0;
  return readOffset(/[+-]\d\d:\d\d/.exec(offsetFormat(timeZone).format(time))?.[0] ?? "z") ?? 0;
}

/** Where the clocks change, a repeated time is the first of the two and a skipped one keeps the earlier offset. */
function offsetOfWallTime(wall: number, timeZone: string): number {
  const before = offsetAt(wall - DAY, timeZone);
  const after = offsetAt(wall - before * MINUTE, timeZone);
  return after !== before && offsetAt(wall - after * MINUTE, timeZone) === after ? after : before;
}

export const momentIn = (time: number, timeZone: string): Moment => ({ time, offset: offsetAt(time, timeZone) });

/** A time in UTC was written by a machine, and is shown by the blog's own clock. Midnight is how machines write a bare day. */
export const asShown = (moment: Moment, timeZone: string): Moment =>
  moment.offset === 0 && moment.time % DAY !== 0 ? momentIn(moment.time, timeZone) : moment;

/** A Date whose UTC fields are the clock as written. */
export const wallClock = ({ time, offset }: Moment): Date => new Date(time + offset * MINUTE);

export const twoDigits = (value: number): string => String(value).padStart(2, "0");

/** `YYYY-MM-DD`, as written. */
export const isoDay = (moment: Moment): string => wallClock(moment).toISOString().slice(0, 10);

/** RFC 3339, with the offset as written. */
export function isoTime(moment: Moment): string {
  const size = Math.abs(moment.offset);
  const zone = size
    ? `${moment.offset < 0 ? "-" : "+"}${twoDigits(Math.floor(size / 60))}:${twoDigits(size % 60)}`
    : "Z";
  return wallClock(moment).toISOString().slice(0, 19) + zone;
}
