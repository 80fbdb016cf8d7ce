// The secret in the address of a draft. It ends in a check of itself, so that no word which a writer types is one.
import { randomBytes } from "node:crypto";
import { nameHash } from "../base/hash.ts";

const [RANDOM_DIGITS, CHECK_DIGITS] = [26, 6];

const withCheck = (random: string): string => random + nameHash(`draft ${random}`, CHECK_DIGITS);

export const newDraftLink = (): string => withCheck(randomBytes(RANDOM_DIGITS / 2).toString("hex"));

export const isDraftLink = (text: string): boolean =>
  /^[\da-f]+$/.test(text) && text === withCheck(text.slice(0, RANDOM_DIGITS));

export const draftPath = (link: string): string => `/drafts/${link}/`;

/** Whether a path gives such a secret away. */
export const hasDraftLink = (path: string): boolean => isDraftLink(/(?:^|\/)drafts\/(\w+)\//.exec(path)?.[1] ?? "");
