// When a page that readers had goes offline, the writer is told which line did that.
import { advice, type Diagnostic } from "../base/diagnostics.ts";
import type { Entry } from "../content/entry.ts";

export interface Hold {
  /** Missing where the date is that of the file's name. */
  key?: string;
  line?: number;
  /** That of the entry, or the index of the folder that it lies in. */
  file: string;
  kind: "draft" | "expired" | "scheduled";
}

/** What holds an entry back by its own front matter. */
export function ownHoldOf({ fields, source: file, date, opens, closes }: Entry, now: number): Hold | undefined {
  const { draft, publishDate, expiryDate } = fields.holdKeys ?? {};
  if (fields.draft) return { file, kind: "draft", ...draft };
  if (closes <= now) return { file, kind: "expired", ...expiryDate };
  if (opens <= now) return undefined;
  const byDate = { key: fields.date && "date", line: fields.lines.date };
  return { file, kind: "scheduled", ...(opens === date?.time ? byDate : publishDate) };
}

const WORDS: Record<Hold["kind"], [cause: string, remedy: string]> = {
  draft: ["holds it back", "remove or rename that key"],
  expired: ["has passed", "remove that key, or choose a later date"],
  scheduled: [
    "is in the future",
    "give it a date that has passed. The date of an event can go under another key, such as `event`",
  ],
};

export function reasonOf(entry: Entry, { key, file, kind }: Hold): string {
  const whose = file === entry.source ? "" : `it waits for ${file}, where `;
  return `${whose}${key ? `\`${key}\`` : "the date in its name"} ${WORDS[kind][0]}`;
}

export function withdrawal(entry: Entry, path: string, hold: Hold): Diagnostic {
  const { line, file, kind } = hold;
  return advice("withdrawn", `${path} goes offline: ${reasonOf(entry, hold)}.`, {
    file,
    line,
    hint: `To keep it online, ${WORDS[kind][1]}.`,
  });
}
