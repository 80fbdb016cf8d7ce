// `{{< highlight go >}}` and `{{< mermaid >}}` are fences by another name. They become fences in the pass that takes
// comments out, since a comment's marks are plain text in them as in any code.
import type { MarkdownSettings } from "../settings.ts";
import { readArguments } from "./arguments.ts";
import { endsLine } from "./comment-ends.ts";
import { marginAt } from "./margins.ts";

const NAMES = ["highlight", "mermaid"];

/** The pattern of what opens one. A template of the blog's own goes first. */
export function codeShortcodeOpening({ shortcodes, shortcodeNames }: MarkdownSettings): string | undefined {
  const names = NAMES.filter((name) => shortcodes && !shortcodeNames.includes(name));
  return names.length > 0 ? `\\{\\{[<%]\\s*(?:${names.join("|")})(?=[\\s>%])` : undefined;
}

const WHOLE = /\{\{[<%]\s*(\w+)(.*?)[>%]\}\}([\s\S]*?)\{\{[<%]\s*\/\s*\1\s*[>%]\}\}/y;

/** Undefined if it is never closed. */
export function asFence(text: string, start: number): { end: number; fence: string } | undefined {
  WHOLE.lastIndex = start;
  const [whole, name = "", written = "", code = ""] = WHOLE.exec(text) ?? [];
  if (!whole) return undefined;
  const end = start + whole.length;
  const { args, named } = readArguments(written);
  const [language = named.lang ?? "", options = named.options ?? ""] = name === "mermaid" ? [name] : args;
  const ticks = "`".repeat(Math.max(2, ...(code.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  const margin = marginAt(text, start);
  const opensLine = start - text.lastIndexOf("\n", start - 1) - 1 === margin.length;
  const isInline =
    /hl_inline\s*=\s*true/.test(options) || (!code.includes("\n") && !(opensLine && endsLine(text, end)));
  if (isInline)
    return {
      end,
      fence: `${ticks.slice(code.includes("`") ? 0 : 2)} ${code.trim()} ${ticks.slice(code.includes("`") ? 0 : 2)}`,
    };

  const newLine = `\n${margin}`;
  const [first = "", ...others] = code.replace(/\n[ \t>]*$/, "").split("\n");
  // Hugo does not ask that the code keep to the margin of its list or quotation, and a fence does.
  const isIndented = others.every((line) => line.startsWith(margin) || line.trim() === margin.trim());
  const lines =
    (first.trim() && newLine + first.trim()) + others.map((line) => (isIndented ? "\n" : newLine) + line).join("");
  const info = `${language}${options && ` {${options}}`}`.replaceAll("`", "");
  return {
    end,
    fence: `${opensLine ? "" : newLine}${ticks}${info}${lines}${newLine}${ticks}${endsLine(text, end) ? "" : newLine}`,
  };
}
