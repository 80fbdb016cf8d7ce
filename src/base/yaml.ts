import {
  boolCoreTag,
  defineScalarTag,
  FAILSAFE_SCHEMA,
  loadAll,
  mergeTag,
  NOT_RESOLVED,
  nullCoreTag,
  type Schema,
  YAMLException,
} from "js-yaml";
import { fail } from "./diagnostics.ts";
import { lineAt } from "./lines.ts";

// A number only when it prints back as written, so that 010 and 1.10 keep their digits.
const exactNumberTag = defineScalarTag("tag:yaml.org,2002:float", {
  implicit: true,
  implicitFirstChars: [..."-0123456789"],
  resolve: (source: string) => (String(Number(source)) === source ? Number(source) : NOT_RESOLVED),
  identify: () => false,
});

const TEXT = FAILSAFE_SCHEMA.withTags(mergeTag);
const TYPED = TEXT.withTags(nullCoreTag, boolCoreTag, exactNumberTag);

/** Where the text stands, for messages. */
export interface Origin {
  file?: string;
  /** Lines of the file above the text. */
  linesBefore?: number;
}

/** YAML with null, booleans and plain numbers. Dates stay text. */
export const parseYaml = (text: string, origin: Origin): unknown => parse(text, TYPED, origin);

/** YAML in which every scalar is the text that was written. */
export const parseYamlAsText = (text: string, origin: Origin): unknown => parse(text, TEXT, origin);

/** The `]` or `}` that ends a key's value, at the start of its line. Other generators take that, and YAML does not. */
const CLOSER_AT_MARGIN = /^([\w-]+: *[[{][^#\n]*(?:\n[ \t][^#\n]*)*)\n([\]}])/gm;

/** The same text with each such bracket on the line above. Every value stays at its place. */
export const withClosersRaised = (text: string): string => text.replace(CLOSER_AT_MARGIN, "$1$2\n");

function parse(text: string, schema: Schema, { file, linesBefore = 0 }: Origin): unknown {
  try {
    const documents = loadAll(withClosersRaised(text), { schema }).filter(
      (document) => document !== null && document !== "",
    );
    if (documents.length > 1) {
      fail("yaml", "This file holds several YAML documents.", { file, hint: "Remove the `---` between them." });
    }
    const anchor = text.search(/(?<=^|[\s[{,])&\S/);
    if (anchor !== -1 && expandedSize(documents[0], new Map()) > text.length + MOST_EXPANSION) {
      const details = {
        file,
        line: linesBefore + lineAt(text, anchor),
        hint: "Use fewer aliases, and none inside its own anchor.",
      };
      fail("too-large", "Its aliases expand to more than a million characters.", details);
    }
    return documents[0];
  } catch (thrown) {
    if (!(thrown instanceof YAMLException)) throw thrown;
    const lines = text.split("\n");
    const { line = 0, column = 0 } = thrown.mark ?? {};
    const [culprit, hint] = diagnose(lines, line, thrown.reason);
    return fail("yaml", `This is not valid YAML: ${thrown.reason}.`, {
      file,
      line: linesBefore + culprit + 1,
      column: culprit === line ? column + 1 : undefined,
      hint,
    });
  }
}

const MOST_EXPANSION = 1_000_000;

/** About how long a value would be if written out. One that holds itself is endless. */
function expandedSize(value: unknown, known: Map<object, number>): number {
  if (typeof value !== "object" || value === null) return String(value ?? "").length || 1;
  let size = known.get(value);
  if (size === undefined) {
    known.set(value, Number.POSITIVE_INFINITY);
    size = Object.values(value).reduce((sum: number, inner) => sum + expandedSize(inner, known), 1);
    known.set(value, size);
  }
  return size;
}

/** The parser often notices a mistake only on the line after it, so both are examined. */
function diagnose(lines: string[], noticedAt: number, reason: string): [line: number, hint: string] {
  if (/duplicate/.test(reason)) return [noticedAt, "Keep one of the two."];
  for (const index of [noticedAt, noticedAt - 1]) {
    const line = lines[index] ?? "";
    if (/^ *\u00a0|^\s*[\w-]+:\u00a0/.test(line))
      return [index, "It has a no-break space, as pasted text often does. Type a plain one."];
    if (line.startsWith("```")) return [index, "Remove the ``` lines around it."];
    if (/^ *\t/.test(line)) return [index, "Indent with spaces, not tabs."];
    if (/^\s*[\w-]+:[^\s/]/.test(line))
      return [index, `Put a space after the colon: ${line.trim().replace(":", ": ")}`];
    const [, key, value = ""] = /^\s*(?:- )?([\w-]+): +(.+)$/.exec(line.trimEnd()) ?? [];
    const isWhole = /^("[^"]*"|'[^']*'|\[.*\]|\{.*\}|[|>][+-]?)$/.test(value);
    if (key && !isWhole && /: |:$|^[@`*&!%"'[{|>]/.test(value)) {
      return [index, `If this is text, put it in quotes: ${key}: ${JSON.stringify(value)}`];
    }
  }
  return [noticedAt, "Check the indentation, and put text with special characters in quotes."];
}
