import { posix } from "node:path";
import { escapeMarkdown } from "../../../content/new-post.ts";
import { fence, proseOf } from "../../markup.ts";
import { roleOf } from "../../shortcodes/arguments.ts";
import { callOf } from "../../shortcodes/calls.ts";
import { noteUnknownSetting, type Source, under } from "../../source.ts";
import { type Anchors, withOldAnchors } from "../../syntax/anchors.ts";
import { PANDOC_FILE, RST_ANCHORS, splitRst } from "../../syntax/pandoc.ts";
import { convertTags, type OwnTag } from "../../syntax/tags.ts";
import type { OldSettings } from "../../types.ts";
import { generator } from "../folder.ts";
import { ourPattern } from "../patterns.ts";
import { readAssignments, toRegExp } from "../python.ts";
import { matterOf, type Placed, type Reading, readDocuments, rooted, withDefaults } from "../reading.ts";
import { flagAt, listAt, type Settings, textAt, textsAt } from "../values.ts";
import { createLinker, type Linker } from "./links.ts";
import { convertPythonMarkdown, splitMetadata } from "./markdown.ts";
import { metadataOf, patternOf, placeContent, slugOf } from "./pages.ts";

const DEFAULTS: Settings = {
  ARTICLE_PATHS: [""],
  PAGE_PATHS: ["pages"],
  STATIC_PATHS: ["images"],
  ARTICLE_URL: "{slug}.html",
  ARTICLE_LANG_URL: "{slug}-{lang}.html",
  PAGE_URL: "pages/{slug}.html",
  PAGE_LANG_URL: "pages/{slug}-{lang}.html",
  TAG_URL: "tag/{slug}.html",
  CATEGORY_URL: "category/{slug}.html",
  FEED_ALL_ATOM: "feeds/all.atom.xml",
  CATEGORY_FEED_ATOM: "feeds/{slug}.atom.xml",
  TRANSLATION_FEED_ATOM: "feeds/all-{lang}.atom.xml",
  FILENAME_METADATA: "(?P<date>\\d{4}-\\d{2}-\\d{2}).*",
  USE_FOLDER_AS_CATEGORY: true,
  DEFAULT_CATEGORY: "misc",
  DEFAULT_LANG: "en",
};

const BEARS_ON_ADDRESSES =
  /^(SITEURL|PATH|TIMEZONE|IGNORE_FILES|READERS|\w*METADATA|SLUG\w+|DEFAULT_(DATE|LANG|CATEGORY)|(ARTICLE|PAGE)_(?!ORDER)\w+|STATIC_PATHS|\w*FEED_(ALL_)?(ATOM|RSS))$/;
const CONTENT_FILE = /\.(md|markdown|mkd|mdown|rst|ipynb|adoc)$/i;

function readConfig(source: Source): Settings {
  const { settings, unread } = readAssignments(
    ["pelicanconf.py", "publishconf.py"].filter(source.has).map(source.read).join("\n"),
  );
  for (const key of ["FILENAME_METADATA", "PATH_METADATA"]) {
    try {
      toRegExp(textAt(settings, key) ?? "");
    } catch {
      unread.add(key);
      delete settings[key];
    }
  }
  const others = [
    "SLUG_SUBSTITUTIONS",
    "READERS",
    "ARTICLE_TRANSLATION_ID",
    "ARTICLE_PERMALINK_STRUCTURE",
    "ARTICLE_DIR",
    "PAGE_DIR",
  ].filter((key) => key in settings);
  if (settings.DEFAULT_DATE === "fs") others.push("DEFAULT_DATE");
  if (/%[bBaA]/.test(String(settings.ARTICLE_URL)) && !/^(en|C|$)/.test(textsAt(settings, "LOCALE")[0] ?? ""))
    others.push("LOCALE");
  if (textsAt(settings, "PLUGINS").length > 0) others.push(`PLUGINS (${textsAt(settings, "PLUGINS").join(", ")})`);
  for (const name of [...[...unread].filter((each) => BEARS_ON_ADDRESSES.test(each)), ...others])
    noteUnknownSetting(source, "pelicanconf.py", name);
  return { ...DEFAULTS, ...settings, hasPlugins: unread.has("PLUGINS") || textsAt(settings, "PLUGINS").length > 0 };
}

/** Of the liquid_tags plugin. `codeFolder` is where its `include_code` looks. */
const ownTags =
  (source: Source, codeFolder: string): OwnTag =>
  (name, words) => {
    const code = name === "include_code" ? posix.join(codeFolder, words[0] ?? "") : "";
    const title =
      words
        .slice(1)
        .filter((word) => !word.includes(":"))
        .join(" ") || posix.basename(code);
    if (source.has(code))
      return fence(source.read(code), `${posix.extname(code).slice(1) || "text"} title=${JSON.stringify(title)}`);
    const at = words.findIndex((word) => /[/.]/.test(word));
    if (name === "literal") return `{% ${words.join(" ")} %}`;
    const poster = name === "video" && words.slice(at + 1).find((word) => roleOf("0", word) === "picture");
    if (poster) return callOf(name, { src: words[at], poster }, false);
    if (!/^(img|video|audio)$/.test(name) || at === -1) return undefined;
    return `![${escapeMarkdown(
      words
        .slice(at + 1)
        .filter((word) => !/^\d+(px|%)?$|\//.test(word))
        .join(" "),
    )}](${words[at]})`;
  };

const extensionsIn = (config: Settings): string => JSON.stringify(config.MARKDOWN ?? config.MD_EXTENSIONS ?? "");

