// What the part of a link after its # means. Wikilinks, Markdown links and links within a post all ask here.
import { slug } from "github-slugger";
import { decodePath } from "../base/paths.ts";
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

/** By id, by `^block`, or by a heading's words; `A#B` is the B after A. The title is the top of the page, which has the empty id. */
export function findAnchor({ ids, headings }: Anchors, fragment: string, title = ""): string | undefined {
  const written = decodePath(fragment);
  if (ids.includes(written)) return written;
  // A heading can have a # of its own, as `C# tips` has.
  const isOneHeading = headings.some(({ text }) => text.includes("#") && lettersOf(text) === lettersOf(written));
  const parts = (isOneHeading ? [written] : written.split("#")).map(lettersOf);
  let at = -1;
  for (const part of written.includes("^") ? [] : parts)
    at = headings.findIndex(({ text }, index) => index > at && part !== "" && lettersOf(text) === part);
  const likely = likelyId(fragment).toLowerCase();
  const byId = ids.find((id) => id.toLowerCase() === likely);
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
