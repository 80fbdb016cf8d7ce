import { posix } from "node:path";
import picomatch from "picomatch";
import { pathOfFile } from "../../../base/paths.ts";
import { MARKDOWN_FILE } from "../../../content/names.ts";
import { convertEach, moved, noteUnknownSetting, type Source, under } from "../../source.ts";
import { typeset } from "../../syntax/anchors.ts";
import { convertTags } from "../../syntax/tags.ts";
import type { OldSettings } from "../../types.ts";
import { generator } from "../folder.ts";
import { ourPattern } from "../patterns.ts";
import {
  type Document,
  holdBack,
  type Placed,
  type Reading,
  readDocuments,
  rooted,
  splitLeniently,
  withoutExtension,
} from "../reading.ts";
import { flagAt, merged, readData, readSettings, type Settings, textAt, textsAt, valueAt } from "../values.ts";
import { placePost, slugOf } from "./pages.ts";
import { ownTags } from "./tags.ts";

interface HexoFiles {
  /** The source folder, and all that it holds. */
  top: string;
  files: string[];
  texts: string[];
  statics: string[];
  isPost(file: string): boolean;
  isSkipped(file: string): boolean;
}

function sortFiles(source: Source, config: Settings): HexoFiles {
  const top = posix.normalize(textAt(config, "source_dir") ?? "source").replace(/\/$/, "");
  const files = under(source.files, top);
  const nameOf = (file: string): string => file.slice(top.length + 1);
  const matching = (key: string) => (file: string) =>
    textsAt(config, key)
      .filter(Boolean)
      .some((glob) => picomatch.isMatch(key === "ignore" ? file : nameOf(file), glob));
  const [isIgnored, isExcluded, isIncluded, isRaw] = [
    matching("ignore"),
    matching("exclude"),
    matching("include"),
    matching("skip_render"),
  ];
  const isPost = (file: string): boolean => /^_(posts|drafts)\//.test(nameOf(file));
  const ordinary = files.filter(
    (file) => !isPost(file) && (!file.includes("/_") || isIncluded(file)) && !isIgnored(file) && !isExcluded(file),
  );
  const texts = [...files.filter(isPost), ...ordinary.filter((file) => !isRaw(file))].filter(
    (file) =>
      MARKDOWN_FILE.test(file) ||
      (isPost(file) && /\.(html|org|adoc)$/.test(file) && !source.has(`${posix.dirname(file)}.md`)),
  );
  const statics = ordinary.filter((file) => !texts.includes(file));
  return { top, files, texts, statics, isPost, isSkipped: (file) => isIgnored(file) || isRaw(file) };
}

function noteWhatIsNotUnderstood(source: Source, config: Settings): void {
  if (source.files.some((file) => /^scripts\/.*js$/.test(file)))
    source.note(
      "scripts",
      "Scripts are not run. If one changes addresses or what is published, import again with --against.",
    );
  if (/:(id|_id|uuid)\b/.test(textAt(config, "permalink") ?? ""))
    noteUnknownSetting(source, "_config.yml", "permalink, whose :id comes from Hexo's database,");
  if (flagAt(config, "render_drafts"))
    source.note("_config.yml", "With render_drafts, Hexo published posts that are drafts here.");
}

