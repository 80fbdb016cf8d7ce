// Writes the template that stands in for one of the old blog's shortcodes.
import { toneOf } from "./arguments.ts";
import type { Call } from "./calls.ts";
import { ALL, keysIn, type Look, type Part, type Piece } from "./look.ts";

function argument(key: string): string {
  if (key === ALL) return '(args | join(" "))';
  return /^\d+$/.test(key) ? `args[${key}]` : /^\w+$/.test(key) ? `named.${key}` : `named[${JSON.stringify(key)}]`;
}

const firstOf = (keys: string[]): string => keys.map(argument).join(" or ");

/** Fixed text that could be taken for markup is printed as a string. */
const fixed = (text: string): string => (/[{}<>&"]/.test(text) ? `{{ ${JSON.stringify(text)} }}` : text);

const printed = (pieces: Piece[] = [], filter = ""): string =>
  pieces
    .map((piece) => {
      if (typeof piece === "string") return fixed(piece);
      return `{{ ${piece.keys.length > 1 && filter ? `(${firstOf(piece.keys)})` : firstOf(piece.keys)}${filter} }}`;
    })
    .join("");

const asText = (pieces?: Piece[]): string => printed(pieces, " | inlineMarkdown");

/** `html`, if one of the arguments that these parts are made of is given. */
function ifGiven(parts: Part[], html: string): string {
  const keys = [...new Set(parts.flatMap(({ value }) => keysIn(value)))];
  const isFixed = parts.some(({ role, value }) => role === "content" || keysIn(value).length === 0);
  return parts.length === 0 ? "" : isFixed ? html : `{% if ${firstOf(keys)} %}${html}{% endif %}`;
}

function htmlOf({ role, value, label, link, unless }: Part): string {
  const address = printed(value);
  if (role === "content") return "{{ content }}";
  if (role === "text") return unless ? `{% if not (${firstOf(unless)}) %}${asText(value)}{% endif %}` : asText(value);
  if (role === "frame")
    return `<iframe class="video" src="${address}" title="${address}" loading="lazy" allowfullscreen></iframe>`;
  if (role === "link") {
    const text = label?.length ? asText(label) : address;
    const keys = keysIn(label);
    return `<a href="${address}">${keys.length > 0 ? `{% if ${firstOf(keys)} %}${text}{% else %}${address}{% endif %}` : text}</a>`;
  }
  const poster =
    role === "video" && keysIn(label).length > 0
      ? `{% if ${firstOf(keysIn(label))} %} poster="${printed(label)}"{% endif %}`
      : "";
  if (role !== "picture")
    return `<${role} src="${address}"${poster} controls preload="none"><a href="${address}">${address}</a></${role}>`;
  const image = `<img src="${address}" alt="${printed(label)}" loading="lazy">`;
  const others = keysIn(link).filter((key) => !keysIn(value).includes(key));
  const name = ' aria-label="{{ labels.enlarge }}"';
  const unnamed = keysIn(label).length > 0 ? `{% if not (${firstOf(keysIn(label))}) %}${name}{% endif %}` : name;
  const zooming = `<a class="zoom" href="${address}"${unnamed}>${image}</a>`;
  if (others.length > 0)
    return `{% if ${firstOf(others)} %}<a href="${printed(link)}">${image}</a>{% else %}${zooming}{% endif %}`;
  return link?.length && keysIn(link).length === 0 ? `<a href="${printed(link)}">${image}</a>` : zooming;
}

const shown = (parts: Part[]): string => parts.map((part) => ifGiven([part], htmlOf(part))).join(" ");
const wrapped = (parts: Part[], start: string, end: string): string =>
  ifGiven(parts, start + (parts.length === 1 ? parts.map(htmlOf).join("") : shown(parts)) + end);

/** The colour of a callout: that of the argument which names one, else that of its name. */
function toneIn(name: string, calls: Call[]): string {
  const usual = name.split(/[-_]/).map(toneOf).find(Boolean) ?? "note";
  const kinds = calls.flatMap(({ given }) =>
    Object.entries(given).filter(([key, value = ""]) => toneOf(value) && !/title|text|label/.test(key)),
  );
  const [key] = kinds[0] ?? [];
  const tones = Object.fromEntries(kinds.filter(([each]) => each === key).map(([, kind = ""]) => [kind, toneOf(kind)]));
  return key ? `{{ ${JSON.stringify(tones)}[${argument(key)}] or "${usual}" }}` : usual;
}

/** These head a box or credit a quotation. Any other text is part of what it holds. */
const NAMING_KEY =
  /^(\d|q(uestion)?|title|summary|label|head(er|ing)|name|caption|author|cite|source|by|url|link|href)$/;

const BLOCK_TEST = "r/<(p|div|pre|[uod]l|table|figure|details|blockquote|h\\d)[\\s>]/.test(content)";

function linesOf(name: string, { shape, parts }: Look, calls: Call[]): string[] {
  const media = parts.filter(({ role }) => /^(picture|video|audio|frame)$/.test(role));
  const all = parts.filter(({ role }) => role === "text" || role === "link");
  const isBoxed = /^(callout|fold|tab|quote)$/.test(shape ?? "");
  const paragraphs = all.filter(({ value }) => isBoxed && !keysIn(value).every((key) => NAMING_KEY.test(key)));
  const words = all.filter((part) => !paragraphs.includes(part));
  const content = shown(parts.filter(({ role }) => role === "content"));
  const body = [shown(media), ...paragraphs.map((part) => wrapped([part], "<p>", "</p>")), content];
  const caption = wrapped(words, "<figcaption>", "</figcaption>");
  const classes = name.replaceAll("/", "-");
  if (shape === "callout") {
    const title = wrapped(words, '<p class="alert-title"><strong>', "</strong></p>");
    return [`<div class="alert alert-${toneIn(name, calls)}" role="note">`, title, ...body, "</div>"];
  }
  if (shape === "fold" || shape === "tab") {
    const summary = ["{% set summary %}", shown(words), "{% endset %}"].join("");
    const title = "<summary>{{ (summary | trim | safe) if summary | trim else labels.details }}</summary>";
    return [summary, `<details class="${classes}"${shape === "tab" ? " open" : ""}>`, title, ...body, "</details>"];
  }
  if (shape === "gallery")
    return [
      '<div class="gallery">',
      ...body,
      "</div>",
      wrapped(words, "<figure><figcaption>", "</figcaption></figure>"),
    ];
  if (shape === "quote")
    return [
      "<blockquote>",
      ...body,
      wrapped(words, /^[—–-]/.test(String(words[0]?.value[0])) ? "<p>" : "<p>— ", "</p>"),
      "</blockquote>",
    ];
  const isBarePicture = parts.length === 1 && parts[0]?.role === "picture";
  if (isBarePicture) return [shown(parts)];
  if (media.length > 0) return ["<figure>", ...body, caption, "</figure>"];
  const [link, rival] = words.filter(({ role }) => role === "link");
  // What stands between the tags of a button is the text of its link.
  if (link && !rival && content && !link.label?.length && calls.every((call) => !call.content?.trim().includes("\n")))
    return [
      ifGiven([link], `<a href="${printed(link.value)}">`) +
        shown(parts.filter((part) => part !== link)) +
        ifGiven([link], "</a>"),
    ];
  if (!content) return [`<span class="${classes}">${shown(parts)}</span>`];
  return [
    `{% set tag = "div" if ${BLOCK_TEST} else "span" %}`,
    `<{{ tag }} class="${classes}">${shown(parts)}</{{ tag }}>`,
  ];
}

export function standIn(name: string, look: Look, calls: Call[]): string {
  if (look.shape === "hidden") return `{# The old blog's ${name} kept its content from readers. #}\n`;
  const heading = `{# A stand-in for the old blog's shortcode ${name}. Change it, and every post that uses it follows. #}`;
  const lines = look.shape === "ornament" ? [] : linesOf(name, look, calls);
  return `${[heading, ...lines].filter(Boolean).join("\n")}\n`;
}
