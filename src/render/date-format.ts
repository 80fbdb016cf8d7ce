import { memoize, own } from "../base/values.ts";
import { DAY, isoDay, isoTime, type Moment, wallClock } from "../content/dates.ts";

/** A date as templates see it. It prints as RFC 3339 and compares by time. */
export class DateView implements Moment {
  readonly time: number;
  readonly offset: number;
  readonly year: number;
  readonly month: number;
  readonly day: number;

  constructor(moment: Moment) {
    const wall = wallClock(moment);
    this.time = moment.time;
    this.offset = moment.offset;
    this.year = wall.getUTCFullYear();
    this.month = wall.getUTCMonth() + 1;
    this.day = wall.getUTCDate();
  }

  toString(): string {
    return isoTime(this);
  }

  toJSON(): string {
    return isoTime(this);
  }

  valueOf(): number {
    return this.time;
  }
}

const STYLES: Record<string, Intl.DateTimeFormatOptions> = {
  full: { dateStyle: "full" },
  long: { dateStyle: "long" },
  medium: { dateStyle: "medium" },
  short: { dateStyle: "short" },
  year: { year: "numeric" },
  month: { month: "long" },
  yearMonth: { year: "numeric", month: "long" },
  monthDay: { month: "short", day: "numeric" },
  weekday: { weekday: "long" },
  weekdayNarrow: { weekday: "narrow" },
};

const formatterFor = memoize((key: string) => {
  const [language, options] = JSON.parse(key) as [string, Intl.DateTimeFormatOptions];
  // English stands behind an unknown language, or the machine's locale would. Archives are by Gregorian month.
  const calendar = language.includes("-ca-") ? undefined : "gregory";
  return new Intl.DateTimeFormat([language, "en"], { calendar, ...options, timeZone: "UTC" });
});

// No named style shows the time, so each day is formatted once.
const dayFormatter = memoize((language: string) =>
  memoize((style: string) => {
    const options = own(STYLES, style);
    if (!options) throw new Error(`"${style}" is not a date style. Use iso, isoDay, ${Object.keys(STYLES).join(", ")}`);
    const formatter = formatterFor(JSON.stringify([language, options]));
    return memoize((day: number) => formatter.format(day * DAY));
  }),
);

/** Formats the clock as it was written, whatever the machine's zone. */
export function formatDate(moment: Moment, style: string | Intl.DateTimeFormatOptions, language: string): string {
  if (style === "iso") return isoTime(moment);
  if (style === "isoDay") return isoDay(moment);
  const wall = moment.time + moment.offset * 60_000;
  if (typeof style === "string") return dayFormatter(language)(style)(Math.floor(wall / DAY));
  return formatterFor(JSON.stringify([language, style])).format(wall);
}
