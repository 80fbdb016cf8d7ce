// The arguments of a shortcode, as Hugo reads them and as people type them.
import type { Call } from "../markers.ts";

/** "double", `raw`, “curly” or 'single' quotes. An apostrophe within a word opens nothing. */
export const QUOTED =
  /"((?:[^"\\]|\\.)*)"|`([^`]*)`|“([^”]*)”|(?<=[\s=]|^)['‘]((?:(?!\}\})[^\n])*?)['’](?=\s|\/?[>%]\}\}|$)/.source;
const ARGUMENT = new RegExp(`(?:([\\w-]+)\\s*=\\s*)?(?:${QUOTED}|(\\S+))`, "g");

export function readArguments(written: string): Pick<Call, "named" | "args"> {
  const named: [string, string][] = [];
  const args: string[] = [];
  for (const [, key, quoted, raw, curly, single, bare = ""] of written.matchAll(ARGUMENT)) {
    const value = quoted?.replace(/\\(["\\])/g, "$1") ?? raw ?? curly ?? single ?? bare;
    if (key) named.push([key, value]);
    else args.push(value);
  }
  return { named: Object.fromEntries(named), args };
}

/** A path or an address has marks too, but is no prose. */
export const mayBeMarkdown = (value: string): boolean =>
  /[*_`[<$~=&\\'":]|--|\.\.\./.test(value) && !/^[^\s*`[<$]*[./][^\s*`[<$]*$/.test(value);

const INLINE_TAG =
  /\/?(?:a|abbr|b|br|cite|code|del|em|i|kbd|mark|q|r[pt]|ruby|s|small|span|strong|sub|sup|u)[\s/>]|https?:/.source;
const OTHER_TAG = new RegExp(`(\`+).*?\\1|<(?!${INLINE_TAG})(?=[\\w/!?])`, "gi");

/** Markdown that can only be read as one paragraph, in which `Vec<String>` is text. */
export const asOneLine = (text: string): string =>
  text
    .replace(/\s+/g, " ")
    .trim()
    .replace(OTHER_TAG, (match, ticks) => (ticks ? match : "&lt;"))
    .replace(/^(\d*)([.)](?= )|[#>]|[-+*](?= )|-(?=--)|\[(?=[^\]]*\]:))/, "$1\\$2");
