// What _config.yml says, in our terms.
import { noteUnknownSetting, type Source } from "../../source.ts";
import { type Anchors, typeset } from "../../syntax/anchors.ts";
import type { OldSettings, TermAddresses } from "../../types.ts";
import { dashedWords, ourPattern } from "../patterns.ts";
import { rooted } from "../reading.ts";
import { flagAt, type Settings, textAt, textsAt, valueAt } from "../values.ts";
import { defaultsFor, patternIn } from "./pages.ts";

// These change neither an address nor an id, or are understood.
const HARMLESS_PLUGIN =
  /^(jemoji|github-pages|jekyll-(feed|paginate(-v2)?|sitemap|seo-tag|archives|redirect-from|gist|include-cache|remote-theme|mentions|avatar|relative-links|compose|toc|last-modified-at|sass-converter|github-metadata))$/;

export function addressOf(source: Source, config: Settings): string | undefined {
  const host = source.has("CNAME") ? source.read("CNAME").trim() : "";
  const origin = textAt(config, "url") ?? (source.home ? undefined : host && `https://${host}`);
  return origin
    ? origin.replace(/\/$/, "") + rooted(textAt(config, "baseurl") ?? "").replace(/\/$/, "")
    : source.home?.replace(/\/$/, "");
}

export function noteWhatIsNotUnderstood(source: Source, config: Settings): void {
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

export function settingsOf(config: Settings): OldSettings {
  const setting = (...keys: string[]): string | undefined => textAt(config, ...keys);
  const isKramdown = (setting("markdown") ?? "kramdown").toLowerCase() === "kramdown";
  return {
    title: setting("title") ?? setting("name"),
    description: setting("description")?.trim(),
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
    },
  };
}

export const termAddressesOf =
  (config: Settings): TermAddresses =>
  (taxonomy, name) => {
    const kind = taxonomy === "tags" ? "tag" : "category";
    const page = valueAt(config, "jekyll-archives")
      ? (textAt(config, "jekyll-archives", "permalinks", kind) ?? `/${kind}/:name/`).replace(":name", dashedWords(name))
      : undefined;
    const ofTags = valueAt(config, "feed", "tags")
      ? `${rooted(textAt(config, "feed", "tags", "path") ?? "feed/by_tag/").replace(/\/?$/, "/")}${name}.xml`
      : [];
    const isListed = [
      ...textsAt(config, "feed", "categories"),
      ...textsAt(config, "feed", "collections", "posts", "categories"),
    ].includes(name);
    return { page, feeds: [taxonomy === "tags" ? ofTags : isListed ? `/feed/${name}.xml` : []].flat() };
  };

export const anchorsOf = (config: Settings): Anchors =>
  /^gfm$/i.test(textAt(config, "kramdown", "input") ?? "GFM")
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
      };
