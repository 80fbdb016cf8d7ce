// The cards and widgets of Ghost and Substack, which their own styles and scripts showed, as plain HTML.
import type { Element, ElementContent } from "hast";
import { isWebUrl } from "../../base/paths.ts";
import { playerFor } from "../../base/players.ts";
import { classesOf, element, text } from "../../markdown/tree.ts";
import { charactersIn, descendantsOf } from "../../web/html-nodes.ts";
import { listAt, textAt, valueAt } from "../folders/values.ts";
import { removeAll, withClass, wordsWithClass } from "../html/select.ts";
import { htmlToMarkdown } from "../html/to-markdown.ts";
import { verbatim } from "../html/verbatim.ts";

const link = (href: string, words = href): Element => element("a", { href }, [text(words)]);
const paragraph = (...children: ElementContent[]): Element => element("p", {}, children);
const captionOf = (words?: string): Element[] => (words ? [element("figcaption", {}, [text(words)])] : []);

/** A link to a page elsewhere, with what it says of itself. */
const linkCard = (href: string, title?: string, summary?: string): Element =>
  element("blockquote", {}, [paragraph(link(href, title || href)), ...(summary ? [paragraph(text(summary))] : [])]);

const replace = (node: Element, children: ElementContent[], tagName = "div"): void =>
  void Object.assign(node, element(tagName, {}, children));

export function tidyGhostCards(top: Element): void {
  for (const card of withClass(top, /^kg-(bookmark|file)-card$/)) {
    const href = descendantsOf(card).find(({ tagName }) => tagName === "a")?.properties.href;
    const words = (...names: string[]) => names.map((name) => wordsWithClass(card, `kg-${name}`)).find(Boolean);
    const [title, summary] = [
      words("bookmark-title", "file-card-title"),
      words("bookmark-description", "file-card-caption"),
    ];
    const caption = descendantsOf(card).find(({ tagName }) => tagName === "figcaption")?.children ?? [];
    if (href) replace(card, [linkCard(String(href), title, summary), paragraph(...caption)]);
  }
  // Their players have buttons of their own, which only Ghost's script works.
  for (const card of withClass(top, /^kg-(audio|video)-card$/)) {
    const player = descendantsOf(card).find(({ tagName }) => /^(audio|video)$/.test(tagName));
    const caption = descendantsOf(card).filter(({ tagName }) => tagName === "figcaption");
    const shown =
      player &&
      element(player.tagName, {
        src: player.properties.src,
        poster: String(card.properties.dataKgCustomThumbnail || card.properties.dataKgThumbnail || "") || undefined,
        controls: true,
        preload: "none",
      });
    if (shown) replace(card, [shown, ...captionOf(wordsWithClass(card, "kg-audio-title")), ...caption], "figure");
  }
  for (const card of withClass(top, /^kg-callout-card$/)) {
    const [emoji, [inner]] = [wordsWithClass(card, "kg-callout-emoji"), withClass(card, /^kg-callout-text$/)];
    replace(card, [...(emoji ? [text(`${emoji} `)] : []), ...(inner?.children ?? [])], "blockquote");
  }
  for (const card of withClass(top, /^kg-toggle-card$/)) {
    const summary = element("summary", {}, [text(wordsWithClass(card, "kg-toggle-heading-text") ?? "")]);
    replace(card, [summary, ...withClass(card, /^kg-toggle-content$/)], "details");
  }
  for (const rating of withClass(top, /^kg-product-card-rating$/)) {
    const stars = withClass(rating, /^kg-product-card-rating-star$/);
    replace(
      rating,
      [text(stars.map((star) => (classesOf(star).some((name) => name.endsWith("-active")) ? "★" : "☆")).join(""))],
      "p",
    );
  }
  removeAll(top, withClass(top, /^kg-signup-card$/));
}

function attributesOf({ properties }: Element): unknown {
  try {
    return JSON.parse(String(properties.dataAttrs));
  } catch {
    return undefined;
  }
}

/** What Substack keeps in `data-attrs`. Undefined where the element shows enough, or is of no known kind. */
function widgetOf(node: Element): ElementContent[] | undefined {
  const given = attributesOf(node);
  const value = (...keys: string[]): string | undefined => keys.map((key) => textAt(given, key)).find(Boolean);
  const [kind = ""] = classesOf(node);
  const address = [value("canonical_url", "url")].find((each) => each && isWebUrl(each));
  const tex = value("persistentExpression");
  if (tex) return [paragraph(text(`$$${tex}$$`))];
  if (kind === "mention-wrap") return [address ? link(address, value("name")) : text(value("name") ?? "")];
  if (kind === "image-gallery-embed") {
    const gallery = valueAt(given, "gallery");
    const photos = listAt(gallery, "images").map((each) =>
      element("figure", {}, [element("img", { src: textAt(each, "src"), alt: textAt(gallery, "alt") ?? "" })]),
    );
    const caption = textAt(gallery, "caption");
    return [element("div", { className: ["gallery"] }, photos), ...(caption ? [paragraph(text(caption))] : [])];
  }
  if (address && /^(digest-post-embed|embedded-p\w+-wrap)$/.test(kind))
    return [linkCard(address, value("title", "name"), value("caption", "truncated_body_text", "hero_text"))];
  const hasPlayer = descendantsOf(node).some(({ tagName }) => /^(img|iframe|video|audio)$/.test(tagName));
  if (hasPlayer || charactersIn(node).trim()) return undefined;
  const [picture, video] = [value("src"), value("videoId")];
  const page =
    address ?? (video && playerFor(`https://${kind.startsWith("vimeo") ? "vimeo.com" : "youtu.be"}/${video}`)?.page);
  if (picture)
    return [
      element("figure", {}, [element("img", { src: picture, alt: value("alt") ?? "" }), ...captionOf(value("title"))]),
    ];
  return page ? [linkCard(page, value("title", "name"), value("full_text", "description"))] : undefined;
}

export function expandSubstackWidgets(top: Element): void {
  for (const node of descendantsOf(top).filter(({ properties }) => properties.dataAttrs)) {
    const shown = node.tagName === "img" ? undefined : widgetOf(node);
    if (shown) replace(node, shown, node.tagName === "span" ? "span" : "div");
  }
}

/** Its footnotes become Markdown's. */
export function markSubstackFootnotes(top: Element): void {
  const labelOf = (node?: Element): string => (node ? charactersIn(node) : "").replace(/\W/g, "");
  for (const mark of withClass(top, /^footnote-anchor$/))
    replace(mark, [text(verbatim(`[^${labelOf(mark)}]`))], "span");
  for (const note of withClass(top, /^footnote$/)) {
    const [[number], [content]] = [withClass(note, /^footnote-number$/), withClass(note, /^footnote-content$/)];
    if (!content) continue;
    const markdown = htmlToMarkdown(content)
      .trim()
      .replace(/\n(?=.)/g, "\n    ");
    replace(note, [text(verbatim(`[^${labelOf(number)}]: ${markdown}`))], "p");
  }
}
