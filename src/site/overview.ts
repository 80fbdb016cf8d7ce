// The posts as `blog list` and the server's own page show them.
import { type Diagnostic, isError } from "../base/diagnostics.ts";
import { compareText } from "../base/values.ts";
import { isoTime } from "../content/dates.ts";
import { draftPath } from "../content/draft-links.ts";
import type { Entry } from "../content/entry.ts";
import { MARKDOWN_FILE } from "../content/names.ts";
import type { Site } from "./site.ts";
import { reasonOf } from "./withdrawn.ts";

export interface Standing {
  state: "published" | "unlisted" | "draft" | "expired" | "scheduled" | "error";
  kind?: Entry["kind"];
  /** RFC 3339. */
  date?: string;
  title: string;
  file: string;
  /** Within the blog. */
  path?: string;
  tags: string[];
  section?: string;
  /** The secret path of one that is held back. */
  draftLink?: string;
  /** Why it is not published. */
  reason?: string;
}

function standingOf(site: Site, entry: Entry): Standing {
  const { kind, date, title, source: file, path, terms, section, wishes, fields, isUndated } = entry;
  const hold = site.holdOf(entry);
  return {
    state: hold?.kind ?? (fields.unlisted ? "unlisted" : "published"),
    kind,
    date: date && !isUndated ? isoTime(date) : undefined,
    title,
    file,
    path,
    tags: terms.tags.map(({ name }) => name),
    section,
    draftLink: hold && hold.kind !== "expired" && wishes.draftLink ? draftPath(wishes.draftLink) : undefined,
    reason: hold && reasonOf(entry, hold),
  };
}

/** The files that cannot be read, and then every post and each page that is held back, newest first. */
export function overviewOf(site: Site, diagnostics: Diagnostic[]): Standing[] {
  const entries = [...site.entries, ...site.withheld];
  const read = new Set(entries.map(({ source }) => source));
  const broken = new Map<string, Standing>();
  for (const { file = "", line, message } of diagnostics.filter(isError).reverse())
    if (MARKDOWN_FILE.test(file) && !read.has(file))
      broken.set(file, {
        state: "error",
        title: "",
        file,
        tags: [],
        reason: line ? `line ${line}: ${message}` : message,
      });
  const timeOf = ({ date }: Entry): number => date?.time ?? Number.MAX_SAFE_INTEGER;
  const shown = entries.filter((entry) => entry.kind === "post" || entry.section || site.holdOf(entry));
  shown.sort((a, b) => timeOf(b) - timeOf(a) || compareText(a.source, b.source));
  return [...[...broken.values()].reverse(), ...shown.map((entry) => standingOf(site, entry))];
}
