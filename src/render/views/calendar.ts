import { addTo, chunks, memoize } from "../../base/values.ts";
import { type DateView, formatDate } from "../date-format.ts";

interface Dated {
  date: DateView;
}

export interface Calendar<T> {
  weekdays: { name: string; letter: string }[];
  /** Null pads the first and last week. */
  weeks: ({ day: number; posts: T[] } | null)[][];
}

interface WeekInfo {
  firstDay: number;
}

const firstWeekdayOf = memoize((language: string) => {
  const locale = new Intl.Locale(language) as Intl.Locale & { weekInfo?: WeekInfo; getWeekInfo?(): WeekInfo };
  return (locale.getWeekInfo?.() ?? locale.weekInfo)?.firstDay ?? 1;
});

/** The month of the first post, in weeks that start on the day that the language's readers expect. */
export function calendarOf<T extends Dated>(posts: T[], language: string): Calendar<T> | undefined {
  if (!posts[0]) return undefined;
  const { year, month } = posts[0].date;
  const byDay = new Map<number, T[]>();
  for (const post of posts) if (post.date.year === year && post.date.month === month) addTo(byDay, post.date.day, post);

  const lead = (new Date(Date.UTC(year, month - 1, 1)).getUTCDay() - firstWeekdayOf(language) + 7) % 7;
  const length = new Date(Date.UTC(year, month, 0)).getUTCDate();
  const days = Array.from({ length: Math.ceil((lead + length) / 7) * 7 }, (_, cell) => cell - lead + 1);

  return {
    weekdays: days.slice(0, 7).map((day) => {
      const moment = { time: Date.UTC(year, month - 1, day), offset: 0 };
      return { name: formatDate(moment, "weekday", language), letter: formatDate(moment, "weekdayNarrow", language) };
    }),
    weeks: chunks(
      days.map((day) => (day >= 1 && day <= length ? { day, posts: byDay.get(day) ?? [] } : null)),
      7,
    ),
  };
}
