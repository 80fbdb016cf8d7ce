import { posix } from "node:path";
import { encodePath, splitUrl } from "../../base/paths.ts";
import { readBoolean } from "../../base/values.ts";
import { readFeedDate } from "../../content/dates.ts";
import { splitFrontMatter } from "../../content/front-matter.ts";
import { MARKDOWN_FILE } from "../../content/names.ts";
import { dateParts, fillPattern, ourPattern } from "./patterns.ts";
import { convertHugo } from "./shortcodes.ts";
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

export const HUGO_CONFIG = /^(config\/_default\/)?(hugo|config)\.(toml|ya?ml|json)$/;

export function readHugo(source: Source): Reading {
  const config = readSettings(
    source,
    source.files.findLast((file) => HUGO_CONFIG.test(file)),
  );
  for (const file of under(source.files, "config/_default").filter((each) => !HUGO_CONFIG.test(each))) {
    config[posix.parse(file).name] ??= readSettings(source, file);
  }
  const setting = (...keys: string[]): string | undefined => textAt(config, ...keys);
  const isOn = (key: string): boolean => readBoolean(valueAt(config, key)) ?? false;
  const top = setting("contentDir")?.replace(/\/$/, "") ?? "content";
  const timezone = setting("timeZone");
  const patternOf = (section: string): string | undefined =>
    setting("permalinks", "page", section) ?? setting("permalinks", section);
  const tidy = (path: string): string => {
    const dashed = path
      .replace(/[^\p{L}\p{N}\p{M}\s._/~+@#-]/gu, "")
      .replace(/\s*-\s*|\s+/g, "-")
      .replaceAll("#", "%23");
    return isOn("disablePathToLower") ? dashed : dashed.toLowerCase();
  };

  const files = under(source.files, top);
  const texts = files.filter((file) => MARKDOWN_FILE.test(file));
  const sections = new Set<string>();

  function place(document: Document): Placed {
    const { file, fields, matter, notes } = document;
    const folders = withoutExtension(file.slice(top.length + 1)).split("/");
    const isIndex = /^_?index$/.test(folders.at(-1) ?? "");
    if (isIndex) folders.pop();
    const base = folders.pop() ?? "";
    const section = folders[0] ?? "";
    fields.date ??= textAt(matter, "publishDate");
    const { date: written, moment } = dateOf(document, base, timezone);
    const timeOf = (key: string): number => readFeedDate(textAt(matter, key))?.time ?? Number.NaN;
    const date = timeOf("publishDate") > Date.now() ? textAt(matter, "publishDate") : written;
    const isUnrendered = ["build", "_build"].some((key) =>
      /^(never|false|link)$/.test(String(valueAt(matter, key, "render"))),
    );
    if (timeOf("expiryDate") < Date.now() || readBoolean(matter.headless) || isUnrendered) {
      fields.draft = true;
      notes.push("Hugo did not publish it, so it is a draft.");
    }
    const isPost =
      section !== "" && !posix.basename(file).startsWith("_") && (!!moment || /^(posts?|blog)$/.test(section));
    if (isPost && !fields.draft) sections.add(section);

    const title = fields.title ?? base;
    const slug = fields.slug ?? base;
    const parts = {
      ...dateParts(moment),
      section,
      sections: folders.join("/"),
      title,
      slug: fields.slug ?? title,
      filename: base,
      contentbasename: base,
      slugorfilename: slug,
      slugorcontentbasename: slug,
    };
    const pattern = posix.basename(file).startsWith("_") ? undefined : patternOf(section);
    const folder = tidy(
      pattern ? fillPattern(pattern, parts, notes).replaceAll("+", "") : posix.join("/", ...folders, slug, "/"),
    );
    const path =
      fields.permalink ??
      (isOn("uglyURLs") && folder !== "/" ? folder.replace(/\/?$/, ".html") : folder.replace(/(?<!\.html|\/)$/, "/"));
    const bundle = posix.basename(withoutExtension(file)) === "index" && base ? posix.dirname(file) : undefined;
    const name = [
      ...folders.slice(isPost && /^posts?$/.test(section) ? 1 : 0),
      base,
      bundle || !base ? "index" : "",
    ].join("/");
    // An alias without a slash in front starts from the folder above the page.
    fields.aliases = fields.aliases?.map((alias) => posix.resolve(posix.dirname(path), alias));
    return { ...document, kind: isPost ? "post" : "page", name, path, date, bundle };
  }

  const documents = readDocuments(source, texts, (text) =>
    splitFrontMatter(text.replace(/^(\{\n[\s\S]*?\n\})\n/, "---\n$1\n---\n")),
  )
    .filter(({ file, body }) => !posix.basename(file).startsWith("_") || body.trim() !== "")
    .map(place);
  const keyOf = (name: string): string =>
    name
      .replace(MARKDOWN_FILE, "")
      .replace(/\/(_?index)?$/, "")
      .toLowerCase();

  function linkFrom({ file }: Placed, written: string): string | undefined {
    const [name, anchor] = splitUrl(written);
    if (!name) return anchor;
    const wanted = [posix.join(posix.dirname(file), name), posix.join(top, name)].map(keyOf);
    const target =
      wanted.map((key) => documents.find((each) => keyOf(each.file) === key)).find(Boolean) ??
      documents.find((each) =>
        keyOf(each.file)
          .replace(DATED_NAME, "")
          .endsWith(`/${keyOf(name)}`),
      );
    return target && encodePath(target.path) + anchor;
  }

  const bundles = documents.flatMap(({ bundle }) => bundle ?? []);
  const loose = files.filter(
    (file) =>
      !MARKDOWN_FILE.test(file) &&
      !/\.(html?|adoc|org|rst)$/i.test(file) &&
      !bundles.some((bundle) => file.startsWith(`${bundle}/`)),
  );
  const [main = "posts"] = sections;
  return {
    settings: {
      title: setting("title"),
      description: setting("params", "description"),
      url: setting("baseURL")?.replace(/^\/$/, ""),
      author: setting("params", "author", "name") ?? setting("params", "author") ?? setting("author", "name"),
      language: setting("languageCode") ?? setting("defaultContentLanguage"),
      timezone,
      permalink: ourPattern(patternOf(main)?.replace(/:sections?\b/, main)),
      pageSize: valueAt(config, "pagination", "pagerSize") ?? valueAt(config, "paginate"),
      menu: [valueAt(config, "menu", "main") ?? valueAt(config, "menus", "main") ?? []]
        .flat()
        .map((item) => ({ title: textAt(item, "name"), url: textAt(item, "url") ?? textAt(item, "pageRef") })),
      feed: { aliases: ["/index.xml", ...[...sections].map((section) => `/${section}/index.xml`)] },
      redirects: Object.fromEntries(
        [...sections].filter((name) => name !== "archive").map((section) => [`/${section}/`, "/archive/"]),
      ),
    },
    documents,
    copies: [
      ...moved(source.files, "static", "static"),
      ...moved(loose, top, "static"),
      ...moved(source.files, "data", "data"),
    ],
    isAccountedFor: (file) =>
      (file.startsWith(`${top}/`) && MARKDOWN_FILE.test(file)) ||
      HUGO_CONFIG.test(file) ||
      /^(public|resources|archetypes|config)\//.test(file),
    convert: (document) => convertHugo(document.body, (name) => linkFrom(document, name), document.notes),
  };
}
