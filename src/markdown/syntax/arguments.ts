// The arguments of a shortcode, as Hugo reads them and as people type them.
import type { Call } from "../markers.ts";

/** "double", `raw`, “curly” or 'single' quotes. An apostrophe within a word opens nothing. */
export const QUOTED =
  /"((?:[^"\\]|\\.)*)"|`([^`]*)`|“([^”]*)”|(?<=[\s=]|^)['‘]((?:(?!\}\})[^\n])*?)['’](?=\s|\/?[>%]\}\}|$)/.source;
const ARGUMENT = new RegExp(`(?:([\\w-]+)\\s*=\\s*)?(${QUOTED}|\\S+)`, "g");

const WHOLLY_QUOTED = new RegExp(`^(?:${QUOTED})$`);

/** A value without its quotes, if it has any. */
export function unquoted(written: string): string {
  const [, double, raw, curly, single] = WHOLLY_QUOTED.exec(written) ?? [];
  return double?.replace(/\\(["\\])/g, "$1") ?? raw ?? curly ?? single ?? written;
}

export function readArguments(written: string): Pick<Call, "named" | "args"> {
  const named: [string, string][] = [];
  const args: string[] = [];
  for (const [, key, value = ""] of written.matchAll(ARGUMENT)) {
    if (key) named.push([key, unquoted(value)]);
    else args.push(unquoted(value));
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
