// The Markdown in blog.yaml, as HTML. It is kept, so that a build need not load a parser for it.
import type { Details, Diagnostic } from "../base/diagnostics.ts";
import { hash } from "../base/hash.ts";
import type { Cache } from "../cache/cache.ts";
import type { Config } from "../config/config.ts";
import type { EditionSettings } from "../config/editions.ts";
import { type MarkdownSettings, settingsForSnippets, withFootnotesNamed } from "../markdown/settings.ts";

export interface Snippet {
  name: "bio" | "footer" | "newsletter";
  /** That of the edition that shows it. */
  prefix: string;
  html: string;
  where: Details;
}

const SETTINGS: [
  name: Snippet["name"],
  keys: string[],
  read: (edition: EditionSettings, config: Config) => string | undefined,
][] = [
  ["bio", ["author", "bio"], ({ bio }) => bio],
  ["footer", ["footer"], ({ footer }) => footer],
  ["newsletter", ["newsletter", "text"], (_, { newsletter }) => newsletter?.text],
];

export async function renderSnippets(
  config: Config,
  site: MarkdownSettings,
  cache: Cache,
  diagnostics: Diagnostic[],
): Promise<Snippet[]> {
  const settings = { ...settingsForSnippets(site), obsidian: false, images: false };
  const table = cache.table<{ html: string; warnings: Diagnostic[] }>("snippets");
  const snippets: Snippet[] = [];
  const used = new Set<string>();
  for (const edition of config.editions)
    for (const [name, keys, read] of SETTINGS) {
      const markdown = read(edition, config);
      if (!markdown) continue;
      const isMain = markdown === read(config, config);
      const { language } = isMain ? config : edition;
      const key = hash(JSON.stringify([markdown, language, settings]));
      used.add(key);
      if (!table.rows.has(key)) {
        const { createMarkdown } = await import("../markdown/markdown.ts");
        const { body, warnings } = await createMarkdown(settings)(markdown, { title: "", language });
        table.set(key, {
          html: body.html,
          warnings: warnings.filter(({ code, advice }) => advice || code === "comment"),
        });
      }
      const { html = "", warnings = [] } = table.rows.get(key) ?? {};
      const where = config.locate(...(isMain ? [] : ["languages", edition.prefix.slice(1)]), ...keys);
      diagnostics.push(...warnings.map((found) => ({ ...found, ...where })));
      snippets.push({ name, prefix: edition.prefix, html: withFootnotesNamed(html, name), where });
    }
  table.keep((key) => used.has(key));
  return snippets;
}
