// The tags of Jekyll and Hexo. Nothing is run: a tag is either known, or stays as text and is reported.
import { argumentsIn, fence, playerFor, shorten } from "../markup.ts";

export interface LiquidScope {
  /** The text of a variable such as `site.title`, if it is known. */
  variable(name: string): string | undefined;
  /** The Markdown for a tag of the generator's own, if it is known. */
  tag(name: string, given: string): string | undefined;
  /** The blog's address, without a closing slash. */
  url: string;
  notes: string[];
}

const LIQUID =
  /(^[ \t]*)?\{%-?\s*(raw|comment|highlight|codeblock|code|blockquote)\b(.*?)-?%\}([\s\S]*?)\{%-?\s*end\2\s*-?%\}|\{%-?\s*(\w+)([^%]*(?:%(?!\})[^%]*)*?)-?%\}|\{\{-?\s*((?:(?!\{\{).)*?)\s*-?\}\}/gm;

function evaluate(expression: string, scope: LiquidScope): string | undefined {
  const operand = (written = ""): string | undefined => /^(["'])(.*)\1$/.exec(written)?.[2] ?? scope.variable(written);
  const [first, ...filters] = expression.split(/\s*\|\s*/);
  let value = operand(first);
  for (const filter of filters) {
    const [name, argument] = filter.split(/:\s*(.*)/);
    const other = operand(argument);
    if (value === undefined) break;
    if (name === "relative_url") value = value.replace(/^\/?/, "/");
    else if (name === "absolute_url") value = scope.url + value.replace(/^\/?/, "/");
    else if (name === "prepend" && other !== undefined) value = other + value;
    else if (name === "append" && other !== undefined) value += other;
    else return undefined;
  }
  return value;
}

function convertBlock(
  name: string,
  given: string,
  inside: string,
  indent: string | undefined,
  scope: LiquidScope,
): string {
  if (name === "raw") {
    // Tags on lines of their own leave no blank lines behind.
    const ownLines = indent === undefined ? null : /^[ \t]*\n([\s\S]*)\n[ \t]*$/.exec(inside);
    return ownLines?.[1] ?? (indent ?? "") + inside;
  }
  if (name === "comment") {
    scope.notes.push(`The comment "${shorten(inside.trim())}" was left out.`);
    return "";
  }
  const converted = convertLiquid(inside, scope);
  if (name === "blockquote")
    return [converted.trim(), given.trim() && `— ${given.trim()}`].filter(Boolean).join("\n\n").replace(/^/gm, "> ");
  const language = name === "highlight" ? argumentsIn(given)[0] : /lang:(\S+)/.exec(given)?.[1];
  return (indent === undefined ? "\n" : "") + fence(converted, language, indent);
}

export function convertLiquid(text: string, scope: LiquidScope): string {
  return text.replace(
    LIQUID,
    (
      match,
      indent?: string,
      block?: string,
      blockGiven = "",
      inside = "",
      tag?: string,
      given = "",
      expression = "",
    ) => {
      if (block) return convertBlock(block, blockGiven, inside, indent, scope);
      const video = tag === "youtube" && playerFor(`https://youtu.be/${argumentsIn(given)[0]}`);
      const converted = video || (tag ? scope.tag(tag, given.trim()) : evaluate(expression, scope));
      if (converted === undefined) scope.notes.push(`The tag ${shorten(match)} was left as text.`);
      return converted ?? match;
    },
  );
}
