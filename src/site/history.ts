import type { Entry } from "../content/entry.ts";
import type { Site } from "./site.ts";

/** What readers already know of an entry. */
export interface Past {
  feedId?: string;
  /** Where it was published before. */
  paths: string[];
}

/** Only `blog publish` has one. An entry with nothing to preserve is absent. */
export type History = Map<Entry, Past>;

export type Recall = (site: Site) => History;
