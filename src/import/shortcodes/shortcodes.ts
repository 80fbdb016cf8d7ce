// Decides what becomes of each shortcode that the old posts call: Markdown, one of ours, or a stand-in.
import { posix } from "node:path";
import { escapeHtml } from "../../base/html.ts";
import { packageRoot } from "../../base/package.ts";
import { addTo, memoize } from "../../base/values.ts";
import { escapeMarkdown } from "../../content/new-post.ts";
import { shortcodeNames } from "../../render/templates/files.ts";
import { type Arguments, fence } from "../markup.ts";
import type { Source } from "../source.ts";
import { withNames } from "./arguments.ts";
import { type Call, callsIn, mapCalls } from "./calls.ts";
import { asEmbed } from "./embeds.ts";
import { CONTENT, fill, isShown, keysIn, type Look, type Part, partsOfCalls, shapeOf } from "./look.ts";
import { standIn } from "./stand-in.ts";
import { lookOfTemplate } from "./template.ts";

const OURS = shortcodeNames(packageRoot);
const TEMPLATE = /(?:^|\/)(layouts|templates)\/_?shortcodes\/(.+?)(?:\.\w\w)?\.(?:html|md)$/;

/** The old template of each name. The blog's own goes before its theme's, and ours before a theme's of the same name. */
function templatesIn(source: Source): (name: string) => { text: string; look: Look; isOwn: boolean } | undefined {
  const files = source.files.filter((file) => TEMPLATE.test(file)).sort((a, b) => a.length - b.length);
  return memoize((name) => {
    const file = files.find((each) => TEMPLATE.exec(each)?.[2] === name);
    const isOwn = !/^(themes|_vendor)\//.test(file ?? "");
    if (!file || (!isOwn && OURS.includes(name))) return undefined;
    const text = source.read(file);
    return { text, isOwn, look: lookOfTemplate(text, TEMPLATE.exec(file)?.[1] === "templates") };
  });
}

function figure({ src, alt, caption, title, link, attr, ...others }: Arguments): string | undefined {
  const words = [title, caption, attr].filter(Boolean).join(" — ");
  // A title cannot hold Markdown, and a caption can.
  if (!src || Object.keys(others).length > 0 || /[*_`[<]|&#?\w+;/.test(words + alt)) return undefined;
  const target = (url: string): string => url.replace(/[\s()<>]/g, (char) => `%${char.charCodeAt(0).toString(16)}`);
  const image = `![${escapeMarkdown(alt ?? words)}](${target(src)}${words && ` "${escapeHtml(words).replaceAll("\\", "\\\\")}"`})`;
  return link ? `[${image}](${target(link)})` : image;
}

/** Whether our shortcode of that name understands the call. */
function fitsOurs({ name, given, content }: Call): boolean {
  if (name === "gallery") return !!(content ?? given[0]) && Object.keys(given).every((key) => /^\d+$/.test(key));
  return name === "details"
    ? !given[1] || given[1] === "open"
    : !!(given.src ?? given.id ?? (given[2] ? "" : given[0]));
}

const onOwnLines = (block: string): string => `\n${block}\n`;

/** What needs no template. `read` gives a file that a call names. */
function asMarkdown({ given, content }: Call, { shape, parts }: Look, read: Post["read"]): string | undefined {
  if (shape === "text") return parts.length > 0 ? parts.map(({ value }) => fill(value, given)).join(" ") : "/";
  const language = given.lang ?? given.language ?? given.type;
  if (shape === "file" || (shape === "code" && !content)) {
    const [name, text] =
      Object.values(given)
        .map((each = "") => [each, read(each)])
        .find(([, found]) => found) ?? [];
    if (!name || !text) return undefined;
    const extension = posix.extname(name).slice(1);
    return onOwnLines(
      /^(md|html)$/.test(extension) && !language
        ? text
        : fence(text, `${language ?? (extension || "text")} title=${JSON.stringify(posix.basename(name))}`),
    );
  }
  if (!content) return undefined;
  if (shape === "diagram") return onOwnLines(fence(content, "mermaid"));
  if (shape === "math") return /\$|\\[([]/.test(content) ? content : `$$${content}$$`;
  // An empty line would end the HTML, and make code of what is indented after it.
  if (shape === "html")
    return /^\s*<(?![\s\S]*<pre)/.test(content) ? content.trim().replace(/\n\s*\n/g, "\n") : content;
  if (shape !== "code") return undefined;
  const title = given.title ?? given.file ?? given.filename;
  if (/^\s*(```|~~~)/.test(content)) return content;
  return onOwnLines(
    fence(content, (language ?? given[0] ?? "text") + (title ? ` title=${JSON.stringify(title)}` : "")),
  );
}

