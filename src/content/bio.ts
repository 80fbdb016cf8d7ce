import { hash } from "../base/hash.ts";
import type { Cache } from "../cache/cache.ts";
import type { MarkdownSettings } from "../markdown/settings.ts";

/** The author's bio as HTML. It is kept, since a build that parses nothing else should not load a parser for it. */
export async function renderBio(bio: string | undefined, site: MarkdownSettings, cache: Cache): Promise<string> {
  if (!bio) return "";
  // It is no post, so what plugins and pictures do to one does not apply.
  const settings = { ...site, plugins: [], shortcodes: false, obsidian: false, embeds: false, images: false };
  const table = cache.table<string>("bio");
  const key = hash(JSON.stringify([bio, settings]));
  if (!table.rows.has(key)) {
    const { createMarkdown } = await import("../markdown/markdown.ts");
    table.set(key, (await createMarkdown(settings)(bio, { title: "" })).body.html);
  }
  table.keep((each) => each === key);
  return table.rows.get(key) as string;
}
