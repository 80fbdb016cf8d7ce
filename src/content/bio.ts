import type { Diagnostic } from "../base/diagnostics.ts";
import { hash } from "../base/hash.ts";
import type { Cache } from "../cache/cache.ts";
import type { Config } from "../config/config.ts";
import type { MarkdownSettings } from "../markdown/settings.ts";

/** The author's bio as HTML, by the prefix of each edition. It is kept, so that a build need not load a parser for it. */
export async function renderBios(
  config: Config,
  site: MarkdownSettings,
  cache: Cache,
  diagnostics: Diagnostic[],
): Promise<Record<string, string>> {
  // It is no post, so what plugins and pictures do to one does not apply.
  const settings = {
    ...site,
    plugins: [],
    shortcodes: false,
    obsidian: false,
    embeds: false,
    images: false,
    keepComments: false,
  };
  const table = cache.table<{ html: string; warnings: Diagnostic[] }>("bio");
  const bios: Record<string, string> = {};
  const keys = new Set<string>();
  for (const { bio, prefix, language: own } of config.editions) {
    if (!bio) continue;
    const isMain = bio === config.bio;
    const language = isMain ? config.language : own;
    const key = hash(JSON.stringify([bio, language, settings]));
    keys.add(key);
    if (!table.rows.has(key)) {
      const { createMarkdown } = await import("../markdown/markdown.ts");
      const { body, warnings } = await createMarkdown(settings)(bio, { title: "", language });
      table.set(key, { html: body.html, warnings: warnings.filter(({ code }) => code === "comment") });
    }
    const { html = "", warnings = [] } = table.rows.get(key) ?? {};
    const where = config.locate(...(isMain ? [] : ["languages", prefix.slice(1)]), "author", "bio");
    diagnostics.push(...warnings.map((found) => ({ ...found, ...where })));
    bios[prefix] = html;
  }
  table.keep((key) => keys.has(key));
  return bios;
}
