import GithubSlugger from "github-slugger";
import type { Element } from "hast";
import { eachElement, element, isBlank, isElement, textOf } from "../tree.ts";
import type { Heading, Transform } from "./transform.ts";

const CUSTOM_ID = /\{#([\w:.-]+)\}\s*$/;

const idFrom = (text: string, slugger: GithubSlugger): string =>
  slugger.slug(/[\p{L}\p{N}]/u.test(text) ? text : "section");

/** Gives a heading an id, from a closing `{#id}` or from its words as GitHub would, and a link to itself. */
function anchorHeading(node: Element, slugger: GithubSlugger, linkLabel: string): Heading {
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

export const anchorHeadings: Transform = (tree, { settings, headings }) => {
  const slugger = new GithubSlugger();
  eachElement(tree, /^h[1-6]$/, (node) => {
    if (node.properties.id !== "footnote-label")
      headings.push(anchorHeading(node, slugger, settings.labels.sectionLink));
  });
};

/** Removes the links that `anchorHeading` added, for HTML that is shown away from the post's page. */
export const withoutAnchors = (html: string): string => html.replace(/<a class="anchor" [^>]*><\/a>/g, "");

/** Takes a leading `# heading` out of the body when it is the post's title, since the template prints that. */
export const takeTitle: Transform = (tree, post) => {
  const at = tree.children.findIndex(
    (node) => !isBlank(node) && !(node.type === "raw" && node.value.startsWith("<!--")),
  );
  const first = tree.children[at];
  if (!isElement(first, "h1")) return;
  const title = textOf(first).replace(CUSTOM_ID, "").replace(/\s+/g, " ").trim();
  if (!title || (post.title !== undefined && post.title !== title)) return;
  tree.children.splice(at, 1);
  post.titleHeading = title;
};
