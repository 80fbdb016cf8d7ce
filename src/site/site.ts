import { posix } from "node:path";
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
  /** The index that is held back, and in whose folder it lies. */
  keeperOf(entry: Entry): Entry | undefined;
}

export function createSite(
  all: Entry[],
  config: Config,
  { now, drafts, future }: Visibility,
  diagnostics: Diagnostic[],
): Site {
  // A translation that is not ready holds nothing back, and takes no picture from the others.
  const claimOf = (entry: Entry): number => (entry.prefix === "" ? 2 : Number(!ownHoldOf(entry, now)));
  const indexes = new Map<string, Entry>();
  for (const entry of all) {
    const folder = entry.heads ? posix.dirname(entry.source) : entry.bundle;
    const rival = folder && indexes.get(folder);
    if (folder && (!rival || claimOf(entry) > claimOf(rival))) indexes.set(folder, entry);
  }
  const owners = new Map([...indexes].filter(([, { bundle }]) => bundle));
  // What lies in the folder of an index that is held back waits with it, be it a picture, a page of notes or a whole section.
  const waiting = [...indexes].filter(([, entry]) => ownHoldOf(entry, now));
  const keeperOf = (entry: Entry): Entry | undefined =>
    waiting.find(([folder, index]) => index !== entry && entry.source.startsWith(`${folder}/`))?.[1];
  function holdOf(entry: Entry): Hold | undefined {
    const owner = keeperOf(entry);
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

  const hidden = new Set(withheld);
  const sections = { ...config.sections };
  for (const [, index] of waiting) if (index.heads && hidden.has(index)) delete sections[index.heads];
  const editions = config.editions
    .map((settings) =>
      createEdition(
        settings,
        entries.filter((entry) => entry.prefix === settings.prefix),
        { ...config, sections },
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
  const translationsOf = (entry: Entry): Entry[] =>
    families.get(entry)?.filter((other) => other !== entry && !hidden.has(other) && isListed(other)) ?? [];
  return { entries, editions, withheld, sharedDrafts, owners, nextDue, statusOf, holdOf, keeperOf, translationsOf };
}
