import { posix } from "node:path";
import { encodePath, pathOfFile } from "../../base/paths.ts";
import { splitFrontMatter } from "../../content/front-matter.ts";
import { MARKDOWN_FILE } from "../../content/names.ts";
import { escapeMarkdown } from "../../content/new-post.ts";
import { argumentsIn } from "../markup.ts";
import { convertLiquid } from "./liquid.ts";
import { dateParts, fillPattern, ourPattern } from "./patterns.ts";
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

const POST_FILE = /^source\/_(posts|drafts)\//;

/** Hexo's own slugs keep letter case. */
const slugOf = (text: string): string =>
  text
    .normalize("NFD")
    .replace(/(?<=[a-z])\p{M}+/giu, "")
    .normalize("NFC")
    .replace(/[\s!-/:-@[-`{-~]+/g, "-")
    .replace(/^-|-$/g, "");

export function readHexo(source: Source): Reading {
  const config = readSettings(source, "_config.yml");
  const setting = (...keys: string[]): string | undefined => textAt(config, ...keys);
  const pattern = setting("permalink") ?? ":year/:month/:day/:title/";
  const timezone = setting("timezone");
  const url = setting("url")?.replace(/\/$/, "");
  const files = under(source.files, "source");
  const ordinary = files.filter((file) => !file.includes("/_"));
  const texts = files.filter((file) => MARKDOWN_FILE.test(file) && (POST_FILE.test(file) || !file.includes("/_")));

  function place(document: Document): Placed {
    const { file, fields, matter, notes } = document;
    const name = withoutExtension(file.replace(POST_FILE, "").replace(/^source\//, ""));
    if (!POST_FILE.test(file))
      return {
        ...document,
        kind: "page",
        name,
        path: fields.permalink ?? pathOfFile(`${name}.html`),
      };

    const { date, moment } = dateOf(document, posix.basename(name), timezone);
    if (file.includes("/_drafts/")) fields.draft = true;
    // The date that `new_post_name` puts in a file's name is no part of its slug.
    const title = fields.slug ?? (setting("new_post_name")?.startsWith(":year") ? name.replace(DATED_NAME, "") : name);
    const category = fields.categories?.map(slugOf).join("/") ?? setting("default_category") ?? "uncategorized";
    const own = Object.fromEntries(Object.keys(matter).map((key) => [key, textAt(matter, key)]));
    const parts = {
      ...own,
      ...dateParts(moment),
      title,
      name: posix.basename(title),
      post_title: slugOf(fields.title ?? "").toLowerCase(),
      category,
    };
    const bundle = under(files, withoutExtension(file)).length > 0 ? withoutExtension(file) : undefined;
    const path = fillPattern(fields.permalink ?? pattern, parts, moment ? notes : []);
    return { ...document, kind: "post", name: bundle ? `${name}/index` : name, path, date, bundle };
  }

  // The opening line of dashes may be left out.
  const documents = readDocuments(source, texts, (text) =>
    splitFrontMatter(/^\w+:.*\n(.*\n)*?---/.test(text) ? `---\n${text}` : text),
  ).map(place);
  const postNamed = (name = ""): Placed | undefined =>
    documents.find(({ file }) => withoutExtension(file).endsWith(`/${name}`));

  return {
    settings: {
      title: setting("title"),
      description: setting("description") ?? setting("subtitle"),
      url,
      author: setting("author"),
      language: [config.language].flat()[0],
      timezone,
      permalink: ourPattern(pattern),
      pageSize: valueAt(config, "per_page") || undefined,
      feed: {
        aliases: [valueAt(config, "feed", "path") ?? []].flat().map((path) => String(path).replace(/^\/?/, "/")),
      },
      redirects: { "/archives/": "/archive/" },
    },
    documents,
    copies: [
      ...moved(
        ordinary.filter((file) => !MARKDOWN_FILE.test(file)),
        "source",
        "static",
      ),
      ...moved(files, "source/_data", "data"),
    ],
    isAccountedFor: (file) =>
      texts.includes(file) || /^(_config\.|public\/|scaffolds\/|db\.json|package|yarn\.lock)/.test(file),
    convert: ({ body, notes }) =>
      convertLiquid(body, {
        url: url ?? "",
        notes,
        variable: () => undefined,
        tag(name, given) {
          const [first = "", ...words] = Object.values(argumentsIn(given));
          const label = escapeMarkdown(words.join(" "));
          const post = name.startsWith("post_") ? postNamed(first) : undefined;
          if (name === "asset_path") return encodePath(first);
          if (name === "asset_img") return `![${label}](${encodePath(first)})`;
          if (name === "asset_link") return `[${label || escapeMarkdown(first)}](${encodePath(first)})`;
          if (post && name === "post_link")
            return `[${label || escapeMarkdown(post.fields.title ?? first)}](${encodePath(post.path)})`;
          return post && name === "post_path" ? encodePath(post.path) : undefined;
        },
      }),
  };
}
