import { gemoji } from "gemoji";
import unidecode from "unidecode";
import { once, own } from "../../base/values.ts";
import { permalinkProblem } from "../../config/permalink.ts";
import { DAY, type Moment, twoDigits, wallClock } from "../../content/dates.ts";

export type Parts = Record<string, string | undefined>;

/** The parts of a date under the names that the generators give them. */
export function dateParts(moment: Moment | undefined): Parts {
  if (!moment) return {};
  const wall = wallClock(moment);
  const [year, month, day] = [wall.getUTCFullYear(), wall.getUTCMonth() + 1, wall.getUTCDate()];
  const yearDay = String(Math.floor((wall.getTime() - Date.UTC(year, 0, 0)) / DAY));
  // An ISO week belongs to the year of its Thursday.
  const isoWeekday = wall.getUTCDay() || 7;
  const thursday = new Date(wall.getTime() + (4 - isoWeekday) * DAY);
  const week = Math.floor((thursday.getTime() - Date.UTC(thursday.getUTCFullYear(), 0)) / (7 * DAY)) + 1;
  const named = (options: Intl.DateTimeFormatOptions): string =>
    wall.toLocaleDateString("en", { ...options, timeZone: "UTC" });
  return {
    ...{ year: String(year), month: twoDigits(month), day: twoDigits(day), i_month: String(month), i_day: String(day) },
    ...{
      hour: twoDigits(wall.getUTCHours()),
      minute: twoDigits(wall.getUTCMinutes()),
      second: twoDigits(wall.getUTCSeconds()),
    },
    ...{ short_year: twoDigits(year % 100), y_day: yearDay.padStart(3, "0"), yearday: yearDay },
    ...{
      monthname: named({ month: "long" }),
      long_month: named({ month: "long" }),
      short_month: named({ month: "short" }),
      weekdayname: named({ weekday: "long" }),
      long_day: named({ weekday: "long" }),
      short_day: named({ weekday: "short" }),
    },
    ...{
      weekday: String(wall.getUTCDay()),
      w_day: String(isoWeekday),
      w_year: String(thursday.getUTCFullYear()),
      week: twoDigits(week),
    },
    timestamp: String(Math.floor(moment.time / 1000)),
  };
}

/** Fills the `:parts` of another generator's permalink pattern. */
export function fillPattern(pattern: string, parts: Parts, notes: string[]): string {
  const path = pattern.replace(/:([a-z\d]+(?:_[a-z]+)*)/gi, (token, name: string) => {
    // In `:year_x`, the part is `:year`.
    const known = Object.hasOwn(parts, name)
      ? name
      : Object.keys(parts)
          .filter((each) => name.startsWith(`${each}_`))
          .sort()
          .at(-1);
    const part = known && own(parts, known)?.concat(name.slice(known.length));
    if (part === undefined)
      notes.push(
        `The part ${token} of its permalink pattern is not known, so its URL may have changed. Import again with --against.`,
      );
    return part ?? "";
  });
  return `/${path}`.replace(/\/{2,}/g, "/");
}

/** The same pattern for new posts, if it can be said in our parts. */
export function ourPattern(pattern: string | undefined): string | undefined {
  const ours =
    pattern &&
    `/${pattern}`
      .replace(/:(title|name|post_title|filename|contentbasename|slugor\w+)\b/g, ":slug")
      .replace(":output_ext", ".html")
      .replace(/^\/+/, "/");
  return ours && !permalinkProblem(ours) ? ours : undefined;
}

/** Lower-case words joined by dashes. */
export const dashedWords = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[^\p{L}\p{N}\p{M}]+/gu, "-")
    .replace(/^-|-$/g, "");

const emojiNames = once(() => new Map(gemoji.map(({ emoji, names }) => [emoji.replace(/\uFE0F/g, ""), names[0]])));

/** In ASCII, by the tables that Pelican and Zola spell their slugs with. Zola names an emoji too. */
export const romanised = (text: string, namesEmoji = false): string =>
  unidecode(
    text.replace(/\p{Extended_Pictographic}/gu, (emoji) =>
      namesEmoji && emojiNames().has(emoji) && !/[©®™]/.test(emoji) ? `${emojiNames().get(emoji)} ` : emoji,
    ),
  ).replaceAll("[?]", "");
