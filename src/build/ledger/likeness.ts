// How a post is known again when its file, URL and id say nothing: by its title, its day and its words.
import { crc32 } from "node:zlib";
import { hash } from "../../base/hash.ts";
import { textOfHtml } from "../../base/html-text.ts";
import type { Cache } from "../../cache/cache.ts";
import { isoDay } from "../../content/dates.ts";
import { loadBody } from "../../content/documents.ts";
import type { Entry } from "../../content/entry.ts";
import type { LedgerRecord } from "./format.ts";

export type Likeness = NonNullable<LedgerRecord["likeness"]>;

const SAMPLES = 12;
const SAMPLE_LENGTH = 5;

/** The few lowest hashes of all runs of three words. Two texts share about as many of these as they do of their runs. */
function sketchOf(text: string): string {
  // Chinese and Japanese have no spaces, so each of their characters counts. Ledgers hold these hashes, so the range is fixed.
  const words = text.toLowerCase().match(/[\u3040-\u9fff]|[^\s\u3040-\u9fff]+/g) ?? [];
  const runs = words
    .slice(0, Math.max(1, words.length - 2))
    .map((word, at) => `${word} ${words[at + 1]} ${words[at + 2]}`);
  const lowest = [...new Set(Uint32Array.from(runs, (run) => crc32(run)).sort())].slice(0, SAMPLES);
  return lowest.map((value) => (value >>> 7).toString(32).padStart(SAMPLE_LENGTH, "0")).join("");
}

export function likenessReader(cache: Cache, entries: Entry[]): (entry: Entry) => Likeness {
  const sketches = cache.table<string>("sketches");
  const live = new Set(entries.map(({ body }) => body[2]));
  sketches.keep((bodyHash) => live.has(bodyHash));
  return ({ body, fields, date }) => {
    if (!sketches.rows.has(body[2])) sketches.set(body[2], sketchOf(textOfHtml(loadBody(cache, body).html())));
    return {
      title: fields.title ? hash(fields.title.toLowerCase()).slice(0, 8) : undefined,
      day: date && hash(isoDay(date)).slice(0, 6),
      text: sketches.rows.get(body[2]) as string,
    };
  };
}

export const samplesOf = ({ text }: Likeness): string[] => text.match(new RegExp(`.{${SAMPLE_LENGTH}}`, "g")) ?? [];

/** From 0 to 1. */
function textShared(a: Likeness, b: Likeness): number {
  const [ofA, ofB] = [samplesOf(a), samplesOf(b)];
  const lowest = [...new Set([...ofA, ...ofB])].sort().slice(0, SAMPLES);
  return lowest.filter((sample) => ofA.includes(sample) && ofB.includes(sample)).length / (lowest.length || 1);
}

/** Above 0 if the two are one post, and the higher the surer. It takes two of the three signs, or nearly all of a text. */
export function resemblance(a: Likeness, b: Likeness): number {
  const isSameTitle = a.title !== undefined && a.title === b.title;
  const isSameDay = a.day !== undefined && a.day === b.day;
  const shared = textShared(a, b);
  // Many posts say "Thanks!", or nothing at all.
  const isLong = Math.min(samplesOf(a).length, samplesOf(b).length) >= SAMPLES / 2;
  const isSame =
    (isSameTitle && (isSameDay || shared >= 0.5)) ||
    (isSameDay && (isLong ? shared >= 0.6 : shared === 1 && !a.title && !b.title)) ||
    (isLong && shared >= 0.9);
  return isSame ? shared + Number(isSameTitle) + Number(isSameDay) / 2 : 0;
}

/** Neither title nor text is alike. */
export const areStrangers = (a: Likeness, b: Likeness): boolean =>
  (a.title === undefined || a.title !== b.title) && textShared(a, b) < 0.3;