/** A post, as its shortcodes need it. */
export interface Post {
  markdown: string;
  /** The text of a file, by its path from the post or from the top. */
  read(name: string): string | undefined;
}

/** A template that hands its work to a partial or a macro. */
const DELEGATES = /\b(partial|template|include)\s+"|\w::\w/;

/** It keeps its content in a variable, and has an element to show it in. */
const WORKS_ON_CONTENT = /\$\w+\s*:=[^}]*\.Inner[\s\S]*<\w/;

const handsOn = ({ text, look }: { text: string; look: Look }): boolean =>
  DELEGATES.test(text) && look.parts.length === 0;

const CONTENT_PART: Part = { role: "content", value: [{ keys: [CONTENT] }] };

export interface Settled {
  /** For each post: its text, and the shortcodes that show less in it than they did. */
  posts: { markdown: string; unshown: string[] }[];
  templates: [file: string, text: string][];
  hasCalls: boolean;
}

export function settleShortcodes(source: Source, posts: Post[]): Settled {
  const templateOf = templatesIn(source);
  const isOurs = memoize(
    (name: string) =>
      OURS.includes(name) &&
      !templateOf(name) &&
      posts.every(({ markdown }) =>
        callsIn(markdown).every((call) => call.name !== name || fitsOurs(call) || asEmbed(call)),
      ),
  );

  function convert(call: Call, { read }: Post): string | Call | undefined {
    const { name, given, content } = call;
    const template = templateOf(name);
    const named = shapeOf(name, content !== undefined);
    const shape = named === "math" || named === "ornament" ? named : (template?.look.shape ?? named);
    const converted = asMarkdown(call, { shape, parts: template?.look.parts ?? [] }, read);
    if (converted !== undefined) return converted;
    // A link to a known service is surer than following a theme's way to its player.
    const embed = template && (!template.isOwn || name === "gist") ? asEmbed(call) : undefined;
    if (template && (embed || !handsOn(template))) return embed;
    if (isOurs(name)) return (name === "figure" && content === undefined && figure(given)) || asEmbed(call);
    return (
      (template ? undefined : asEmbed(call)) ??
      ("0" in given ? { ...call, given: withNames(given, content !== undefined) } : undefined)
    );
  }

  function lookOf(name: string, calls: Call[]): Look {
    const { text = "", look, isOwn } = templateOf(name) ?? {};
    const hasContent = calls.some(({ content }) => content !== undefined);
    const shape = shapeOf(name, hasContent);
    if (shape === "ornament" && (!isOwn || name === "icon")) return { shape, parts: [] };
    const guessed = shape === "tabs" ? [] : partsOfCalls(calls);
    if (!look || handsOn({ text, look })) return { shape, parts: [...guessed, ...(hasContent ? [CONTENT_PART] : [])] };
    // A script may make a player of an address that stands in no link.
    const placed = look.parts.flatMap(({ value, link }) => keysIn([...value, ...(link ?? [])]));
    const others = guessed.filter(
      ({ role, value }) => role !== "text" && keysIn(value).every((key) => !placed.includes(key) && text.includes(key)),
    );
    // It may also type the content out.
    if (hasContent && shape !== "hidden" && WORKS_ON_CONTENT.test(text) && !placed.includes(CONTENT))
      others.push(CONTENT_PART);
    return {
      ...look,
      shape: look.shape ?? (shape === "ornament" ? undefined : shape),
      parts: [...look.parts, ...others],
    };
  }

  const texts = posts.map((post) =>
    mapCalls(post.markdown, (call) => convert(call, post)).replace(/(?<=\]\(|=")\/\/(?![\w-]+\.[\w.-]+\/)/g, "/"),
  );
  const callsOfPosts = texts.map((text) => callsIn(text).filter(({ name }) => !/\.|^((rel)?ref|param)$/.test(name)));
  const byName = new Map<string, Call[]>();
  for (const call of callsOfPosts.flat()) if (!isOurs(call.name)) addTo(byName, call.name, call);
  const looks = new Map([...byName].map(([name, calls]) => [name, lookOf(name, calls)]));
  const showsLess = (call: Call, look = looks.get(call.name)): boolean =>
    !!look &&
    !/^(hidden|ornament)$/.test(look.shape ?? "") &&
    (!!look.isPartial || !look.parts.some((part) => isShown(part, call)));
  return {
    posts: texts.map((markdown, at) => ({
      markdown,
      unshown: [...new Set(callsOfPosts[at]?.filter((call) => showsLess(call)).map(({ name }) => name))],
    })),
    templates: [...looks].map(([name, look]) => [
      `templates/shortcodes/${name}.njk`,
      standIn(name, look, byName.get(name) ?? []),
    ]),
    hasCalls: callsOfPosts.some(({ length }) => length > 0),
  };
}
