// Adds settings to a blog.yaml as text, so that the writer's comments and layout stay.
import { isDeepStrictEqual } from "node:util";
import { dump } from "js-yaml";
import { isRecord } from "../base/values.ts";
import { parseYaml } from "../base/yaml.ts";

const block = (value: object, indent = ""): string => dump(value, { lineWidth: -1 }).replace(/^(?=.)/gm, indent);

function withSetting(text: string, key: string, value: unknown, isPresent: boolean): string {
  if (!isPresent)
    return `${text.replace(/^(\{\}|\.\.\.)\s*$/m, "").replace(/([^\n])$/, "$1\n")}${block({ [key]: value })}`;
  const line = new RegExp(`^${key}:[ \\t]*(\\{|(?:#.*)?$\\n?(?=((?:\\s*#.*\\n)*[ ]*)))`, "im");
  return text.replace(line, (match, opening: string, ahead = "") =>
    opening === "{"
      ? match +
        Object.entries(value as object)
          .map((pair) => `${pair.map((part) => JSON.stringify(part)).join(": ")}, `)
          .join("")
      : `${match.replace(/\n?$/, "\n")}${isRecord(value) ? block(value, / *$/.exec(ahead)?.[0] || "  ") : block([value].flat(), "  ")}`,
  );
}

/** Adds the keys that the text lacks, also within a group. `kept` names those that it has with another value. */
export function addSettings(text: string, wanted: Record<string, unknown>): { text: string; kept: string[] } {
  const read = (yaml: string): Record<string, unknown> =>
    (parseYaml(yaml, { file: "blog.yaml" }) ?? {}) as Record<string, unknown>;
  const kept: string[] = [];
  let result = text;
  for (const [key, value] of Object.entries(wanted)) {
    const before = read(result);
    const present = before[key];
    if (value === undefined || isDeepStrictEqual(present, value)) continue;
    if (key in before && !(isRecord(value) && (isRecord(present) || present === null))) {
      kept.push(key);
      continue;
    }
    const pairs = isRecord(value) && isRecord(present) ? Object.entries(value) : undefined;
    const has = (inner: string): boolean => inner in (present as object);
    for (const [inner, each] of pairs ?? [])
      if (has(inner) && !isDeepStrictEqual((present as never)[inner], each)) kept.push(`${key}.${inner}`);
    const missing = pairs ? Object.fromEntries(pairs.filter(([inner]) => !has(inner))) : value;
    if (pairs && Object.keys(missing as object).length === 0) continue;
    const edited = withSetting(result, key, missing, key in before);
    const expected = { ...before, [key]: pairs ? { ...(present as object), ...(missing as object) } : value };
    // A layout that is too unusual for this is left as it is.
    if (readsAs(edited, expected)) result = edited;
    else kept.push(key);
  }
  return { text: result, kept };
}

function readsAs(yaml: string, expected: object): boolean {
  try {
    return isDeepStrictEqual(JSON.parse(JSON.stringify(parseYaml(yaml, {}))), JSON.parse(JSON.stringify(expected)));
  } catch {
    return false;
  }
}
