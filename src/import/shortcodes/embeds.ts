// The shortcodes that show something from another site, by an id. Ours plays a video, and any other becomes a link.
import { isWebUrl } from "../../base/paths.ts";
import { own } from "../../base/values.ts";
import type { Arguments } from "../markup.ts";
import type { Call } from "./calls.ts";

const idOf = (given: Arguments): string | undefined => given.id ?? given.videoid ?? given[0];

const tweet = (given: Arguments): string =>
  `https://x.com/${given.user ?? (given[1] ? given[0] : "i")}/status/${given.id ?? given[1] ?? given[0]}`;

const ADDRESSES: Record<string, (given: Arguments) => string> = {
  tweet,
  twitter: tweet,
  x: tweet,
  // Hugo's has the user first, and Jekyll's and Hexo's only the id.
  gist: (given) => `https://gist.github.com/${/^\w+$/.test(given[1] ?? "") ? `${given[0]}/${given[1]}` : idOf(given)}`,
  github: (given) => `https://github.com/${given.repo ?? given[0]}`,
  ghcard: (given) => `https://github.com/${given[0]}`,
  instagram: (given) => `https://www.instagram.com/p/${idOf(given)}/`,
  bilibili: (given) => `https://www.bilibili.com/video/${given.bvid ?? idOf(given)}`,
  spotify: (given) =>
    `https://open.spotify.com/${given.type ?? (given[1] ? given[0] : "track")}/${given.id ?? given[1] ?? given[0]}`,
  codepen: (given) => `https://codepen.io/${given.user ?? "anon"}/pen/${idOf(given)}`,
  caniuse: (given) => `https://caniuse.com/${(given.feature ?? idOf(given))?.split("@")[0]}`,
  jsfiddle: (given) => `https://jsfiddle.net/${idOf(given)}/`,
  asciinema: (given) => `https://asciinema.org/a/${given.key ?? idOf(given)}`,
  twitch: (given) => `https://www.twitch.tv/videos/${idOf(given)}`,
  googledrive: (given) => `https://drive.google.com/file/d/${idOf(given)}/view`,
};

/** Undefined if it is none of them. */
export function asEmbed({ name, given }: Call): string | Call | undefined {
  const service = (given.provider ?? name).toLowerCase().replace(/^embed|^lite|lite$|player$|simple$|[-_/]/g, "");
  const address = Object.values(given).find((value) => value && isWebUrl(value));
  if (/^(youtube|yt|vimeo)$/.test(service)) {
    const [id, title] = [idOf(given) ?? address, given.title ?? given.label];
    if (name === service && idOf(given)) return undefined;
    return id && { name: service === "vimeo" ? service : "youtube", given: { id, ...(title && { title }) } };
  }
  const made = own(ADDRESSES, service)?.(given);
  return made && (address || !made.includes("undefined")) ? `<${address ?? made.replace(/\s/g, "%20")}>` : undefined;
}
