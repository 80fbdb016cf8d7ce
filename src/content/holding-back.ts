// Is this post meant to be public? Whatever looks like an attempt to hold it back does so.
import { distance } from "fastest-levenshtein";
import { readBoolean } from "../base/values.ts";

const words = (list: string): string[] => list.split(" ");

const HOLDS_IF_SET = words("draft isdraft private isprivate unpublished confidential headless");
const HOLDS_IF_CLEARED = words("publish published ispublished dgpublish public ispublic");
// These have other meanings too, so the writer is told.
const MAY_HOLD_IF_SET = words(
  "hidden hide secret wip password entwurf brouillon borrador rascunho bozza szkic черновик 草稿 下書き 초안",
);
const MAY_HOLD_IF_CLEARED = words("visible ready");
const STATE_KEYS = words("status state visibility poststatus");
const HELD_STATES = words("draft private hidden unpublished pending secret wip trash protected");

const bare = (text: string): string =>
  text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}]/gu, "");

const sorted = (text: string): string => [...text].sort().join("");

/** One slip of the finger away, which may be two letters changing places. */
const isSlipOf = (written: string, word: string): boolean =>
  distance(written, word) <= 1 || (distance(written, word) === 2 && sorted(written) === sorted(word));

function switchOf(value: string): boolean | undefined {
  return /^(1|y)$/i.test(value) ? true : /^(0|n|never)$/i.test(value) ? false : readBoolean(value);
}

export interface Hold {
  /** What the key was taken for, if the writer should be told. */
  guess?: string;
}

/** Whether this line of front matter holds its post back. */
export function holdOf(writtenKey: string, written: unknown): Hold | undefined {
  if (typeof written === "object" || written === "") return undefined;
  const [key, value] = [bare(writtenKey), String(written).trim()];
  const isOn = switchOf(value);
  const isDate = /^\d{4}-\d/.test(value);
  if (HOLDS_IF_SET.includes(key)) return isOn === false ? undefined : {};
  if (HOLDS_IF_CLEARED.includes(key))
    return isOn === false ? {} : isOn || isDate ? undefined : { guess: "published: false" };
  if (STATE_KEYS.includes(key) && HELD_STATES.includes(bare(value))) return {};
  // Eleventy writes no page for it.
  if (key === "permalink" && value === "false") return {};

  const isNear = (list: string[]): boolean => list.some((word) => isSlipOf(key, word));
  const isDraft =
    (MAY_HOLD_IF_SET.includes(key) && (isOn ?? key === "password")) ||
    (isOn === true && key !== "unlisted" && isNear(["draft", "private", "unlisted"])) ||
    (isNear(STATE_KEYS) && ["draft", "private"].some((state) => isSlipOf(bare(value), state)));
  if (isDraft) return { guess: "draft: true" };
  const isUnpublished = isOn === false && (MAY_HOLD_IF_CLEARED.includes(key) || isNear(["publish", "published"]));
  return isUnpublished ? { guess: "published: false" } : undefined;
}

const PAIR = /^[^\p{L}#`]{0,3}([\p{L}_-]+)["']?\s*[:=：]\s*["']?([\w-]+)["']?,?\s*(#.*)?$/u;

/** Whether a line of text, wherever it stands, would hold a post back if it were read as front matter. */
export function looksLikeHold(line: string): boolean {
  const [, key, value] = PAIR.exec(line) ?? [];
  return key !== undefined && holdOf(key, value) !== undefined;
}

/** `draft: true` that slipped into another key's value, by its indentation or by a lost line end. */
export const STRAY_DRAFT = /^(?![^\n]*#[^\n]*draft)[^\n]*draft[ \t]*[:=]?[ \t]*(true|yes)[ \t]*$/im;
