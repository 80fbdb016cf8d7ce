// Other generators' shortcodes and tags become ours.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { escapeHtml } from "../../base/html.ts";
import { packageRoot } from "../../base/package.ts";
import { escapeMarkdown } from "../../content/new-post.ts";
import { shortcodeNames } from "../../render/templates/files.ts";
import { type Arguments, argumentsIn, fence, outsideCode, proseOf, shorten } from "../markup.ts";
import type { Source } from "../source.ts";

const quoted = (value: string): string => `"${value.replace(/["\\]/g, "\\$&").replace(/\s*\n\s*/g, " ")}"`;

/** The start of a call in our spelling. */
export function callOf(source: Source, name: string, given: Arguments, hasEnd: boolean): string {
  source.shortcodes.add(name);
  const written = Object.entries(given).map(
    ([key, value = ""]) => ` ${/^\d+$/.test(key) ? "" : `${key}=`}${quoted(value)}`,
  );
  return `{{< ${name}${written.join("")} ${hasEnd ? "" : "/"}>}}`;
}

export const endOfCall = (name: string): string => `{{< /${name} >}}`;

/** What stands between the tags of these was not for readers. */
const HIDING_NAME = /(^|[-_])(comment|hide|hidden|private|secret|encrypt(or)?|protect(ed)?|todo|draft)($|[-_])/i;

function dropsContent(source: Source, name: string): boolean {
  const file = source.files.find((each) => each.replace(/\.\w+$/, "").endsWith(`shortcodes/${name}`));
  const printing = file && source.read(file).replace(/\{\{-?\s*(if|\/\*|\$_)[\s\S]*?\}\}/g, "");
  return printing !== undefined && !/\.Inner|\bbody\b|partial|template/.test(printing);
}

/** A template for each shortcode that the theme lacks, so that the writer mends one file and not each post. */
export function starterTemplates(source: Source): [file: string, text: string][] {
  const starter = readFileSync(join(packageRoot, "assets/starter-shortcode.njk"), "utf8");
  const ours = shortcodeNames(packageRoot);
  return [...source.shortcodes]
    .filter((name) => !ours.includes(name))
    .sort()
    .map((name) => {
      const file = `templates/shortcodes/${name}.njk`;
      const text = starter.replaceAll("NAME", name);
      source.notes.push([
        file,
        `This stands in for the old blog's \`${name}\`, and shows only its content. Make it look as that did.`,
      ]);
      return [
        file,
        HIDING_NAME.test(name)
          ? `{# The old blog's ${name} kept its content from readers. #}\n`
          : dropsContent(source, name)
            ? text.replace("{{ content -}}\n", "")
            : text,
      ];
    });
}

function figure({ src, alt, caption, title, link, attr, ...others }: Arguments): string | undefined {
  if (!src || Object.keys(others).length > 0) return undefined;
  const words = [title, caption, attr].filter(Boolean).join(" — ");
  const target = (url: string): string => url.replace(/[\s()<>]/g, (char) => `%${char.charCodeAt(0).toString(16)}`);
  const image = `![${escapeMarkdown(alt ?? words)}](${target(src)}${words && ` "${escapeHtml(words).replaceAll("\\", "\\\\")}"`})`;
  return link ? `[${image}](${target(link)})` : image;
}

/** Hugo's own, which show something from elsewhere. They become links to it. */
const ELSEWHERE: Record<string, (given: Arguments) => string> = {
  gist: (given) => `https://gist.github.com/${given[0]}/${given[1]}`,
  instagram: (given) => `https://www.instagram.com/p/${given.id ?? given[0]}/`,
  ...Object.fromEntries(
    ["tweet", "twitter", "x"].map((name) => [
      name,
      (given: Arguments) =>
        `https://x.com/${given.user ?? (given[1] ? given[0] : "i")}/status/${given.id ?? given[1] ?? given[0]}`,
    ]),
  ),
};

const HIGHLIGHT = /(^[ \t]*)?\{\{[<%]\s*highlight\s(.*?)[>%]\}\}([\s\S]*?)\{\{[<%]\s*\/\s*highlight\s*[>%]\}\}/gm;
const HUGO = /\{\{[<%](?!\/\*)\s*(\/?)\s*([\w./-]*\w)((?:"(?:[^"\\]|\\.)*"|`[^`]*`|[^"`])*?)\/?\s*[>%]\}\}/g;

export interface HugoScope {
  /** The address of another page, by the name that `ref` was given. */
  linkTo(name: string): string | undefined;
  param(name: string): string | undefined;
}

export function convertHugo(text: string, source: Source, { linkTo, param }: HugoScope, notes: string[]): string {
  const fenced = text.replace(HIGHLIGHT, (_, indent: string | undefined, written: string, code: string) => {
    const { 0: language = "", 1: options } = argumentsIn(written);
    return (indent === undefined ? "\n" : "") + fence(code, options ? `${language} {${options}}` : language, indent);
  });
  const isOwn = (name: string): boolean => source.files.some((file) => file.endsWith(`shortcodes/${name}.html`));
  return outsideCode(fenced, (prose, reveal) =>
    prose.replace(HUGO, (match, slash: string, name: string, written: string) => {
      const given = argumentsIn(reveal(written));
      const isBuiltIn = /^((rel)?ref|param)$/.test(name);
      const converted = slash
        ? undefined
        : name === "param"
          ? param(given[0] ?? "")
          : isBuiltIn
            ? linkTo(given.path ?? given[0] ?? "")
            : undefined;
      if (converted !== undefined) return converted;
      if (isBuiltIn || name.includes(".")) notes.push(`The shortcode ${shorten(match)} was left as text.`);
      else if (Object.hasOwn(ELSEWHERE, name) && !isOwn(name)) return `<${ELSEWHERE[name]?.(given)}>`;
      else source.shortcodes.add(name);
      return (name === "figure" && !slash && !/\/\s*figure/.test(prose) && figure(given)) || match;
    }),
  );
}

const ZOLA = /\{([{%])-?\s*(\w+)\(((?:"[^"]*"|'(?:\\'|[^'])*'|[^"'{}])*?)\)\s*-?[}%]\}|\{%-?\s*end\s*-?%\}/g;

export function convertZola(text: string, source: Source, notes: string[]): string {
  const open: string[] = [];
  const converted = outsideCode(text, (prose, reveal) =>
    prose.replace(ZOLA, (match, kind?: string, name = "", written = "") => {
      if (!kind) return open.length > 0 ? endOfCall(open.pop() as string) : match;
      if (kind === "%") open.push(name);
      // Commas part the arguments, and a list becomes one text.
      const given = argumentsIn(
        reveal(written).replace(
          /("[^"]*"|'(?:\\'|[^'])*'|`[^`]*`)|\[([^\]]*)\]|,/g,
          (_, kept, list) => kept ?? (list === undefined ? " " : `"${list.replace(/["']/g, "")}"`),
        ),
      );
      return callOf(source, name, given, kind === "%");
    }),
  );
  for (const [left] of proseOf(converted).matchAll(/\{[{%]-?\s*(\w+\(|<\w).*/g))
    notes.push(`The shortcode ${shorten(left)} was left as text.`);
  return converted.replace(/(\{\{|\{%)\/\*([\s\S]*?)\*\/(\}\}|%\})/g, "$1$2$3");
}
