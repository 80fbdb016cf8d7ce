import { posix } from "node:path";
import picomatch from "picomatch";
import { isWebUrl } from "../../base/paths.ts";
import type { FrontMatter } from "../../content/front-matter.ts";
import { MARKDOWN_FILE } from "../../content/names.ts";
import { moved, noteUnknownSetting, type Source, under } from "../source.ts";
import { createLiquid, type RenderLiquid } from "../syntax/liquid.ts";
import type { OldSettings } from "../types.ts";
import { generator } from "./folder.ts";
import { dashedWords, romanised } from "./patterns.ts";
import {
  type Document,
  firstDate,
  holdBack,
  type Placed,
  type Reading,
  readDocuments,
  rooted,
  splitLeniently,
  withDefaults,
  withoutExtension,
} from "./reading.ts";
import { flagAt, merged, readData, readSettings, type Settings, textAt, textInScript, textsAt } from "./values.ts";

const CONFIG = /^(\.eleventy\.js|eleventy\.config\.[cm]?[jt]s)$/;

const slugify = (text: string): string =>
  dashedWords(
    romanised(
      text
        .replaceAll("&", " and ")
        .replace(/[äöü]/gi, "$&e")
        .replace(/(?<=\w)['’](?=[st]\b)/g, ""),
    ),
  );

/** What the data files of the folders above a file hand down to it. Of a script, only what is written out can be read. */
function inherited(source: Source, top: string, file: string): Settings {
  const names = withoutExtension(file).split("/");
  const stems = names.map((name, depth) =>
    depth === names.length - 1 ? names.join("/") : [...names.slice(0, depth + 1), name].join("/"),
  );
  return stems
    .filter((stem) => top === "." || stem.startsWith(`${top}/`))
    .reduce<Settings>((all, stem) => {
      const found = [".json", ".11tydata.json", ".11tydata.js", ".11tydata.cjs", ".11tydata.mjs"]
        .map((ending) => stem + ending)
        .find(source.has);
      if (!found) return all;
      const script = found.endsWith("js") ? source.read(found) : undefined;
      const permalink =
        script && (/(?<![.\w])permalink["']?\s*:\s*false/.test(script) ? "false" : textInScript(script, "permalink"));
      if (script && !permalink && /\b(permalink|eleventyComputed)\b/.test(script))
        noteUnknownSetting(source, found, "that this script works out");
      const tags = script && /\btags["']?\s*:\s*(\[[^\]]*\]|["'].*?["'])/.exec(script)?.[1]?.match(/[^\s"',[\]]+/g);
      const own = script ? { ...(permalink && { permalink }), ...(tags && { tags }) } : readSettings(source, found);
      return { ...merged(all, own), tags: [...textsAt(all, "tags"), ...textsAt(own, "tags")] };
    }, {});
}

/** Front matter may be a script. Its texts, lists and switches are read where they are written out. */
function splitEleventy(text: string): FrontMatter {
  const [head, script = ""] = /^---(?:js|node)\n([\s\S]*?)\n---\n?/.exec(text) ?? [];
  if (!head) return splitLeniently(text);
  const pairs = [
    ...script.matchAll(/^(?:const |let | {0,4}|\t)(\w+)\s*[:=]\s*(true|false|(["']).*\3|\[.*\])[;,]?\s*$/gm),
  ].map(([, key, value]) => `${key}: ${value}\n`);
  return splitLeniently(`---\n${pairs.join("")}---\n${text.slice(head.length)}`);
}

/** What can be read of the script of settings without running it. */
interface Project {
  source: Source;
  config: string;
  /** The input folder, and its files that are neither includes, data nor output. */
  top: string;
  files: string[];
  includes: string;
  dataFolder: string;
  output: string;
  isIgnored(file: string): boolean;
}

function openProject(source: Source): Project {
  const configFile = source.files.find((file) => CONFIG.test(file)) ?? "";
  const config = configFile ? source.read(configFile) : "";
  const folder = (key: string, fallback: string, from = "."): string =>
    posix
      .join(from, textInScript(config.slice(Math.max(0, config.search(/\bdir\s*:/))), key) ?? fallback)
      .replace(/\/$/, "");
  const top = folder("input", ".");
  const [includes, layouts, dataFolder, output] = [
    folder("includes", "_includes", top),
    folder("layouts", "_includes", top),
    folder("data", "_data", top),
    folder("output", "_site"),
  ];
  const ignores = [
    ...(source.has(".eleventyignore") ? source.read(".eleventyignore").split("\n") : []),
    ...[...config.matchAll(/ignores\.add\(["'](.*?)["']/g)].map((match) => match[1] ?? ""),
  ]
    .map((line) => line.trim().replace(/^\.?\/|\/$/g, ""))
    .filter((line) => line && !line.startsWith("#"));
  const isIgnored = picomatch(ignores.flatMap((glob) => [glob, `${glob}/**`]));
  const files = under(source.files, top).filter(
    (file) => ![includes, layouts, dataFolder, output].some((each) => file.startsWith(`${each}/`)),
  );
  if (/addPreprocessor|addGlobalData\(["'](eleventyComputed|permalink)|addUrlTransform/.test(config))
    noteUnknownSetting(source, configFile, "that this script works out");
  return { source, config, top, files, includes, dataFolder, output, isIgnored };
}

/** `variables` are those of its Liquid, and gain `page`. */
function place(
  document: Document,
  { source, top, files, isIgnored }: Project,
  liquid: RenderLiquid,
  variables: Settings,
): Placed {
  const { file, fields, matter, notes } = document;
  const names = withoutExtension(posix.relative(top, file)).split("/");
  const undated = names.map((name) => name.replace(/^\d{4}-\d\d-\d\d-/, ""));
  const isIndex = names.at(-1) === "index" || names.at(-1) === names.at(-2);
  const { date } = firstDate([fields.date, /\d{4}-\d\d-\d\d/.exec(file)?.[0]], notes);
  variables.page = {
    fileSlug: undated.at(undated.at(-1) === "index" ? -2 : -1) ?? "",
    filePathStem: `/${[...names.slice(0, -1), undated.at(-1)].join("/")}`,
    date,
  };
  const written = textAt(matter, "eleventyComputed", "permalink") ?? textAt(matter, "permalink");
  const made = written
    ? liquid(written, file, variables, notes)
    : `${(isIndex ? names.slice(0, -1) : names).join("/")}/`;
  if (isIgnored(file) || flagAt(matter, "permalink") === false) holdBack(document, "Eleventy");
  if (matter.pagination) notes.push("It made several pages, of which this is only the template.");
  const collections = textsAt(inherited(source, top, file), "tags");
  fields.tags = fields.tags?.filter((tag) => !collections.includes(tag) && !/^posts?$/.test(tag));
  fields.unlisted ||= flagAt(matter, "eleventyExcludeFromCollections") || undefined;
  const isPost = !!date && (names.length > 1 || collections.length > 0 || textsAt(matter, "tags").length > 0);
  const bundle =
    (isIndex || undated.at(-1) === "index") &&
    names.length > 1 &&
    under(files, posix.dirname(file)).filter((each) => MARKDOWN_FILE.test(each)).length === 1
      ? posix.dirname(file)
      : undefined;
  const name = [
    ...names.slice(isPost && /^(posts?|blog)$/.test(names[0] ?? "") ? 1 : 0, bundle ? -1 : undefined),
    ...(bundle ? ["index"] : []),
  ].join("/");
  const path = /\{[{%]|^false$/.test(made) ? undefined : rooted(made).replace(/\/index\.html$/, "/");
  return { ...document, kind: isPost ? "post" : "page", name, date, bundle, path };
}

const isFeed = (template: string): boolean => /<(feed|rss)[\s>]|jsonfeed\.org/.test(template);

function settingsOf({ source, config, files, dataFolder }: Project): OldSettings {
  const scripts = under(source.files, dataFolder)
    .filter((file) => /\/(meta(data)?|site|config)\.[cm]?js(on)?$/.test(file))
    .map(source.read)
    .join("\n");
  const feeds = files.filter((file) => /\.(njk|liquid)$/.test(file) && isFeed(source.read(file)));
  const url =
    [textInScript(scripts, "url"), textInScript(config, "base")].find((each) => each && isWebUrl(each)) ?? source.home;
  return {
    title: textInScript(scripts, "title"),
    description: textInScript(scripts, "description"),
    language: textInScript(scripts, "language|lang"),
    url,
    feed: {
      aliases: [
        textInScript(config, "outputPath"),
        ...feeds.map((file) => /permalink["']?\s*:\s*["']?([\w./-]+)/.exec(source.read(file))?.[1]),
      ].flatMap((path) => (path ? rooted(path) : [])),
    },
  };
}

function copiesOf({ source, config, top }: Project): Reading["copies"] {
  const passed = [...config.matchAll(/addPassthroughCopy\(\s*(?:["']([^"'*]+)["']|\{([^}]*)\})/g)].flatMap(
    ([, path, pairs = ""]) =>
      path
        ? [[path, posix.relative(top, path).replace(/^(\.\.\/)+/, "")]]
        : [...pairs.matchAll(/["']([^"'*]+)["']\s*:\s*["']([^"']*)["']/g)].map((match) => match.slice(1)),
  );
  return passed.flatMap(([written = "", to = ""]) => {
    const [from, target] = [
      posix.normalize(written).replace(/\/$/, ""),
      posix.join("static", posix.join("/", to)).replace(/\/$/, ""),
    ];
    return source.has(from)
      ? [[from, target] as [string, string]]
      : moved(
          source.files.filter((file) => !MARKDOWN_FILE.test(file)),
          from,
          target,
        );
  });
}

/** Pages that are templates cannot come along. Lists and feeds need not, since we make our own. */
function loseTemplatePages({ source, files, isIgnored }: Project): void {
  for (const file of files.filter((each) => /\.(njk|liquid|html|webc|hbs|ejs|pug)$/.test(each) && !isIgnored(each))) {
    const text = source.read(file);
    if (
      /^---/.test(text) &&
      !isFeed(text) &&
      !/\bcollections\.|^pagination:|^permalink:.*(false|\.(?!html)\w+\W*$)|404/m.test(text)
    )
      source.lose(file, "It is a page written as a template. Write it again in Markdown.");
  }
}

/** It is off since Eleventy 2. */
const hasIndentedCode = ({ source, config }: Project): boolean =>
  /\.enable\(\W*code\b/.test(config) ||
  (source.has("package.json") && /"@11ty\/eleventy"\s*:\s*"[~^]?[01]\./.test(source.read("package.json")));

function readEleventy(source: Source): Reading {
  const project = openProject(source);
  const { config, top, files, includes, dataFolder, output } = project;
  const { data, texts } = readData(source, dataFolder);
  const liquid = createLiquid(source, {
    includes,
    isJekyll: false,
    filters: { slug: slugify, slugify, url: (path) => path, safe: (text) => text },
  });
  const variables = new Map<Document["file"], Settings>();
  const documents = readDocuments(
    source,
    files.filter((file) => MARKDOWN_FILE.test(file) && !/^(README|LICENSE|CHANGELOG|CONTRIBUTING)/i.test(file)),
    (text, file) => withDefaults(splitEleventy(text), inherited(source, top, file)),
  ).map((document) => {
    const own = { ...data, ...document.matter };
    variables.set(document.file, own);
    return place(document, project, liquid, own);
  });
  loseTemplatePages(project);
  const hadCode = hasIndentedCode(project);
  return {
    settings: settingsOf(project),
    documents,
    copies: copiesOf(project),
    texts,
    termAddresses: (taxonomy, name) => (taxonomy === "tags" ? { page: `/tags/${slugify(name)}/` } : {}),
    anchors: /IdAttributePlugin|slugify/.test(config)
      ? { of: slugify, repeated: (id, count) => `${id}-${count + 1}` }
      : undefined,
    followsFiles: true,
    indentsMarkup: () => !hadCode,
    isAccountedFor: (file) =>
      CONFIG.test(file) ||
      /\.11tydata\.|^package|^\.eleventyignore$/.test(file) ||
      [dataFolder, output].some((each) => file.startsWith(`${each}/`)),
    // Nunjucks and Liquid agree on what posts mostly use.
    convert: ({ body, file, matter, notes }) =>
      /markdownTemplateEngine["']?\s*:\s*false/.test(config) ||
      /^(md|false)$/.test(textAt(matter, "templateEngineOverride") ?? "")
        ? body
        : liquid(body.replace(/(\{%-?\s*)set\b/g, "$1assign"), file, variables.get(file) ?? {}, notes),
  };
}

export const eleventy = generator(
  "Eleventy",
  (source) =>
    source.files.some((file) => CONFIG.test(file)) ||
    (source.has("package.json") && source.read("package.json").includes('"@11ty/eleventy"')),
  readEleventy,
);
