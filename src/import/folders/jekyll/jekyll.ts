import { posix } from "node:path";
import picomatch from "picomatch";
import { encodePath, hasScheme } from "../../../base/paths.ts";
import { mapTargets, proseOf } from "../../markup.ts";
import { type Importer, noteUnknownSetting, type Source, within } from "../../source.ts";
import { typeset } from "../../syntax/anchors.ts";
import { convertExtras } from "../../syntax/attributes.ts";
import { generator } from "../folder.ts";
import { dashedWords, ourPattern } from "../patterns.ts";
import {
  type Document,
  holdBack,
  type Placed,
  type Reading,
  readDocuments,
  rooted,
  splitLeniently,
  twinsOf,
  withDefaults,
} from "../reading.ts";
import { flagAt, readData, readSettings, recordAt, type Settings, textAt, textsAt, valueAt } from "../values.ts";
import { defaultsFor, type JekyllPost, POST_FILE, patternIn, placePage, placePost } from "./pages.ts";
import { idIn, type JekyllLiquid, jekyllLiquid } from "./variables.ts";

const CONFIG = /^_config\.(ya?ml|toml)$/;
const TEXT_FILE = /\.(md|markdown|mkdown|mkdn|mkd|html?|textile|adoc)$/i;
const TOOLING = /^(Gemfile|vendor\/|_site\/|_config\.|[^/]*\.gemspec$)/;
// These change neither an address nor an id, or are understood.
const HARMLESS_PLUGIN =
  /^(jemoji|github-pages|jekyll-(feed|paginate(-v2)?|sitemap|seo-tag|archives|redirect-from|gist|include-cache|remote-theme|mentions|avatar|relative-links|compose|toc|last-modified-at|sass-converter|github-metadata))$/;

function addressOf(source: Source, config: Settings): string | undefined {
  const host = source.has("CNAME") ? source.read("CNAME").trim() : "";
  const origin = textAt(config, "url") ?? (source.home ? undefined : host && `https://${host}`);
  return origin
    ? origin.replace(/\/$/, "") + rooted(textAt(config, "baseurl") ?? "").replace(/\/$/, "")
    : source.home?.replace(/\/$/, "");
}

function noteWhatIsNotUnderstood(source: Source, config: Settings): void {
  const plugins = [...textsAt(config, "plugins"), ...textsAt(config, "gems")].filter(
    (name) => !HARMLESS_PLUGIN.test(name),
  );
  for (const name of [
    ...plugins.map((each) => `plugins: ${each}`),
    ...["limit_posts", "languages", "markdown_ext"].filter((key) => valueAt(config, key)),
  ])
    noteUnknownSetting(source, "_config.yml", name);
  if (source.files.some((file) => /^_plugins\/.*\.rb$/.test(file)))
    source.note(
      "_plugins",
      "Plugins are not run. If one changes addresses or what is published, import again with --against.",
    );
  for (const key of ["show_drafts", "unpublished"].filter((each) => flagAt(config, each)))
    source.note("_config.yml", `With ${key}, Jekyll published posts that are drafts here.`);
}

/** Gives each post the id that it had in the blog's own feed template, else that of jekyll-feed. */
function giveIds(
  source: Source,
  posts: JekyllPost[],
  feeds: string[],
  url: string | undefined,
  liquid: JekyllLiquid,
): void {
  const templates = feeds.map((file) => [file, source.read(file)] as const);
  for (const post of posts.filter(({ key }) => key)) {
    const ids = templates.flatMap(([file, template]) => idIn(template, file, post, liquid) ?? []);
    if (new Set(ids).size > 1)
      source.note(
        feeds[1] ?? "",
        `Its ids differ from those of ${feeds[0]}, which were kept. Its subscribers will see the latest posts again.`,
      );
    if (ids.length === 0 && feeds.length > 0 && post === posts[0])
      noteUnknownSetting(source, feeds[0] ?? "", "of feed ids in this template");
    post.id = ids.find((id) => !id.startsWith("/") || url) ?? (url && url + encodePath(post.key ?? ""));
  }
}

/** Chirpy puts a folder before the name of each picture. */
function withMediaFolder({ matter, fields }: Document, markdown: string): string {
  const folder = textAt(matter, "media_subpath") ?? textAt(matter, "img_path");
  if (!folder) return markdown;
  const locate = (target: string): string =>
    hasScheme(target)
      ? target
      : `${hasScheme(folder) ? folder : rooted(folder)}/${target}`.replace(/(?<!:)\/{2,}/g, "/");
  fields.image &&= locate(fields.image);
  return mapTargets(markdown, (target, isImage) => (isImage ? locate(target) : target));
}

const LIST_PAGES: Record<string, string> = {
  archives: "/archive/",
  archive: "/archive/",
  posts: "/archive/",
  tags: "/tags/",
  categories: "/categories/",
  search: "/search/",
  home: "/",
};

