// What one text lacks of another.
import { posix } from "node:path";
import { decodePath, splitUrl } from "../../base/paths.ts";
import type { Contents } from "./contents.ts";

const folded = (text: string): string => text.normalize("NFKC").toLowerCase();
const bare = (text: string): string => folded(text).replace(/[^\p{L}\p{N}]/gu, "");
const lettersOf = (text: string): string => folded(text).replace(/[^\p{L}\p{M}]/gu, "");
const WORD = /[\p{L}\p{M}]{2,}/gu;

export const wordsOf = (text: string): string[] => folded(text).match(WORD) ?? [];

function countsOf(words: string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
}

/** Markup may part a word on one side and not on the other, so one that is short is looked for among the bare letters too. */
export function missingWords(old: string, now: string): string[] {
  const present = countsOf(wordsOf(now));
  const letters = lettersOf(now);
  return [...countsOf(wordsOf(old))]
    .filter(([word, count]) => (present.get(word) ?? 0) < count && letters.split(word).length - 1 < count)
    .map(([word]) => word);
}

/** The blocks of code whose words stand on the page as prose. Digits do not count, since lines may be numbered. */
export function codeAsProse(old: Contents, now: Contents): string[] {
  const [code, all] = [lettersOf(now.code.join()), lettersOf(now.text)];
  return old.code.filter((block) => {
    const start = lettersOf(block).slice(0, 40);
    return start.length >= 10 && all.includes(start) && !code.includes(start);
  });
}

/** What an address keeps when its file is moved, copied or played from another host: its last name, or a video's id. */
function markOf(address: string): string {
  const id = /[?&](?:v|id)=([\w-]+)/.exec(address)?.[1];
  return bare(id ?? posix.parse(decodePath(splitUrl(address)[0].replace(/&.*/, ""))).name).slice(0, 30);
}

export type Addressed = "pictures" | "links" | "embeds";

/** Addresses are rewritten on the way, so none is missing while there are as many as before. An embed may become a link. */
export function missingAddresses(kind: Addressed, old: Contents, now: Contents): string[] {
  const wanted = new Set(old[kind]);
  if (wanted.size <= new Set(now[kind]).size) return [];
  const present = bare(now.aside + now.embeds.join() + (kind === "links" ? now.text : ""));
  return [...wanted].filter((address) => !present.includes(markOf(address)));
}
