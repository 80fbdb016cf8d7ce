import { randomUUID } from "node:crypto";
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

/** Writes a post dated now, with a permanent id, under a name that is free. Returns its path. */
export function writeNewPost(root: string, config: Config, title: string, fields: object, body: string): string {
  const now = momentIn(Date.now(), config.timezone);
  const text = formatPost({ title, date: isoTime(now), id: `urn:uuid:${randomUUID()}`, tags: [], ...fields }, body);
  for (let attempt = 1; ; attempt++) {
    const path = join(root, POSTS_FOLDER, `${isoDay(now)}-${slugOfTitle(title)}${attempt > 1 ? `-${attempt}` : ""}.md`);
    if (writeNew(path, text)) return path;
  }
}
