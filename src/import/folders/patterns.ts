import { own } from "../../base/values.ts";
import { permalinkProblem } from "../../config/permalink.ts";
import { DAY, type Moment, twoDigits, wallClock } from "../../content/dates.ts";

export type Parts = Record<string, string | undefined>;

/** The parts of a date under the names that the generators give them. */
export function dateParts(moment: Moment | undefined): Parts {
  if (!moment) return {};
  const wall = wallClock(moment);
  const [year, month, day] = [wall.getUTCFullYear(), wall.getUTCMonth() + 1, wall.getUTCDate()];
  const yearDay = String(Math.floor((wall.getTime() - Date.UTC(year, 0, 0)) / DAY));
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
    },
  };
}

/** Fills the `:parts` of another generator's permalink pattern. */
export function fillPattern(pattern: string, parts: Parts, notes: string[]): string {
  const path = pattern.replace(/:([a-z]+(?:_[a-z]+)*)/gi, (token, name: string) => {
    const part = own(parts, name);
    if (part === undefined)
      notes.push(`The part ${token} of its permalink pattern is not known, so its URL may have changed.`);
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

const LATIN: Parts = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ð: "d", þ: "th", ı: "i" };

/** Without accents, as Zola and Pelican write a slug. They also romanise other scripts, which is noted. */
export function romanised(text: string, notes: string[]): string {
  const latin = text
    .toLowerCase()
    .normalize("NFD")
    .replace(/(?<=[a-z])\p{M}+/gu, "")
    .replace(/[ßæœøłđðþı]/g, (letter) => LATIN[letter] ?? letter)
    .normalize("NFC");
  if (/(?![a-z])\p{L}/u.test(latin))
    notes.push("Its slug has letters that the old generator spelled in ASCII, so its URL may have changed.");
  return latin;
}
