// What kramdown and Python-Markdown share and CommonMark lacks: `{: .class}`, `markdown="1"` and abbreviations.
import type { Nodes, RootContent } from "mdast";
import { escapeHtml } from "../../base/html.ts";
import { eachNode, endOf, startOf } from "../../markdown/syntax/nodes.ts";
import { outsideCode } from "../markup.ts";
import { endHtmlBlocks } from "./html-blocks.ts";
import { fenceIndentedCode } from "./indents.ts";
import { parsePlaced, type Splice, spliced } from "./tree.ts";

function readList(written: string): Record<string, string> {
  const attributes: Record<string, string> = {};
  for (const [, key, double, single, plain, mark, name] of written.matchAll(
    /([\w-]+)=(?:"([^"]*)"|'([^']*)'|(\S+))|([.#])([\w:-]+)/g,
  )) {
    if (key) attributes[key] = double ?? single ?? plain ?? "";
    else if (mark === "#") attributes.id = name ?? "";
    else attributes.class = `${attributes.class ?? ""} ${name}`.trim();
  }
  return attributes;
}

const asHtml = (attributes: Record<string, string | null | undefined>): string =>
  Object.entries(attributes)
    .map(([name, value]) => (typeof value === "string" ? ` ${name}="${escapeHtml(value)}"` : ""))
    .join("");

const ALERTS: Record<string, string> = { tip: "TIP", info: "NOTE", warning: "WARNING", danger: "CAUTION" };

function forBlock(text: string, node: RootContent, attributes: Record<string, string>): Splice[] {
  const [start, end] = [startOf(node), endOf(node)];
  const alert = ALERTS[/\bprompt-(\w+)/.exec(attributes.class ?? "")?.[1] ?? ""];
  if (node.type === "blockquote" && alert) return [[start, start, `> [!${alert}]\n`]];
  if (node.type === "heading") {
    const at = endOf(node.children.at(-1) ?? node);
    const list = [
      attributes.id && `#${attributes.id}`,
      ...(attributes.class?.split(" ").map((name) => `.${name}`) ?? []),
    ].filter(Boolean);
    return list.length > 0 && text[at - 1] !== "}" ? [[at, at, ` {${list.join(" ")}}`]] : [];
  }
  if (node.type === "code") {
    const at = text.indexOf("\n", start);
    return attributes.file && node.lang ? [[at, at, ` title=${JSON.stringify(attributes.file)}`]] : [];
  }
  return Object.keys(attributes).length > 0
    ? [
        [start, start, `<div${asHtml(attributes)}>\n\n`],
        [end, end, "\n\n</div>\n"],
      ]
    : [];
}

const BLOCK_LIST = /^[ >]*\{:(?!:)([^{}\n]*)\}[ \t]*$/gm;

function convertBlockLists(markdown: string): string {
  const code: [number, number][] = [];
  eachNode(parsePlaced(markdown), (node) => node.type === "code" && code.push([startOf(node), endOf(node)]));
  const lists = [...markdown.matchAll(BLOCK_LIST)].filter(
    ({ index }) => !code.some(([start, end]) => start <= index && index < end),
  );
  if (lists.length === 0) return markdown;
  // With the lists blanked out, the blocks end where they did for kramdown.
  const text = spliced(
    markdown,
    lists.map(({ 0: line, index }) => [index, index + line.length, " ".repeat(line.length)]),
  );
  const blocks = parsePlaced(text).children;
  const touches = (from: number, to: number): boolean => from <= to && /^ *\n? *$/.test(text.slice(from, to));
  return spliced(
    text,
    lists.flatMap(({ 0: line, 1: written = "", index }): Splice[] => {
      const end = index + line.length;
      const block =
        blocks.find((node) => touches(endOf(node), index)) ?? blocks.find((node) => touches(end, startOf(node)));
      if (block && /^\s*toc\s*$/.test(written))
        return [
          [startOf(block), endOf(block), ""],
          [index, end, ""],
        ];
      return [...(block ? forBlock(text, block, readList(written)) : []), [index, end, ""]];
    }),
  );
}

function forSpan(text: string, node: Nodes, attributes: Record<string, string>): string {
  const { w, h, width = w, height = h, loading: _, ...others } = attributes;
  const written = text.slice(startOf(node), endOf(node));
  // A picture's own size is found when the blog is built.
  if (node.type === "image" && (Object.keys(others).length > 0 || !width !== !height))
    return `<img${asHtml({ src: node.url, alt: node.alt, title: node.title, width, height, ...others })}>`;
  if (node.type === "link" && node.children.length > 0 && Object.keys(others).length > 0)
    return `<a${asHtml({ href: node.url, title: node.title, ...others })}>${text.slice(startOf(node.children[0] as Nodes), endOf(node.children.at(-1) as Nodes))}</a>`;
  return Object.keys(others).length > 0 ? `<span${asHtml(others)}>${written}</span>` : written;
}

