import { slug } from "github-slugger";
import type { Element, Root } from "hast";
import { toHtml } from "hast-util-to-html";
import { idsIn } from "../../base/html.ts";
import { mapUrls } from "../../base/html-urls.ts";
import { decodePath, encodePath } from "../../base/paths.ts";
import { findAnchor, idGiver, needsNoAnchor } from "../anchors.ts";
import { advise } from "../post-state.ts";
import { eachElement, element, isBlank, isElement, textOf } from "../tree.ts";
import type { Transform } from "./transform.ts";

const HEADING = /^h[1-6]$/;

/** The ids of the writer's own HTML, and of footnotes. */
export function idsBesideHeadings(parent: Root | Element, ids: Set<string>): Set<string> {
  for (const node of parent.children) {
    if (node.type === "raw") for (const id of idsIn(node.value, false)) ids.add(id);
    if (node.type !== "element") continue;
    const { id } = node.properties;
    if (id && (!HEADING.test(node.tagName) || id === "footnote-label")) ids.add(String(id));
    idsBesideHeadings(node, ids);
  }
  return ids;
}

/** From its words, as GitHub would. A picture's alt text counts only where there are none. */
function slugOf({ children }: Element, text: string): string {
  // Spaces are not collapsed, which GitHub does not do either.
  const plain = children.every((child) => child.type === "text")
    ? children
        .map((child) => child.value)
        .join("")
        .trim()
    : textOf(children, { isBare: true });
  return slug([plain, text].find((each) => /[\p{L}\p{N}]/u.test(each)) ?? "section");
}

/** Gives each heading an id of its own, and a link to itself. An id that the writer chose goes first. */
export const anchorHeadings: Transform = (tree, post) => {
  const nodes: Element[] = [];
  eachElement(tree, HEADING, (node) => node.properties.id !== "footnote-label" && nodes.push(node));
  if (nodes.length === 0) return;
  const freeId = idGiver(idsBesideHeadings(tree, new Set()));
  const texts = new Map(nodes.map((node) => [node, textOf(node.children)]));
  const isChosen = (node: Element): number => Number(node.properties.dataChosen !== undefined);

  for (const node of nodes.toSorted((a, b) => isChosen(b) - isChosen(a))) {
    const wanted = String(node.properties.id ?? slugOf(node, texts.get(node) ?? ""));
    const id = freeId(wanted);
    const message = `The id ${wanted} is taken, so this heading gets ${id}.`;
    if (id !== wanted && isChosen(node))
      advise(post, "duplicate-id", message, node.position?.end.line, "Choose another.");
    node.properties = { ...node.properties, id, dataChosen: undefined };
  }
  for (const node of nodes) {
    const id = String(node.properties.id);
    node.children.push(
      element("a", { className: ["anchor"], href: `#${id}`, ariaLabel: post.settings.labels.sectionLink }),
    );
    post.headings.push({ depth: Number(node.tagName[1]), id, text: texts.get(node) ?? "" });
  }
};

/** Leads each link within the post to the id that it means. One that means none is noted, since a template may yet bring it. */
export const resolveOwnAnchors: Transform = (tree, post) => {
  if (!/[(:<"'[]\s*#/.test(post.markdown)) return;
  const raw = rawHtmlIn(tree);
  const anchors = {
    ids: [...idsBesideHeadings(tree, idsIn(raw)), ...post.headings.map(({ id }) => id)],
    headings: post.headings,
  };
  const known = new Set(anchors.ids);
  const isUnknown = (href: string): boolean =>
    href.startsWith("#") && !needsNoAnchor(href.slice(1)) && !known.has(decodePath(href.slice(1)));
  function resolve(href: string): string {
    if (!isUnknown(href)) return href;
    const id = findAnchor(anchors, href.slice(1), post.title ?? post.titleHeading);
    if (id === undefined) post.lostAnchors.push(href);
    return id === undefined ? href : `#${encodePath(id)}`;
  }
  eachElement(tree, /^a$/, ({ properties }) => {
    if (typeof properties.href === "string") properties.href = resolve(properties.href);
  });
  mapUrls(raw, (href, use) => {
    if (use.element === "a" && use.attribute === "href" && isUnknown(href)) post.lostAnchors.push(href);
    return href;
  });
};

const rawHtmlIn = (parent: Root | Element): string =>
  parent.children
    .map((node) => (node.type === "raw" ? node.value : node.type === "element" ? rawHtmlIn(node) : ""))
    .join("");

/** Removes the links that `anchorHeading` added, for HTML that is shown away from the post's page. */
export const withoutAnchors = (html: string): string => html.replace(/<a class="anchor" [^>]*><\/a>/g, "");

/** Takes a leading `# heading` out of the body when it is the post's title, since the template prints that. */
export const takeTitle: Transform = (tree, post) => {
  const at = tree.children.findIndex(
    (node) => !isBlank(node) && !(node.type === "raw" && node.value.startsWith("<!--")),
  );
  const first = tree.children[at];
  if (!isElement(first, "h1")) return;
  const title = textOf(first.children);
  if (!title || (post.title !== undefined && ![title, textOf(first.children, { isBare: true })].includes(post.title)))
    return;
  tree.children.splice(at, 1);
  post.titleHeading = title;
  // A title is shown inside links, so of its markup only the formulas stay.
  const html = toHtml(first.children, { allowDangerousHtml: true });
  if (html.includes("<math")) post.titleHtml = html.replace(/(<math[\s\S]*?<\/math>)|<[^<>]*>/g, "$1");
};
