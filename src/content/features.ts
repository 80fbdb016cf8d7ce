// Front matter that other themes use in other shapes. Only ours is acted on, and templates see all of it as it was written.
import { lineOfKey } from "../base/lines.ts";
import { encodeUrl, isWebUrl, splitUrl } from "../base/paths.ts";
import { own, readBoolean } from "../base/values.ts";
import type { FrontMatter } from "./front-matter.ts";

export interface Features {
  cover?: FileField;
  coverAlt?: string;
  audio?: FileField;
  /** An `audio` that is the address of a page, not of a sound. */
  audioPage?: string;
  pinned?: boolean;
  series?: string;
  translationOf?: FileField;
  /** The address of the post that announces this one, and those of the replies that are not to be shown. */
  replies?: string;
  hideReplies?: string[];
}

export interface FileField {
  url: string;
  line: number;
}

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

export function readFeatures(params: Record<string, unknown> = {}, { head }: FrontMatter): Features {
  const values = new Map(Object.entries(params).map(([key, value]) => [key.toLowerCase(), value]));
  const text = (key: string): string | undefined => {
    const value = values.get(key);
    return (typeof value === "string" && value.trim()) || undefined;
  };
  const file = (key: string, isOfKind: (url: string) => unknown): FileField | undefined => {
    const url = text(key);
    if (!url || !(isWebUrl(url) || isOfKind(url))) return undefined;
    return { url: isWebUrl(url) ? encodeUrl(url) : url, line: lineOfKey(head, [key]) ?? 1 };
  };
  const replies = text("replies");
  const audio = file("audio", audioTypeOf);
  const isSound = audio && audioTypeOf(audio.url);
  return {
    cover: file("cover", (url) => PICTURE.test(splitUrl(url)[0])),
    coverAlt: text("coveralt"),
    audio: isSound ? audio : undefined,
    audioPage: isSound ? undefined : audio?.url,
    pinned: readBoolean(values.get("pinned")),
    series: text("series"),
    translationOf: file("translationof", Boolean),
    replies: replies && isWebUrl(replies) ? replies : undefined,
    hideReplies: values.has("hidereplies") ? [values.get("hidereplies")].flat().map(String) : undefined,
  };
}
