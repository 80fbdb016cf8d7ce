// What an argument is for, where only its name and its looks can tell.
import { isWebUrl, splitUrl } from "../../base/paths.ts";
import { UNSPACED } from "../../base/scripts.ts";
import type { Arguments } from "../markup.ts";

export type Role = "text" | "picture" | "video" | "audio" | "link";

const FILE_ROLES: [Role, RegExp][] = [
  ["picture", /[^\s/]\.(a?png|jpe?g|gif|webp|avif|svg|bmp)$/i],
  ["video", /\.(mp4|m4v|webm|mov|ogv)$/i],
  ["audio", /\.(mp3|m4a|aac|wav|flac|og[ga]|opus)$/i],
];

const TEXT_KEY =
  /^(alt|(sub)?title|caption|text|summary|label|content|author|artist|cite|name|desc(ription)?|credits?|attr|head(er|ing)|quote)$/i;
const SETTING_KEY =
  /(class|style|width|height|size|align|position|colou?r|icon|type|variant|layout|theme|lang(uage)?|options|params|resize\w*|command|loading|rel|target|settings)$|^id$/i;

const OTHER_SIZE_KEY = /^src[_-]?([sml]|small|medium|large|2x|set)$/;

/** The kinds of callout, by the one of ours whose colour they take. */
export const TONES = {
  note: /^(note|notice|info|abstract|default|primary|quote|todo)$/i,
  tip: /^(tip|hint|success|check|green)$/i,
  important: /^(important|question|example)$/i,
  warning: /^(warn(ing)?|attention|orange|yellow)$/i,
  caution: /^(caution|danger|error|failure|bug|red)$/i,
};

export const toneOf = (word: string): string | undefined =>
  Object.entries(TONES).find(([, kinds]) => kinds.test(word))?.[0];

/** true, 300px, 2-2, #fff, a colour, a place, an icon's classes, cells[2:], lang:python */
const SETTING =
  /^(true|false|[\d.x-]+(px|r?em|%|v[wh])?|#[\da-f]{3,8}|blue|cyan|gr[ae]y|purple|pink|black|white|left|right|cent(er|re)|small|large|open|checked|disabled|flat|simple|modern|no-icon|animated|(.* )?fa[abrs]?-.*|fa[abrs]?|\w+\[.*\]|[\w-]+:[^\s/].*)$/i;

const isSetting = (value: string): boolean => SETTING.test(value) || !!toneOf(value);
const PROSE = new RegExp(`\\p{L}.*\\s.*\\p{L}|[${UNSPACED}]`, "u");

/** Undefined for a setting. */
export function roleOf(key: string, value: string): Role | undefined {
  const isPath = !/\s/.test(value) || /^(src|path|image\w*|\d)$/.test(key);
  const role = isPath ? FILE_ROLES.find(([, ending]) => ending.test(splitUrl(value)[0]))?.[0] : undefined;
  if (TEXT_KEY.test(key)) return "text";
  if (OTHER_SIZE_KEY.test(key)) return undefined;
  if (role && !/icon/i.test(key)) return role;
  if (key === "slug") return undefined;
  if (/^(https?:\/)?\/\S+$/.test(value)) return isWebUrl(value) && /^(src|image|img)$/.test(key) ? "picture" : "link";
  return SETTING_KEY.test(key) || isSetting(value) || !PROSE.test(value) ? undefined : "text";
}

const KEY_OF_ROLE = { picture: "image", video: "video", audio: "audio", link: "url" };

/**
 * Gives names to the arguments that have only a place. Themes take them in any order, and a title as several words:
 * `info no-icon Mind the gap` is `type="info" settings="no-icon" title="Mind the gap"`.
 */
export function withNames(given: Arguments, hasContent: boolean): Arguments {
  const named: Arguments = {};
  const add = (key: string, value: string): void => {
    named[key] = [named[key], value].filter(Boolean).join(" ");
  };
  // NexT's labels are written `primary@Text`.
  const placed = Object.entries(given)
    .filter(([key]) => /^\d+$/.test(key))
    .flatMap(([key, value = ""]) =>
      (toneOf(value.split("@")[0] ?? "") ? value.split(/(?=@)/) : [value]).map((part) => [key, part]),
    );
  for (const [at, [key = "", value = ""]] of placed.entries()) {
    const role = roleOf(key, value);
    const goesOn = named.title !== undefined && (at < placed.length - 1 || !/^(true|false|open)$/.test(value));
    const isTooltip = !!named.url && !!named.title && !hasContent && placed.length === 3 && /\s/.test(value);
    // An id or a file's name.
    const isName = /^[\w./-]+$/.test(value) && /[_./]\w|\w-\w+-|\d[a-z]|[a-z]\d/i.test(value);
    if (role && role !== "text") {
      const name = KEY_OF_ROLE[role];
      named[name in named ? name + key : name] = value;
    } else if (/\bfa-\w/.test(value) || isTooltip) add("settings", value);
    else if (goesOn) add("title", value);
    else if (toneOf(value) && !named.type && (hasContent || placed.length > 1)) named.type = value;
    else add(!role && (isSetting(value) || isName) ? "settings" : "title", value.replace(/^@/, ""));
  }
  return { ...named, ...Object.fromEntries(Object.entries(given).filter(([key]) => !/^\d+$/.test(key))) };
}
