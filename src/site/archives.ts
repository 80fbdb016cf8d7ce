import { addTo } from "../base/values.ts";
import { twoDigits, wallClock } from "../content/dates.ts";
import type { Post } from "../content/entry.ts";

export interface Month {
  year: number;
  /** From 1. */
  month: number;
  path: string;
  posts: Post[];
}

export interface Year {
  year: number;
  path: string;
  months: Month[];
  posts: Post[];
}

/** Groups by the day as written, newest first. */
export function groupByYear(posts: Post[], prefix: string): Year[] {
  const byMonth = new Map<number, Post[]>();
  for (const post of posts) {
    const day = wallClock(post.date);
    addTo(byMonth, day.getUTCFullYear() * 12 + day.getUTCMonth(), post);
  }
  const byYear = new Map<number, Month[]>();
  for (const [index, inMonth] of [...byMonth].sort(([a], [b]) => b - a)) {
    const [year, month] = [Math.floor(index / 12), (index % 12) + 1];
    addTo(byYear, year, { year, month, path: `${prefix}/${year}/${twoDigits(month)}/`, posts: inMonth });
  }
  return [...byYear].map(([year, months]) => ({
    year,
    path: `${prefix}/${year}/`,
    months,
    posts: months.flatMap((month) => month.posts),
  }));
}
