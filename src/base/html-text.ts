// What some HTML says, as text. Descriptions, contents, anchors, word counts and search all ask here.
import { Parser } from "htmlparser2";

export interface TextOptions {
  /** Elements to leave out, besides those that no reader sees. */
  omit?: RegExp;
  /** The bare characters: no `^` for a power, no `/` for a fraction, and no alt text. Anchors are made from these. */
  isBare?: boolean;
  /** Gives what stands for an element's text. */
  mark?(name: string, text: string, id?: string): string;
}

interface OpenElement {
  name: string;
  attributes: Record<string, string>;
  /** The text of each child. */
  parts: string[];
  /** It holds a link within the page, as the mark of a footnote does. */
  pointsWithin?: boolean;
}

const UNSEEN =
  /^(script|style|template|noscript|iframe|video|audio|object|svg|select|rt|rp|annotation(-xml)?|mphantom)$/;
const BLOCK =
  /^(p|div|br|hr|li|h\d|t[dhr]|pre|blockquote|figure|figcaption|caption|d[dt]|section|article|aside|summary|details)$/;

const isUnseen = ({ name, attributes }: OpenElement): boolean =>
  UNSEEN.test(name) ||
  "hidden" in attributes ||
  "data-player" in attributes ||
  // KaTeX draws each formula a second time, for the eye alone.
  attributes["aria-hidden"] === "true" ||
  "data-footnote-ref" in attributes ||
  "data-footnote-backref" in attributes ||
  attributes.id === "footnote-label";

/** In brackets, unless it is one number or name. */
const grouped = (part = "", text = part.trim()): string =>
  /^[-−+]?[\p{L}\p{N}.]*$|^.$|^\([^()]*\)$/u.test(text) ? text : `(${text})`;

const raised = (text = ""): string => (/^[′″'*†‡°™®©]*$/.test(text) ? text : `^${grouped(text)}`);
const lowered = (text = ""): string => text && `_${grouped(text)}`;
const withLimits = ([base = "", low, high]: string[]): string => `${base}${lowered(low)}${raised(high)} `;

/** MathML, as one would type it on a line. */
const NOTATION: Record<string, (parts: string[]) => string> = {
  mfrac: ([above, below]) => `${grouped(above)}/${grouped(below)}`,
  msup: ([base = "", power]) => base + raised(power),
  msub: ([base = "", index]) => base + lowered(index),
  munder: ([base = "", below]) => `${base}${lowered(below)} `,
  msubsup: withLimits,
  munderover: withLimits,
  msqrt: (parts) => `√${grouped(parts.join(""))}`,
  mroot: ([base, degree]) => `${grouped(base)}^(1/${grouped(degree)})`,
  mtr: (cells) => cells.filter(Boolean).join(" "),
  mtable: (rows) => rows.join("; "),
  mspace: () => " ",
};

const ORDINAL = /^(st|nd|rd|th|e|er|re|ère|ème|º|ª)$/i;

function textOfElement(element: OpenElement, before: string, { omit, isBare, mark }: TextOptions): string {
  const { name, attributes, parts } = element;
  if (isUnseen(element) || (name === "sup" && element.pointsWithin && !isBare)) return "";
  const own = omit?.test(name) ? "" : name === "img" && !isBare ? (attributes.alt ?? "") : parts.join("");
  const text = mark ? mark(name, own, attributes.id) : own;
  if (BLOCK.test(name) || attributes.display === "block") return ` ${text} `;
  if (isBare) return text;
  if (name === "sup") return /\d$/.test(before) && ORDINAL.test(text) ? text : raised(text.trim());
  // H2O is how people type it, and search for it.
  if (name === "sub") return /\p{L}$/u.test(before) && /^\d+$/.test(text) ? text : lowered(text.trim());
  if (name === "math") return text.replace(/[\u2061-\u2064]/g, "").trim();
  return Object.hasOwn(NOTATION, name) ? (NOTATION[name] as (parts: string[]) => string)(parts) : text;
}

/** The text that means to a reader what the HTML does, on one line. */
export function textOfHtml(html: string, options: TextOptions = {}): string {
  const top: OpenElement = { name: "", attributes: {}, parts: [] };
  const open = [top];
  const innermost = (): OpenElement => open.at(-1) as OpenElement;
  new Parser({
    onopentag(name, attributes) {
      if (name === "a" && attributes.href?.startsWith("#")) innermost().pointsWithin = true;
      open.push({ name, attributes, parts: [] });
    },
    ontext(text) {
      // The children of a fraction or a power are counted, and the layout between them is none.
      if (!Object.hasOwn(NOTATION, innermost().name) || text.trim()) innermost().parts.push(text);
    },
    onclosetag() {
      if (open.length === 1) return;
      const element = open.pop() as OpenElement;
      const { parts } = innermost();
      parts.push(textOfElement(element, parts.at(-1)?.slice(-2) ?? "", options));
    },
  }).end(html);
  return top.parts
    .join("")
    .replace(/\s{2,}|[^\S ]/g, " ")
    .trim();
}
