import { posix } from "node:path";
import picomatch from "picomatch";
import { encodePath } from "../../base/paths.ts";
import { isRecord, own } from "../../base/values.ts";
import { type Moment, momentIn } from "../../content/dates.ts";
import { convertLiquid } from "./liquid.ts";
import { dashedWords, dateParts, fillPattern, ourPattern } from "./patterns.ts";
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
  valueAt,
  withoutExtension,
} from "./source.ts";

const STYLES: Record<string, string> = {
  date: "/:categories/:year/:month/:day/:title:output_ext",
  pretty: "/:categories/:year/:month/:day/:title/",
  ordinal: "/:categories/:year/:y_day/:title:output_ext",
  none: "/:categories/:title:output_ext",
};
const TEXT_FILE = /\.(md|markdown|mkdown|mkdn|mkd|html?)$/i;
const POST_FILE = /(^|\/)_(posts|drafts)\//;
const TOOLING = /^(Gemfile|vendor\/|_site\/|_config\.|[^/]*\.gemspec$)/;

export function readJekyll(source: Source): Reading {
  const config = readSettings(
    source,
    source.files.find((file) => /^_config\.(ya?ml|toml)$/.test(file)),
  );
  const setting = (...keys: string[]): string | undefined => textAt(config, ...keys);
  const timezone = setting("timezone");
  const url =
    setting("url") &&
    `${setting("url")?.replace(/\/$/, "")}${setting("baseurl")?.replace(/^\/?/, "/").replace(/\/$/, "") ?? ""}`;
  const ofDefaults = [config.defaults]
    .flat()
    .findLast((each) => textAt(each, "scope", "type") === "posts" && textAt(each, "values", "permalink"));
  const style =
    textAt(ofDefaults, "values", "permalink") ??
    setting("collections", "posts", "permalink") ??
    setting("permalink") ??
    "date";
  const pattern = own(STYLES, style) ?? style;

  const isExcluded = picomatch(
    [config.exclude ?? []].flat().flatMap((glob) => [String(glob), `${String(glob).replace(/\/$/, "")}/**`]),
  );
  const files = source.files.filter((file) => !TOOLING.test(file) && !isExcluded(file));
  const ordinary = files.filter((file) => !/(^|\/)_/.test(file) || /^_(redirects|headers)$/.test(file));
  const templated = new Set(
    ordinary.filter(
      (file) => /\.(md|markdown|html?|xml|s?css|sass|js|json|txt)$/i.test(file) && /^\s*---/.test(source.read(file)),
    ),
  );
  const postFiles = files.filter((file) => POST_FILE.test(file) && TEXT_FILE.test(file));
  const pageFiles = [...templated].filter((file) => /\.(md|markdown)$/i.test(file));

  function placePost(document: Document): Placed {
    const { file, fields, matter, notes } = document;
    const base = withoutExtension(posix.basename(file));
    const { date, moment } = dateOf(document, base, timezone);
    // Jekyll splits these on spaces.
    for (const key of ["tags", "categories"] as const) {
      if (typeof matter[key] === "string") fields[key] = fields[key]?.flatMap((name) => name.split(" "));
    }
    fields.categories = [
      ...new Set([...(file.split(POST_FILE)[0]?.split("/").filter(Boolean) ?? []), ...(fields.categories ?? [])]),
    ];
    if (file.includes("_drafts/")) fields.draft = true;
    const name = fields.slug ?? base.replace(DATED_NAME, "");
    const title = name.replace(/[^\p{L}\p{N}\p{M}._~!$&'()+,;=@]+/gu, "-").replace(/^-|-$/g, "");
    const parts = {
      title,
      slug: dashedWords(name),
      name: dashedWords(base.replace(DATED_NAME, "")),
      output_ext: ".html",
      collection: "posts",
      categories: fields.categories.join("/").toLowerCase(),
    };
    const pathAt = (when: Moment | undefined, into: string[]): string =>
      fillPattern(fields.permalink ?? pattern, { ...dateParts(when), ...parts }, moment ? into : []);

    // Jekyll takes the day in `timezone`, or without one in the zone of whichever machine built the site.
    const inZone = moment && momentIn(moment.time, timezone ?? "UTC");
    const path = pathAt(timezone ? inZone : moment, notes);
    const aliases = [pathAt(timezone ? moment : inZone, []), ...(/(\/|\.html?)$/.test(path) ? [] : [`${path}.html`])];
    // jekyll-feed's id: the folder of the URL, and the slug.
    const id = url && url + encodePath(posix.join(posix.dirname(path), name));
    return { ...document, kind: "post", name: base, path, date, id, aliases };
  }

  function placePage(document: Document): Placed {
    const name = withoutExtension(document.file);
    const path =
      document.fields.permalink ??
      `/${name}${pattern.endsWith("/") ? "/" : ".html"}`.replace(/\/index(\/|\.html)$/, "/");
    return { ...document, kind: "page", name, path };
  }

  const documents = [
    ...readDocuments(source, postFiles).map(placePost),
    ...readDocuments(source, pageFiles).map(placePage),
  ];
  const byFile = new Map(documents.map((document) => [document.file, document.path]));
  const byName = new Map(documents.map(({ name, path }) => [name, path]));
  const statics = ordinary.filter((file) => !templated.has(file));
  const read = new Set([...postFiles, ...pageFiles]);

  return {
    settings: {
      title: setting("title") ?? setting("name"),
      description: setting("description")?.trim(),
      url,
      author: isRecord(config.author) ? textAt(config.author, "name") : setting("author"),
      language: setting("lang") ?? setting("locale"),
      timezone,
      permalink: ourPattern(pattern),
      pageSize: valueAt(config, "paginate"),
      feed: {
        aliases: [
          setting("feed", "path"),
          ...[...templated].filter((file) => /^(atom|rss|feed|index)[\w/]*\.xml$/.test(file)),
        ].flatMap((path) => path?.replace(/^\/?/, "/") ?? []),
      },
    },
    documents,
    copies: [...statics.map((file): [string, string] => [file, `static/${file}`]), ...moved(files, "_data", "data")],
    isAccountedFor: (file) => read.has(file) || TOOLING.test(file) || isExcluded(file),
    convert({ body, matter, notes }) {
      if (/\{::?\s*[.#:\w]/.test(body)) notes.push("Its kramdown attributes, such as {: .note}, were left as text.");
      // The build adds the sub-path to every link that starts with a slash.
      const joined = body
        .replace(/\{\{\s*site\.url\s*\}\}\{\{\s*site\.baseurl\s*\}\}/g, () => url ?? "")
        .replace(/\{\{\s*site\.baseurl\s*\}\}(?=[)"'])/g, "/");
      return convertLiquid(joined, {
        url: url ?? "",
        notes,
        variable: (name) =>
          name === "site.baseurl"
            ? ""
            : (textAt({ site: config, page: matter }, ...name.split(".")) ?? (name === "site.url" ? "" : undefined)),
        tag(name, given) {
          const file = given.replace(/^\//, "");
          const path =
            name === "post_url"
              ? byName.get(posix.basename(file))
              : name === "link"
                ? (byFile.get(file) ?? (statics.includes(file) ? `/${file}` : undefined))
                : undefined;
          return path && encodePath(path);
        },
      });
    },
  };
}
