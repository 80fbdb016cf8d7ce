import { once } from "../base/values.ts";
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
  /** Where the home page, a term or a section was before, by its present path. */
  lists: Map<string, string[]>;
}

/** What can be known with no ledger: a post that `languages` has moved under a prefix keeps its address and feed id. */
export function historyInSources(entries: Entry[], urlOf: (path: string) => string): History {
  const history: History = { entries: new Map(), lists: new Map() };
  const taken = once(() => new Set(entries.map(({ path }) => path)));
  for (const entry of entries) {
    const path = entry.pathInOneLanguage;
    if (!path || taken().has(path)) continue;
    history.entries.set(entry, { feedId: entry.fields.id ?? urlOf(path), paths: [path] });
    taken().add(path);
  }
  return history;
}
