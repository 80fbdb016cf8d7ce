import type GithubSlugger from "github-slugger";
import type { Element, Root } from "hast";
import { memoize } from "../base/values.ts";
import type { PlainBlock } from "./plain-blocks.ts";
import { element, isBlank, isElement, textOf } from "./tree.ts";

export interface Heading {
  depth: number;
  id: string;
  text: string;
}

const CUSTOM_ID = /\{#([\w:.-]+)\}\s*$/;

// The first test spares most blogs the compiling of the second.
const idFrom = (text: string, slugger: GithubSlugger): string =>
  slugger.slug(/[a-z]/.test(text) || /[\p{L}\p{N}]/u.test(text) ? text : "section");

/** Gives a heading an id, from a closing `{#id}` or from its words as GitHub would, and a link to itself. */
export function anchorHeading(node: Element, slugger: GithubSlugger, linkLabel: string): Heading {
  const last = node.children.at(-1);
  const custom = last?.type === "text" ? CUSTOM_ID.exec(last.value) : null;
  if (last?.type === "text" && custom) last.value = last.value.slice(0, custom.index).trimEnd();
  const text = textOf(node).trim();
  const given = node.properties.id ?? custom?.[1];
  const id = given ? slugger.slug(String(given), true) : idFrom(text, slugger);
  // An id that was asked for stands as it is; the slugger has only been told that it is taken.
  node.properties.id = given ?? id;
  node.children.push(element("a", { className: ["anchor"], href: `#${node.properties.id}`, ariaLabel: linkLabel }));
  return { depth: Number(node.tagName[1]), id: String(node.properties.id), text };
}

// As rehype-stringify writes them.
const IN_ATTRIBUTE: Record<string, string> = { "&": "&amp;", '"': "&quot;", "'": "&#x27;", "`": "&#x60;" };
const attributeOf = memoize((label: string) => label.replace(/[&"'`]/g, (mark) => IN_ATTRIBUTE[mark] ?? mark));

/** The same for a heading that is HTML already. An id that is made from words has nothing to escape. */
export function anchorPlainHeading(
  block: PlainBlock,
  depth: number,
  slugger: GithubSlugger,
  linkLabel: string,
): Heading {
  const text = block.text.trim();
  const id = idFrom(text, slugger);
  const link = `<a class="anchor" href="#${id}" aria-label="${attributeOf(linkLabel)}"></a>`;
  block.value = `<h${depth} id="${id}">${block.value}${link}</h${depth}>`;
  return { depth, id, text };
}

/** Removes the links that `anchorHeading` added, for HTML that is shown away from the post's page. */
export const withoutAnchors = (html: string): string => html.replace(/<a class="anchor" [^>]*><\/a>/g, "");

/**
 * Takes a leading `# heading` out of the body when it is the post's title, since the template prints that.
 * Returns its text.
 */
export function takeTitle(tree: Root, knownTitle: string | undefined): string | undefined {
  const at = tree.children.findIndex(
    (node) => !isBlank(node) && !(node.type === "raw" && node.value.startsWith("<!--")),
  );
  const first = tree.children[at];
  if (!isElement(first, "h1")) return undefined;
  const title = textOf(first).replace(CUSTOM_ID, "").replace(/\s+/g, " ").trim();
  if (!title || (knownTitle !== undefined && knownTitle !== title)) return undefined;
  tree.children.splice(at, 1);
  return title;
}
