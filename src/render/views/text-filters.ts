import { advice } from "../../base/diagnostics.ts";
import { nameHash } from "../../base/hash.ts";
import { escapeHtml } from "../../base/html.ts";
import { mapUrls } from "../../base/html-urls.ts";
import { isLocalUrl } from "../../base/paths.ts";
import { isRecord, memoize, once } from "../../base/values.ts";
import { urlInField } from "../../content/features.ts";
import { withoutHiddenText } from "../../content/hidden.ts";
import { markdownSettings, settingsForSnippets, withFootnotesNamed } from "../../markdown/settings.ts";
import { asOneLine, mayBeMarkdown } from "../../markdown/syntax/arguments.ts";
import { IMAGE_MARK } from "../../markdown/transforms/figures.ts";
import { withoutAnchors } from "../../markdown/transforms/headings.ts";
import { hrefOfTarget, type Target } from "../../site/resolver.ts";
import type { Images } from "../assets/images.ts";
import type { NamedFiles } from "../assets/named-files.ts";
import type { Context } from "../context.ts";
import { ask } from "../questions.ts";
import { safe } from "../templates/safe.ts";
import type { Filter } from "../templates/theme-side.ts";
import { languageIn } from "./labels.ts";
import type { View } from "./lazy.ts";
import { isMarked, withImages } from "./marked-images.ts";
import type { InShortcode } from "./shortcodes.ts";
import { withHrefs } from "./unlinked.ts";

/** What nunjucks calls a filter on. */
interface Running {
  ctx: InShortcode & { page?: View; post?: View };
}

export function createTextFilters(
  { config, edition }: Context,
  images: Images,
  named: NamedFiles,
): Record<string, Filter> {
  const settings = once(() => settingsForSnippets(markdownSettings(config, [])));
  const parsed = memoize((language: string) => memoize((text: string) => ask("markdown", text, language, settings())));

  function finished({ ctx }: Running, html: string): string {
    // A macro sees no post. A shared draft has a theme to itself, so its files stay under its address all the same.
    const [first] = edition.entries;
    const source = (ctx.post ?? (first?.isSharedDraft ? first : undefined))?.source as string | undefined;
    const targets = new Map<string, Target>();
    mapUrls(html, (url, { tag }) => {
      if (isLocalUrl(url, config.homes)) targets.set(url, named.targetOf(url, isMarked(tag), source));
      return url;
    });
    return withHrefs(
      withImages(html, images, "own", (url) => targets.get(url)),
      (url) => {
        const target = targets.get(url);
        return target ? hrefOfTarget(target) : url;
      },
    );
  }

  function rendered(running: Running, text: string): string {
    const { html, warnings } = parsed(languageIn(running.ctx, config))(text);
    for (const found of warnings) named.tell(found, text.split("\n")[(found.line ?? 1) - 1]?.trim().slice(0, 40) ?? "");
    return finished(running, withFootnotesNamed(withoutAnchors(html), nameHash(text, 6)));
  }

  /** YAML reads `Note: a thing` as a key and its value, and the writer is told. */
  function isGroup(value: unknown): boolean {
    if (!isRecord(value) || Object.getPrototypeOf(value) !== Object.prototype) return false;
    const [key = ""] = Object.keys(value);
    const message = `This is read as a group of keys, from \`${key}\` on, so it cannot be shown as text.`;
    named.tell(advice("lost-text", message, { hint: "Put a text with a colon in quotes." }), `${key}:`);
    return true;
  }

  return {
    markdown(this: Running, value: unknown) {
      // Each item of a list is a paragraph.
      const texts = [value ?? []].flat().map((each) => (isGroup(each) ? "" : String(each)));
      return safe(texts.length > 0 ? rendered(this, texts.join("\n\n")) : "");
    },
    inlineMarkdown(this: Running, value: unknown) {
      // The arguments of a shortcode were read with their post.
      const { inline, args = [], named: others = {} } = this.ctx.$shortcode?.call ?? {};
      const html = inline?.find(([written]) => written === value)?.[1];
      if (html !== undefined) return safe(html);
      if (isGroup(value)) return "";
      if (typeof value !== "string" || [...args, ...Object.values(others)].includes(value)) return value;
      const text = withoutHiddenText(value, { isInVault: config.markdown.obsidian, isProse: true });
      return mayBeMarkdown(text) ? safe(rendered(this, asOneLine(text)).replace(/^<p>|<\/p>$/g, "")) : text;
    },
    picture(this: Running, path: unknown, alt?: unknown) {
      const words = typeof alt === "object" && alt && "__keywords" in alt ? (alt as View).alt : alt;
      const src = path ? escapeHtml(urlInField(String(path)) ?? "") : "";
      return safe(
        src &&
          finished(this, `<img ${IMAGE_MARK} src="${src}" alt="${escapeHtml(String(words ?? ""))}" loading="lazy">`),
      );
    },
  };
}
