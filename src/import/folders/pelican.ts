import { posix } from "node:path";
import { encodePath, splitUrl } from "../../base/paths.ts";
import { type FrontMatter, splitFrontMatter } from "../../content/front-matter.ts";
import { MARKDOWN_FILE } from "../../content/names.ts";
import { mapTargets } from "../markup.ts";
import { dashedWords, dateParts, fillPattern, ourPattern, type Parts, romanised } from "./patterns.ts";
import {
  type Document,
  dateOf,
  moved,
  type Placed,
  type Reading,
  readDocuments,
  type Source,
  textAt,
  under,
  withoutExtension,
} from "./source.ts";

const STRFTIME: Record<string, string> = {
  Y: "year",
  m: "month",
  d: "day",
  "-m": "i_month",
  "-d": "i_day",
  b: "short_month",
  B: "long_month",
  y: "short_year",
  H: "hour",
  M: "minute",
};

/** Python is never run. Only settings that are written out as a text or a list of texts are read. */
function readAssignments(code: string): Map<string, string[]> {
  const assignments = code.matchAll(/^([A-Z_]+) *= *(\[[^\]]*\]|\([^)]*\)|.*)/gm);
  return new Map(
    [...assignments].map(([, name = "", value = ""]) => [
      name,
      [...value.matchAll(/#.*|(["'])((?:\\.|(?!\1).)*)\1/g)].flatMap(
        (match) => match[2]?.replace(/\\(["'])/g, "$1") ?? [],
      ),
    ]),
  );
}

/** `Key: value` lines down to the first blank one. */
function splitMetadata(text: string): FrontMatter {
  const [head] = /^\s*(?:[\w-]+:.*(?:\n|$)(?: {4}.*\n)*)+/.exec(text) ?? [];
  if (!head) return splitFrontMatter(text);
  const written = Object.fromEntries(
    [...head.matchAll(/^([\w-]+):(.*(?:\n {4}.*)*)/gm)].map(([, key = "", value = ""]) => [
      key.toLowerCase(),
      value.replace(/\s+/g, " ").trim(),
    ]),
  );
  return { written, typed: () => written, head, body: text.slice(head.length) };
}

export function readPelican(source: Source): Reading {
  const configFiles = ["pelicanconf.py", "publishconf.py"].filter((file) => source.files.includes(file));
  const config = readAssignments(configFiles.map(source.read).join("\n"));
  const setting = (name: string): string | undefined => config.get(name)?.[0] || undefined;
  const top = setting("PATH")?.replace(/^\.\/|\/$/g, "") ?? "content";
  const url = setting("SITEURL")?.replace(/\/$/, "");
  const timezone = setting("TIMEZONE");
  const patternOf = (written: string): string =>
    written
      .replace(/\{date:([^}]*)\}/g, (_, format: string) =>
        format.replace(/%(-?\w)/g, (_, code: string) => `:${STRFTIME[code] ?? code}`),
      )
      .replace(/\{(\w+)\}/g, ":$1");
  const articlePattern = patternOf(setting("ARTICLE_URL") ?? "{slug}.html");
  const files = under(source.files, top);

  function place(document: Document): Placed {
    const { file, fields, matter, notes } = document;
    const name = withoutExtension(file.slice(top.length + 1));
    const isPage = (config.get("PAGE_PATHS") ?? ["pages"]).some((folder) => name.startsWith(`${folder}/`));
    const { date, moment } = dateOf(document, posix.basename(name), timezone);
    const status = textAt(matter, "status")?.toLowerCase();
    fields.draft ||= status === "draft" || status === "skip" || undefined;
    fields.unlisted ||= status === "hidden" || undefined;
    fields.updated ??= textAt(matter, "modified");
    fields.authors = fields.authors
      ?.flatMap((names) => (matter.authors ? names.split(names.includes(";") ? ";" : ",") : names))
      .map((each) => each.trim());
    if (!isPage && name.includes("/")) fields.categories ??= [posix.basename(posix.dirname(name))];

    const slugOf = (text: string): string =>
      romanised(text, notes)
        .replace(/[^\p{L}\p{N}_\s-]/gu, "")
        .trim()
        .replace(/[\s-]+/g, "-");
    const slug =
      fields.slug ?? slugOf((setting("SLUGIFY_SOURCE") !== "basename" && fields.title) || posix.basename(name));
    const parts: Parts = {
      ...dateParts(moment),
      slug,
      category: dashedWords(fields.categories?.[0] ?? setting("DEFAULT_CATEGORY") ?? "misc"),
      lang: fields.language ?? setting("DEFAULT_LANG") ?? "en",
    };
    const path = fillPattern(
      fields.permalink ?? (isPage ? patternOf(setting("PAGE_URL") ?? "pages/{slug}.html") : articlePattern),
      parts,
      notes,
    );
    // Its feeds name a post by a tag URI.
    const site = url && URL.canParse(url) ? new URL(url) : undefined;
    const id =
      site &&
      moment &&
      `tag:${site.hostname},${parts.year}-${parts.month}-${parts.day}:${site.pathname.replace(/\/$/, "")}${encodePath(path)}`;
    const aliases = /(\/|\.html?)$/.test(path) ? [] : [`${path}.html`];
    return { ...document, kind: isPage ? "page" : "post", name: name.replace(/^posts\//, ""), path, date, id, aliases };
  }

  const documents = readDocuments(
    source,
    files.filter((file) => MARKDOWN_FILE.test(file)),
    splitMetadata,
  ).map(place);
  const pathFrom = new Map(documents.map(({ file, path }) => [file, path]));
  const statics = files.filter((file) => !MARKDOWN_FILE.test(file) && !/\.rst$/i.test(file));

  function resolveLink({ file, notes }: Placed, target: string): string {
    const [, kind, rest = ""] = /^[{|](filename|static|attach|tag|category|index)[}|](.*)/.exec(target) ?? [];
    if (!kind || kind === "index") return kind ? "/" : target;
    if (kind === "tag" || kind === "category")
      return `/${kind === "tag" ? "tags" : "categories"}/${dashedWords(rest)}/`;
    const [name, anchor] = splitUrl(rest);
    const linked = posix.join(name.startsWith("/") ? top : posix.dirname(file), name);
    const path = pathFrom.get(linked) ?? (statics.includes(linked) ? linked.slice(top.length) : undefined);
    if (!path) notes.push(`The link to ${target} leads to no file.`);
    return path ? encodePath(path) + anchor : target;
  }

  const feeds = ["FEED_ATOM", "FEED_RSS", "FEED_ALL_RSS"].flatMap((name) => setting(name) ?? []);
  return {
    settings: {
      title: setting("SITENAME"),
      description: setting("SITESUBTITLE"),
      url,
      author: setting("AUTHOR"),
      language: setting("DEFAULT_LANG"),
      timezone,
      permalink: ourPattern(articlePattern),
      feed: {
        aliases: [setting("FEED_ALL_ATOM") ?? "feeds/all.atom.xml", ...feeds].map((path) => path.replace(/^\/?/, "/")),
      },
    },
    documents,
    copies: moved(statics, top, "static"),
    isAccountedFor: (file) =>
      (file.startsWith(`${top}/`) && MARKDOWN_FILE.test(file)) ||
      /^(output\/|__pycache__\/|Makefile$|[^/]*\.py$)/.test(file),
    convert(document) {
      if (/^( {4}:::|\[TOC\]|!!! )/m.test(document.body))
        document.notes.push("Its Python-Markdown extras (:::language, [TOC], !!!) were left as text.");
      return mapTargets(document.body, (target) => resolveLink(document, target));
    },
  };
}
