import matter from "gray-matter";
import { parse as parseToml, TomlError } from "smol-toml";
import { fail } from "../base/diagnostics.ts";
import { lineAt } from "../base/lines.ts";
import { isRecord, once } from "../base/values.ts";
import { parseYaml, parseYamlAsText } from "../base/yaml.ts";
import { findClosing, findOpening, refuseStrayKeys } from "./fences.ts";

export interface FrontMatter {
  /** Values as they were written: `1.10` and `2020-02-30` are text. */
  written: Record<string, unknown>;
  /** The same with booleans and numbers, for templates. */
  typed(): Record<string, unknown>;
  /** The file up to the end of its front matter. */
  head: string;
  body: string;
}

const LANGUAGES = new Set(["yaml", "yml", "json", "toml"]);

/** Splits decoded text into front matter and Markdown. */
export function splitFrontMatter(text: string): FrontMatter {
  const opening = findOpening(text);
  if (!opening) {
    refuseStrayKeys(text, 0);
    return { written: {}, typed: () => ({}), head: "", body: text };
  }
  const { start, fence, named } = opening;
  // That of the fence, or above the first key where there is none.
  const line = lineAt(text, start) - 1;
  const language = named?.toLowerCase() || (fence === "+++" ? "toml" : "yaml");
  // gray-matter would run `---js` front matter as code.
  if (!LANGUAGES.has(language))
    fail("front-matter", `Front matter in "${named}" is not read.`, { line, hint: "Write it in YAML or TOML." });

  const end = findClosing(text, start, fence);
  if (!end)
    fail("front-matter", "The front matter is never closed.", {
      line,
      hint: `End it with a line that holds only ${fence}.`,
    });
  const bodyStart = end.index + end[0].length;
  refuseStrayKeys(text, bodyStart);

  // gray-matter knows one exact spelling of the fences, so it is handed that.
  const block = `---\n${text.slice(start, end.index)}---\n`;
  const linesBefore = line - 1;
  const read = (engine: (source: string) => unknown): Record<string, unknown> => {
    const data: unknown = matter(block, { engines: { yaml: (source) => engine(source) ?? {} } }).data;
    if (isRecord(data)) return data;
    return fail("front-matter", "Front matter must be `key: value` lines.", {
      line: line + 1,
      hint: "Put a space after each colon.",
    });
  };
  const parts = { head: text.slice(0, bodyStart), body: text.slice(bodyStart) };
  if (language === "toml") {
    const data = read((source) => readToml(source, linesBefore));
    return { ...parts, written: data, typed: () => data };
  }
  return {
    ...parts,
    written: read((source) => parseYamlAsText(source, { linesBefore })),
    typed: once(() => read((source) => parseYaml(source, { linesBefore }))),
  };
}

// Strings and comments are matched first so that they are passed over.
const TOML_BARE_VALUE =
  /"""[\s\S]*?"""|'''[\s\S]*?'''|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|#.*|(?<=[=,[]\s*)(\d{4}-\d\d-\d\d(?:[T ]\d[\d:.]*)?(?:Z|[+-][\d:]+)?|\d+\.\d*0)(?=\s*[,\]}#\n]|\s*$)/gi;

/** Dates, and numbers such as 1.10, are quoted first: the parser would roll 30 February over and drop the zero. */
export function readToml(source: string, linesBefore: number): Record<string, unknown> {
  try {
    return parseToml(source.replace(TOML_BARE_VALUE, (match, bare?: string) => (bare ? `"${bare}"` : match)));
  } catch (thrown) {
    if (!(thrown instanceof TomlError)) throw thrown;
    const reason = thrown.message.split("\n")[0]?.replace("Invalid TOML document: ", "");
    return fail("toml", `This is not valid TOML: ${reason}.`, {
      line: linesBefore + thrown.line,
      column: thrown.column,
      hint: 'Write `key = "value"`, with text in quotes.',
    });
  }
}
