import { posix } from "node:path";
import { slug } from "github-slugger";
import { decodePath, isWebUrl } from "../../base/paths.ts";
import { memoize } from "../../base/values.ts";
import { argumentsIn, outsideCode } from "../markup.ts";
import { moved, noteUnknownSetting, type Source, under } from "../source.ts";
import { callOf, endOfCall } from "../syntax/shortcodes.ts";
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
function convertMdx(text: string, source: Source): string {
  return outsideCode(text, (prose) => {
    const imported = new Map(
      [...prose.matchAll(/^import\s+(\w+)\s+from\s+["'](.*?)["']/gm)].map(([, name, path]) => [name, path]),
    );
    return prose
      .replace(/^(import\s[\s\S]*?["'];?|export\s.*)$\n?|\{\/\*[\s\S]*?\*\/\}/gm, "")
      .replace(
        /<(\/?)([A-Z]\w*)((?:"[^"]*"|\{[^}]*\}|[^<>"{])*?)(\/?)>/g,
        (_, isEnd: string, name: string, written: string, isAlone: string) => {
          if (isEnd) return endOfCall(name);
          const given = argumentsIn(
            written
              .replace(/\bclient:\w+/g, "")
              .replace(/=\{\s*["']?(.*?)["']?\s*\}/g, (_, value) => `="${imported.get(value) ?? value}"`),
          );
          return /^(Image|Picture)$/.test(name) && given.src
            ? `![${given.alt ?? ""}](${given.src})`
            : callOf(source, name, given, !isAlone);
        },
      );
  });
}

function readAstro(source: Source): Reading {
  const config = source.read(source.files.find((file) => CONFIG.test(file)) ?? "");
  const scriptOf = (pattern: RegExp): string =>
    source.files
      .filter((file) => pattern.test(file))
      .map(source.read)
      .join("\n");
  const constants = scriptOf(/^src\/(consts|config|site\.config)\.[jt]s$/);
  const origin = [textInScript(config, "site"), textInScript(constants, "website")].find(
    (each) => each && isWebUrl(each),
  );
  const url = origin
    ? origin.replace(/\/$/, "") + posix.join("/", textInScript(config, "base") ?? "").replace(/\/$/, "")
    : source.home;

  // Each collection by its folder.
  const collections = new Map(
    source.files
      .flatMap((file) => /^src\/content\/([^/]+)(?=\/)/.exec(file)?.slice(0, 2).join(" ") ?? [])
      .map((pair) => pair.split(" ") as [string, string]),
  );
  const definitions = scriptOf(/^src\/content[./]config\.[cm]?[jt]s$/);
  for (const [, name = "", written, constant = ""] of definitions.matchAll(
    /(\w+)\s*[=:]\s*defineCollection\((?:(?!defineCollection)[\s\S])*?base:\s*(?:["']([^"']+)["']|\W*(\w+))/g,
  ))
    collections.set(
      posix.normalize(written ?? textInScript(definitions, constant) ?? "?").replace(/^\/|\/$/g, ""),
      name,
    );

  const dynamic = under(source.files, "src/pages").filter((file) => /\[.*\].*\.astro$/.test(file));
  /** The page that renders a collection is a script, so only its place can be read. */
  const routeOf = memoize((name: string): string | undefined => {
    const mentions = new RegExp(`getCollection\\(\\s*["'\`]${name}["'\`]`);
    const rendering = dynamic.filter((file) => /render\(|<Content|PostDetails/.test(source.read(file)));
    const file =
      rendering.find((each) => mentions.test(source.read(each))) ??
      rendering.find((each) => each.startsWith(`src/pages/${name}/`));
    if (file && !/params:\s*\{\s*(\w+|\w+:\s*\w+\.(data\.)?(slug|id))\s*,?\s*\}/.test(source.read(file)))
      noteUnknownSetting(source, file, "that getStaticPaths works out");
    return file && posix.dirname(file.replace(/\/index\.astro$/, "")).slice("src/pages".length);
  });

  function place(document: Document): Placed {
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
    const route = folder ? routeOf(collections.get(folder) ?? "") : "";
    const key = folder
      ? (fields.slug ??
        name
          .split("/")
          .map((part) => slug(part))
          .join("/"))
      : name;
    const page = posix.join("/", route ?? "", key.replace(/(^|\/)index$/, ""), "/");
    if (route === undefined) notes.push("No page under src/pages was found that publishes it, so it is a draft.");
    if (route === undefined || /(^|\/)_/.test(name)) holdBack(document, "Astro");
    const bundle = name.endsWith("/index") ? posix.dirname(file) : undefined;
    const path = /format:\s*["']file/.test(config) && page !== "/" ? page.replace(/\/$/, ".html") : page;
    const id =
      url && /trailingSlash:\s*false/.test(scriptOf(/^src\/pages\/.*xml\./)) ? url + page.slice(0, -1) : undefined;
    return {
      ...document,
      kind: date ? "post" : "page",
      name,
      date,
      bundle,
      id,
      path: route === undefined ? undefined : decodePath(path),
    };
  }

  const files = source.files.filter(
    (file) =>
      TEXT_FILE.test(file) && ["src/pages", ...collections.keys()].some((folder) => file.startsWith(`${folder}/`)),
  );
  return {
    settings: {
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
    },
    documents: readDocuments(source, files).map(place),
    copies: moved(source.files, "public", "static"),
    followsFiles: true,
    isAccountedFor: (file) => CONFIG.test(file) || /^(dist\/|package|pnpm|tsconfig)|\.astro$/.test(file),
    convert: ({ body, file }) => (file.endsWith("x") ? convertMdx(body, source) : body),
  };
}

export const astro = generator("Astro", ({ files }) => files.some((file) => CONFIG.test(file)), readAstro);
