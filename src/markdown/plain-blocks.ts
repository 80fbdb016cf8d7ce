// Most of a post is paragraphs, lists, quotes and headings of a few simple kinds. A tree of them would be made only to
// be printed, so they go straight to HTML. A property test holds that to remark-rehype and rehype-stringify.
import type { ElementContent, RootContent as HastNode } from "hast";
import type { Blockquote, Definition, Heading, List, ListItem, Nodes, Root, RootContent } from "mdast";
import type { Options } from "remark-rehype";

/** A block that is HTML already. Its tags are balanced, and each `<` or `&` starts a tag or a reference. */
export interface PlainBlock {
  type: "raw";
  value: string;
  /** What a reader sees of it. */
  text: string;
  /** Set for a heading, whose `value` lacks its own tags until it has been given an id. */
  depth: number | undefined;
}

export const isPlainBlock = (node: HastNode): node is PlainBlock => node.type === "raw" && "text" in node;

export const BETWEEN_BLOCKS: PlainBlock = { type: "raw", value: "\n", text: "\n", depth: undefined };

type Handler = NonNullable<NonNullable<Options["handlers"]>["root"]>;

interface Printer {
  definitions: ReadonlyMap<string, Definition>;
  text: string;
  /** Cleared at the first thing that needs the tree. */
  isPlain: boolean;
}

/** remark-rehype's handler for a document. Not for use with rehype plugins, which must see every element. */
export const rootWithPlainBlocks: Handler = (state, root: Root) => {
  const children: ElementContent[] = [];
  function add(block: ElementContent | PlainBlock): void {
    if (children.length > 0) children.push(BETWEEN_BLOCKS);
    children.push(block);
  }
  let isPastTitle = false;
  for (const node of root.children) {
    const printer = { definitions: state.definitionById, text: "", isPlain: true };
    // A post's first heading may be its title, and `{#id}` names a heading.
    const depth = node.type === "heading" && !node.data && (node.depth > 1 || isPastTitle) ? node.depth : undefined;
    const value = depth ? printInline((node as Heading).children, printer) : printBlock(node, printer);
    if (printer.isPlain && !(depth && printer.text.includes("{#"))) {
      add({ type: "raw", value, text: printer.text, depth });
      isPastTitle = true;
    } else if (node.type !== "definition") {
      const made = state.one(node, root);
      if (Array.isArray(made)) made.forEach(add);
      else if (made) add(made);
    }
  }
  return state.applyData(root, { type: "root", children }) as ElementContent;
};

function giveUp(printer: Printer): string {
  printer.isPlain = false;
  return "";
}

export const isLoose = (list: List): boolean =>
  !!list.spread || list.children.some((item) => item.spread ?? item.children?.length > 1);

function printBlock(node: Nodes, printer: Printer): string {
  if (node.data || !("children" in node)) return giveUp(printer);
  if (node.type === "paragraph") return `<p>${printInline(node.children, printer)}</p>`;
  if (node.type === "blockquote") return printQuote(node, printer);
  if (node.type !== "list") return giveUp(printer);
  const name = node.ordered ? "ol" : "ul";
  const loose = isLoose(node);
  let html = typeof node.start === "number" && node.start !== 1 ? `<${name} start="${node.start}">\n` : `<${name}>\n`;
  for (const item of node.children) html += `<li>${printItem(item, loose, printer)}</li>\n`;
  return `${html}</${name}>`;
}

function printQuote(quote: Blockquote, printer: Printer): string {
  const start = printer.text.length;
  let html = "<blockquote>\n";
  for (const node of quote.children) {
    if (node.type !== "definition") html += `${printBlock(node, printer)}\n`;
    printer.text += "\n";
  }
  // It may be an alert, such as `[!NOTE]`.
  return printer.text.includes("[!", start) ? giveUp(printer) : `${html}</blockquote>`;
}

/** In a tight list a paragraph has neither tags nor lines of its own. */
function printItem(item: ListItem, loose: boolean, printer: Printer): string {
  if (item.type !== "listItem" || item.data || !item.children || typeof item.checked === "boolean")
    return giveUp(printer);
  let html = "";
  let end: string | undefined;
  for (const node of item.children) {
    if (node.type === "definition") continue;
    const isBare = !loose && node.type === "paragraph" && !node.data;
    if (!isBare || end !== undefined) html += "\n";
    printer.text += "\n";
    html += isBare ? printInline(node.children, printer) : printBlock(node, printer);
    end = isBare ? "" : "\n";
  }
  return html + (end ?? "");
}

// What remark-rehype would neither encode nor trim.
const PLAIN_URL = /^(?:[\w!#$&()*+,./:;=?@~-]|%[\dA-Fa-f]{2})+$/;
const PADDED_LINE = /\r|\n(?:[ \t]|(?<=[ \t]\n))/;
const NEEDS_CARE = new RegExp(`[&<]|${PADDED_LINE.source}`);

function printInline(nodes: RootContent[] | undefined, printer: Printer): string {
  // A plugin may leave out what the types ask for.
  if (!nodes) return giveUp(printer);
  let html = "";
  // Not for-of, which is slow until V8 has optimised the function.
  for (let at = 0; at < nodes.length; at++) {
    const node = nodes[at] as RootContent;
    if (node.data) return giveUp(printer);
    switch (node.type) {
      case "text":
        html += printText(node.value, printer);
        break;
      case "inlineCode":
        html += `<code>${printText(node.value.replaceAll("\n", " "), printer)}</code>`;
        break;
      case "emphasis":
        html += `<em>${printInline(node.children, printer)}</em>`;
        break;
      case "strong":
        html += `<strong>${printInline(node.children, printer)}</strong>`;
        break;
      case "link":
      case "linkReference": {
        const link = node.type === "link" ? node : printer.definitions.get(String(node.identifier).toUpperCase());
        if (!link || typeof link.title === "string" || !PLAIN_URL.test(link.url ?? "")) return giveUp(printer);
        html += `<a href="${escapeText(link.url)}">${printInline(node.children, printer)}</a>`;
        break;
      }
      default:
        return giveUp(printer);
    }
  }
  return html;
}

function printText(text: string, printer: Printer): string {
  printer.text += text;
  if (!NEEDS_CARE.test(text)) return text;
  return PADDED_LINE.test(text) ? giveUp(printer) : escapeText(text);
}

export const escapeText = (text: string): string =>
  text.includes("&") || text.includes("<") ? text.replaceAll("&", "&amp;").replaceAll("<", "&lt;") : text;

const PIECE = /<(\/?\w+)[^>]*>|&\w+;|[^<&]+/g;

/** The start of a plain block. `shorten` is given each run of text, and ends the block by giving back another. */
export function cutPlainBlock({ value }: PlainBlock, shorten: (text: string) => string): string {
  const open: string[] = [];
  PIECE.lastIndex = 0;
  for (let match = PIECE.exec(value); match; match = PIECE.exec(value)) {
    const { 0: piece, 1: name, index } = match;
    if (name?.startsWith("/")) open.pop();
    else if (name) open.push(`</${name}>`);
    else if (!piece.startsWith("&")) {
      const kept = shorten(piece);
      if (kept !== piece) return value.slice(0, index) + kept + open.reverse().join("");
    }
  }
  return value;
}
