import type { Diagnostic } from "../base/diagnostics.ts";
import type { Config } from "../config/config.ts";
import { draftPath } from "../content/draft-links.ts";
import type { Entry } from "../content/entry.ts";
import { createEdition, type Edition, isListed } from "./edition.ts";
import { pairTranslations } from "./translations.ts";
import { type Hold, ownHoldOf } from "./withdrawn.ts";

export interface Visibility {
  now: number;
  drafts: boolean;
  future: boolean;
}

export type Status = "published" | "draft" | "scheduled";

/** What is published, and in what order. No later stage filters for itself. */
export interface Site {
  /** Every entry that gets a page, unlisted ones too. */
  entries: Entry[];
  /** The main language's, and then each further one that has an entry. */
  editions: [Edition, ...Edition[]];
  /** Drafts and scheduled posts that are left out. */
  withheld: Entry[];
  /** Those of them that have a `draftLink`, as copies at that address. They are in no other field. */
  sharedDrafts: Entry[];
  /** For each folder that has an index, the entry that its other files belong to. */
  owners: Map<string, Entry>;
  /** When the next scheduled post's time comes. */
  nextDue?: number;
  statusOf(entry: Entry): Status;
  /** Undefined for what is published. */
  holdOf(entry: Entry): Hold | undefined;
  /** The listed entries that are this one in other languages. */
  translationsOf(entry: Entry): Entry[];
}

export function createSite(
  all: Entry[],
  config: Config,
  { now, drafts, future }: Visibility,
  diagnostics: Diagnostic[],
): Site {
  // A translation that is not ready holds nothing back, and takes no picture from the others.
  const claimOf = (entry: Entry): number => (entry.prefix === "" ? 2 : Number(!ownHoldOf(entry, now)));
  const owners = new Map<string, Entry>();
  for (const entry of all) {
    const rival = entry.bundle && owners.get(entry.bundle);
    if (entry.bundle && (!rival || claimOf(entry) > claimOf(rival))) owners.set(entry.bundle, entry);
  }
  // What lies in the folder of a draft or a scheduled post waits with it, be it a picture or a page of notes.
  const waiting = [...owners.values()].filter((entry) => ownHoldOf(entry, now));
  function holdOf(entry: Entry): Hold | undefined {
    const owner = waiting.find(({ bundle }) => entry.source.startsWith(`${bundle}/`));
    return ownHoldOf(entry, now) ?? (owner && ownHoldOf(owner, now));
  }
  function statusOf(entry: Entry): Status {
    const kind = holdOf(entry)?.kind;
    return kind === "expired" ? "draft" : (kind ?? "published");
  }

  const entries: Entry[] = [];
  const withheld: Entry[] = [];
  let nextDue: number | undefined;
  for (const entry of all) {
    const status = statusOf(entry);
    const isShown = status === "published" || (status === "draft" ? drafts : future);
    (isShown ? entries : withheld).push(entry);
    if (status === "scheduled" && entry.opens > now) nextDue = Math.min(nextDue ?? entry.opens, entry.opens);
  }

  const editions = config.editions
    .map((settings) =>
      createEdition(
        settings,
        entries.filter((entry) => entry.prefix === settings.prefix),
        config,
      ),
    )
    .filter((edition) => edition.prefix === "" || edition.entries.length > 0) as Site["editions"];
  const sharedDrafts = withheld.flatMap((entry): Entry | [] => {
    const { draftLink } = entry.wishes;
    if (!draftLink || holdOf(entry)?.kind === "expired") return [];
    // Its language may have no pages yet.
    const prefix = editions.some((edition) => edition.prefix === entry.prefix) ? entry.prefix : "";
    const fields = { ...entry.fields, unlisted: true };
    return { ...entry, path: draftPath(draftLink), aliases: [], prefix, fields, isSharedDraft: true };
  });
  const families = config.editions.length > 1 ? pairTranslations(all, diagnostics) : new Map<Entry, Entry[]>();
  const hidden = new Set(withheld);
  const translationsOf = (entry: Entry): Entry[] =>
    families.get(entry)?.filter((other) => other !== entry && !hidden.has(other) && isListed(other)) ?? [];
  return { entries, editions, withheld, sharedDrafts, owners, nextDue, statusOf, holdOf, translationsOf };
}
