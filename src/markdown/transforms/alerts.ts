import type { Element, ElementContent } from "hast";
import type { MarkdownSettings } from "../settings.ts";
import { eachElement, element, isBlank, isElement, text } from "../tree.ts";
import type { Transform } from "./transform.ts";

const MARKER = /^\[!([\w-]+)(?:\|[^\]]*)?\]([+-]?)[ \t]*/;

/** GitHub's five, each with the kinds of Obsidian's callouts that take its colour. Any other is a note. */
const TONES = {
  note: "",
  tip: "hint success check done",
  important: "example question help faq",
  warning: "attention",
  caution: "danger error bug failure fail missing",
};
type Tone = keyof typeof TONES;

/** Takes the first line out of a paragraph. */
function takeLine(paragraph: Element): ElementContent[] {
  const end = paragraph.children.findIndex(
    (node) => isElement(node, "br") || (node.type === "text" && node.value.includes("\n")),
  );
  const line = paragraph.children.splice(0, end === -1 ? paragraph.children.length : end);
  if (isElement(paragraph.children[0], "br")) paragraph.children.shift();
  const [next] = paragraph.children;
  if (next?.type === "text") {
    const at = next.value.indexOf("\n");
    line.push(text(next.value.slice(0, Math.max(at, 0))));
    next.value = next.value.slice(at + 1);
  }
  return line;
}

/** Turns a quote that starts with `[!NOTE]` into a box. The rest of that line is its title. */
function markAlert(quote: Element, { labels, obsidian }: MarkdownSettings): void {
  const paragraph = quote.children.find((child) => !isBlank(child));
  const first = isElement(paragraph, "p") ? paragraph.children[0] : undefined;
  const [marker, written = "", fold] = (first?.type === "text" && MARKER.exec(first.value)) || [];
  const kind = written.toLowerCase();
  const isOurs = Object.hasOwn(TONES, kind);
  if (!isElement(paragraph, "p") || first?.type !== "text" || !marker || !(isOurs || obsidian)) return;

  first.value = first.value.slice(marker.length);
  const ownTitle = takeLine(paragraph);
  const tone = isOurs
    ? (kind as Tone)
    : (Object.entries(TONES).find(([, kinds]) => kinds.split(" ").includes(kind))?.[0] ?? "note");
  const usual = isOurs ? labels[kind as Tone] : kind.replace(/^./, (letter) => letter.toUpperCase());
  const title = element("strong", {}, ownTitle.every(isBlank) ? [text(usual)] : ownTitle);
  quote.tagName = fold ? "details" : "div";
  quote.properties = {
    ...quote.properties,
    className: ["alert", `alert-${tone}`],
    ...(fold ? { open: fold === "+" } : { role: "note" }),
  };
  quote.children = [
    element(fold ? "summary" : "p", { className: ["alert-title"] }, [title]),
    ...quote.children.filter((child) => child !== paragraph || !paragraph.children.every(isBlank)),
  ];
}

export const markAlerts: Transform = (tree, { settings }) =>
  eachElement(tree, /^blockquote$/, (quote) => markAlert(quote, settings));
