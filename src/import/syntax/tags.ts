// The `{% tags %}` of Hexo and of Pelican's plugins. They only look like Liquid: they take words, not expressions.
import { type Arguments, argumentsIn, fence, outsideCode, shorten } from "../markup.ts";
import { toneOf } from "../shortcodes/arguments.ts";
import { callOf, endOfCall } from "../shortcodes/calls.ts";

/** The Markdown for a tag of the generator's own, if it is known. */
export type OwnTag = (name: string, words: string[]) => string | undefined;

const BLOCK =
  /(^[ \t]*)?\{%-?\s*(raw|comment|codeblock|code|blockquote|quote|mermaid|linkgrid|lg)\b(.*?)-?%\}([\s\S]*?)\{%-?\s*end\2\s*-?%\}/gm;
const TAG = /\{%-?\s*([\w-]+)([^%]*(?:%(?!\})[^%]*)*?)-?%\}/g;

/** The parts of `tabs` and `timeline` are marked by comments: <!-- tab Title@icon --> … <!-- endtab --> */
const INNER_BLOCK = /<!--\s*(end)?(tab|timeline)\b(.*?)-->/g;

/** Some themes part the arguments with commas, as in `blue, The answer`, and others with spaces. */
function argumentsOfTheme(written: string): Arguments {
  const [first = "", ...others] = written.trim().split(/,(?=(?:[^"']|"[^"]*"|'[^']*')*$)/);
  const isSentence = first.trim().split(/\s+/).length > 3 || /["']/.test(first.trim().slice(1, -1));
  if (others.length === 0 || isSentence) return argumentsIn(written);
  const quoted = (part: string): string =>
    /^\s*([\w-]+=)?["']/.test(part)
      ? part
      : part.trim().replace(/^([\w-]+=)?(.*)/s, (_, key = "", value) => key + JSON.stringify(value));
  const given = argumentsIn([first, ...others.map(quoted)].join(" "));
  const [[last, words = ""] = []] = Object.entries(argumentsIn(`${first} ${quoted(others[0] ?? "")}`)).slice(-1);
  // In `settings, text` the second is text, whatever it looks like.
  const isTitle =
    others.length === 1 && /^\d+$/.test(last ?? "") && /^[\w -]+$/.test(first) && !/^\d+$|^(https?:)?\//.test(words);
  return isTitle ? { settings: first, ...(toneOf(first) && { type: first }), title: words } : given;
}

/** Rows of `title | address | description | picture`. One that starts with % is a comment. */
const linkList = (rows: string): string =>
  [...rows.matchAll(/^(?!\s*%)(.*?)\|(.*?)(?:\|(.*?)(?:\|.*)?)?$/gm)]
    .map(
      ([, title, address, words]) =>
        `- [${title?.trim()}](${address?.trim()})${words?.trim() ? `: ${words.trim()}` : ""}`,
    )
    .join("\n");

export function convertTags(markdown: string, ownTag: OwnTag, notes: string[]): string {
  return outsideCode(markdown, (prose, reveal) => {
    const done: string[] = [];
    const setAside = (text: string): string => `\uFDEA${done.push(text) - 1}\uFDEB`;
    const text = prose.replace(BLOCK, (_, indent: string | undefined, name: string, given: string, inside: string) => {
      if (name === "comment") notes.push(`The comment "${shorten(reveal(inside).trim())}" was left out.`);
      if (name === "comment") return "";
      if (name === "raw") return setAside((indent ?? "") + inside.replace(/^[ \t]*\n|\n[ \t]*$/g, ""));
      if (/^(linkgrid|lg)$/.test(name)) return linkList(reveal(inside));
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
        const words = Object.values(argumentsIn(reveal(written))) as string[];
        return ownTag(name, words) ?? callOf(name, argumentsOfTheme(reveal(written)), hasEnd(name));
      })
      .replace(INNER_BLOCK, (match, isEnd: string, name: string, title: string) => {
        if (!hasEnd(name === "tab" ? "\\w*tabs" : name)) return match;
        return isEnd ? endOfCall("tab") : callOf("tab", { title: reveal(title).replace(/@.*/, "").trim() }, true);
      })
      .replace(/\uFDEA(\d+)\uFDEB/g, (_, index) => done[index] ?? "");
  });
}
