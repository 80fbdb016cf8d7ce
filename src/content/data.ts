import * as v from "valibot";
import { readText } from "../base/decode.ts";
import { type Diagnostic, explain, fail, messageOf } from "../base/diagnostics.ts";
import { lineAt } from "../base/lines.ts";
import { deepFreeze, isRecord } from "../base/values.ts";
import { isLitter, listFiles } from "../base/walk.ts";
import { parseYaml } from "../base/yaml.ts";

const DATA_FILE = /\.(ya?ml|json)$/i;

/** The files under data/ as one object: data/team/people.yaml becomes `team.people`. */
export function loadData(root: string, diagnostics: Diagnostic[], language?: string): Record<string, unknown> {
  const data: Record<string, unknown> = Object.create(null);
  const owners = new Map<string, string>();
  for (const file of listFiles(root, "data", (name) => name.startsWith(".") || isLitter(name), diagnostics)) {
    if (!DATA_FILE.test(file)) continue;
    try {
      const names = file.normalize("NFC").replace(DATA_FILE, "").split("/").slice(1);
      // The list is sorted, so a file comes before the folder of the same name.
      const rival = names.map((_, index) => owners.get(names.slice(0, index + 1).join("/"))).find(Boolean);
      if (rival)
        fail("collision", `${rival} already gives this name to templates.`, { hint: "Rename one of the two." });
      owners.set(names.join("/"), file);

      const text = readText(`${root}/${file}`, diagnostics, file, language);
      let group = data;
      for (const name of names.slice(0, -1)) {
        group[name] ??= Object.create(null);
        group = group[name] as Record<string, unknown>;
      }
      group[names.at(-1) ?? ""] = /\.json$/i.test(file) ? parseJson(text) : parseYaml(text, { file });
    } catch (thrown) {
      diagnostics.push(...explain(thrown, file));
    }
  }
  return deepFreeze(data);
}

/** A file under data/ that we wrote in version 1 of its format. Undefined if there is none. */
export function storedData<T>(
  data: Record<string, unknown>,
  file: string,
  schema: v.GenericSchema<T>,
  hint = "Restore it from git, or delete it and run `blog fetch`.",
): T | undefined {
  const stored = data[file.slice("data/".length).replace(DATA_FILE, "")] ?? undefined;
  const result = v.safeParse(v.optional(schema), stored);
  if (result.success) return result.output;
  return isRecord(stored) && Number(stored.version) > 1
    ? fail("newer-format", "This file was written by a newer plainblog.", { file, hint: "Upgrade plainblog here too." })
    : fail("damaged-file", "This file is damaged.", { file, hint });
}

// The same as js-yaml's own limit.
const MOST_DEPTH = 100;

const isTooDeep = (value: unknown, depth: number): boolean =>
  typeof value === "object" &&
  value !== null &&
  (depth > MOST_DEPTH || Object.values(value).some((inner) => isTooDeep(inner, depth + 1)));

export function parseJson(text: string): unknown {
  const value = readJson(text);
  return isTooDeep(value, 1)
    ? fail("too-deep", `This JSON is nested more than ${MOST_DEPTH} deep.`, { hint: "Flatten it." })
    : value;
}

function readJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (thrown) {
    const position = /position (\d+)/.exec(messageOf(thrown))?.[1];
    return fail("json", `This is not valid JSON: ${messageOf(thrown).replace(/\s+/g, " ")}.`, {
      line: position ? lineAt(text, Number(position)) : undefined,
      hint: "Look for a missing or extra comma, quote or bracket.",
    });
  }
}
