import { decodeHTMLAttribute } from "entities/decode";
import { escapeHtml, idsIn, withoutComments } from "../../base/html.ts";
import { mapUrls } from "../../base/html-urls.ts";
import { decodePath, hasScheme, splitUrl } from "../../base/paths.ts";
import { once } from "../../base/values.ts";
import { loadBody } from "../../content/documents.ts";
import type { Entry } from "../../content/entry.ts";
import type { StoredBody } from "../../content/stored-body.ts";
import { type Call, EMBED_MARK, nameInUrl } from "../../markdown/markers.ts";
import { IMAGE_MARK } from "../../markdown/transforms/figures.ts";
import { withoutAnchors } from "../../markdown/transforms/headings.ts";
import type { Target } from "../../site/resolver.ts";
import type { Images } from "../assets/images.ts";
import { type Context, hrefOf } from "../context.ts";
import { linkFootnotes, withFootnotes } from "./embedded-footnotes.ts";
import { withHeadingIds, withoutIds } from "./ids.ts";
import { createJoiner, expandShortcodes, withoutEmptyParagraphs } from "./inserts.ts";
import { eachImage, isMarked, type Place, withImages } from "./marked-images.ts";
import { partFinder } from "./parts.ts";
import { withPhotosArranged } from "./photos.ts";
import { withoutAddress } from "./unlisted.ts";

/** Is told of what went wrong with the text's own embeds and shortcodes. */
export interface Observer {
  /** A limit has left an embed a link. `url` is that of the outermost one. */
  overrun(url: string, limit: string): void;
  misuse(call: Call, message: string, hint: string): void;
}

/** The making of one page's text. */
interface Finishing {
  place: Place;
  /** The notes that are being embedded already, and the URL of the outermost. */
  within: Entry[];
  through?: string;
  /** What the embeds of this text may still use up. */
  left: { embeds: number; characters: number };
  /** How many footnotes they have brought. */
  count: { footnotes: number };
  observer?: Observer;
}

export interface Bodies {
  load(entry: Entry): StoredBody;
  /** Makes an entry's HTML right for a place, by running its shortcodes, resolving its links and sizing its images. */
  finish(entry: Entry, html: string, place: Place, observer?: Observer): string;
  /** Changes whenever the result of `load` or `finish` would, but for what shortcodes read. */
  digest(entry: Entry): string;
}

// A post is wanted by its page, by lists and by feeds. Most blogs fit whole, and a large one does not fill the memory.
const BYTES_KEPT = 12 << 20;
// Notes that embed each other several times over would grow without bound.
const MOST_DEPTH = 4;
const MOST_INNER_EMBEDS = 100;
const MOST_EMBEDDED_CHARACTERS = 5_000_000;

export type RunShortcode = (entry: Entry, call: Call, content: string, observer?: Observer) => string;

