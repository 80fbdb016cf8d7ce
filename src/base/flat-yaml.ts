// Most front matter is a few `key: value` lines, which js-yaml takes as long to read as the Markdown parser takes for
// the post. This reads only what has one possible meaning, and a property test holds it to js-yaml.
const QUOTED = `"[^"\\\\\\n]*"|'[^'\\n]*'`;
const plain = (others: string): string => `[A-Za-z\\d](?:[^\\s:#${others}]|:(?=[A-Za-z\\d/])| +(?=[^\\s:#${others}]))*`;
const ITEM = `${QUOTED}|${plain(",[\\]{}")}`;
const LINE = new RegExp(`^([A-Za-z]\\w*): +(?:(${QUOTED}|${plain("")})|\\[((?:${ITEM})(?:, *(?:${ITEM}))*)?\\])$`);
const ITEMS = new RegExp(ITEM, "g");
const LONGEST = 2000;

const unquoted = (scalar: string): string => (scalar[0] === '"' || scalar[0] === "'" ? scalar.slice(1, -1) : scalar);

/** Every scalar as text. Undefined for anything that needs the real parser. */
export function readFlatYaml(text: string): Record<string, string | string[]> | undefined {
  if (text.length > LONGEST || /[^\n -~\xa1-\u2027\u2030-\ud7ff]/.test(text)) return undefined;
  let fields: Record<string, string | string[]> | undefined;
  for (const line of text.split("\n")) {
    if (line === "") continue;
    const [, key, scalar, items] = LINE.exec(line) ?? [];
    fields ??= {};
    if (!key || key in fields) return undefined;
    fields[key] = scalar === undefined ? (items?.match(ITEMS) ?? []).map(unquoted) : unquoted(scalar);
  }
  return fields;
}