function place(document: Document, config: Settings, { top, files, texts, isPost, isSkipped }: HexoFiles): Placed {
  const { file, fields } = document;
  const name = withoutExtension(file.slice(top.length + 1).replace(/^_(posts|drafts)\//, ""));
  if (!isPost(file))
    return {
      ...document,
      kind: "page",
      name,
      path: fields.permalink ? rooted(fields.permalink) : pathOfFile(`${name}.html`),
    };
  if (isSkipped(file) || /(^|\/)_/.test(name)) holdBack(document, "Hexo");
  return placePost(
    document,
    name,
    config,
    under(files, withoutExtension(file)).some((each) => !MARKDOWN_FILE.test(each)) &&
      flagAt(config, "post_asset_folder") !== false &&
      !under(texts, withoutExtension(file))[0],
  );
}

/** A theme's settings lie in its folder, and the writer's changes to them in one of two other files. */
function themeSettings(source: Source, config: Settings, top: string): Settings {
  const theme = textAt(config, "theme");
  const files = [`themes/${theme}/_config.yml`, `${top}/_data/${theme}.yml`, `_config.${theme}.yml`].filter(source.has);
  return convertEach({ ...source, lose: source.note }, files, String, (file) => readSettings(source, file)).reduce(
    merged,
    {},
  );
}

/** Themes show these above the text. */
function photosOf(matter: Settings): string {
  const images = textsAt(matter, "photos")
    .filter(Boolean)
    .map((address) => `![](<${address}>)\n`);
  return images.length > 0 ? `${images.join("")}\n` : "";
}

function settingsOf(source: Source, config: Settings): OldSettings {
  const setting = (...keys: string[]): string | undefined => textAt(config, ...keys);
  const feeds = textsAt(config, "feed", "path").concat(textsAt(config, "feed", "type").map((type) => `${type}.xml`));
  return {
    title: setting("title"),
    description: setting("description") ?? setting("subtitle"),
    url: setting("url") ?? source.home,
    author: setting("author"),
    language: textsAt(config, "language")[0],
    timezone: setting("timezone"),
    permalink: ourPattern(setting("permalink") ?? ":year/:month/:day/:title/"),
    pageSize: valueAt(config, "per_page") || undefined,
    markdown: {
      breaks:
        (flagAt(config, "marked", "breaks") ?? flagAt(config, "markdown", "render", "breaks") ?? true) || undefined,
      smartPunctuation: (flagAt(config, "marked", "smartypants") ?? true) || undefined,
      definitionLists: (flagAt(config, "marked", "descriptionLists") ?? true) || undefined,
    },
    feed: { aliases: feeds.map(rooted) },
    redirects: { [`${rooted(setting("archive_dir") ?? "archives")}/`]: "/archive/" },
  };
}

/** `hexo --config` may name another. A theme's has no permalink. */
const configFileOf = (source: Source): string | undefined =>
  source.has("_config.yml")
    ? "_config.yml"
    : source.files.find((file) => /^_config[^/]*\.ya?ml$/.test(file) && /^permalink:/m.test(source.read(file)));

function readHexo(source: Source): Reading {
  const configFile = configFileOf(source);
  if (!configFile)
    source.note(
      "package.json",
      "There is no _config.yml, so the addresses are Hexo's usual ones. Import again with --against, to take them from the old site.",
    );
  const config = configFile ? readSettings(source, configFile) : {};
  const files = sortFiles(source, config);
  const { top, texts, statics } = files;
  noteWhatIsNotUnderstood(source, config);
  // The opening line of dashes may be left out.
  const documents = readDocuments(source, texts, (text) =>
    splitLeniently(/^\w+:.*\n(.*\n)*?---/.test(text) ? `---\n${text}` : text),
  ).map((document) => place(document, config, files));
  const ownTag = ownTags(source, top, config, documents);
  return {
    config: merged(themeSettings(source, config, top), config),
    settings: settingsOf(source, config),
    documents,
    copies: moved(statics, top, "static"),
    texts: readData(source, `${top}/_data`).texts,
    termAddresses(taxonomy, name) {
      const kind = taxonomy === "tags" ? "tag" : "category";
      return {
        page: `${rooted(textAt(config, `${kind}_dir`) ?? taxonomy)}/${slugOf(textAt(config, `${kind}_map`, name) ?? name, config.filename_case)}/`,
      };
    },
    anchors: {
      of: (text) =>
        slugOf(
          flagAt(config, "marked", "smartypants") === false ? text : typeset(text),
          valueAt(config, "marked", "modifyAnchors"),
        ),
    },
    isAccountedFor: (file) =>
      texts.includes(file) || /^(_config\.|public\/|scaffolds\/|db\.json|package|yarn\.lock)|\/_data\//.test(file),
    convert: ({ body, matter, notes }) =>
      photosOf(matter) + (flagAt(matter, "disableNunjucks") ? body : convertTags(body, ownTag, notes)),
  };
}

function isHexo(source: Source): boolean {
  const hasPosts = source.files.some((file) => file.startsWith("source/_posts/"));
  if (!source.has("_config.yml"))
    return hasPosts && source.has("package.json") && source.read("package.json").includes('"hexo"');
  const config = source.read("_config.yml");
  return hasPosts ? !/^source: /m.test(config) : /^(source_dir|new_post_name):/m.test(config);
}

export const hexo = generator("Hexo", isHexo, readHexo);
