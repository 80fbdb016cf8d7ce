// Python-Markdown, as Pelican sets it up.
import type { FrontMatter } from "../../../content/front-matter.ts";
import { fence, outsideCode } from "../../markup.ts";
import { convertExtras } from "../../syntax/attributes.ts";
import { matterOf, splitLeniently } from "../reading.ts";

/** `Key: value` lines down to the first blank one. They may stand between `---` lines, and are no YAML even then. */
export function splitMetadata(text: string): FrontMatter {
  const [head, opening, lines = ""] =
    /^\s*(---+[ \t]*\n)?((?: {0,3}[\w-]+:.*(?:\n|$)(?:(?: {4}|\t).*\n)*)+)((?:---+|\.\.\.)[ \t]*(?:\n|$))?/.exec(
      text,
    ) ?? [];
  // With lists or quotes it was meant for a plugin that does read YAML.
  const isYaml =
    opening &&
    (!/(---|\.\.\.)\s*$/.test(head ?? "") || /^\s+- |^(tags|authors): *\[|^title: *(["']).*\2\s*$/im.test(lines));
  if (!head || isYaml) return splitLeniently(text);
  const pairs = [...lines.matchAll(/^ {0,3}([\w-]+):(.*(?:\n(?: {4}|\t).*)*)/gm)].map(([, key = "", value = ""]) => [
    key.toLowerCase(),
    value.replace(/\s+/g, " ").trim(),
  ]);
  return matterOf(Object.fromEntries(pairs), text.slice(head.length));
}

const ALERTS: Record<string, string> = {
  tip: "TIP",
  hint: "TIP",
  important: "IMPORTANT",
  warning: "WARNING",
  attention: "WARNING",
  caution: "CAUTION",
  danger: "CAUTION",
  error: "CAUTION",
};

const dedent = (block: string): string => block.replace(/^( {4}|\t)/gm, "");

export function convertPythonMarkdown(markdown: string): string {
  const text = outsideCode(markdown, (prose, reveal) =>
    prose
      .replace(
        /^((?: {4}|\t)+)(?::::+|#!)([\w+#.-]+)( .*)?\n((?:\1.*(?:\n|$)|[ \t]*\n)+)/gm,
        (_, indent: string, language: string, options = "", code: string) =>
          `${fence(dedent(reveal(code)), language + options, dedent(indent))}\n\n`,
      )
      .replace(
        /^!!! +(\w+)[\w ]*(?:"(.*)")?[ \t]*\n((?:(?: {4}|\t).*(?:\n|$)|[ \t]*\n)+)/gm,
        (_, kind: string, title = "", inside: string) =>
          `${`[!${ALERTS[kind.toLowerCase()] ?? "NOTE"}] ${title}\n${dedent(reveal(inside)).trim()}`.replace(/^/gm, "> ").replace(/ +$/m, "")}\n\n`,
      ),
  );
  // A heading needs no space here.
  return convertExtras(
    outsideCode(text, (prose) => prose.replace(/^\[TOC\]\s*\n/m, "").replace(/^#{1,6}(?=[^\s#!])/gm, "$& ")),
  );
}
