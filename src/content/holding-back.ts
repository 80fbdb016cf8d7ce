// Is this post meant to be public? Whatever looks like an attempt to hold it back does so.
import { distance } from "fastest-levenshtein";
import { isRecord, readBoolean } from "../base/values.ts";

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

// One letter away from a word above, and meant as they stand.
const OTHER_WORDS = words("craft graft kraft drift primate publisher publishes enlisted unlisted");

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

  const isNear = (list: string[]): boolean => !OTHER_WORDS.includes(key) && list.some((word) => isSlipOf(key, word));
  const isDraft =
    (MAY_HOLD_IF_SET.includes(key) && (isOn ?? key === "password")) ||
    (isOn === true && isNear(["draft", "private", "unlisted"])) ||
    (isNear(STATE_KEYS) && ["draft", "private"].some((state) => isSlipOf(bare(value), state)));
  if (isDraft) return { guess: "draft: true" };
  const isUnpublished = isOn === false && (MAY_HOLD_IF_CLEARED.includes(key) || isNear(["publish", "published"]));
  return isUnpublished ? { guess: "published: false" } : undefined;
}

/** The value that lifts a hold. Undefined where only the writer can say, as for a password. */
export function opposingValue(writtenKey: string, written: string): boolean | string | undefined {
  const key = bare(writtenKey);
  if (key === "password" || key === "permalink") return undefined;
  const values = key === "visibility" ? ["public"] : [false, true, "published"];
  const isSwitch = switchOf(written) !== undefined || [...HOLDS_IF_SET, ...HOLDS_IF_CLEARED].includes(key);
  return values.find((value) => (typeof value === "string" || isSwitch) && !holdOf(key, value));
}

const PAIR = /^[^\p{L}#`]{0,3}([\p{L}_-]+)["']?\s*[:=：]\s*["']?([\w-]+)["']?,?\s*(#.*)?$/u;

/** Whether a line of text, wherever it stands, would hold a post back if it were read as front matter. */
export function looksLikeHold(line: string): boolean {
  const [, key, value] = PAIR.exec(line) ?? [];
  return key !== undefined && holdOf(key, value) !== undefined;
}

/** A line of text that ends in `draft: true`, or that is just that without its colon. */
export const STRAY_DRAFT =
  /^(?![^\n]*#[^\n]*draft)(?:[^\n]*draft[ \t]*[:=]|[^\p{L}\n]*draft)[ \t]*(true|yes)[ \t]*$/imu;

// These hold settings of the post itself, so a `draft` among them can only be about the post.
const GROUPS_OF_THE_POST = words(
  "extra params meta metadata options settings build taxonomies tags categories frontmatter page post data",
);
// These have a life of their own, and may be a draft when the post is not.
const OTHER_THINGS = /comment|discus|repl|newsletter|mail|social|crosspost|syndicat|review|translat/;

/** `draft: true` that ran into the text above it when a line end was lost, or that hangs under that text by its indentation. */
const RUN_IN_DRAFT = /(?:^|[^\s_-])draft[ \t]*[:=][ \t]*(true|yes)\s*$/im;

/** Whether a `draft: true` within this key was meant for the post. An editor indents a new line like the one above it. */
export function hasStrayDraft(writtenKey: string, value: unknown): boolean {
  const key = bare(writtenKey);
  if (typeof value === "string") return RUN_IN_DRAFT.test(value);
  if (Array.isArray(value)) return hasStrayDraft(writtenKey, value.at(-1));
  if (!isRecord(value) || OTHER_THINGS.test(key)) return false;
  const members = Object.entries(value);
  return members.some(([name, inner], index) =>
    bare(name) === "draft"
      ? !!readBoolean(inner) && (GROUPS_OF_THE_POST.includes(key) || (index > 0 && index === members.length - 1))
      : hasStrayDraft(name, inner),
  );
}
