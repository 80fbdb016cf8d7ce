import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { dump } from "js-yaml";
import { writeNew } from "../base/files.ts";
import type { Config } from "../config/config.ts";
import { isoDay, isoTime, momentIn } from "./dates.ts";
import { POSTS_FOLDER } from "./entry.ts";
import { slugOfTitle } from "./slugs.ts";

/** The text of a Markdown file with these fields as its front matter. Undefined fields are left out. */
export function formatPost(fields: Record<string, unknown>, body: string): string {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  return `---\n${dump(Object.fromEntries(given), { lineWidth: -1 })}---\n\n${body}`;
}

/** Markdown that shows one line of text as it is. */
export const escapeMarkdown = (text: string): string =>
  text
    .replace(/[\\`*_[\]<>&~|$]|^[#+=-]|(?<=www)\.|:(?=\/\/)/gi, "\\$&")
    .replace(/^(\d+)([.)])/, "$1\\$2")
    // `\[!NOTE]` is still an alert, unless something stands before it.
    .replace(/^\\\[!/, "<span></span>$&");

/** Writes a file under the first name that is free. `nameOf` is given `""`, `-2` and so on. Returns its path. */
function writeUnderFreeName(root: string, nameOf: (suffix: string) => string, text: string): string {
  for (let attempt = 1; ; attempt++) {
    const name = join(root, nameOf(attempt > 1 ? `-${attempt}` : ""));
    // A file and a folder of one name would want the same URL.
    const stem = name.replace(/([\\/]index)?\.md$/, "");
    if (!existsSync(`${stem}.md`) && !existsSync(join(stem, "index.md")) && writeNew(name, text)) return name;
  }
}

const endingOf = (hasFolder: boolean): string => (hasFolder ? "/index.md" : ".md");

/** Writes a post dated now, with a permanent id. One with no title is a note, and is named by its first words. */
export function writeNewPost(
  root: string,
  config: Config,
  title: string,
  fields: object,
  body: string,
  hasFolder = false,
): string {
  const now = momentIn(Date.now(), config.timezone);
  const text = formatPost({ title, date: isoTime(now), id: `urn:uuid:${randomUUID()}`, tags: [], ...fields }, body);
  const words = body
    .replace(/\]\(.*?\)|https?:\S+/g, " ")
    .trim()
    .split(/\s+/)
    .slice(0, 5)
    .join(" ");
  const name = `${POSTS_FOLDER}/${isoDay(now)}-${slugOfTitle(title || words || "note")}`;
  return writeUnderFreeName(root, (suffix) => name + suffix + endingOf(hasFolder), text);
}

export const writeNewPage = (root: string, title: string, hasFolder = false): string =>
  writeUnderFreeName(
    root,
    (suffix) => `content/${slugOfTitle(title).replace(/^posts$/, "posts-page")}${suffix}${endingOf(hasFolder)}`,
    formatPost({ title, draft: true }, ""),
  );
