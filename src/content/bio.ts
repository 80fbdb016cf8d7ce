import type { Diagnostic } from "../base/diagnostics.ts";
import { hash } from "../base/hash.ts";
import type { Cache } from "../cache/cache.ts";
import type { Config } from "../config/config.ts";
import type { MarkdownSettings } from "../markdown/settings.ts";

/** The author's bio as HTML. It is kept, since a build that parses nothing else should not load a parser for it. */
export async function renderBio(
  config: Config,
  site: MarkdownSettings,
  cache: Cache,
  diagnostics: Diagnostic[],
): Promise<string> {
  const bio = config.author?.bio;
  if (!bio) return "";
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
  const key = hash(JSON.stringify([bio, settings]));
  if (!table.rows.has(key)) {
    const { createMarkdown } = await import("../markdown/markdown.ts");
    const { body, warnings } = await createMarkdown(settings)(bio, { title: "" });
    table.set(key, { html: body.html, warnings: warnings.filter(({ code }) => code === "comment") });
  }
  table.keep((each) => each === key);
  const { html = "", warnings = [] } = table.rows.get(key) ?? {};
  diagnostics.push(...warnings.map((found) => ({ ...found, ...config.locate("author", "bio") })));
  return html;
}
