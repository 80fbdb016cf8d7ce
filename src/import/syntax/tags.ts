// The `{% tags %}` of Hexo and of Pelican's plugins. They only look like Liquid: they take words, not expressions.
import { argumentsIn, fence, outsideCode, shorten } from "../markup.ts";
import type { Source } from "../source.ts";
import { callOf, endOfCall } from "./shortcodes.ts";

/** The Markdown for a tag of the generator's own, if it is known. */
export type OwnTag = (name: string, words: string[]) => string | undefined;

const BLOCK =
  /(^[ \t]*)?\{%-?\s*(raw|comment|codeblock|code|blockquote|quote|mermaid)\b(.*?)-?%\}([\s\S]*?)\{%-?\s*end\2\s*-?%\}/gm;
const TAG = /\{%-?\s*([\w-]+)([^%]*(?:%(?!\})[^%]*)*?)-?%\}/g;

export function convertTags(markdown: string, source: Source, ownTag: OwnTag, notes: string[]): string {
  return outsideCode(markdown, (prose, reveal) => {
    const done: string[] = [];
    const setAside = (text: string): string => `\uFDEA${done.push(text) - 1}\uFDEB`;
    const text = prose.replace(BLOCK, (_, indent: string | undefined, name: string, given: string, inside: string) => {
      if (name === "comment") notes.push(`The comment "${shorten(reveal(inside).trim())}" was left out.`);
      if (name === "comment") return "";
      if (name === "raw") return setAside((indent ?? "") + inside.replace(/^[ \t]*\n|\n[ \t]*$/g, ""));
      if (name.endsWith("quote"))
        return [reveal(inside).trim(), given.trim() && `— ${given.trim()}`]
          .filter(Boolean)
          .join("\n\n")
          .replace(/^/gm, "> ");
      const title = given.replace(/\b\w+:\S+/g, "").trim();
      const language = name === "mermaid" ? name : (/lang:(\S+)/.exec(given)?.[1] ?? /\.(\w+)$/.exec(title)?.[1] ?? "");
      const info = title && name !== "mermaid" ? `${language || "text"} title=${JSON.stringify(title)}` : language;
      return setAside(
        (indent === undefined ? "\n" : "") +
          fence(name === "mermaid" ? title + reveal(inside) : reveal(inside), info, indent),
      );
    });
    const hasEnd = (name: string): boolean => new RegExp(`\\{%-?\\s*end${name}\\b`).test(text);
    return text
      .replace(TAG, (_, name: string, written: string) => {
        if (/^end./.test(name)) return endOfCall(name.slice(3));
        const given = argumentsIn(reveal(written));
        return ownTag(name, Object.values(given) as string[]) ?? callOf(source, name, given, hasEnd(name));
      })
      .replace(/\uFDEA(\d+)\uFDEB/g, (_, index) => done[index] ?? "");
  });
}
