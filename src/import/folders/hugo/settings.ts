import { posix } from "node:path";
import { isRecord } from "../../../base/values.ts";
import { toLanguageTag } from "../../../config/language.ts";
import { noteUnknownSetting, type Source, under } from "../../source.ts";
import type { OldSettings } from "../../types.ts";
import { flagAt, listAt, merged, readSettings, recordAt, type Settings, textAt, textsAt, valueAt } from "../values.ts";

export const HUGO_CONFIG = /^(config\/_default\/)?(hugo|config)\.(toml|ya?ml|json)$/;

/** One language's site. */
export interface HugoSite {
  key: string;
  isMain: boolean;
  isDisabled: boolean;
  /** Its own settings, laid over the shared ones. */
  config: Settings;
  contentDir: string;
  /** What its paths start with. */
  prefix: string;
}

function readConfig(source: Source): Settings {
  let config = readSettings(
    source,
    source.files.findLast((file) => HUGO_CONFIG.test(file) && !file.includes("/")),
  );
  for (const file of ["_default", "production"].flatMap((name) => under(source.files, `config/${name}`))) {
    if (!/\.(toml|ya?ml|json)$/.test(file)) continue;
    // menus.fr.toml holds what is under languages.fr.menus.
    const [name = "", language] = posix.parse(file).name.split(".");
    const own = /^(hugo|config)$/.test(name) ? readSettings(source, file) : { [name]: readSettings(source, file) };
    config = merged(config, language ? { languages: { [language]: own } } : own);
  }
  return config;
}

export function readSites(source: Source): [HugoSite, ...HugoSite[]] {
  const config = readConfig(source);
  const file = source.files.find((each) => HUGO_CONFIG.test(each)) ?? "";
  const mainKey = textAt(config, "defaultContentLanguage")?.toLowerCase() ?? "en";
  const languages = Object.entries(recordAt(config, "languages")).map(
    ([key, own]) => [key.toLowerCase(), recordAt(own)] as const,
  );
  const mounts = listAt(config, "module", "mounts").filter((mount) => /^content/.test(textAt(mount, "target") ?? ""));
  const isPlainMount = (mount: unknown): boolean =>
    textAt(mount, "target") === "content" &&
    Object.keys(recordAt(mount)).every((key) => /^(source|target|lang)$/.test(key));
  const unknown = {
    "module.mounts":
      !mounts.every(isPlainMount) || new Set(mounts.map((mount) => textAt(mount, "lang"))).size < mounts.length,
    "languages.*.baseURL": languages.some(([, own]) => valueAt(own, "baseURL")),
    permalinks: Array.isArray(valueAt(config, "permalinks")),
    "outputFormats.HTML": valueAt(config, "outputFormats", "html"),
    ...Object.fromEntries(["segments", "versions", "roles", "contentTypes"].map((key) => [key, valueAt(config, key)])),
  };
  for (const [name, isSet] of Object.entries(unknown)) if (isSet) noteUnknownSetting(source, file, name);
  for (const each of source.files) {
    if (/(^|\/)_content\.gotmpl$/.test(each))
      source.note(each, "It makes pages, and is not run. They were not imported.");
    const guid =
      /^(themes\/[^/]+\/)?layouts\/.*\.(xml|atom)$/.test(each) &&
      /<guid[^>]*>(.*?)<|<entry>[\s\S]*?<id>(.*?)<\/id>/.exec(source.read(each));
    if (guid && !/^\{\{-?\s*\$?\w*\.Permalink[\s|\w-]*\}\}$/.test((guid[1] ?? guid[2] ?? "").trim()))
      noteUnknownSetting(source, each, "of feed ids in this template");
  }

  const all = [
    languages.find(([key]) => key === mainKey) ?? ([mainKey, {}] as const),
    ...languages.filter(([key]) => key !== mainKey),
  ];
  return all.map(([key, own]): HugoSite => {
    const mount = mounts.find((each) => textAt(each, "lang") === key) ?? mounts.find((each) => !textAt(each, "lang"));
    const isMain = key === mainKey;
    return {
      key,
      isMain,
      isDisabled: !!flagAt(own, "disabled") || textsAt(config, "disableLanguages").includes(key),
      config: merged(config, own),
      contentDir: posix
        .normalize(textAt(own, "contentDir") ?? textAt(mount, "source") ?? textAt(config, "contentDir") ?? "content")
        .replace(/^\/|\/$/g, ""),
      prefix: !isMain || (flagAt(config, "defaultContentLanguageInSubdir") && languages.length > 0) ? `/${key}` : "",
    };
  }) as [HugoSite];
}

