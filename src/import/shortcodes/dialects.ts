// Hugo's own shortcodes become Markdown, and Zola's are given Hugo's spelling.
import { argumentsIn, fence, outsideCode, proseOf, shorten } from "../markup.ts";
import { callOf, endOfCall, mapCalls } from "./calls.ts";

const HIGHLIGHT = /(^[ \t]*)?\{\{[<%]\s*highlight\s(.*?)[>%]\}\}([\s\S]*?)\{\{[<%]\s*\/\s*highlight\s*[>%]\}\}/gm;

export interface HugoScope {
  /** The address of another page, by the name that `ref` was given. */
  linkTo(name: string): string | undefined;
  param(name: string): string | undefined;
}

export function convertHugo(text: string, { linkTo, param }: HugoScope, notes: string[]): string {
  const fenced = text.replace(HIGHLIGHT, (_, indent: string | undefined, written: string, code: string) => {
    const { 0: language = "", 1: options } = argumentsIn(written);
    return (indent === undefined ? "\n" : "") + fence(code, options ? `${language} {${options}}` : language, indent);
  });
  return mapCalls(fenced, ({ name, given, content }, written) => {
    const isBuiltIn = /^((rel)?ref|param)$/.test(name);
    const converted =
      name === "param" ? param(given[0] ?? "") : isBuiltIn ? linkTo(given.path ?? given[0] ?? "") : undefined;
    if (converted === undefined && (isBuiltIn || name.includes(".")))
      notes.push(`The shortcode ${shorten(written)} was left as text.`);
    // Themes take a page's name under this key.
    const href = isBuiltIn || !given.relref ? undefined : linkTo(given.relref);
    const { relref: _, ...others } = given;
    return href ? { name, given: { ...others, href }, content } : converted;
  });
}

const ZOLA = /\{([{%])-?\s*(\w+)\(((?:"[^"]*"|'(?:\\'|[^'])*'|[^"'{}])*?)\)\s*-?[}%]\}|\{%-?\s*end\s*-?%\}/g;

/** Since Zola 0.23: {{<name key={value} />}} and {% <name> %}…{% </name> %}, with raw blocks to show them. */
const COMPONENT =
  /\{%-?\s*raw\s*-?%\}([\s\S]*?)\{%-?\s*endraw\s*-?%\}|\{([{%])-?\s*<(\/?)([\w.]+)((?:"[^"]*"|\{[^{}]*\}|[^"{}])*?)\/?>\s*-?[}%]\}/g;

/** A list is one file in several formats, and a variable is the page or the settings. */
const asPlainArgument = (value: string): string | undefined =>
  /"[^"]*"|^[\d.]+$|^(true|false)$/.exec(value.trim())?.[0];

function convertComponents(prose: string, reveal: (part: string) => string): string {
  return prose.replace(COMPONENT, (_, raw: string | undefined, kind, isEnd, name: string, written: string) => {
    if (raw !== undefined) return raw.replace(/\{\{([<%])(.*?)([>%])\}\}/g, "{{$1/*$2*/$3}}");
    if (isEnd) return endOfCall(name.replace(/.*\./, ""));
    const plain = reveal(written).replace(/"[^"]*"|(\w+=)\{([^{}]*)\}/g, (match, key, value) =>
      key ? (asPlainArgument(value)?.replace(/^/, key) ?? "") : match,
    );
    return callOf(name.replace(/.*\./, ""), argumentsIn(plain), kind === "%");
  });
}

export function convertZola(text: string, notes: string[]): string {
  const open: string[] = [];
  const converted = outsideCode(text, (prose, reveal) =>
    convertComponents(prose, reveal).replace(ZOLA, (match, kind?: string, name = "", written = "") => {
      if (!kind) return open.length > 0 ? endOfCall(open.pop() as string) : match;
      if (kind === "%") open.push(name);
      // Commas part the arguments, and a list becomes one text.
      const given = argumentsIn(
        reveal(written).replace(
          /("[^"]*"|'(?:\\'|[^'])*'|`[^`]*`)|\[([^\]]*)\]|,/g,
          (_, kept, list) => kept ?? (list === undefined ? " " : `"${list.replace(/["']/g, "")}"`),
        ),
      );
      return callOf(name, given, kind === "%");
    }),
  );
  for (const [left] of proseOf(converted).matchAll(/\{[{%]-?\s*(\w+\(|<\w).*/g))
    notes.push(`The shortcode ${shorten(left)} was left as text.`);
  return converted.replace(/(\{\{|\{%)\/\*([\s\S]*?)\*\/(\}\}|%\})/g, "$1$2$3");
}
