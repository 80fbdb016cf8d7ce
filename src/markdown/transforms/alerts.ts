import type { Element } from "hast";
import type { Labels } from "../../config/labels.ts";
import { eachElement, element, isBlank, isElement, text } from "../tree.ts";
import type { Transform } from "./transform.ts";

const MARKER = /^\[!(note|tip|important|warning|caution)\][ \t]*(\n|$)/i;

/** Turns a quote that starts with `[!NOTE]` on a line of its own into a titled box. */
function markAlert(quote: Element, labels: Pick<Labels, "note" | "tip" | "important" | "warning" | "caution">): void {
  const paragraph = quote.children.find((child) => !isBlank(child));
  if (!isElement(paragraph, "p")) return;
  const [first, second] = paragraph.children;
  const match = first?.type === "text" ? MARKER.exec(first.value) : null;
  if (first?.type !== "text" || !match) return;
  if (!match[2] && second && !isElement(second, "br")) return;

  const kind = match[1]?.toLowerCase() as keyof typeof labels;
  first.value = first.value.slice(match[0].length);
  if (!match[2]) paragraph.children.splice(0, 2);
  quote.tagName = "div";
  quote.properties = { className: ["alert", `alert-${kind}`], role: "note" };
  quote.children = [
    element("p", { className: ["alert-title"] }, [element("strong", {}, [text(labels[kind])])]),
    ...quote.children.filter((child) => child !== paragraph || paragraph.children.length > 0),
  ];
}

export const markAlerts: Transform = (tree, { settings }) =>
  eachElement(tree, /^blockquote$/, (quote) => markAlert(quote, settings.labels));
