import { posix } from "node:path";
import picomatch from "picomatch";
import { encodePath, splitUrl } from "../../base/paths.ts";
import { MARKDOWN_FILE } from "../../content/names.ts";
import { mapTargets } from "../markup.ts";
import { convertZola } from "../shortcodes/dialects.ts";
import { moved, noteUnknownSetting, type Source, under } from "../source.ts";
import type { OldSettings, TermAddresses } from "../types.ts";
import { generator } from "./folder.ts";
import { dashedWords, romanised } from "./patterns.ts";
import {
  DATED_NAME,
  type Document,
  dateOf,
  holdBack,
  type Placed,
  type Reading,
  readDocuments,
  withoutExtension,
} from "./reading.ts";
import { flagAt, listAt, readSettings, recordAt, type Settings, textAt, textsAt, valueAt } from "./values.ts";

const CONFIG = /^(zola|config)\.toml$/;

function slugOf(text: string, config: Settings, use: "paths" | "taxonomies" | "anchors"): string {
  const way = textAt(config, "slugify", use) ?? "on";
  if (way === "on") return dashedWords(romanised(text, true));
  if (use === "anchors") return text.replace(/\s/g, "_");
  return way === "safe" ? text.replace(/[<>:"/\\|?*]|[ .]+$/g, "") : text;
}

/** `blog/a.es.md` as `blog/a` and `es`. */
function nameOf(file: string, languages: string[]): { stem: string; suffix?: string } {
  const stem = withoutExtension(file.slice("content/".length));
  const suffix = languages.find((language) => stem.endsWith(`.${language}`));
  return { stem: suffix ? withoutExtension(stem) : stem, suffix };
}

function place(document: Document, config: Settings, languages: string[]): Placed {
  const { file, fields, matter } = document;
  const { stem, suffix } = nameOf(file, languages);
  const folders = stem.split("/");
  const shared = { ...document, suffix, family: stem };
  if (folders.at(-1) === "_index")
    return {
      ...shared,
      kind: "page",
      name: stem.replace(/_index$/, "index"),
      path: posix.join("/", suffix ?? "", ...folders.slice(0, -1), "/"),
    };
  const bundle = folders.at(-1) === "index" && folders.length > 1 ? posix.dirname(file) : undefined;
  const name = folders.slice(folders[0] === "posts" ? 1 : 0).join("/");
  if (bundle) folders.pop();
  const base = folders.pop() ?? "";
  const inPath = /(\d{4})\/(\d\d)\/(\d\d)\//
    .exec(fields.permalink ?? "")
    ?.slice(1)
    .join("-");
  const { date } = dateOf(document, DATED_NAME.test(base) || !inPath ? base : `${inPath}-`);
  const slug =
    base === "index" && !fields.slug
      ? ""
      : slugOf(
          fields.slug ?? (flagAt(config, "slugify", "paths_keep_dates") ? base : base.replace(DATED_NAME, "")),
          config,
          "paths",
        );
  const path = posix.join("/", fields.permalink ?? [suffix, ...folders, slug].join("/"), "/");
  // It does not encode its addresses.
  const id = /^https?:/.test(textAt(config, "base_url") ?? "")
    ? textAt(config, "base_url")?.replace(/\/?$/, () => path)
    : undefined;
  if (flagAt(matter, "render") === false) holdBack(document, "Zola");
  return {
    ...shared,
    kind: date ? "post" : "page",
    name,
    path,
    id,
    date,
    bundle,
  };
}

const languagesIn = (config: Settings): string[] =>
  Object.keys(recordAt(config, "languages")).filter((each) => each !== (textAt(config, "default_language") ?? "en"));

const matcher = (config: Settings, key: string) => (file: string) =>
  textsAt(config, key).some((glob) =>
    picomatch.isMatch(`/site/${file}`, glob.replace(/^\*(?!\*)/, "**/*").replace(/^\*\*\/\*\//, "**/"), {
      bash: true,
    }),
  );

function feedsIn(config: Settings, folder = "/", language?: string): string[] {
  const named = [recordAt(config, "languages", language ?? ""), config]
    .flatMap((each) => [textsAt(each, "feed_filenames"), textsAt(each, "feed_filename")])
    .find(({ length }) => length > 0);
  return (named ?? ["atom.xml"]).map((name) => folder + name);
}

function settingsOf(source: Source, config: Settings, sections: Placed[]): OldSettings {
  const setting = (...keys: string[]): string | undefined => textAt(config, ...keys);
  const languages = languagesIn(config);
  const home = sections.find(({ path }) => path === "/");
  const shownSections = sections.filter(({ fields }) => !fields.draft);
  return {
    title: setting("title") ?? home?.fields.title,
    description: setting("description") ?? home?.fields.description,
    url: setting("base_url")?.replace(/^\/$/, "") || source.home,
    author: setting("author"),
    language: setting("default_language"),
    languages:
      languages.length > 0
        ? Object.fromEntries(
            languages.map((language) => [
              language,
              {
                title: setting("languages", language, "title") ?? setting("title") ?? language,
                description: setting("languages", language, "description"),
              },
            ]),
          )
        : undefined,
    markdown: {
      smartPunctuation: flagAt(config, "markdown", "smart_punctuation"),
      emoji: flagAt(config, "markdown", "render_emoji"),
      definitionLists: flagAt(config, "markdown", "definition_list"),
    },
    feed: {
      aliases: [
        ...feedsIn(config),
        ...languages.flatMap((language) => feedsIn(config, `/${language}/`, language)),
        ...shownSections
          .filter(({ matter }) => matter.generate_feeds || matter.generate_feed)
          .flatMap(({ path, suffix }) => feedsIn(config, path, suffix)),
      ],
    },
    redirects: Object.fromEntries(
      shownSections
        .filter(({ path }) => path !== "/")
        .map(({ path, suffix, matter }) => [
          path,
          textAt(matter, "redirect_to")?.replace(/^(?!\/|https?:)/, "/") ?? `${suffix ? `/${suffix}` : ""}/archive/`,
        ]),
    ),
  };
}

const termAddressesOf =
  (config: Settings): TermAddresses =>
  (taxonomy, name, prefix) => {
    const declared = listAt(prefix ? valueAt(config, "languages", prefix.slice(1)) : config, "taxonomies").find(
      (each) => textAt(each, "name") === taxonomy,
    );
    const page = posix.join(
      prefix,
      "/",
      textAt(config, "taxonomy_root") ?? "",
      taxonomy,
      slugOf(name, config, "taxonomies"),
      "/",
    );
    return declared ? { page, feeds: flagAt(declared, "feed") ? feedsIn(config, page, prefix.slice(1)) : [] } : {};
  };

function noteFeedTemplates(source: Source): void {
  for (const file of source.files.filter((each) => /^templates\/.*\.xml$/.test(each)))
    if (/<guid[^>]*>(?!\{\{ *page\.permalink)|<entry[\s>][\s\S]*<id>(?!\{\{ *page\.permalink)/.test(source.read(file)))
      noteUnknownSetting(source, file, "of feed ids in this template");
}

/** `@/blog/a.md` is a page by its file. */
function withOwnLinks(markdown: string, pathFrom: Map<string, string | undefined>, notes: string[]): string {
  return mapTargets(markdown, (target) => {
    if (!target.startsWith("@/")) return target;
    const [name, anchor] = splitUrl(target);
    const path = pathFrom.get(`content${name.slice(1)}`);
    if (!path) notes.push(`The link to ${target} leads to no page.`);
    return path ? encodePath(path) + anchor : target;
  });
}

function readZola(source: Source): Reading {
  const config = readSettings(
    source,
    source.files.findLast((file) => CONFIG.test(file)),
  );
  const isIgnored = matcher(config, "ignored_content");
  const files = under(source.files, "content");
  const all = readDocuments(
    source,
    files.filter((file) => MARKDOWN_FILE.test(file)),
  ).map((document) => place(document, config, languagesIn(config)));
  const sections = all.filter(({ family }) => /(^|\/)_index$/.test(family ?? ""));
  const hidden = sections.filter(({ fields }) => fields.draft).map(({ file }) => `${posix.dirname(file)}/`);
  for (const document of all)
    if (isIgnored(document.file) || hidden.some((folder) => document.file.startsWith(folder)))
      holdBack(document, "Zola");
  noteFeedTemplates(source);

  const documents = all.filter(
    (each) => !sections.includes(each) || (each.body.trim() !== "" && flagAt(each.matter, "render") !== false),
  );
  const pathFrom = new Map(all.map(({ file, path }) => [file, path]));
  const bundles = documents.flatMap(({ bundle }) => bundle ?? []);
  const loose = files.filter(
    (file) =>
      !MARKDOWN_FILE.test(file) &&
      !isIgnored(file) &&
      !bundles.some((bundle) => file.startsWith(`${bundle}/`)) &&
      !hidden.some((folder) => file.startsWith(folder)),
  );
  const statics = source.files.filter((file) => !matcher(config, "ignored_static")(file));
  return {
    config,
    settings: settingsOf(source, config, sections),
    documents,
    copies: [...moved(statics, "static", "static"), ...moved(loose, "content", "static")],
    termAddresses: termAddressesOf(config),
    anchors: { of: (text) => slugOf(text, config, "anchors") },
    isAccountedFor: (file) =>
      (file.startsWith("content/") && (MARKDOWN_FILE.test(file) || isIgnored(file))) ||
      CONFIG.test(file) ||
      /^(public|templates\/shortcodes)\//.test(file),
    convert: ({ body, notes }) => withOwnLinks(convertZola(body, notes), pathFrom, notes),
  };
}

export const zola = generator(
  "Zola",
  ({ files, read }) => files.some((file) => CONFIG.test(file) && /^base_url *=/m.test(read(file))),
  readZola,
);
