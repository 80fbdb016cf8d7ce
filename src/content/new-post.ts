import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { dump } from "js-yaml";
import type { Config } from "../config/config.ts";
import { isTaken } from "../save/save.ts";
import { isoDay, isoTime, momentIn } from "./dates.ts";
import { POSTS_FOLDER } from "./entry.ts";
import { withoutHiddenText } from "./hidden.ts";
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

/** The first name that is free. `nameOf` is given `""`, `-2` and so on. */
function freeName(root: string, nameOf: (suffix: string) => string): string {
  for (let attempt = 1; ; attempt++) {
    const name = nameOf(attempt > 1 ? `-${attempt}` : "");
    // A file and a folder of one name would want the same URL.
    const stem = join(root, name.replace(/(\/index)?\.md$/, ""));
    if (!isTaken(`${stem}.md`) && !isTaken(join(stem, "index.md"))) return name;
  }
}

export interface NewFile {
  file: string;
  bytes: Buffer;
}

const slugOf = (title: string, { markdown }: Config): string =>
  slugOfTitle(withoutHiddenText(title, { isInVault: markdown.obsidian }));

const endingOf = (hasFolder: boolean): string => (hasFolder ? "/index.md" : ".md");

/** A post dated now, with a permanent id. One with no title is a note, and is named by its first words. */
export function newPost(
  root: string,
  config: Config,
  title: string,
  fields: object,
  body: string,
  { hasFolder = false, section }: { hasFolder?: boolean; section?: string } = {},
): NewFile {
  const now = momentIn(Date.now(), config.timezone);
  const isDated = !section || config.sections[section]?.order === "date";
  const text = formatPost(
    { title, date: isDated ? isoTime(now) : undefined, id: `urn:uuid:${randomUUID()}`, tags: [], ...fields },
    body,
  );
  const words = withoutHiddenText(body, { isInVault: config.markdown.obsidian, isProse: true })
    .replace(/\]\(.*?\)|https?:\S+/g, " ")
    .trim()
    .split(/\s+/)
    .slice(0, 5)
    .join(" ");
  const slug = slugOf(title || words || "note", config);
  // In a section the file's name is the address, and index.md the introduction.
  const name = section
    ? `content/${section}/${slug.replace(/^index$/, "index-post")}`
    : `${POSTS_FOLDER}/${isoDay(now)}-${slug}`;
  return { file: freeName(root, (suffix) => name + suffix + endingOf(hasFolder)), bytes: Buffer.from(text) };
}

export function newPage(root: string, config: Config, title: string, hasFolder = false): NewFile {
  const name = `content/${slugOf(title, config).replace(/^posts$/, "posts-page")}`;
  return {
    file: freeName(root, (suffix) => name + suffix + endingOf(hasFolder)),
    bytes: Buffer.from(formatPost({ title, draft: true }, "")),
  };
}
