import { posix } from "node:path";
import { slug } from "github-slugger";
import picomatch from "picomatch";
import { decodePath, isWebUrl } from "../../base/paths.ts";
import { memoize } from "../../base/values.ts";
import { argumentsIn, outsideCode } from "../markup.ts";
import { callOf, endOfCall } from "../shortcodes/calls.ts";
import { moved, noteUnknownSetting, type Source, under } from "../source.ts";
import { endHtmlBlocks } from "../syntax/html-blocks.ts";
import type { OldSettings } from "../types.ts";
import { generator } from "./folder.ts";
import {
  type Document,
  firstDate,
  holdBack,
  type Placed,
  type Reading,
  readDocuments,
  withoutExtension,
} from "./reading.ts";
import { textAt, textInScript } from "./values.ts";

const CONFIG = /^astro\.config\.[cm]?[jt]s$/;
const TEXT_FILE = /\.(mdx?|markdown)$/i;

/** MDX's components become shortcodes, and a picture that it imports is named by its path. */
function convertMdx(text: string): string {
  return outsideCode(text, (prose) => {
    const imported = new Map(
      [...prose.matchAll(/^import\s+(\w+)\s+from\s+["'](.*?)["']/gm)].map(([, name, path]) => [name, path]),
    );
    return prose
      .replace(/=\{(\w+)\.src\}/g, (match, name) => (imported.has(name) ? `="${imported.get(name)}"` : match))
      .replace(/^(import\s[\s\S]*?["'];?|export\s.*)$\n?|\{\/\*[\s\S]*?\*\/\}/gm, "")
      .replace(
        /<(\/?)([A-Z]\w*)((?:"[^"]*"|\{[^}]*\}|[^<>"{])*?)(\/?)>/g,
        (_, isEnd: string, name: string, written: string, isAlone: string) => {
          if (isEnd) return endOfCall(name);
          const given = argumentsIn(
            written
              .replace(/\bclient:\w+(="\w+")?|\{\.\.\.[^}]*\}/g, "")
              .replace(/=\{\s*["']?(.*?)["']?\s*\}/g, (_, value) => `="${imported.get(value) ?? value}"`),
          );
          return /^(Image|Picture)$/.test(name) && given.src
            ? `![${given.alt ?? ""}](${given.src})`
            : callOf(name, given, !isAlone);
        },
      );
  });
}

const scriptOf = (source: Source, name: RegExp): string =>
  source.files
    .filter((file) => name.test(file))
    .map(source.read)
    .join("\n");

function settingsOf(source: Source, config: string): OldSettings {
  const constants = scriptOf(source, /^src\/(consts|config|site\.config)\.[jt]s$/);
  const origin = [textInScript(config, "site"), textInScript(constants, "website")].find(
    (each) => each && isWebUrl(each),
  );
  const url = origin
    ? origin.replace(/\/$/, "") + posix.join("/", textInScript(config, "base") ?? "").replace(/\/$/, "")
    : source.home;
  return {
    title: textInScript(constants, "SITE_TITLE|title|NAME"),
    description: textInScript(constants, "SITE_DESCRIPTION|description|desc"),
    url,
    markdown: {
      smartPunctuation: !/smartypants:\s*false/.test(config) || undefined,
      math: /remark-?math/i.test(config) || undefined,
    },
    feed: {
      aliases: source.files.flatMap(
        (file) => /^src\/pages(\/(?:.*\/)?(?:rss|atom|feed|index)\.xml)\.[jt]s$/.exec(file)?.[1] ?? [],
      ),
    },
  };
}

interface Collection {
  name: string;
  /** Which files of its folder belong to it. */
  globs?: string[];
}

/** By folder. */
function collectionsIn(source: Source): Map<string, Collection> {
  const collections = new Map<string, Collection>();
  for (const file of source.files) {
    const [folder, name] = /^src\/content\/([^/]+)(?=\/)/.exec(file) ?? [];
    if (folder && name) collections.set(folder, { name });
  }
  const definitions = scriptOf(source, /^src\/content[./]config\.[cm]?[jt]s$/);
  for (const [, name = "", definition = ""] of definitions.matchAll(
    /(\w+)\s*[=:]\s*defineCollection\(((?:(?!defineCollection)[\s\S])*)/g,
  )) {
    const [, written, constant = ""] = /\bbase:\s*(?:["']([^"']+)["']|\W*(\w+))/.exec(definition) ?? [];
    const folder = posix.normalize(written ?? textInScript(definitions, constant) ?? "?").replace(/^\/|\/$/g, "");
    const patterns = /\bpattern:\s*(\[\s*["'].*?["'],?\s*\]|(["']).*?\2)/s.exec(definition)?.[1];
    const globs = patterns?.match(/(["']).*?\1/g)?.map((each) => each.slice(1, -1).replace(/^\.\//, ""));
    const exported = new RegExp(`(\\w+)["']?\\s*:\\s*${name}\\b`).exec(definitions)?.[1];
    collections.set(folder, { name: exported ?? name, globs });
  }
  if (/\bgenerateId\b/.test(definitions)) noteUnknownSetting(source, "src", "generateId");
  return collections;
}

/** The page that renders a collection is a script, so only its place can be read. */
function routeOf(source: Source, name: string): string | undefined {
  const dynamic = under(source.files, "src/pages").filter((file) => /\[.*\].*\.astro$/.test(file));
  const mentions = new RegExp(`getCollection\\(\\s*["'\`]${name}["'\`]`);
  const rendering = dynamic.filter((file) => /render\(|<Content|PostDetails/.test(source.read(file)));
  const file =
    rendering.find((each) => mentions.test(source.read(each))) ??
    rendering.find((each) => each.startsWith(`src/pages/${name}/`));
  if (file && !/params:\s*\{\s*(\w+|\w+:\s*\w+\.(data\.)?(slug|id))\s*,?\s*\}/.test(source.read(file)))
    noteUnknownSetting(source, file, "that getStaticPaths works out");
  return file && posix.dirname(file.replace(/\/index\.astro$/, "")).slice("src/pages".length);
}

/** The page that shows this one entry, by `getEntry("pages", "about")` or by importing its file. */
function pageShowing(source: Source, collection: string, name: string, file: string): string | undefined {
  const asked = `getEntry("${collection}","${name}")`;
  const page = under(source.files, "src/pages").find((each) => {
    if (!each.endsWith(".astro") || each.includes("[")) return false;
    const script = source
      .read(each)
      .replace(/\s+|BySlug|,(?=\s*\))/g, "")
      .replace(/['`]/g, '"');
    return script.includes(asked) || script.includes(`/${file.replace(/^src\//, "")}"`);
  });
  return page && withoutExtension(page).slice("src/pages".length);
}

interface Project {
  source: Source;
  config: string;
  url?: string;
  collections: Map<string, Collection>;
  routeOf(collection: string): string | undefined;
}

function place(document: Document, { source, config, url, collections, routeOf }: Project): Placed {
  const { file, fields, matter, notes } = document;
  const folder = [...collections.keys()].find((each) => file.startsWith(`${each}/`));
  const name = withoutExtension(file.slice((folder ?? "src/pages").length + 1));
  const { date } = firstDate(
    [fields.date, fields.publishDate, textAt(matter, "added"), textAt(matter, "created")],
    notes,
  );
  fields.updated ??= ["updatedDate", "modDatetime"]
    .map((key) => textAt(matter, key))
    .find((each) => /\d{4}/.test(each ?? ""));
  const { name: collection = "", globs } = collections.get(folder ?? "") ?? {};
  const fits = (glob: string): boolean => picomatch.isMatch(file.slice(`${folder}/`.length), glob);
  const isLeftOut =
    globs &&
    !(globs.some((glob) => glob[0] !== "!" && fits(glob)) && globs.every((glob) => glob[0] !== "!" || fits(glob)));
  const own = folder && routeOf(collection) === undefined ? pageShowing(source, collection, name, file) : undefined;
  const route = folder && own === undefined ? routeOf(collection) : "";
  const key = folder
    ? (fields.slug ??
      name
        .split("/")
        .map((part) => slug(part))
        .join("/"))
    : name;
  const page = posix.join("/", route ?? "", (own ?? key).replace(/(^|\/)index$/, ""), "/");
  if (isLeftOut || /(^|\/)_/.test(name)) holdBack(document, "Astro");
  else if (route === undefined && !fields.draft) {
    notes.push("It is not known whether Astro published it, or where, so it is a draft. Import again with --against.");
    fields.draft = true;
  }
  const bundle = name.endsWith("/index") ? posix.dirname(file) : undefined;
  const path = /format:\s*["']file/.test(config) && page !== "/" ? page.replace(/\/$/, ".html") : page;
  const id =
    url && /trailingSlash:\s*false/.test(scriptOf(source, /^src\/pages\/.*xml\./))
      ? url + page.slice(0, -1)
      : undefined;
  return {
    ...document,
    kind: date && !own ? "post" : "page",
    name,
    date,
    bundle,
    id,
    path: route === undefined ? undefined : decodePath(path),
  };
}

function readAstro(source: Source): Reading {
  const config = source.read(source.files.find((file) => CONFIG.test(file)) ?? "");
  const settings = settingsOf(source, config);
  const collections = collectionsIn(source);
  const project = {
    source,
    config,
    url: settings.url,
    collections,
    routeOf: memoize((name: string) => routeOf(source, name)),
  };
  const files = source.files.filter(
    (file) =>
      TEXT_FILE.test(file) && ["src/pages", ...collections.keys()].some((folder) => file.startsWith(`${folder}/`)),
  );
  return {
    settings,
    documents: readDocuments(source, files).map((document) => place(document, project)),
    copies: moved(source.files, "public", "static"),
    followsFiles: true,
    isAccountedFor: (file) => CONFIG.test(file) || /^(dist\/|package|pnpm|tsconfig)|\.astro$/.test(file),
    convert: ({ body, file }) => (file.endsWith("x") ? endHtmlBlocks(convertMdx(body), true) : body),
    indentsMarkup: ({ file }) => file.endsWith("x"),
  };
}

export const astro = generator("Astro", ({ files }) => files.some((file) => CONFIG.test(file)), readAstro);
