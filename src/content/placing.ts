// What a file is by the folder that it lies in, and the address that follows from that.
import { type Details, fail } from "../base/diagnostics.ts";
import { toPagePath } from "../base/paths.ts";
import { own } from "../base/values.ts";
import type { Config } from "../config/config.ts";
import type { Section } from "../config/lists.ts";
import { fillPermalink } from "../config/permalink.ts";
import { type Moment, twoDigits, wallClock } from "./dates.ts";
import { slugOfName } from "./slugs.ts";

export interface Place {
  /** Below content/, without the one that a bundle is. */
  folders: string[];
  /** That of the file, or of its folder if it is an index. */
  name: string;
  isBundle: boolean;
  /** It is content/index.md. */
  isTop: boolean;
  /** It lies in content/posts/ or in a section, and is not that section's own index. */
  isInStream: boolean;
  /** Only if it is in the stream of a section. */
  section?: Section & { name: string };
  /** The section whose index it is. */
  heads?: string;
}

/** Takes a file's path without its language and extension. */
export function placeOf(stem: string, { sections }: Config): Place {
  const folders = stem.split("/").slice(1);
  const top = folders.length > 1 ? (folders[0] as string).normalize("NFC") : "";
  const settings = own(sections, top);
  const isIndex = folders.at(-1)?.toLowerCase() === "index";
  const isTopIndex = isIndex && folders.length === 2;
  const isBundle = isIndex && folders.length > 1 && !(isTopIndex && (top === "posts" || settings));
  if (isBundle || (isTopIndex && settings)) folders.pop();
  const section = settings && !isTopIndex ? { ...settings, name: top } : undefined;
  const name = folders.pop() ?? "";
  const [isTop, isInStream] = [isIndex && !top, top === "posts" || !!section];
  return { folders, name, isBundle, isTop, isInStream, section, heads: settings && isTopIndex ? top : undefined };
}

export const sectionPath = (prefix: string, name: string): string => `${prefix}/${slugOfName(name)}/`;

export const termPath = (prefix: string, taxonomy: string, { slug }: { slug: string }): string =>
  `${sectionPath(prefix, taxonomy)}${slug}/`;

/** The address of a page, which follows the path of its file. `slug` is that of its front matter. */
export function pathOfPage({ folders, name, isTop }: Place, slug: string | undefined, where: Details): string {
  const last = slug || slugOfName(name);
  if (folders.length === 0 && last === "404") return "/404.html";
  return isTop && !slug ? "/" : toPagePath([...folders.map(slugOfName), last].join("/"), where);
}

export function pathByPattern(
  pattern: string,
  { date, slug, categories }: { date?: Moment; slug: string; categories: string[] },
  where: Details,
): string {
  if (!date && /:(i_)?(year|month|day)/.test(pattern))
    fail("date", `This has no date, which the permalink ${pattern} of its section needs.`, {
      ...where,
      hint: "Add `date: 2024-03-09` to its front matter, or take the date out of that pattern.",
    });
  const wall = date ? wallClock(date) : new Date(0);
  const [month, day] = [wall.getUTCMonth() + 1, wall.getUTCDate()];
  const path = fillPermalink(pattern, {
    year: String(wall.getUTCFullYear()),
    month: twoDigits(month),
    day: twoDigits(day),
    i_month: String(month),
    i_day: String(day),
    slug,
    title: slug,
    category: categories[0] ?? "",
    categories: categories.join("/"),
  });
  return toPagePath(path, where);
}
