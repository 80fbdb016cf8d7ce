// Where each value stands in YAML or TOML, so that one can be changed and the rest left as the writer has it.
import { COLLECTION_STYLE, EVENT_ID, getScalarValue, parseEvents, SCALAR_STYLE } from "js-yaml";
import { type AST, parseTOML } from "toml-eslint-parser";
import { withClosersRaised } from "../base/yaml.ts";
import { findClosing, findOpening } from "../content/fences.ts";

export interface Value {
  /** The keys that lead to it, in lower case. */
  keys: string[];
  text: string;
  /** With its quotes. */
  start: number;
  end: number;
  /** Where its key starts, or itself in a list. */
  from: number;
  /** Tells the lists apart. Undefined outside one. */
  list?: number;
  isToml: boolean;
  /** It stands between brackets or braces. */
  isInFlow: boolean;
  /** The lines under YAML's `|` or `>`. */
  isBlock?: boolean;
}

interface Open {
  keys: string[];
  list?: number;
  isInFlow: boolean;
  /** In a group, the key whose value comes next. */
  key?: { text: string; start: number; end: number };
}

export function yamlValues(source: string, offset = 0): Value[] {
  const values: Value[] = [];
  const open: Open[] = [{ keys: [], list: -1, isInFlow: false }];
  for (const event of parseEvents(withClosersRaised(source), {})) {
    const parent = open.at(-1) as Open;
    const { key, list, isInFlow } = parent;
    const keys = key ? [...parent.keys, key.text.toLowerCase()] : parent.keys;
    parent.key = undefined;
    if (event.type === EVENT_ID.POP) open.splice(Math.max(1, open.length - 1));
    else if (event.type === EVENT_ID.MAPPING || event.type === EVENT_ID.SEQUENCE)
      open.push({
        keys,
        list: event.type === EVENT_ID.SEQUENCE ? event.start : undefined,
        isInFlow: event.style === COLLECTION_STYLE.FLOW,
      });
    else if (event.type === EVENT_ID.SCALAR) {
      const quote = Number(event.style === SCALAR_STYLE.SINGLE_QUOTED || event.style === SCALAR_STYLE.DOUBLE_QUOTED);
      const afterColon = source.indexOf(":", key?.end) + 1;
      const [start, end] =
        event.valueStart < 0 ? [afterColon, afterColon] : [event.valueStart - quote, event.valueEnd + quote];
      const text = getScalarValue(source, event);
      const isBlock = !quote && event.style !== SCALAR_STYLE.PLAIN;
      const place = { start: offset + start, end: offset + end, from: offset + (key?.start ?? start) };
      if (list === undefined && !key) parent.key = { text, start, end };
      else values.push({ keys, text, ...place, list, isToml: false, isInFlow, isBlock });
    }
  }
  return values;
}

function tomlValues(source: string, offset: number): Value[] {
  const namesOf = ({ keys }: AST.TOMLKey): string[] =>
    keys.map((key) => (key.type === "TOMLBare" ? key.name : key.value).toLowerCase());
  function within(
    node: AST.TOMLKeyValue | AST.TOMLTable | AST.TOMLContentNode,
    keys: string[],
    from?: number,
    list?: number,
  ): Value[] {
    if (node.type === "TOMLTable") return node.body.flatMap((pair) => within(pair, namesOf(node.key)));
    if (node.type === "TOMLKeyValue") return within(node.value, [...keys, ...namesOf(node.key)], node.range[0]);
    if (node.type === "TOMLInlineTable") return node.body.flatMap((pair) => within(pair, keys));
    if (node.type === "TOMLArray") return node.elements.flatMap((item) => within(item, keys, undefined, node.range[0]));
    const [start, end] = node.range;
    const text = node.kind === "string" ? node.value : source.slice(start, end);
    const place = { start: offset + start, end: offset + end, from: offset + (from ?? start) };
    return [{ keys, text, ...place, list, isToml: true, isInFlow: list !== undefined }];
  }
  return parseTOML(source, { tomlVersion: "latest" }).body[0].body.flatMap((node) => within(node, []));
}

/** Where the keys of a post's front matter start and end. */
function matterIn(text: string): { start: number; end: number; isToml: boolean } | undefined {
  const opening = findOpening(text);
  const end = opening && findClosing(text, opening.start, opening.fence)?.index;
  if (!opening || end === undefined) return undefined;
  return {
    start: opening.start,
    end,
    isToml: (opening.named?.toLowerCase() || (opening.fence === "+++" ? "toml" : "")) === "toml",
  };
}

export function matterValues(text: string): Value[] {
  const matter = matterIn(text);
  return matter ? (matter.isToml ? tomlValues : yamlValues)(text.slice(matter.start, matter.end), matter.start) : [];
}

const replaced = (text: string, start: number, end: number, added: string): string =>
  text.slice(0, start) + added + text.slice(end);

/** `written` is put there as it is. */
export const withWritten = (text: string, { start, end }: Value, written: string): string =>
  replaced(text, start, end, start === end ? ` ${written}` : written);

/** What every reader of YAML takes for that text without quotes. */
const isPlain = (text: string, isInFlow: boolean): boolean =>
  /^[\p{L}\p{N}]/u.test(text) &&
  !/: |:$| #|^(true|false|null|yes|no|on|off|[\d.]+)$/i.test(text) &&
  !(isInFlow && /[,[\]{}]/.test(text));

/** In the quotes that the old value had, if it can stand in those. */
export function withValue(text: string, old: Value, value: string): string {
  const quote = text[old.start];
  if (quote === "'" && !(old.isToml && value.includes("'")))
    return withWritten(text, old, `'${value.replaceAll("'", "''")}'`);
  return withWritten(
    text,
    old,
    quote !== '"' && !old.isToml && isPlain(value, old.isInFlow) ? value : JSON.stringify(value),
  );
}

/** Takes a value out with its key, dash or comma, and its line too if not even a comment is left there. */
export function withoutValue(text: string, { from, end }: Value): string {
  const lineStart = text.lastIndexOf("\n", from - 1) + 1;
  const [before, after] = [text.slice(lineStart, from), /.*\n?/.exec(text.slice(end))?.[0] ?? ""];
  const comma = /^[ \t]*,[ \t]*/.exec(after)?.[0] ?? "";
  const head = comma ? before : before.replace(/,[ \t]*$|(?<=^\s*)-\s+$/, "");
  const tail = head.trim() ? after.slice(comma.length) : after.slice(comma.length).replace(/^[ \t]+/, "");
  return replaced(text, lineStart, end + after.length, (head + tail).trim() ? head + tail : "");
}

/** Adds a key of the post itself, and front matter where there is none. A value that is not quoted has to suit YAML and TOML alike. */
export function withKey(text: string, key: string, value: string, isQuoted = false): string {
  const written = isQuoted ? JSON.stringify(value) : value;
  const matter = matterIn(text);
  if (!matter) return `---\n${key}: ${written}\n---\n${text}`;
  const { start, end, isToml } = matter;
  // At the end it would belong to the last table.
  if (isToml) return replaced(text, start, start, `${key} = ${written}\n`);
  const [first] = matterValues(text);
  const opening = /^(?:\s*#.*\n)*\s*\{/.exec(text.slice(start, end))?.[0];
  if (opening)
    return replaced(text, start + opening.length, start + opening.length, `"${key}": "${value}"${first ? ", " : ""}`);
  const margin = /^ *(?=[^\s#])/m.exec(text.slice(start, end))?.[0] ?? "";
  return replaced(text, end, end, `${margin}${key}: ${written}\n`);
}
