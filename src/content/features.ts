// Front matter that other themes use in other shapes. Only ours is acted on, and templates see all of it as it was written.
import { lineOfKey } from "../base/lines.ts";
import { encodeUrl, isWebUrl, splitUrl } from "../base/paths.ts";
import { isRecord, own, readBoolean } from "../base/values.ts";
import { urlByName } from "../markdown/markers.ts";
import { isDraftLink } from "./draft-links.ts";
import type { FrontMatter } from "./front-matter.ts";

export interface Features {
  cover?: FileField;
  coverAlt?: string;
  /** Markdown. */
  coverCaption?: string;
  audio?: FileField;
  /** An `audio` that is the address of a page, not of a sound. */
  audioPage?: string;
  pinned?: boolean;
  series?: string;
  translationOf?: FileField;
  /** The address of the post that announces this one, and those of the replies that are not to be shown. */
  replies?: string;
  hideReplies?: string[];
  /** False for a post that is not to be announced, or the text to announce it with. */
  announce?: boolean | string;
  wishes?: Wishes;
}

/** The keys that have no effect in a blog whose own templates read them. An entry has those that do. */
export interface Wishes {
  home?: boolean;
  feed?: boolean;
  noindex?: boolean;
  /** A web address, or a path from the blog's root. */
  canonical?: string;
  weight?: number;
  draftLink?: string;
}

/** One of our keys, in a shape that we do not act on. */
export interface Ignored {
  key: string;
  /** What it would have to be. */
  shape: string;
  line?: number;
}

export interface FileField {
  url: string;
  line: number;
}

