import type { Entry } from "../content/entry.ts";

/** What readers already know of an entry. */
export interface Past {
  feedId?: string;
  /** Where it was published before. */
  paths: string[];
}

/** From the ledger. What has nothing to preserve is absent. */
export interface History {
  entries: Map<Entry, Past>;
  /** Where the home page, a tag or a category was before, by its present path. */
  lists: Map<string, string[]>;
}
