// The comments in the values of front matter. They are taken out before any key is read, so no key can forget them.
import { type Diagnostic, warning } from "../base/diagnostics.ts";
import { lineOfKey } from "../base/lines.ts";
import { isRecord, once } from "../base/values.ts";
import { htmlEnd, percentEnd } from "../markdown/syntax/comment-ends.ts";
import type { FrontMatter } from "./front-matter.ts";

/** The keys whose value is Markdown, or is sent as the writer's own words. In any other, `<!-- -->` is text. */
const PROSE_KEYS = new Set(["announce", "covercaption", "cover.caption"]);

/** `code`. A backtick after a letter, as in it`s, is an apostrophe. */
const CODE = /(?<![\p{L}\p{N}`])(`+)(?!`).{1,1000}?(?<!`)\1(?![\p{L}\p{N}`])/u.source;

const COMMENT_ENDS = { "%%": percentEnd, "<!--": htmlEnd };
type Mark = keyof typeof COMMENT_ENDS;

interface Dialect {
  isInVault?: boolean;
  /** `<!-- -->` is a comment too. */
  isProse?: boolean;
}

/**
 * A comment that is never closed hides all that follows it, and `onOpen` is told. Any `%%` may be the one that lost its
 * partner, so then all is hidden from the first.
 */
export function withoutHiddenText(
  text: string,
  { isInVault, isProse }: Dialect,
  onOpen?: (mark: Mark) => void,
): string {
  const marks = [...(isInVault ? ["%%"] : []), ...(isProse ? ["<!--"] : [])];
  if (!marks.some((mark) => text.includes(mark))) return text;
  const openings = new RegExp(`${CODE}|${marks.join("|")}`, "gu");
  const pieces: string[] = [];
  let at = 0;
  let beforePercents: number | undefined;
  for (let found = openings.exec(text); found; found = openings.exec(text)) {
    if (found[1]) continue;
    const end = COMMENT_ENDS[found[0] as Mark](text, found.index);
    if (end === undefined) onOpen?.(found[0] as Mark);
    const before = text.slice(at, found.index);
    at = end ?? text.length;
    openings.lastIndex = at;
    // One space is left between two words.
    pieces.push(/[\p{L}\p{N}]/u.test(text.charAt(at)) ? before : before.trimEnd());
    if (found[0] !== "%%") continue;
    beforePercents ??= pieces.length;
    if (end === undefined) pieces.length = beforePercents;
  }
  return (pieces.join("") + text.slice(at)).trim();
}

export function shownMatter(matter: FrontMatter, isInVault: boolean, diagnostics: Diagnostic[]): FrontMatter {
  // An escape can spell a mark too.
  if (!/%%|<!--|\\/.test(matter.head)) return matter;

  function shown(value: unknown, keys: string[], found: Diagnostic[]): unknown {
    if (Array.isArray(value)) {
      // A comma in a comment makes further items of it.
      const before = found.length;
      return value.flatMap((item) => (found.length > before ? [] : [shown(item, keys, found)]));
    }
    if (isRecord(value))
      return Object.fromEntries(
        Object.entries(value).map(([key, inner]) => [key, shown(inner, [...keys, key], found)]),
      );
    if (typeof value !== "string") return value;
    const name = keys.join(".");
    return withoutHiddenText(value, { isInVault, isProse: PROSE_KEYS.has(name.toLowerCase()) }, (mark) =>
      found.push(
        warning("comment", `This ${mark} is not closed within its value, so the rest of \`${name}\` is withheld.`, {
          line: lineOfKey(matter.head, keys),
          hint: `End it with ${mark === "%%" ? mark : "-->"}. In a list, put quotes round an item that has a comma. To show the mark, put it in backticks.`,
        }),
      ),
    );
  }
  return {
    ...matter,
    written: shown(matter.written, [], diagnostics) as FrontMatter["written"],
    typed: once(() => shown(matter.typed(), [], []) as FrontMatter["written"]),
  };
}
