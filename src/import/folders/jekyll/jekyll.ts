import { posix } from "node:path";
import { encodePath, hasScheme } from "../../../base/paths.ts";
import { mapTargets, proseOf } from "../../markup.ts";
import { type Importer, noteUnknownSetting, type Source, within } from "../../source.ts";
import { closeAddresses, convertExtras } from "../../syntax/attributes.ts";
import { generator } from "../folder.ts";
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
import { flagAt, readData, readSettings, type Settings, textAt, textsAt } from "../values.ts";
import { type JekyllFiles, sortFiles } from "./files.ts";
import { defaultsFor, type JekyllPost, placePage, placePost } from "./pages.ts";
import { addressOf, anchorsOf, noteWhatIsNotUnderstood, settingsOf, termAddressesOf } from "./settings.ts";
import { withTableHeads } from "./tables.ts";
import { idIn, type JekyllLiquid, jekyllLiquid } from "./variables.ts";

const CONFIG = /^_config\.(ya?ml|toml)$/;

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

/** Chirpy puts the address of a CDN, and the post's own folder, before the name of each picture. */
function picturePrefixOf({ matter }: Document, config: Settings, url?: string): Placed["withPrefix"] {
  const host = textAt(config, "cdn") ?? textAt(config, "img_cdn");
  const folder = textAt(matter, "media_subpath") ?? textAt(matter, "img_path") ?? "";
  // The blog's own address is no CDN.
  const top = hasScheme(folder) ? folder : `${host?.replace(/\/$/, "") === url ? "" : (host ?? "")}/${folder}`;
  if (!host && !folder) return undefined;
  return (target) => (hasScheme(target) ? target : `${top}/${target}`.replace(/(?<!:)\/{2,}/g, "/"));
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

/** Where a page leads that has no text of its own. */
const targetOf = (page: Placed): string | undefined =>
  textAt(page.matter, "redirect_to") ?? (page.kind === "page" ? listFor(page) : undefined);

const redirectsOf = (all: Placed[]): Record<string, string> =>
  Object.fromEntries(
    all.flatMap((each) => {
      const to = targetOf(each);
      return each.path && !each.fields.draft && to ? [each.path, ...twinsOf(each.path)].map((path) => [path, to]) : [];
    }),
  );

function readAll(source: Source, config: Settings, files: JekyllFiles): JekyllPost[] {
  const { shelf, collectionOf, isExcluded } = files;
  const read = (list: string[], typeOf: (file: string) => string): Document[] =>
    readDocuments(source, list, (text, file) =>
      withDefaults(splitLeniently(text), defaultsFor(config, file.replace(shelf, ""), typeOf(file))),
    );

  const posts = read(files.posts, () => "posts").map((document) => {
    if (isExcluded(document.file) || !document.file.startsWith(shelf)) holdBack(document, "Jekyll");
    return { ...placePost({ ...document, file: document.file.replace(shelf, "") }, config), file: document.file };
  });
  const pages = read(files.pages, (file) => collectionOf(file) ?? "pages").map((document) =>
    placePage(document, config, collectionOf(document.file)),
  );
  return [...posts, ...pages];
}

function readThemeKeys(document: Placed, config: Settings, url?: string): void {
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
  document.withPrefix = picturePrefixOf(document, config, url);
}

function convert(document: Placed, config: Settings, liquid: JekyllLiquid): string {
  const { body, file, matter, fields, notes, withPrefix } = document;
  const rendered = flagAt(matter, "render_with_liquid") === false ? body : liquid.render(body, file, document, notes);
  const separator = textAt(matter, "excerpt_separator") ?? textAt(config, "excerpt_separator") ?? "";
  const whole = closeAddresses(separator.startsWith("<!--") ? rendered.replace(separator, "<!--more-->") : rendered);
  const text = withPrefix ? mapTargets(whole, (target, isImage) => (isImage ? withPrefix(target) : target)) : whole;
  if (/\.html?$/.test(file)) return text;
  if (/\$\$[^$]+\$\$/.test(proseOf(text))) fields.math ??= true;
  if (/\{:\s*toc\s*\}/.test(proseOf(text))) fields.toc ??= true;
  return withTableHeads(convertExtras(text));
}

const readsMarkdownInHtml = (config: Settings): boolean =>
  /commonmark|gfm/i.test(textAt(config, "markdown") ?? "") || !!flagAt(config, "kramdown", "parse_block_html");

function readJekyll(source: Source): Reading {
  const config = readSettings(
    source,
    source.files.find((file) => CONFIG.test(file)),
  );
  const url = addressOf(source, config);
  noteWhatIsNotUnderstood(source, config);
  const files = sortFiles(source, config);
  const all = readAll(source, config, files);
  const documents = all.filter((each) => !targetOf(each) && !/^(index|404)\.html$/.test(each.file));
  for (const document of documents) readThemeKeys(document, config, url);
  const { data, texts } = readData(source, textAt(config, "data_dir") ?? "_data");
  const liquid = jekyllLiquid(source, config, url, data, documents, files.statics);
  giveIds(
    source,
    all.filter(({ kind }) => kind === "post"),
    files.feeds,
    url,
    liquid,
  );
  const feedPathOf = (file: string): string =>
    rooted(/^permalink: *["']?([^\s"']+)/m.exec(source.read(file))?.[1] ?? file);
  const aliases = [...textsAt(config, "feed", "path").map(rooted), ...files.feeds.map(feedPathOf)];
  return {
    config,
    settings: { ...settingsOf(config), url, feed: { aliases }, redirects: redirectsOf(all) },
    documents,
    copies: files.statics.map((file): [string, string] => [file, `static/${file}`]),
    texts,
    termAddresses: termAddressesOf(config),
    anchors: anchorsOf(config),
    isAccountedFor: files.isAccountedFor,
    convert: (document) => convert(document, config, liquid),
    indentsMarkup: ({ body }) => !readsMarkdownInHtml(config) && !body.includes("parse_block_html"),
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
