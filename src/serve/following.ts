import type { Entry } from "../content/entry.ts";
import type { Site } from "../site/site.ts";

/** Lets a tab follow a post whose address changes. */
export interface Following {
  /** Notes that a tab has been shown this address. */
  note(site: Site, path: string): void;
  /** Where the entry that was there is now. */
  pathAfter(site: Site, path: string): string | undefined;
}

/** By the surest sign first. */
const SIGNS: ((entry: Entry) => string | undefined)[] = [
  ({ fields }) => fields.id,
  ({ source }) => source,
  ({ title, body }) => title + body[2],
  ({ body }) => body[2],
  ({ title, prefix }) => prefix + title,
];

export function createFollowing(): Following {
  const seen = new Map<string, { entry: Entry; others: Entry[] }>();
  return {
    note({ entries }, path) {
      const entry = entries.find((each) => each.path === path);
      // A post that is just like it, and was there already, is not where it went.
      const isAlike = (other: Entry): boolean =>
        other !== entry && (other.title === entry?.title || other.body[2] === entry?.body[2]);
      if (entry) seen.set(path, { entry, others: entries.filter(isAlike) });
    },
    pathAfter({ entries }, path) {
      const { entry, others = [] } = seen.get(path) ?? {};
      if (!entry) return undefined;
      const candidates = entries.filter(({ source }) => !others.some((other) => other.source === source));
      const fitting = SIGNS.map((signOf) =>
        candidates.filter((each) => signOf(entry) && signOf(each) === signOf(entry)),
      );
      return fitting.find(({ length }) => length === 1)?.[0]?.path;
    },
  };
}
