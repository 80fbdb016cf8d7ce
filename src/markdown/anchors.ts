// What the part of a link after its # means. Wikilinks, Markdown links and links within a post all ask here.
import { slug } from "github-slugger";
import { decodePath } from "../base/paths.ts";
import { addTo } from "../base/values.ts";
import type { Heading } from "./post-state.ts";

export interface Anchors {
  ids: string[];
  headings: Heading[];
}

export const blockId = (name: string): string => `block-${name}`;

/** Obsidian leaves some marks out of a link to a heading, and puts spaces for others. */
const lettersOf = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

/** The top of the page, a piece of text to scroll to, or something for a script. */
export const needsNoAnchor = (fragment: string): boolean => /^(top)?$|^[!/]|^[\w-]+=|:~:/i.test(fragment);

/** The id that a fragment would mean, if there were one. */
export function likelyId(fragment: string): string {
  const last = decodePath(fragment).split("#").at(-1)?.trim() ?? "";
  return last.startsWith("^") ? blockId(last.slice(1)) : slug(last);
}

interface Index {
  ids: Set<string>;
  /** The first id for each in lower case. */
  folded: Map<string, string>;
  /** The places among the headings, by their letters. */
  places: Map<string, number[]>;
}

const indexes = new WeakMap<Anchors, Index>();

/** A post may have thousands of headings, and as many links to them. */
function indexOf(anchors: Anchors): Index {
  let index = indexes.get(anchors);
  if (index) return index;
  const { ids, headings } = anchors;
  index = {
    ids: new Set(ids),
    folded: new Map(ids.toReversed().map((id) => [id.toLowerCase(), id])),
    places: new Map(),
  };
  for (const [place, { text }] of headings.entries()) if (lettersOf(text)) addTo(index.places, lettersOf(text), place);
  indexes.set(anchors, index);
  return index;
}

/** By id, by `^block`, or by a heading's words; `A#B` is the B after A. The title is the top of the page, which has the empty id. */
export function findAnchor(anchors: Anchors, fragment: string, title = ""): string | undefined {
  const [{ headings }, { ids, folded, places }] = [anchors, indexOf(anchors)];
  const written = decodePath(fragment);
  if (ids.has(written)) return written;
  // A heading can have a # of its own, as `C# tips` has.
  const isOneHeading = places.get(lettersOf(written))?.some((place) => headings[place]?.text.includes("#"));
  const parts = (isOneHeading ? [written] : written.split("#")).map(lettersOf);
  let at = -1;
  for (const part of written.includes("^") ? [] : parts) at = places.get(part)?.find((place) => place > at) ?? -1;
  const byId = folded.get(likelyId(fragment).toLowerCase());
  const found = written.includes("#") ? (headings[at]?.id ?? byId) : (byId ?? headings[at]?.id);
  return found ?? (parts.at(-1) && parts.at(-1) === lettersOf(title) ? "" : undefined);
}

/** Gives the id that is wanted, or else the same with the next free number. */
export function idGiver(taken: Set<string>): (wanted: string) => string {
  const repeats = new Map<string, number>();
  return (wanted) => {
    let id = wanted;
    while (taken.has(id)) {
      repeats.set(wanted, (repeats.get(wanted) ?? 0) + 1);
      id = `${wanted}-${repeats.get(wanted)}`;
    }
    taken.add(id);
    return id;
  };
}