const TOC_ANCHORS: Anchors = {
  of: (words) =>
    words
      .normalize("NFKD")
      .replace(/[^\w\s-]/g, "")
      .trim()
      .toLowerCase()
      .replace(/[\s-]+/g, "-"),
  repeated: (id, count) => `${id}_${count}`,
};

function convert(document: Placed, config: Settings, ownTag: OwnTag, { withLinks }: Linker): string {
  const { body, file, fields, notes } = document;
  if (PANDOC_FILE.test(file)) return withOldAnchors(withLinks(document, body), RST_ANCHORS);
  if (/^\[TOC\]/m.test(body)) fields.toc ??= true;
  const text = withLinks(document, convertPythonMarkdown(config.hasPlugins ? convertTags(body, ownTag, notes) : body));
  return extensionsIn(config).includes("toc") ? withOldAnchors(text, TOC_ANCHORS) : text;
}

/** The paths that these settings give, with `name` in the place of a slug or a language. */
const pathsIn = (config: Settings, keys: string[], name = ""): string[] =>
  keys.flatMap((key) => textAt(config, key)?.replace(/\{(slug|lang)\}|%s/, () => name) ?? []).map(rooted);

function settingsOf(config: Settings, documents: Placed[]): OldSettings {
  const setting = (name: string): string | undefined => textAt(config, name);
  const extensions = extensionsIn(config);
  const languages = [...new Set(documents.flatMap(({ suffix, fields }) => (suffix && !fields.draft ? suffix : [])))];
  const ofLanguage = (language: string): string[] =>
    pathsIn(config, ["TRANSLATION_FEED_ATOM", "TRANSLATION_FEED_RSS"], language);
  return {
    title: setting("SITENAME"),
    description: setting("SITESUBTITLE"),
    author: setting("AUTHOR"),
    language: setting("DEFAULT_LANG"),
    languages: languages.length > 0 ? languages : undefined,
    timezone: setting("TIMEZONE"),
    permalink: ourPattern(patternOf(String(config.ARTICLE_URL))),
    markdown: {
      definitionLists: true,
      smartPunctuation: flagAt(config, "TYPOGRIFY") || extensions.includes("smarty") || undefined,
      breaks: extensions.includes("nl2br") || undefined,
      math:
        listAt(config, "PLUGINS").some((name) => /math/.test(String(name))) ||
        documents.some(({ file, body }) => PANDOC_FILE.test(file) && /(?<!\\)\$/.test(proseOf(body))) ||
        undefined,
    },
    feed: {
      aliases: [
        ...pathsIn(config, ["FEED_ALL_ATOM", "FEED_ALL_RSS", "FEED_ATOM", "FEED_RSS"]),
        ...ofLanguage(String(config.DEFAULT_LANG)),
        // Posts that had no category of their own have none here.
        ...(documents.some(({ kind, fields }) => kind === "post" && !fields.categories)
          ? pathsIn(
              config,
              ["CATEGORY_FEED_ATOM", "CATEGORY_FEED_RSS"],
              slugOf(String(config.DEFAULT_CATEGORY), config),
            )
          : []),
      ],
      copies: Object.fromEntries(
        languages.flatMap((language) => ofLanguage(language).map((path) => [path, `/${language}/feed.xml`])),
      ),
    },
    redirects: { "/archives.html": "/archive/", "/tags.html": "/tags/", "/categories.html": "/categories/" },
  };
}

function readPelican(source: Source): Reading {
  const config = readConfig(source);
  const setting = (name: string): string | undefined => textAt(config, name);
  const top = posix
    .normalize(setting("PATH") ?? (under(source.files, "content").length > 0 ? "content" : "."))
    .replace(/\/$/, "");
  const url = (setting("SITEURL") ?? source.home)?.replace(/\/$/, "");
  const nameOf = (file: string): string => posix.relative(top, file);
  const files = under(source.files, top).filter((file) => !/^(output|themes?|plugins)\//.test(file));

  const documents = readDocuments(
    source,
    files.filter((file) => CONTENT_FILE.test(file) && (!/ipynb$/.test(file) || source.has(`${file}-meta`))),
    (text, file) => {
      const { written, body } = splitRst(text);
      return withDefaults(
        PANDOC_FILE.test(file) ? matterOf(written, body) : splitMetadata(text),
        metadataOf(nameOf(file), config),
      );
    },
  ).map((document) => placeContent(document, nameOf(document.file), config, url));
  const linker = createLinker(source, config, top, files, documents);
  const ownTag = ownTags(source, posix.join(top, setting("CODE_DIR") ?? "code"));
  // Converted now, since that finds files to copy. What was public goes first.
  const converted = new Map(
    documents
      .toSorted((a, b) => Number(!!a.fields.draft) - Number(!!b.fields.draft))
      .map((document) => [document, convert(document, config, ownTag, linker)]),
  );
  return {
    config,
    settings: { ...settingsOf(config, documents), url },
    documents,
    copies: [...linker.copies],
    termAddresses(taxonomy, name, prefix) {
      const kind = taxonomy === "tags" ? "TAG" : "CATEGORY";
      const slug = slugOf(name, config, `${kind}_REGEX_SUBSTITUTIONS`);
      return prefix
        ? {}
        : {
            page: pathsIn(config, [`${kind}_URL`], slug)[0],
            feeds: pathsIn(config, [`${kind}_FEED_ATOM`, `${kind}_FEED_RSS`], slug),
          };
    },
    isAccountedFor: (file) => /^(output\/|__pycache__\/|Makefile$|[^/]*\.py$)/.test(file),
    convert: (document) => converted.get(document) ?? "",
    indentsMarkup: ({ file }) => !PANDOC_FILE.test(file),
  };
}

export const pelican = generator("Pelican", (source) => source.has("pelicanconf.py"), readPelican);
