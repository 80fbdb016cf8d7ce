// Turns what WordPress expands when it shows a post into the HTML that it stands for.
import { decodeHTML } from "entities/decode";
import { escapeHtml } from "../../base/html.ts";
import { isWebUrl } from "../../base/paths.ts";
import { playerFor } from "../../base/players.ts";
import { type Arguments, argumentsIn, htmlLink, shorten } from "../markup.ts";

export interface Attachment {
  url: string;
  alt: string;
  /** HTML. */
  caption: string;
  parent: string;
}

export interface Surroundings {
  postId: string;
  attachments: Map<string, Attachment>;
  /** The content of reusable blocks, by id. */
  patterns: Map<string, string>;
  notes: string[];
}

function embed(address: string, notes: string[]): string {
  const player = playerFor(address);
  if (!player) notes.push(`The embed of ${address} became a link.`);
  const frame =
    player &&
    `<iframe class="video" src="${escapeHtml(player.frame)}" title="Video" loading="lazy" allowfullscreen></iframe>`;
  return `${frame ? `<p>${frame}</p>` : ""}<p>${htmlLink(address)}</p>`;
}

function gallery(
  { ids, include, id, exclude }: Arguments,
  { postId, attachments, notes }: Surroundings,
): string | undefined {
  const listed = (ids ?? include)?.split(/\s*,\s*/);
  const own = [...attachments].filter(
    ([key, { parent, url }]) =>
      parent === (id ?? postId) &&
      /\.(jpe?g|png|gif|webp|avif)$/i.test(url) &&
      !exclude?.split(/\s*,\s*/).includes(key),
  );
  const figures = (listed ?? own.map(([key]) => key)).flatMap((key) => {
    const image = attachments.get(key);
    if (!image) notes.push(`The gallery's image ${key} is not in the export.`);
    const caption = image?.caption && `<figcaption>${image.caption}</figcaption>`;
    return image
      ? `<figure><img src="${escapeHtml(image.url)}" alt="${escapeHtml(image.alt)}">${caption}</figure>`
      : [];
  });
  return figures.length > 0 ? `<div class="gallery">${figures.join("")}</div>` : undefined;
}

function expand(name: string, given: Arguments, inside: string, surroundings: Surroundings): string | undefined {
  const address = [given.src, given.url, inside, ...Object.values(given)]
    .map((each) => decodeHTML(each?.trim().replace(/^=/, "") ?? ""))
    .find(isWebUrl);
  switch (name) {
    case "caption":
    case "wp_caption": {
      const [, image = inside, words = ""] =
        /^\s*((?:<a\b[^>]*>\s*)?<img\b[^>]*>(?:\s*<\/a>)?)(.*)$/is.exec(inside) ?? [];
      const align = /^align(left|right)$/.test(given.align ?? "") ? ` class="${given.align}"` : "";
      return `<figure${align}>${image}<figcaption>${(given.caption ?? "") + words.trim()}</figcaption></figure>`;
    }
    case "gallery":
      return gallery(given, surroundings);
    case "code":
    case "sourcecode": {
      const language = given.language ?? given.lang;
      return `<pre${language ? ` class="language-${escapeHtml(language)}"` : ""}>${escapeHtml(decodeHTML(inside).replace(/^\n|\n$/g, ""))}</pre>`;
    }
    case "audio":
    case "video":
      return address && `<p><${name} controls src="${escapeHtml(address)}"></${name}></p>`;
    case "embed":
    case "youtube":
    case "vimeo":
      return address && embed(address, surroundings.notes);
  }
  return undefined;
}

const LISTING = /<(pre|code|script|style)\b[\s\S]*?<\/\1>|<!--[\s\S]*?-->/;
const SHORTCODE =
  /\[\[([a-z][^[\]]*)\]\]|\[([a-z][\w-]*)((?:[\s=][^[\]]*?)?)\/?\](?:((?:(?!\[\3[\s\]])[\s\S])*?)\[\/\3\])?/;
const LONE_ADDRESS = /^[ \t]*(https?:\/\/[^\s<>"[]+)[ \t]*$/;
const ANY = new RegExp(`${LISTING.source}|${SHORTCODE.source}|${LONE_ADDRESS.source}`, "gim");

export function expandShortcodes(html: string, surroundings: Surroundings): string {
  return html.replace(
    ANY,
    (match, _listing, escaped?: string, name?: string, given = "", inside?: string, address?: string) => {
      if (escaped) return `[${escaped}]`;
      if (address) return embed(decodeHTML(address), surroundings.notes);
      if (!name) return match;
      const expanded = expand(name.toLowerCase(), argumentsIn(given), inside ?? "", surroundings);
      if (expanded) return expanded;
      // Brackets around plain words are prose.
      if (inside !== undefined || given.includes("=") || /^(gallery|wpvideo|playlist|audio|video)$|[_-]/.test(name)) {
        surroundings.notes.push(`The shortcode ${shorten(match)} was left as text.`);
      }
      return inside ? match.replace(inside, () => expandShortcodes(inside, surroundings)) : match;
    },
  );
}

/** Blocks with no HTML of their own are made by WordPress on each visit. */
export function expandBlocks(html: string, { patterns, notes }: Surroundings): string {
  const withPatterns = html.replace(
    /<!-- wp:block \{"ref":(\d+)\} \/-->/g,
    (match, id: string) => patterns.get(id) ?? match,
  );
  const dynamic = new Set(
    [...withPatterns.matchAll(/<!-- wp:([\w/-]+) (?:\{(?:(?!-->).)*\} )?\/-->/g)].map(([, name]) => name),
  );
  dynamic.delete("footnotes");
  if (dynamic.size > 0)
    notes.push(`Blocks that WordPress fills in on each visit were left out: ${[...dynamic].join(", ")}.`);
  return withPatterns.replace(/<!--more\b.*?-->/g, "<!--more-->").replace(/<!--noteaser-->/g, "");
}
