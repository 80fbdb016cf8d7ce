// Obsidian's dialect. What its names lead to is found in src/site/links.ts.
import { slug } from "github-slugger";
import type { Nodes, PhrasingContent, RootContent } from "mdast";
import { urlByName } from "../markers.ts";
import { eachNode, replaceNodes } from "./nodes.ts";
import { editMatches, type SourceStep, type TreeStep } from "./source.ts";

const blockId = (name: string): string => `block-${name}`;
const SHOWN_FILE = /\.(a?png|jpe?g|gif|webp|avif|bmp|svg|mp4|m4v|webm|mov|ogv|mp3|m4a|aac|wav|flac|og[ga]|opus)$/i;
const SIZE = /(?:^|\|)\s*(\d+)(?:x(\d+))?\s*$/;

function wikiNode(isEmbed: boolean, target: string, label: string | undefined): PhrasingContent {
  const [name = "", ...parts] = target.split("#").map((part) => part.trim());
  const part = parts.at(-1);
  const anchor = part ? `#${part.startsWith("^") ? blockId(part.slice(1)) : slug(part)}` : "";
  const url = (name && urlByName("note", name)) + anchor;
  if (isEmbed && SHOWN_FILE.test(name)) return { type: "image", url, alt: label ?? "" };
  const value = label ?? [name, ...parts].filter(Boolean).join(" > ");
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

export const readMarks: SourceStep = (source, { settings }) =>
  settings.obsidian
    ? editMatches(
        source,
        /(?<![=\\])==(?![\s=])(?:[^\n]|\n(?![ \t>]*\n))+?(?<![\s=])==(?!=)/g,
        ["code", "html", "address"],
        (_, start, end) =>
          source.zoneAt(end - 1)
            ? undefined
            : [
                source.hold(start, start + 2, [{ type: "html", value: "<mark>" }]),
                source.hold(end - 2, end, [{ type: "html", value: "</mark>" }]),
              ],
      )
    : [];

export const readTags: SourceStep = (source, { settings }) => {
  if (!settings.obsidian) return [];
  return editMatches(
    source,
    /(?<=^|\s)#(?![\d/-]+(?![\p{L}\p{N}_/-]))([\p{L}\p{M}\p{N}_/-]+)(?![^[\n]*\]\()/gu,
    ["code", "html", "address"],
    ([written, name = ""], start, end) => {
      // `{ #id }` names a heading.
      if (/\{:?\s*$/.test(source.text.slice(Math.max(0, start - 4), start))) return undefined;
      return source.hold(start, end, [
        { type: "link", url: urlByName("tag", name), children: [{ type: "text", value: written }] },
      ]);
    },
  );
};

function setProperties(node: Nodes, properties: object): void {
  node.data = { ...node.data, hProperties: { ...node.data?.hProperties, ...properties } };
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
    const last = node.type === "paragraph" ? node.children.at(-1) : undefined;
    const match = last?.type === "text" ? /(?:^|\s)\^([a-z\d-]+)$/i.exec(last.value) : null;
    if (node.type !== "paragraph" || last?.type !== "text" || !match) return undefined;
    last.value = last.value.slice(0, match.index);
    const above = node.children.length === 1 && !last.value ? parent.children[index - 1] : undefined;
    setProperties(above ?? (parent.type === "listItem" ? parent : node), { id: blockId(match[1] as string) });
    return above && [];
  });
};