/** A page that only lists posts is one of ours now. */
function listFor({ file, body, fields }: Placed): string | undefined {
  if (body.trim() === "") return LIST_PAGES[fields.layout ?? ""] ?? "/";
  if (!/\.html?$/.test(file) || !/\b(site\.(posts|tags|categories)|paginator)\b/.test(body)) return undefined;
  return LIST_PAGES[/tags|categories/.exec(file)?.[0] ?? "archive"];
}

function readJekyll(source: Source): Reading {
  const config = readSettings(
    source,
    source.files.find((file) => CONFIG.test(file)),
  );
  const setting = (...keys: string[]): string | undefined => textAt(config, ...keys);
  const url = addressOf(source, config);
  noteWhatIsNotUnderstood(source, config);

  const globs = (key: string): string[] =>
    textsAt(config, key)
      .map((glob) => glob.replace(/^\.?\/|\/$/g, ""))
      .filter(Boolean)
      .flatMap((glob) => [glob, `${glob}/**`]);
  const [isIncluded, matchesExclude] = [picomatch(globs("include")), picomatch(globs("exclude"))];
  const isExcluded = (file: string): boolean => matchesExclude(file) && !isIncluded(file);
  const shelf = setting("collections_dir")?.replace(/\/?$/, "/") ?? "";
  const names = Array.isArray(config.collections)
    ? textsAt(config, "collections")
    : Object.keys(recordAt(config, "collections"));
  const collectionOf = (file: string): string | undefined =>
    names.find((name) => name !== "posts" && file.startsWith(`${shelf}_${name}/`));
  const hasMatter = (file: string): boolean =>
    /\.(md|markdown|html?|textile|xml|atom|rss|s?css|sass|js|json|txt)$/i.test(file) &&
    /^\s*---/.test(source.read(file));

  const files = source.files.filter((file) => !TOOLING.test(file));
  const postFiles = files.filter(
    (file) =>
      POST_FILE.test(file) && TEXT_FILE.test(file) && !/(^|\/)_(?!posts\/|drafts\/)[^/]*\/(.*\/)?_posts\//.test(file),
  );
  const ordinary = files.filter(
    (file) =>
      !isExcluded(file) &&
      !POST_FILE.test(file) &&
      (!/(^|\/)_/.test(file) || isIncluded(file) || collectionOf(file) || /^_(redirects|headers)$/.test(file)),
  );
  const templated = new Set(ordinary.filter(hasMatter));
  const read = (list: string[], typeOf: (file: string) => string): Document[] =>
    readDocuments(source, list, (text, file) =>
      withDefaults(splitLeniently(text), defaultsFor(config, file.replace(shelf, ""), typeOf(file))),
    );

  const posts = read(postFiles, () => "posts").map((document) => {
    if (isExcluded(document.file) || !document.file.startsWith(shelf)) holdBack(document, "Jekyll");
    return { ...placePost({ ...document, file: document.file.replace(shelf, "") }, config), file: document.file };
  });
  const pageFiles = [...templated].filter((file) => TEXT_FILE.test(file));
  const pages = read(pageFiles, (file) => collectionOf(file) ?? "pages").map((document) =>
    placePage(document, config, collectionOf(document.file)),
  );
  const targetOf = (page: Placed): string | undefined =>
    textAt(page.matter, "redirect_to") ?? (page.kind === "page" ? listFor(page) : undefined);
  const documents = [...posts, ...pages].filter((each) => !targetOf(each) && !/^(index|404)\.html$/.test(each.file));
  for (const document of documents) {
    // In Jekyll's themes this keeps a post out of the lists, and no more.
    if (
      flagAt(document.matter, "hidden") &&
      flagAt(document.matter, "published") !== false &&
      !document.file.includes("_drafts/") &&
      document.notes.every((note) => note.startsWith("`hidden`"))
    )
      Object.assign(document, {
        fields: { ...document.fields, draft: flagAt(document.matter, "draft"), unlisted: true },
        notes: ["It was hidden, so it is unlisted."],
      });
    document.added = { ...(flagAt(document.matter, "pin") && { pinned: true }) };
  }

  const statics = ordinary.filter((file) => !templated.has(file) && !collectionOf(file));
  const { data, texts } = readData(source, setting("data_dir") ?? "_data");
  const liquid = jekyllLiquid(source, config, url, data, documents, statics);
  const feeds = [...templated]
    .filter((file) => /\.(xml|atom|rss)$/.test(file) && /<(feed|rss)[\s>][\s\S]*site\.posts/.test(source.read(file)))
    .sort((a, b) => a.length - b.length);
  giveIds(source, posts, feeds, url, liquid);
  const feedPathOf = (file: string): string =>
    rooted(/^permalink: *["']?([^\s"']+)/m.exec(source.read(file))?.[1] ?? file);
  const isKramdown = (setting("markdown") ?? "kramdown").toLowerCase() === "kramdown";

  return {
    settings: {
      title: setting("title") ?? setting("name"),
      description: setting("description")?.trim(),
      url,
      author: setting("author", "name") ?? setting("author") ?? setting("social", "name"),
      language: setting("lang") ?? setting("locale"),
      timezone: setting("timezone"),
      permalink: ourPattern(
        patternIn(
          config,
          textAt(defaultsFor(config, "_posts/", "posts"), "permalink") ?? setting("collections", "posts", "permalink"),
        ),
      ),
      pageSize: valueAt(config, "paginate"),
      markdown: {
        smartPunctuation: isKramdown || undefined,
        definitionLists: isKramdown || undefined,
        breaks: flagAt(config, "kramdown", "hard_wrap"),
        emoji: [...textsAt(config, "plugins"), ...textsAt(config, "gems")].includes("jemoji") || undefined,
        diagrams: documents.some(({ matter }) => flagAt(matter, "mermaid")) || undefined,
      },
      feed: { aliases: [...textsAt(config, "feed", "path").map(rooted), ...feeds.map(feedPathOf)] },
      redirects: Object.fromEntries(
        [...posts, ...pages].flatMap((each) =>
          each.path && !each.fields.draft && targetOf(each)
            ? [each.path, ...twinsOf(each.path)].map((path) => [path, targetOf(each) as string])
            : [],
        ),
      ),
    },
    documents,
    copies: statics.map((file): [string, string] => [file, `static/${file}`]),
    texts,
    termAddresses(taxonomy, name) {
      const kind = taxonomy === "tags" ? "tag" : "category";
      const page = valueAt(config, "jekyll-archives")
        ? (setting("jekyll-archives", "permalinks", kind) ?? `/${kind}/:name/`).replace(":name", dashedWords(name))
        : undefined;
      const ofTags = valueAt(config, "feed", "tags")
        ? `${rooted(setting("feed", "tags", "path") ?? "feed/by_tag/").replace(/\/?$/, "/")}${name}.xml`
        : [];
      const isListed = [
        ...textsAt(config, "feed", "categories"),
        ...textsAt(config, "feed", "collections", "posts", "categories"),
      ].includes(name);
      return { page, feeds: [taxonomy === "tags" ? ofTags : isListed ? `/feed/${name}.xml` : []].flat() };
    },
    anchors: /^gfm$/i.test(setting("kramdown", "input") ?? "GFM")
      ? {
          of: (text) =>
            typeset(text)
              .toLowerCase()
              .replace(/[^\p{L}\p{M}\p{Nd}_ -]/gu, "")
              .replaceAll(" ", "-"),
        }
      : {
          of: (text) =>
            text
              .replace(/^[^a-z]+/i, "")
              .replace(/[^a-z\d -]/gi, "")
              .replaceAll(" ", "-")
              .toLowerCase() || "section",
        },
    isAccountedFor: (file) =>
      postFiles.includes(file) ||
      pageFiles.includes(file) ||
      feeds.includes(file) ||
      TOOLING.test(file) ||
      /^_(data|includes)\//.test(file) ||
      isExcluded(file),
    convert(document) {
      const { body, file, matter, fields, notes } = document;
      const rendered =
        flagAt(matter, "render_with_liquid") === false ? body : liquid.render(body, file, document, notes);
      const separator = textAt(matter, "excerpt_separator") ?? setting("excerpt_separator") ?? "";
      const text = withMediaFolder(
        document,
        separator.startsWith("<!--") ? rendered.replace(separator, "<!--more-->") : rendered,
      );
      if (/\.html?$/.test(file)) return text;
      if (/\$\$[^$]+\$\$/.test(proseOf(text))) fields.math ??= true;
      if (/\{:\s*toc\s*\}/.test(proseOf(text))) fields.toc ??= true;
      return convertExtras(text);
    },
  };
}

const reader = generator(
  "Jekyll",
  ({ files }) => files.some((file) => CONFIG.test(file) || file.startsWith("_posts/")),
  readJekyll,
);

export const jekyll: Importer = {
  ...reader,
  read(source) {
    const file = source.files.find((each) => CONFIG.test(each));
    const folder = posix.normalize(textAt(readSettings(source, file), "source") ?? ".").replace(/\/$/, "");
    if (!file || folder === ".") return reader.read(source);
    // The site lies in a folder, and its settings above that.
    const inner = within(source, folder);
    return reader.read({
      ...inner,
      files: [file, ...inner.files],
      read: (name) => (name === file ? source : inner).read(name),
    });
  },
};
