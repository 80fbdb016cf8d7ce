import { createHash } from "node:crypto";
import { posix } from "node:path";
import picomatch from "picomatch";
import { encodePath, pathOfFile } from "../../base/paths.ts";
import { momentIn } from "../../content/dates.ts";
import { MARKDOWN_FILE } from "../../content/names.ts";
import { escapeMarkdown } from "../../content/new-post.ts";
import { fence } from "../markup.ts";
import { moved, noteUnknownSetting, type Source, under } from "../source.ts";
import { typeset } from "../syntax/anchors.ts";
import { convertTags, type OwnTag } from "../syntax/tags.ts";
import { generator } from "./folder.ts";
import { dateParts, fillPattern, ourPattern, type Parts } from "./patterns.ts";
import {
  type Document,
  firstDate,
  holdBack,
  type Placed,
  type Reading,
  readDocuments,
  rooted,
  splitLeniently,
  twinsOf,
  withoutExtension,
} from "./reading.ts";
import { flagAt, listAt, readData, readSettings, recordAt, type Settings, textAt, textsAt, valueAt } from "./values.ts";

const LETTERS: Parts = {
  ß: "ss",
  æ: "ae",
  Æ: "AE",
  œ: "oe",
  Œ: "OE",
  ø: "o",
  Ø: "O",
  ł: "l",
  Ł: "L",
  đ: "d",
  Đ: "D",
  ı: "i",
};

