// saxes reads no DTD: an entity that a document defines is neither expanded nor loaded, and stays as written.

import { decodeHTMLStrict } from "entities/decode";
import { htmlVoidElements } from "html-void-elements";
import { SaxesParser } from "saxes";
import { fail } from "../base/diagnostics.ts";
import { escapeHtml } from "../base/html.ts";

export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  children: (XmlElement | string)[];
  line: number;
}

const MOST_DEPTH = 200;

// Faults that real feeds and exports have, and that leave no doubt about what was meant.
const FORGIVEN =
  /disallowed character|XML declaration|"\]\]>" is disallowed|duplicate attribute|malformed character entity/;

// A bare ampersand would swallow everything up to the next semicolon. Within CDATA it is right as it is.
const AMPERSAND = /<!\[CDATA\[[\s\S]*?(?:\]\]>|$)|<!--[\s\S]*?(?:-->|$)|&(?!#?[\w.-]+;)/g;

/** Escapes bare ampersands, holding back the end of a piece while it could be the start of something longer. */
function* mended(pieces: Iterable<string>): Generator<string> {
  const mend = (text: string): string => text.replace(AMPERSAND, (match) => (match === "&" ? "&amp;" : match));
  let held = "";
  for (const piece of pieces) {
    const text = held + piece;
    let cut = text.lastIndexOf(">") + 1;
    for (const { 0: match, index } of text.matchAll(AMPERSAND)) {
      if (match !== "&" && !/(\]\]|--)>$/.test(match.slice(-3))) cut = Math.min(cut, index);
    }
    held = text.slice(cut);
    yield mend(text.slice(0, cut));
  }
  yield mend(held);
}

/**
 * Gives each element at `depth` (the root is at 0) as soon as it ends, and forgets it, so that a document of any size
 * can be read.
 */
export function* xmlElements(pieces: Iterable<string>, depth: number): Generator<XmlElement> {
  const parser = new SaxesParser();
  const open: XmlElement[] = [];
  const done: XmlElement[] = [];
  const refuse = (cause: string): never =>
    fail("xml", `This is not well-formed XML: ${cause.replace(/^\d+:\d+: |\.$/g, "")}.`, {
      line: parser.line,
      hint: "If it was cut short, download or export it again.",
    });
  // Feeds use HTML's entities without declaring them.
  parser.ENTITIES = new Proxy({}, { get: (_, name) => decodeHTMLStrict(`&${String(name)};`) });
  parser.on("error", ({ message }) => FORGIVEN.test(message) || refuse(message));
  parser.on("opentag", ({ name, attributes }) => {
    const element = { name, attributes, children: [], line: parser.line };
    if (open.length > depth) open.at(-1)?.children.push(element);
    if (open.push(element) > MOST_DEPTH) refuse(`its elements are nested more than ${MOST_DEPTH} deep`);
  });
  const addText = (text: string): unknown => open.length > depth && open.at(-1)?.children.push(text);
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("closetag", () => {
    const element = open.pop();
    if (element && open.length === depth) done.push(element);
  });
  for (const piece of mended(pieces)) {
    parser.write(piece);
    yield* done.splice(0);
  }
  parser.close();
}

export const parseXml = (text: string): XmlElement => [...xmlElements([text], 0)][0] as XmlElement;

export const childrenNamed = (parent: XmlElement | undefined, ...names: string[]): XmlElement[] =>
  parent?.children.filter((child): child is XmlElement => typeof child !== "string" && names.includes(child.name)) ??
  [];

export const textIn = (element: XmlElement | undefined): string =>
  element?.children.map((child) => (typeof child === "string" ? child : textIn(child))).join("") ?? "";

/** The trimmed text of the first of these children that has any. */
export const childText = (parent: XmlElement | undefined, ...names: string[]): string | undefined =>
  names
    .flatMap((name) => childrenNamed(parent, name))
    .map((child) => textIn(child).trim())
    .find(Boolean);

/** The content of an element that holds XHTML, as HTML. */
export function innerHtml(element: XmlElement): string {
  const serialize = (node: XmlElement | string): string => {
    if (typeof node === "string") return escapeHtml(node);
    const name = node.name.replace(/^.*:/, "");
    const attributes = Object.entries(node.attributes)
      .filter(([key]) => !key.startsWith("xml"))
      .map(([key, value]) => ` ${key}="${escapeHtml(value)}"`);
    return `<${name}${attributes.join("")}>${htmlVoidElements.includes(name) ? "" : `${innerHtml(node)}</${name}>`}`;
  };
  return element.children.map(serialize).join("");
}