function convertSpanLists(text: string): string {
  const splices: Splice[] = [];
  eachNode(parsePlaced(text), (node, parent) => {
    if (
      parent.type === "root" ||
      !/^(image|link|emphasis|strong|inlineCode|delete|(image|link)Reference)$/.test(node.type)
    )
      return;
    const lists = /^(?:\{:(?!:)[^{}\n]*\})+/.exec(text.slice(endOf(node), endOf(node) + 1000))?.[0];
    if (lists)
      splices.push([
        startOf(node),
        endOf(node) + lists.length,
        forSpan(text, node, readList(lists.replace(/\{:|\}/g, " "))),
      ]);
  });
  const converted = spliced(text, splices);
  // A picture within a link has a list of its own.
  return splices.length > 0 && converted.includes("{:") ? convertSpanLists(converted) : converted;
}

/** [text](/my file.png "Title") */
const SPACED_ADDRESS = /\]\( *([^\s()<>"'][^()<>"\n]* [^()<>"\n]*?[^\s()<>"'])( +"[^"\n]*")? *\)/g;

/** [name]: /my file.png, or with a bracket that has no partner */
const DEFINITION = /^( {0,3}\[[^\]^\n][^\]\n]*\]: *)((?:https?:|\.*\/)[^<>"\n]*[^\s<>"'])(?=( +"[^"\n]*")? *$)/gm;

const isLoose = (address: string): boolean =>
  /\s[^\s(]*\.\w{2,4}$/.test(address) ||
  (!/\s/.test(address) && address.split("(").length !== address.split(")").length);

/** Most other dialects let an address have spaces. */
export const closeAddresses = (markdown: string): string =>
  outsideCode(markdown, (prose) =>
    prose
      .replace(DEFINITION, (match, start, address) => (isLoose(address) ? `${start}<${address}>` : match))
      .replace(SPACED_ADDRESS, (match, address: string, title = "") =>
        /^(https?:|\.*\/)|\.\w{2,4}$/.test(address) && !/ '|\{[{%]/.test(address) ? `](<${address}>${title})` : match,
      ),
  );

/** CommonMark reads Markdown within HTML once empty lines set it apart. */
function openMarkdownBlocks(text: string): string {
  const {
    0: tag,
    1: name = "",
    index = 0,
  } = /<(\w+)\b[^<>]*\smarkdown(?:=["']?(?:1|block|span)["']?|(?=[\s>]))[^<>]*>/.exec(text) ?? {
    index: 0,
    0: "",
    1: "",
  };
  if (!tag) return text;
  const start = index + tag.length;
  let depth = 1;
  const close = [...text.slice(start).matchAll(new RegExp(`<(/?)${name}\\b[^<>]*>`, "g"))].find(([, slash]) => {
    depth += slash ? -1 : 1;
    return depth === 0;
  });
  const end = close ? start + close.index : text.length;
  const inner = text.slice(start, end);
  const indent = Math.min(...(inner.match(/(?<=\n) *(?=\S)/g) ?? [""]).map(({ length }) => length));
  const opened = /^(span|a|em|strong|small)$/.test(name)
    ? inner
    : `\n\n${fenceIndentedCode(inner.replace(new RegExp(`^ {0,${indent}}`, "gm"), "")).trim()}\n\n`;
  return (
    text.slice(0, index) + tag.replace(/\smarkdown(=\S*?(?=[\s>]))?/, "") + openMarkdownBlocks(opened + text.slice(end))
  );
}

function expandAbbreviations(text: string): string {
  const meanings = new Map<string, string>();
  const rest = text.replace(/^\*\[([^\]\n]+)\]:(.*)\n?/gm, (_, word: string, meaning: string) => {
    meanings.set(word, meaning.trim());
    return "";
  });
  if (meanings.size === 0) return text;
  const words = [...meanings.keys()].map((word) => word.replace(/[^\w\s]/g, "\\$&")).join("|");
  return rest.replace(
    new RegExp(`<[^<>]*>|!\\[.*?\\]|\\]\\(.*?\\)|^\\[.*?\\]:.*|https?:\\S+|\\b(${words})\\b`, "gm"),
    (match, word) => (word ? `<abbr${asHtml({ title: meanings.get(word) })}>${word}</abbr>` : match),
  );
}

export function convertExtras(markdown: string): string {
  const text = outsideCode(markdown, (prose) =>
    expandAbbreviations(
      openMarkdownBlocks(
        prose.replace(
          /\{::comment\}[\s\S]*?\{:\/(comment)?\}|\{::(options[^{}]*|nomarkdown)\}|\{:\/(nomarkdown)?\}/g,
          "",
        ),
      ),
    ),
  );
  const parted = endHtmlBlocks(text);
  return parted.includes("{:") ? convertSpanLists(convertBlockLists(parted)) : parted;
}
