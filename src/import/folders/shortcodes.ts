// The shortcodes of Hugo and Zola.
import { escapeHtml } from "../../base/html.ts";
import { escapeMarkdown } from "../../content/new-post.ts";
import { type Arguments, argumentsIn, fence, outsideCode, playerFor, shorten } from "../markup.ts";

function figure({ src, alt, caption, title, link, attr }: Arguments): string | undefined {
  if (!src) return undefined;
  const words = [title, caption, attr].filter(Boolean).join(" — ");
  const target = (url: string): string => url.replace(/[\s()<>]/g, (char) => `%${char.charCodeAt(0).toString(16)}`);
  const image = `![${escapeMarkdown(alt ?? words)}](${target(src)}${words && ` "${escapeHtml(words).replaceAll("\\", "\\\\")}"`})`;
  return link ? `[${image}](${target(link)})` : image;
}

function common(name: string, given: Arguments): string | undefined {
  const id = (given.id ?? given[0])?.replace(/,$/, "");
  if (name === "youtube") return playerFor(`https://youtu.be/${id}`);
  if (name === "vimeo") return playerFor(`https://vimeo.com/${id}`);
  return name === "figure" ? figure(given) : undefined;
}

function orAsText(converted: string | undefined, match: string, notes: string[]): string {
  if (converted === undefined) notes.push(`The shortcode ${shorten(match)} was left as text.`);
  return converted ?? match;
}

const unescaped = (text: string): string => text.replace(/(\{\{[<%]?|\{%)\/\*([\s\S]*?)\*\/([>%]?\}\}|%\})/g, "$1$2$3");

const HUGO =
  /(^[ \t]*)?\{\{[<%]\s*highlight\s(.*?)[>%]\}\}([\s\S]*?)\{\{[<%]\s*\/highlight\s*[>%]\}\}|\{\{[<%](?!\/\*)\s*(\/?[\w/-]+)([\s\S]*?)\/?[>%]\}\}/gm;

/** `linkTo` gives the address of another page, by the name that `ref` was given. */
export const convertHugo = (text: string, linkTo: (name: string) => string | undefined, notes: string[]): string =>
  unescaped(
    text.replace(HUGO, (match, indent?: string, language?: string, code = "", name = "", written = "") => {
      if (language !== undefined)
        return (indent === undefined ? "\n" : "") + fence(code, argumentsIn(language)[0], indent);
      const given = argumentsIn(written);
      return orAsText(
        /^(rel)?ref$/.test(name) ? linkTo(given.path ?? given[0] ?? "") : common(name, given),
        match,
        notes,
      );
    }),
  );

export const convertZola = (text: string, notes: string[]): string =>
  unescaped(
    outsideCode(text, (prose) =>
      prose.replace(/\{[{%]\s*(\w+)\((.*?)\)\s*[}%]\}/gs, (match, name: string, given: string) =>
        orAsText(common(name, argumentsIn(given)), match, notes),
      ),
    ),
  );