const LINK = /<a\s[^>]*?href=(["'])(.*?)\1[^>]*>(.*?)<\/a>/gs;

export function createBodies(context: Context, images: Images, runShortcode: RunShortcode): Bodies {
  const { config, links, cache } = context;
  const recent = new Map<Entry, StoredBody>();
  let bytes = 0;

  function load(entry: Entry): StoredBody {
    let body = recent.get(entry);
    if (!body) {
      if (bytes > BYTES_KEPT) {
        recent.clear();
        bytes = 0;
      }
      bytes += entry.body[1];
      body = loadBody(cache, entry.body);
      recent.set(entry, body);
    }
    return body;
  }

  const targetOf = (entry: Entry, url = ""): Target | undefined => links.targets.get(entry)?.get(url);

  /** The pictures of a shortcode get their copies as those of Markdown do, unless its template has seen to that. */
  function withShortcodes(entry: Entry, html: string, observer?: Observer): string {
    return expandShortcodes(html, (call, content) => {
      const made = runShortcode(entry, call, content, observer);
      const mark = (tag: string): string =>
        isMarked(tag) || content.includes(tag) ? tag : tag.replace(/^<img/i, `$& ${IMAGE_MARK}`);
      return /srcset=/i.test(made.replace(content, "")) ? made : eachImage(made, mark);
    });
  }

  function withUrls(entry: Entry, html: string, place: Place, hasShortcodes: boolean, ids?: () => Set<string>): string {
    const origin = place === "feed" ? config.origin : "";
    const own = hrefOf(config, entry.path);
    return mapUrls(html, (url, { element, attribute, tag }) => {
      const target = url.startsWith("#") ? undefined : targetOf(entry, url);
      if (target?.isPlain === "withheld") return "";
      if (target) return hasScheme(target.href) ? url : origin + target.href;
      // Any other fragment names a part of the same drawing.
      const isLink = /^(a|area)$/.test(element) && attribute !== "style";
      // An entry of a feed holds its own footnotes, and its reader should not be sent to the site for them.
      const isWithin =
        place === "own" ||
        (place === "feed" && /data-footnote-(back)?ref/.test(tag) && !!ids?.().has(decodePath(url.slice(1))));
      if (url.startsWith("#")) return isLink && !isWithin ? origin + own + url : url;
      if (url.startsWith("//")) return place === "feed" ? new URL(config.origin).protocol + url : url;
      if (!hasShortcodes || !url || hasScheme(url)) return url;
      // A template made it up. One that starts with the sub-path has been through the `url` filter, or is a copy's.
      if (!url.startsWith("/")) return origin + own.replace(/[^/]*$/, "") + url;
      return origin + (url.startsWith(`${config.base}/`) ? url : config.base + url);
    });
  }

  function finish(entry: Entry, html: string, finishing: Finishing): string {
    const { place } = finishing;
    const isOutermost = finishing.within.length === 0;
    const hasShortcodes = html.includes("<blog-shortcode");
    if (place === "own" && !hasShortcodes && !links.targets.has(entry)) return html;
    const shown = withShortcodes(
      entry,
      place === "own" ? html : withoutComments(withoutAnchors(html)),
      isOutermost ? finishing.observer : undefined,
    );
    const ids = isOutermost ? once(() => idsIn(shown)) : undefined;
    const tidy = (part: string): string => {
      const linked = withUrls(
        entry,
        withImages(part, images, place, (url) => targetOf(entry, url)),
        place,
        hasShortcodes,
        ids,
      );
      return place === "list" ? withoutIds(linked) : linked;
    };
    const hasPlain = [...(links.targets.get(entry)?.values() ?? [])].some(({ isPlain }) => isPlain);
    if (!config.markdown.obsidian && !hasPlain && !shown.includes('href="~')) return tidy(shown);

    const finished = createJoiner();
    const within = [...finishing.within, entry];
    let at = 0;
    for (const { 0: link, 2: url = "", 3: text = "", index } of shown.matchAll(LINK)) {
      const target = targetOf(entry, decodeHTMLAttribute(url));
      const isEmbed = link.slice(0, link.indexOf(">")).includes(` ${EMBED_MARK}`);
      // A `ref` that stands by itself shows its address.
      const isBare = target && text.startsWith("~ref/");
      if (!target?.isPlain && !isEmbed && !isBare) continue;
      const through = finishing.through ?? url;
      const note = isEmbed && target ? embedded(target, { ...finishing, within, through }) : undefined;
      // To embed a note is not to link to it.
      const isText = target?.isPlain || (isEmbed && target?.entry?.fields.unlisted);
      const label = isBare ? escapeHtml(isText ? (nameInUrl(text)?.name ?? "") : config.origin + target.href) : text;
      finished.add(tidy(shown.slice(at, index)));
      finished.insert(
        note ?? tidy(isText ? label : `${link.slice(0, -text.length - 4).replace(` ${EMBED_MARK}`, "")}${label}</a>`),
      );
      at = index + link.length;
    }
    finished.add(tidy(shown.slice(at)));
    return withoutEmptyParagraphs(finished.html());
  }

  const finders = new WeakMap<StoredBody, ReturnType<typeof partFinder>>();
  function partOf(body: StoredBody, id: string): string | undefined {
    if (!finders.has(body)) finders.set(body, partFinder(body.html()));
    return finders.get(body)?.(id);
  }

  function limitReached({ within, left }: Finishing): string | undefined {
    if (within.length > MOST_DEPTH) return `are more than ${MOST_DEPTH} deep`;
    if (within.length > 1 && left.embeds <= 0) return `hold more than ${MOST_INNER_EMBEDS} further embeds`;
    return left.characters <= 0 ? `bring in more than ${MOST_EMBEDDED_CHARACTERS / 1e6} MB` : undefined;
  }

  function embedded({ entry, href }: Target, finishing: Finishing): string | undefined {
    const { place, within, through = "", left, observer } = finishing;
    if (!entry || within.includes(entry)) return undefined;
    const limit = limitReached(finishing);
    if (limit) return void observer?.overrun(through, limit);
    const id = decodePath(splitUrl(href)[1].slice(1));
    const body = load(entry);
    const part = id ? partOf(body, id) : body.html();
    if (!part) return part;
    const html = withFootnotes(part, (note) => partOf(body, note), finishing.count);
    if (within.length > 1) left.embeds--;
    left.characters -= html.length;
    const shown = withoutIds(finish(entry, html, { ...finishing, place: place === "feed" ? place : "list" }));
    return `<div class="transclusion">${entry.fields.unlisted ? withoutAddress(context, entry, shown) : shown}</div>`;
  }

  function digest(entry: Entry, seen = new Set<Entry>()): string {
    seen.add(entry);
    let all = `${entry.body[2]}${entry.path}${entry.fields.unlisted}`;
    for (const { href, file = "", isPlain = "", aside = "" } of links.targets.get(entry)?.values() ?? [])
      all += ` ${href}${isPlain}${aside}${images.digest(file)}`;
    for (const { url, isEmbed } of entry.links) {
      const note = isEmbed && targetOf(entry, url)?.entry;
      if (note && !seen.has(note)) all += digest(note, seen);
    }
    return all;
  }

  return {
    load,
    finish(entry, html, place, observer) {
      const left = { embeds: MOST_INNER_EMBEDS, characters: MOST_EMBEDDED_CHARACTERS };
      const finished = linkFootnotes(
        finish(entry, html, { place, within: [], left, count: { footnotes: 0 }, observer }),
        place !== "list",
      );
      const arranged = place === "feed" ? finished : withPhotosArranged(finished, place === "own");
      return place === "own" && entry.hasInserts ? withHeadingIds(arranged) : arranged;
    },
    digest: (entry) => digest(entry),
  };
}