/** `letterCase` is Hexo's own: 1 for lower and 2 for upper. */
function slugOf(text: string, letterCase?: unknown): string {
  const slug = text
    .normalize("NFD")
    .replace(/(?<=[a-z])\p{M}+/giu, "")
    .normalize("NFC")
    .replace(/[^ -~]/g, (letter) => LETTERS[letter] ?? letter)
    .replace(/[\s!-/:-@[-`{-~]+/g, "-")
    .replace(/^-|-$/g, "");
  return letterCase === 1 ? slug.toLowerCase() : letterCase === 2 ? slug.toUpperCase() : slug;
}

/** The parts of a file's name, by the pattern that named it. */
function partsOfName(name: string, config: Settings): Parts {
  const pattern = withoutExtension(textAt(config, "new_post_name") ?? ":title.md")
    .replace(/[.*+?^${}()|[\]\\]/g, "\\$&")
    .replace(
      /:(\w*[a-z\d])/gi,
      (_, part) => `(?<${part}>${part === "year" ? "\\d{4}" : /^(i_)?(month|day)$/.test(part) ? "\\d\\d?" : ".+?"})`,
    );
  return { title: slugOf(name), ...new RegExp(`^${pattern}$`).exec(name)?.groups };
}

function placePost(document: Document, name: string, config: Settings, hasFolder: boolean): Placed {
  const { file, fields, matter, notes } = document;
  const timezone = textAt(config, "timezone");
  const named = partsOfName(name, config);
  const inName =
    named.year &&
    (named.day ?? named.i_day) &&
    [named.year, named.month ?? named.i_month, named.day ?? named.i_day].join("-");
  const { date, moment } = firstDate([fields.date, inName], notes, timezone);
  if (file.includes("/_drafts/")) fields.draft = true;
  const title = named.title ?? "";
  const termSlug = (term: string): string => slugOf(textAt(config, "category_map", term) ?? term, config.filename_case);
  // A list is a path down the tree of categories, and a list of lists is several.
  const written = listAt(matter, matter.categories ? "categories" : "category");
  const categories = [written.some(Array.isArray) ? written.at(-1) : written].flat().filter(Boolean).map(String);
  const parts = {
    ...recordAt(config, "permalink_defaults"),
    ...Object.fromEntries(Object.keys(matter).map((key) => [key, textAt(matter, key)])),
    ...named,
    ...dateParts(moment && timezone ? momentIn(moment.time, timezone) : moment),
    title,
    slug: title,
    name: posix.basename(title),
    post_title: slugOf(fields.title ?? "", 1),
    category: categories.map(termSlug).join("/") || (textAt(config, "default_category") ?? "uncategorized"),
    hash:
      moment &&
      createHash("sha1")
        .update(title + Math.floor(moment.time / 1000))
        .digest("hex")
        .slice(0, 12),
  };
  const pattern = textAt(matter, "permalink") ?? textAt(config, "permalink") ?? ":year/:month/:day/:title/";
  const bundle = hasFolder ? withoutExtension(file) : undefined;
  const placed = { ...document, kind: "post", name: bundle ? `${name}/index` : name, date, bundle } as const;
  // Hexo takes the time of the file, which a copy does not keep.
  if (!moment && /:(i_)?(year|month|day|hash|timestamp)/.test(pattern)) return placed;
  const filled = fillPattern(pattern, parts, notes);
  const path = flagAt(config, "post_asset_folder") ? filled.replace(/(?<!\/|\.html)$/, "/") : filled;
  const shown =
    flagAt(config, "pretty_urls", "trailing_html") === false ? path.replace(/(?<!\/index)\.html$/, "") : path;
  const url = textAt(config, "url")?.replace(/\/$/, "");
  const id =
    url &&
    url +
      encodePath(
        flagAt(config, "pretty_urls", "trailing_index") === false ? shown.replace(/index\.html$/, "") : shown,
      ).replaceAll("%27", "'");
  return { ...placed, path, id, aliases: twinsOf(path) };
}

function ownTags(source: Source, top: string, config: Settings, documents: Placed[]): OwnTag {
  return (name, [first = "", ...words]) => {
    const label = escapeMarkdown(words.filter((word) => !/^(true|false)$/.test(word)).join(" "));
    const [slug = "", anchor] = first.split("#");
    const post = name.startsWith("post_")
      ? documents.find(({ file, fields }) => withoutExtension(file).endsWith(slug) || fields.title === slug)
      : undefined;
    const address = post?.path && encodePath(post.path) + (anchor ? `#${anchor}` : "");
    const all = [first, ...words];
    const at = all.findIndex((word) => /\.\w+$|\//.test(word));
    if (name === "asset_path") return encodePath(first);
    if (/^(asset_img|img)$/.test(name) && at !== -1)
      return `![${escapeMarkdown(
        all
          .slice(at + 1)
          .filter((word) => !/^\d+$/.test(word))
          .join(" "),
      )}](${name === "img" ? all[at] : encodePath(all[at] ?? "")})`;
    if (name === "asset_link") return `[${label || escapeMarkdown(first)}](${encodePath(first)})`;
    if (name === "post_link" && address) return `[${label || escapeMarkdown(post.fields.title ?? first)}](${address})`;
    if (name === "link" && at > 0) return `[${escapeMarkdown(all.slice(0, at).join(" "))}](${all[at]})`;
    const code =
      name === "include_code" ? posix.join(top, textAt(config, "code_dir") ?? "downloads/code", all.at(-1) ?? "") : "";
    if (source.has(code)) return fence(source.read(code), posix.extname(code).slice(1));
    return name === "post_path" ? address : undefined;
  };
}

function readHexo(source: Source): Reading {
  const config = readSettings(source, "_config.yml");
  const setting = (...keys: string[]): string | undefined => textAt(config, ...keys);
  const top = posix.normalize(setting("source_dir") ?? "source").replace(/\/$/, "");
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
  if (source.files.some((file) => /^scripts\/.*js$/.test(file)))
    source.note(
      "scripts",
      "Scripts are not run. If one changes addresses or what is published, import again with --against.",
    );
  if (/:(id|_id|uuid)\b/.test(setting("permalink") ?? ""))
    noteUnknownSetting(source, "_config.yml", "permalink, whose :id comes from Hexo's database,");
  if (flagAt(config, "render_drafts"))
    source.note("_config.yml", "With render_drafts, Hexo published posts that are drafts here.");

  // The opening line of dashes may be left out.
  const documents = readDocuments(source, texts, (text) =>
    splitLeniently(/^\w+:.*\n(.*\n)*?---/.test(text) ? `---\n${text}` : text),
  ).map((document): Placed => {
    const { file, fields } = document;
    const name = withoutExtension(nameOf(file).replace(/^_(posts|drafts)\//, ""));
    if (!isPost(file))
      return {
        ...document,
        kind: "page",
        name,
        path: fields.permalink ? rooted(fields.permalink) : pathOfFile(`${name}.html`),
      };
    if (isIgnored(file) || isRaw(file) || /(^|\/)_/.test(name)) holdBack(document, "Hexo");
    return placePost(
      document,
      name,
      config,
      under(files, withoutExtension(file)).some((each) => !MARKDOWN_FILE.test(each)) &&
        flagAt(config, "post_asset_folder") !== false &&
        !under(texts, withoutExtension(file))[0],
    );
  });
  const ownTag = ownTags(source, top, config, documents);
  const feeds = textsAt(config, "feed", "path").concat(textsAt(config, "feed", "type").map((type) => `${type}.xml`));

  return {
    settings: {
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
    },
    documents,
    copies: moved(
      ordinary.filter((file) => !texts.includes(file)),
      top,
      "static",
    ),
    texts: readData(source, `${top}/_data`).texts,
    termAddresses(taxonomy, name) {
      const kind = taxonomy === "tags" ? "tag" : "category";
      return {
        page: `${rooted(setting(`${kind}_dir`) ?? taxonomy)}/${slugOf(setting(`${kind}_map`, name) ?? name, config.filename_case)}/`,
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
      flagAt(matter, "disableNunjucks") ? body : convertTags(body, source, ownTag, notes),
  };
}

export const hexo = generator(
  "Hexo",
  (source) =>
    source.has("_config.yml") &&
    (source.files.some((file) => file.startsWith("source/_posts/"))
      ? !/^source: /m.test(source.read("_config.yml"))
      : /^(source_dir|new_post_name):/m.test(source.read("_config.yml"))),
  readHexo,
);
