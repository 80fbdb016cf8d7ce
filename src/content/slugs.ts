import { nameHash } from "../base/hash.ts";
import { isReservedName } from "../base/paths.ts";

const MAX_SLUG_BYTES = 200;

/** One path segment that every file system can hold. */
function safeSegment(slug: string, original: string): string {
  if (slug === "") return `x-${nameHash(original.normalize("NFC"), 8)}`;
  if (isReservedName(slug)) return slug.replace(/^\w+/, "$&_");
  if (Buffer.byteLength(slug) <= MAX_SLUG_BYTES) return slug;
  return `${[...slug].slice(0, 45).join("")}-${nameHash(slug, 8)}`;
}

const dashed = (text: string): string => text.replace(/[^\p{L}\p{N}\p{M}_]+/gu, "-").replace(/^-|-$/g, "");

/** A post's slug from its file name. Letter case and dots stay, as other generators leave them. */
export function slugOfName(name: string): string {
  const slug = name
    .normalize("NFC")
    .replace(/[\s#?%<>:"|*\\/\p{Cc}]+/gu, "-")
    .replace(/^[-.]+|(?<![-.])[-.]+$/g, "");
  return safeSegment(slug, name);
}

/** A file name for a new post. */
export function slugOfTitle(title: string): string {
  const words = dashed(title.normalize("NFC").toLowerCase().replace(/['’]/g, ""));
  return safeSegment([...words].slice(0, 60).join("").replace(/-$/, ""), title);
}

const SYMBOLS: Record<string, string> = { "+": "plus", "#": "sharp", "&": "and", "*": "star", ".": "dot", "@": "at" };

/** A tag's slug depends on that tag alone, so adding `C++` never moves `C`. Tags with one slug are one tag. */
export function slugOfTerm(name: string): string {
  const lower = name.normalize("NFC").toLowerCase();
  const spelled = lower
    .replace(/^#(?=\p{L})|['’]|\uFE0F/gu, "")
    .replace(/[+#&*@]|(?<![\p{L}\p{N}])\./gu, (symbol) => `-${SYMBOLS[symbol]}-`)
    .replace(/\p{So}/gu, (symbol) => `-u${symbol.codePointAt(0)?.toString(16)}-`);
  return safeSegment(dashed(spelled), lower);
}

export const titleOfSlug = (slug: string): string =>
  slug
    .replace(/[-_]+/g, " ")
    .trim()
    .replace(/^./u, (first) => first.toUpperCase()) || slug;