/** No reader can follow it, and it may name a draft. */
const LINK_TO_FILE = /\[([^[\]]*)\]\([^():]*\.(?:md|markdown)(?:#[^()]*)?>?\)/gi;

const PICTURE = /\.(a?png|jpe?g|jfif|gif|webp|avif|svg|tiff?)$/i;

const AUDIO_TYPES: Record<string, string> = {
  mp3: "audio/mpeg",
  m4a: "audio/mp4",
  m4b: "audio/mp4",
  mp4: "audio/mp4",
  aac: "audio/aac",
  ogg: "audio/ogg",
  oga: "audio/ogg",
  opus: "audio/ogg",
  wav: "audio/wav",
  flac: "audio/flac",
  weba: "audio/webm",
  webm: "audio/webm",
};

/** By the last extension that is a sound's, wherever it stands: `/a.mp3`, `/a.mp3/download`, `/get?file=a.mp3`, `/1#.mp3`. */
export const audioTypeOf = (url: string): string | undefined =>
  [...url.replace(/^(https?:)?\/\/[^/]*/i, "").matchAll(/\.(\w{3,4})(?=$|[/?#&])/g)]
    .map(([, extension = ""]) => own(AUDIO_TYPES, extension.toLowerCase()))
    .findLast(Boolean);

/** `[[name]]`, `![[name|300]]` and `[text](path)` lead where they would in the text. Unquoted, YAML reads the first as lists. */
export function urlInField(value: unknown): string | undefined {
  const isBareWikiLink = Array.isArray(value) && value.length === 1 && Array.isArray(value[0]) && value[0].length === 1;
  const text = isBareWikiLink ? `[[${value[0][0]}]]` : typeof value === "string" ? value.trim() : "";
  const name = /^!?\[\[([^[\]|#]+)[^[\]]*\]\]$/.exec(text)?.[1];
  return name ? urlByName("note", name.trim()) : (/^!?\[[^\]]*\]\(<?(.+?)>?\)$/.exec(text)?.[1] ?? (text || undefined));
}

/** The file of a group such as `{ image: a.png, alt: A }`. */
export const fileInGroup = (group: Record<string, unknown>): unknown =>
  group.image ?? group.path ?? group.src ?? group.url;

const SHAPES = {
  cover: "the path or address of a picture, or a group with `image` and `alt`",
  coverAlt: "text",
  coverCaption: "text",
  audio: "the path or address of a sound file, such as talk.mp3",
  pinned: "true or false",
  series: "one name, as in `series: Walks`",
  translationOf: "the path of the original's file",
  replies: "the address of a post on Mastodon or Bluesky",
  home: "true or false",
  feed: "true or false",
  noindex: "true or false",
  canonical: "a full address, from https://",
  weight: "a number",
  draftLink: "nothing there yourself, and run `blog draft-link` on this post",
};

/** What well-known themes of other generators call these. */
const OTHER_NAMES = {
  hiddenFromHomePage: "`home: false`",
  hiddenInHomeList: "`home: false`",
  hiddenFromRss: "`feed: false`",
  hiddenInRss: "`feed: false`",
  robotsNoIndex: "`noindex: true`",
  canonicalURL: "it as `canonical`",
  canonical_url: "it as `canonical`",
};

const ADVISED_KEYS = Object.entries({ ...SHAPES, ...OTHER_NAMES });

function wishesIn(values: Map<string, unknown>): Wishes | undefined {
  const textOf = (key: string): string =>
    typeof values.get(key) === "object" ? "" : String(values.get(key) ?? "").trim();
  const [canonical, weight, draftLink] = ["canonical", "weight", "draftlink"].map(textOf) as [string, string, string];
  const given = Object.entries({
    home: readBoolean(values.get("home")),
    feed: readBoolean(values.get("feed")),
    noindex: readBoolean(values.get("noindex")),
    canonical: isWebUrl(canonical) || /^\/(?!\/)/.test(canonical) ? encodeUrl(canonical) : undefined,
    weight: weight && Number.isFinite(Number(weight)) ? Number(weight) : undefined,
    draftLink: isDraftLink(draftLink) ? draftLink : undefined,
  }).filter(([, value]) => value !== undefined);
  return given.length > 0 ? Object.fromEntries(given) : undefined;
}

export function readFeatures(
  params: Record<string, unknown> = {},
  { head }: FrontMatter,
): Features & { ignored: Ignored[] } {
  const values = new Map(Object.entries(params).map(([key, value]) => [key.toLowerCase(), value]));
  const text = (value: unknown): string | undefined =>
    ((typeof value === "string" || typeof value === "number") && String(value).trim()) || undefined;
  const file = (key: string, isOfKind: (url: string) => unknown, value = values.get(key)): FileField | undefined => {
    const url = urlInField(value);
    if (!url || !(isWebUrl(url) || isOfKind(url))) return undefined;
    return { url: isWebUrl(url) ? encodeUrl(url) : url, line: lineOfKey(head, [key]) ?? 1 };
  };
  const cover = values.get("cover");
  const group = isRecord(cover) ? cover : undefined;
  const isCoverOff = readBoolean(group ? group.hidden : cover) === !!group || (group && !fileInGroup(group));
  const replies = text(values.get("replies"));
  const announce = values.get("announce");
  const audio = file("audio", audioTypeOf);
  const isSound = audio && audioTypeOf(audio.url);
  const features: Features = {
    cover: isCoverOff ? undefined : file("cover", (url) => PICTURE.test(splitUrl(url)[0]), group && fileInGroup(group)),
    coverAlt: text(values.get("coveralt") ?? group?.alt),
    coverCaption: text(values.get("covercaption") ?? group?.caption),
    audio: isSound ? audio : undefined,
    audioPage: isSound ? undefined : audio?.url,
    pinned: readBoolean(values.get("pinned")),
    series: text(values.get("series")),
    translationOf: file("translationof", Boolean),
    replies: replies && isWebUrl(replies) ? replies : undefined,
    // In any other shape it may still mean no.
    announce: readBoolean(announce) ?? text(announce)?.replace(LINK_TO_FILE, "$1") ?? (announce ? false : undefined),
    hideReplies: values.has("hidereplies") ? [values.get("hidereplies")].flat().map(String) : undefined,
    wishes: wishesIn(values),
  };

  const isBlank = (value: unknown): boolean =>
    !value || (typeof value === "object" && Object.values(value).every(isBlank));
  const isRead = (key: string): boolean =>
    (features[key as keyof Features] ?? features.wishes?.[key as keyof Wishes]) !== undefined ||
    (key === "audio" && !!audio) ||
    (key === "cover" && !!isCoverOff && (!group || "image" in group));
  const ignored = ADVISED_KEYS.filter(([key]) => !isBlank(values.get(key.toLowerCase())) && !isRead(key)).map(
    ([key, shape]) => ({ key, shape, line: lineOfKey(head, [key]) }),
  );
  return { ...features, ignored };
}
