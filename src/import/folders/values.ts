// Reads other generators' settings and data.
import { join } from "node:path";
import { dump } from "js-yaml";
import { explain, SiteError } from "../../base/diagnostics.ts";
import { isRecord, readBoolean } from "../../base/values.ts";
import { parseYaml } from "../../base/yaml.ts";
import { parseJson } from "../../content/data.ts";
import { readToml } from "../../content/front-matter.ts";
import { moved, type Source } from "../source.ts";

export type Settings = Record<string, unknown>;

/** Keys match in any letter case, as Hugo's do. */
export const valueAt = (settings: unknown, ...keys: string[]): unknown =>
  keys.reduce(
    (inner, key) =>
      isRecord(inner)
        ? Object.entries(inner).find(([name]) => name.toLowerCase() === key.toLowerCase())?.[1]
        : undefined,
    settings,
  );

export const textAt = (settings: unknown, ...keys: string[]): string | undefined => {
  const value = valueAt(settings, ...keys);
  return typeof value === "string" || typeof value === "number" ? String(value) || undefined : undefined;
};

export const flagAt = (settings: unknown, ...keys: string[]): boolean | undefined =>
  readBoolean(valueAt(settings, ...keys));

export const listAt = (settings: unknown, ...keys: string[]): unknown[] => [valueAt(settings, ...keys) ?? []].flat();

export const textsAt = (settings: unknown, ...keys: string[]): string[] => listAt(settings, ...keys).map(String);

export function recordAt(settings: unknown, ...keys: string[]): Settings {
  const value = valueAt(settings, ...keys);
  return isRecord(value) ? value : {};
}

const MATH_KEY = /^(enable_?|use_?)?(math|mathjax|katex|latex)(_?enabled?)?$/i;

/** Each theme has a switch of its own for formulas, at some depth of the settings or of a post's front matter. */
export const asksForMath = (settings: unknown): boolean =>
  Object.entries(recordAt(settings)).some(
    ([key, value]) => (MATH_KEY.test(key) && (readBoolean(value) ?? flagAt(value, "enable"))) || asksForMath(value),
  );

/** Groups merge key by key, in any letter case. */
export function merged(base: Settings, over: Settings): Settings {
  const kept = Object.entries(base).filter(([key]) => valueAt(over, key) === undefined);
  const laid = Object.entries(over).map(([key, value]) => [
    key,
    isRecord(value) ? merged(recordAt(base, key), value) : value,
  ]);
  return Object.fromEntries([...kept, ...laid]);
}

const OPENING = /^\s*(?:- +)*(?:[^\s"'#[{][^:\n]*: +|"[^"]*": +)?(?=["'[{])/;

/** A pattern with its type, such as `!!js/regexp /^a/i`. Nothing that is imported is one. */
const OWN_TYPE = /!(?:!js|ruby)\/regexp +(["']?)\/(?:\\.|\[[^\]\n]*\]|[^/\\\n[])*\/\w*\1/g;

/** Other readers of YAML let a quoted text or a bracket go on at any indentation, and a key stand twice. */
export function mendYaml(text: string): string {
  let open: string[] = [];
  let blockIndent = -1;
  const lines = text
    .replace(OWN_TYPE, '""')
    .split("\n")
    .map((line) => {
      const indent = line.search(/\S/);
      if (blockIndent >= 0 && (indent === -1 || indent > blockIndent)) return line;
      const goesOn = open.length > 0;
      blockIndent = !goesOn && /(:|^\s*-) +[|>][+-]?\s*$/.test(line) ? indent : -1;
      const start = goesOn ? 0 : OPENING.exec(line)?.[0].length;
      for (const { 0: mark, index } of start === undefined ? [] : line.slice(start).matchAll(/\\.|''|["'[\]{}]| #/g)) {
        const last = open.at(-1);
        if (last === '"' || last === "'") open = mark === last ? open.slice(0, -1) : open;
        else if (mark === " #") break;
        else if (/[\]}]/.test(mark)) open.pop();
        else if (/^[[{]$/.test(mark) || (/^["']$/.test(mark) && !/\w/.test(line[(start ?? 0) + index - 1] ?? "")))
          open.push(mark);
      }
      return goesOn ? " ".repeat(40) + line.trimStart() : line.replace(/^\t+/, (tabs) => "  ".repeat(tabs.length));
    });
  const keys = lines.map((line) => /^[\w-]+(?=:)/.exec(line)?.[0]);
  let isRepeated = false;
  return lines
    .map((line, index) => {
      if (keys[index]) isRepeated = keys.lastIndexOf(keys[index]) > index;
      else if (/^(---|\.\.\.)/.test(line)) isRepeated = false;
      return isRepeated ? "" : line;
    })
    .join("\n");
}

/** If mending does not help, the first complaint is the clearer one. */
export function leniently<T>(text: string, read: (text: string) => T, mend = mendYaml): T {
  try {
    return read(text);
  } catch (thrown) {
    try {
      return read(mend(text));
    } catch {
      throw thrown;
    }
  }
}

function readValue(source: Source, file: string): unknown {
  try {
    const text = source.read(file);
    if (/\.toml$/i.test(file)) return readToml(text, 0);
    return /\.json$/i.test(file) ? parseJson(text) : leniently(text, (each) => parseYaml(each, {}));
  } catch (thrown) {
    throw new SiteError(explain(thrown).map((found) => ({ ...found, file: join(source.name, file) })));
  }
}

export const readSettings = (source: Source, file: string | undefined): Settings =>
  file ? recordAt(readValue(source, file)) : {};

function checked(yaml: string): string {
  parseYaml(yaml, {});
  return yaml;
}

/** The files of a data folder as one object, and as files that our build can read. */
export function readData(source: Source, folder: string): { data: Settings; texts: [string, string][] } {
  let data: Settings = {};
  const texts: [string, string][] = [];
  const names: string[] = [];
  for (const [file, to] of moved(source.files, folder, "data").filter(([each]) => /\.(ya?ml|json|toml)$/i.test(each))) {
    const name = to.replace(/\.\w+$/, "");
    try {
      const value = readValue(source, file);
      data = merged(
        data,
        recordAt(
          name
            .split("/")
            .slice(1)
            .reduceRight((inner, key) => ({ [key]: inner }), value),
        ),
      );
      if (names.some((other) => `${name}/`.startsWith(`${other}/`)))
        source.note(file, "It was not copied, since another data file has its name.");
      else if (/toml$/i.test(file)) texts.push([`${name}.yaml`, dump(value, { skipInvalid: true })]);
      else texts.push([to, leniently(source.read(file), (text) => (/json$/i.test(file) ? text : checked(text)))]);
      names.push(name);
    } catch (thrown) {
      source.note(file, `It was not copied. ${explain(thrown)[0]?.message}`);
    }
  }
  return { data, texts };
}

/** What a script gives a key, if it writes that out as a text. Scripts are never run. */
export const textInScript = (script: string, key: string): string | undefined =>
  new RegExp(`\\b(?:${key})["']?\\s*[:=]\\s*(["'\`])((?:(?!\\1|\\$\\{).)*)\\1`).exec(
    script.replace(/^\s*\/\/.*/gm, ""),
  )?.[2];
