import { posix } from "node:path";
import { encodePath, splitUrl } from "../../base/paths.ts";
import { MARKDOWN_FILE } from "../../content/names.ts";
import { mapTargets } from "../markup.ts";
import { dashedWords, romanised } from "./patterns.ts";
import { convertZola } from "./shortcodes.ts";
import {
  DATED_NAME,
  type Document,
  dateOf,
  moved,
  type Placed,
  type Reading,
  readDocuments,
  readSettings,
  type Source,
  textAt,
  under,
  valueAt,
  withoutExtension,
} from "./source.ts";

export const ZOLA_CONFIG = /^(zola|config)\.toml$/;

export function readZola(source: Source): Reading {
  const config = readSettings(
    source,
    source.files.findLast((file) => ZOLA_CONFIG.test(file)),
  );
  const setting = (...keys: string[]): string | undefined => textAt(config, ...keys);
  const files = under(source.files, "content");
  const all = readDocuments(
    source,
    files.filter((file) => MARKDOWN_FILE.test(file)),
  );
  const isSection = ({ file }: Document): boolean => posix.basename(file) === "_index.md";
  const sectionPath = ({ file }: Document): string => file.slice("content".length, -"_index.md".length);

  const draftFolders = all
    .filter((each) => isSection(each) && each.fields.draft)
    .map((each) => `content${sectionPath(each)}`);

  function place(document: Document): Placed {
    const { file, fields, notes } = document;
    if (draftFolders.some((folder) => file.startsWith(folder))) fields.draft = true;
    if (isSection(document))
      return { ...document, kind: "page", name: `${sectionPath(document)}index`, path: sectionPath(document) };
    const folders = withoutExtension(file).split("/").slice(1);
    const bundle = folders.at(-1) === "index" && folders.length > 1 ? posix.dirname(file) : undefined;
    const name = folders.slice(folders[0] === "posts" ? 1 : 0).join("/");
    if (bundle) folders.pop();
    const base = folders.pop() ?? "";
    const inPath = /(\d{4})\/(\d\d)\/(\d\d)\//
      .exec(fields.permalink ?? "")
      ?.slice(1)
      .join("-");
    const { date } = dateOf(document, DATED_NAME.test(base) || !inPath ? base : `${inPath}-`);
    const written =
      fields.slug ?? (valueAt(config, "slugify", "paths_keep_dates") ? base : base.replace(DATED_NAME, ""));
    const slug = (): string =>
      (setting("slugify", "paths") ?? "on") === "on" ? dashedWords(romanised(written, notes)) : written;
    const path = posix.join("/", fields.permalink ?? [...folders, slug()].join("/"), "/");
    return { ...document, kind: date ? "post" : "page", name, path, date, bundle };
  }

  const documents = all.filter((document) => !isSection(document) || document.body.trim() !== "").map(place);
  const sections = all.filter(isSection);
  const pathFrom = new Map([
    ...sections.map((each) => [each.file, sectionPath(each)] as const),
    ...documents.map(({ file, path }) => [file, path] as const),
  ]);
  const home = sections.find((section) => sectionPath(section) === "/");
  const feedNames = [config.feed_filenames ?? config.feed_filename ?? "atom.xml"].flat().map(String);
  const feedFolders = [
    "/",
    ...sections.filter(({ matter }) => matter.generate_feeds || matter.generate_feed).map(sectionPath),
  ];
  const bundles = documents.flatMap(({ bundle }) => bundle ?? []);
  const loose = files.filter(
    (file) => !MARKDOWN_FILE.test(file) && !bundles.some((bundle) => file.startsWith(`${bundle}/`)),
  );

  return {
    settings: {
      title: setting("title") ?? home?.fields.title,
      description: setting("description") ?? home?.fields.description,
      url: setting("base_url"),
      author: setting("author"),
      language: setting("default_language"),
      feed: {
        aliases: [...new Set(feedFolders)].flatMap((folder) =>
          feedNames.filter((name) => name.endsWith(".xml")).map((name) => folder + name),
        ),
      },
      redirects: Object.fromEntries(
        sections
          .map(sectionPath)
          .filter((path) => path !== "/" && path !== "/archive/")
          .map((path) => [path, "/archive/"]),
      ),
    },
    documents,
    copies: [...moved(source.files, "static", "static"), ...moved(loose, "content", "static")],
    isAccountedFor: (file) =>
      (file.startsWith("content/") && MARKDOWN_FILE.test(file)) || ZOLA_CONFIG.test(file) || file.startsWith("public/"),
    convert: ({ body, notes }) =>
      mapTargets(convertZola(body, notes), (target) => {
        if (!target.startsWith("@/")) return target;
        const [name, anchor] = splitUrl(target);
        const path = pathFrom.get(`content${name.slice(1)}`);
        if (!path) notes.push(`The link to ${target} leads to no page.`);
        return path ? encodePath(path) + anchor : target;
      }),
  };
}