/** The names of the files that were feeds, in each list's folder. */
export function feedNames({ config }: HugoSite): string[] {
  const formats = merged(
    { rss: { baseName: "index", mediaType: "application/rss+xml" } },
    recordAt(config, "outputFormats"),
  );
  return Object.entries(formats).flatMap(([name, format]) => {
    const type = textAt(format, "mediaType") ?? "";
    if (!/rss|atom|feed/i.test(name + type) || !isRecord(format)) return [];
    const suffix = textsAt(config, "mediaTypes", type, "suffixes")[0] ?? (/json/.test(type) ? "json" : "xml");
    return posix.join(textAt(format, "path") ?? "", `${textAt(format, "baseName") ?? "index"}.${suffix}`);
  });
}

/** A path as Hugo tidies it. */
export function tidyPath(path: string, { config }: HugoSite): string {
  const bare = flagAt(config, "removePathAccents")
    ? path
        .normalize("NFD")
        .replace(/\p{Mn}/gu, "")
        .normalize("NFC")
    : path;
  const dashed = bare
    .replace(/[^\p{L}\p{N}\p{M}\s._/~+@#-]/gu, "")
    .replace(/(?<=^|\/)\s+|\s+(?=\/|$)/g, "")
    .replace(/\s*-\s*|\s+/g, "-");
  return flagAt(config, "disablePathToLower") ? dashed : dashed.toLowerCase();
}

/** A part of a permalink pattern also passes through a URL parser, which reads `#` and `+`. Older releases left more in it. */
export function tidyPart(text: string, site: HugoSite, isOlder = false): string {
  const part = tidyPath(text, site).replace(/-?#.*/, "");
  return (isOlder ? part : part.replace(/\+[+-]*$/, "")).replace(/[+-]*\+[+-]*/g, "-");
}

/** The settings that each language has of its own. */
export function ownSettings({ config, prefix, isMain }: HugoSite): Settings {
  const items = listAt(config, "menus", "main")
    .concat(listAt(config, "menu", "main"))
    .toSorted((a, b) => Number(textAt(a, "weight") ?? 0) - Number(textAt(b, "weight") ?? 0));
  const menu = items.flatMap((item) => {
    const url =
      textAt(item, "url") ??
      textAt(item, "pageRef")
        ?.replace(/^\/?(.*?)\/?$/, `${prefix}/$1/`)
        .replace("//", "/");
    return url
      ? {
          title: textAt(item, "name") ?? textAt(item, "title") ?? textAt(item, "identifier"),
          url: isMain || url.includes(":") || url.startsWith(`${prefix}/`) ? url : posix.join(prefix, url),
        }
      : [];
  });
  return {
    title: textAt(config, "title"),
    description: textAt(config, "params", "description"),
    menu: menu.length > 0 ? menu : undefined,
  };
}

export function mainSettings(site: HugoSite, isAlone: boolean): OldSettings {
  const { config, key } = site;
  const setting = (...keys: string[]): string | undefined => textAt(config, ...keys);
  const goldmark = recordAt(config, "markup", "goldmark");
  const code = toLanguageTag(setting("languageCode") ?? setting("locale") ?? "");
  return {
    ...ownSettings(site),
    author: setting("params", "author", "name") ?? setting("params", "author") ?? setting("author", "name"),
    language: code && (isAlone || code.startsWith(key.slice(0, 2))) ? code : key,
    timezone: setting("timeZone"),
    pageSize: valueAt(config, "pagination", "pagerSize") ?? valueAt(config, "paginate"),
    markdown: {
      shortcodes: true,
      smartPunctuation:
        (flagAt(goldmark, "extensions", "typographer") ?? !flagAt(goldmark, "extensions", "typographer", "disable")) ||
        undefined,
      definitionLists: (flagAt(goldmark, "extensions", "definitionList") ?? true) || undefined,
      emoji: flagAt(config, "enableEmoji"),
      breaks: flagAt(goldmark, "renderer", "hardWraps"),
      math: flagAt(goldmark, "extensions", "passthrough", "enable") || undefined,
    },
  };
}
