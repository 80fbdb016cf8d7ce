// Obsidian's dialect. What its names lead to is found in src/site/resolver.ts.
import type { Nodes, Paragraph, Parents, PhrasingContent, RootContent, Text } from "mdast";
import { decodePath, hasScheme, splitUrl } from "../../base/paths.ts";
import { blockId } from "../anchors.ts";
import { nameInUrl, urlByName } from "../markers.ts";
import { verbatim } from "./code.ts";
import { addressShown, eachNode, replaceNodes, withTextsJoined } from "./nodes.ts";
import { editMatches, type SourceStep, type TreeStep } from "./source.ts";

const SHOWN_FILE = /\.(a?png|jpe?g|gif|webp|avif|bmp|svg|mp4|m4v|webm|mov|ogv|mp3|m4a|aac|wav|flac|og[ga]|opus)$/i;
const EMBEDDED_FILE = /(\.(md|markdown|pdf|canvas|base)|^[^.]+)$/i;
const SIZE = /(?:^|\|)\s*(\d+)(?:x(\d+))?\s*$/;

function wikiNode(isEmbed: boolean, target: string, label: string | undefined): PhrasingContent {
  const [name = "", ...parts] = target.split("#").map((part) => part.trim());
  const anchor = parts.some(Boolean) ? target.slice(target.indexOf("#")).trim() : "";
  const url = (name && urlByName("note", name)) + anchor;
  if (isEmbed && SHOWN_FILE.test(name)) return { type: "image", url, alt: label ?? "" };
  const value = label ?? [name, ...parts.map((part) => part.replace(/\*+|`/g, ""))].filter(Boolean).join(" > ");
  return {
    type: "link",
    url,
    children: [{ type: "text", value }],
    data: { hProperties: { dataEmbedNote: isEmbed || undefined } },
  };
}

export const readWikiLinks: SourceStep = (source, { settings }) =>
  settings.obsidian
    ? editMatches(
        source,
        /(?<!\\)(!?)\[\[([^[\]|\n]+?)(?:\\?\|([^[\]\n]*))?\]\](?!\()/g,
        ["code", "html"],
        ([, bang, target = "", label], start, end) =>
          source.hold(start, end, [
            wikiNode(bang === "!", source.asWritten(target), label && source.asWritten(label).replaceAll("\\|", "|")),
          ]),
      )
    : [];

const PAIR_OF_SIGNS = /(?<!=)(==)(?!=)/;

/** Whether text of the same line stands right beside a mark, on the side of this node. */
const touches = (node: RootContent | undefined, side: 0 | -1): boolean =>
  !!node && node.type !== "break" && (node.type !== "text" || /\S/.test(node.value.at(side) ?? ""));

/** `==marked==`. Both ends are children of one node, so that its tags nest with all others. */
function markWithin(parent: Parents): void {
  const hasSigns = (node: RootContent): node is Text => node.type === "text" && node.value.includes("==");
  if (!parent.children.some(hasSigns) || addressShown(parent) || (parent.type === "link" && nameInUrl(parent.url)))
    return;
  const pieces = parent.children.flatMap((node): RootContent[] =>
    hasSigns(node)
      ? node.value.split(PAIR_OF_SIGNS).flatMap((value) => (value ? { type: "text" as const, value } : []))
      : [node],
  );
  let open: number | undefined;
  for (const [index, node] of pieces.entries()) {
    if (node.type !== "text" || node.value !== "==") continue;
    if (open !== undefined && touches(pieces[index - 1], -1)) {
      pieces[open] = { type: "html", value: "<mark>" };
      pieces[index] = { type: "html", value: "</mark>" };
      open = undefined;
    } else if (touches(pieces[index + 1], 0)) open = index;
  }
  parent.children = withTextsJoined(pieces) as never;
}

export const readMarks: TreeStep = (tree, { settings, markdown }) => {
  if (settings.obsidian && markdown.includes("==")) eachNode(tree, (node) => "children" in node && markWithin(node));
};

/** #tea and #drinks/tea, but not #12, a heading's { #id }, or one in the text of a link. */
export const TAG_IN_TEXT =
  /(?<=^|\s)#(?<!\{:?\s{1,3}#)(?![\d/-]+(?![\p{L}\p{N}_/-]))([\p{L}\p{M}\p{N}\p{Extended_Pictographic}_/-]+)(?![^[\n]{0,999}\]\()/gu;

export const readTags: SourceStep = (source, { settings }) =>
  settings.obsidian
    ? editMatches(source, TAG_IN_TEXT, ["code", "html", "address"], ([written, name = ""], start, end) =>
        source.hold(start, end, [
          { type: "link", url: urlByName("tag", name), children: [{ type: "text", value: written }] },
        ]),
      )
    : [];

function setProperties(node: Nodes, properties: object): void {
  node.data = { ...node.data, hProperties: { ...node.data?.hProperties, ...properties } };
}

const isEmpty = (node: Paragraph): boolean => node.children.every((child) => child.type === "text" && !child.value);

/** Takes `^name` off the end of a paragraph, or out of a cell that holds nothing else. */
function takeBlockName(node: Nodes | undefined, isCell: boolean): string | undefined {
  const last = node?.type === "paragraph" || (isCell && node?.type === "tableCell") ? node.children.at(-1) : undefined;
  const match =
    last?.type === "text" ? (isCell ? /^\^([a-z\d-]+)$/i : /(?:^|\s)\^([a-z\d-]+)$/i).exec(last.value) : null;
  if (last?.type !== "text" || !match) return undefined;
  last.value = last.value.slice(0, match.index);
  return match[1];
}

/** `^id` at the end of a block or under it, and `|300` at the end of an image's text. */
export const readSuffixes: TreeStep = (tree, { settings }) => {
  if (!settings.obsidian) return;
  eachNode(tree, (node) => {
    const size = node.type === "image" ? SIZE.exec(node.alt ?? "") : null;
    if (node.type !== "image" || !size) return;
    node.alt = node.alt?.slice(0, size.index);
    setProperties(node, { width: size[1], height: size[2] });
  });
  replaceNodes(tree, (node, parent, index): RootContent[] | undefined => {
    const name = takeBlockName(node.type === "tableRow" ? node.children[0] : node, node.type === "tableRow");
    if (!name) return undefined;
    const isAlone = node.type === "tableRow" || (node.type === "paragraph" && isEmpty(node));
    const above = isAlone && node.type === "paragraph" ? parent.children[index - 1] : undefined;
    // A quotation, a callout and a table have no parts that can be linked to.
    const isOfParent =
      /^(listItem|table)$/.test(parent.type) || (parent.type === "blockquote" && index === parent.children.length - 1);
    // A formula or raw HTML can take no id, so it gets an element round it.
    if (above?.type === "html")
      Object.assign(above, { type: "paragraph", data: { hName: "div" }, children: [{ ...above }] });
    setProperties(parent.type === "blockquote" && isOfParent ? parent : (above ?? (isOfParent ? parent : node)), {
      id: blockId(name),
    });
    return isAlone && (above || isOfParent) ? [] : undefined;
  });
};

/** `![](Note.md)` embeds a note, as `![[Note]]` does. */
export const readEmbeds: TreeStep = (tree, { settings }) => {
  if (!settings.obsidian) return;
  replaceNodes(tree, (node) => {
    if (node.type !== "image" || hasScheme(node.url) || !EMBEDDED_FILE.test(splitUrl(node.url)[0])) return undefined;
    const value = node.alt || decodePath(node.url);
    return [
      {
        type: "link",
        url: node.url,
        children: [{ type: "text", value }],
        data: { hProperties: { dataEmbedNote: true } },
        position: node.position,
      },
    ];
  });
};

/** Once it is parsed, `\^2` could not be told from the name of a block, nor `\==` from a mark. */
const ESCAPED_CARET = /(?<=\s)\\\^(?=[a-z\d-]+$)/;
const ESCAPED_EQUALS = /(?<!\\)(?:\\=(?=\\?=)|(?<==)\\=|&(?:#61|#x3d|equals);)/;
const ESCAPED = new RegExp(`(${ESCAPED_CARET.source})|${ESCAPED_EQUALS.source}`, "gim");

export const keepEscapes: SourceStep = (source, { settings }) =>
  settings.obsidian
    ? editMatches(source, ESCAPED, ["code", "html", "address"], ([, caret], start, end) =>
        source.hold(start, end, [verbatim(caret ? "^" : "=")]),
      )
    : [];

/** Any character between the brackets ticks the box. */
export const readTasks: SourceStep = (source, { settings }) =>
  settings.obsidian
    ? editMatches(
        source,
        /\[[^\s[\]\\]\](?<=^[ \t>]*(?:[-+*]|\d+[.)]) +\[.\])(?= +\S)/gmu,
        ["code", "html"],
        (_, start, end) => ({ start, end, text: "[x]" }),
      )
    : [];
