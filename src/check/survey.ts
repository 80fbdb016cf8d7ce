import { join } from "node:path";
import { readText } from "../base/decode.ts";
import { type Details, type Diagnostic, explain, warning } from "../base/diagnostics.ts";
import { attributesOf, idsIn, tagRewriter } from "../base/html.ts";
import { mapUrls, urlsIn } from "../base/html-urls.ts";
import { lineOfText } from "../base/lines.ts";
import { folderForm, hasScheme } from "../base/paths.ts";
import type { Progress } from "../base/progress.ts";
import { memoize, once } from "../base/values.ts";
import type { Plan } from "../build/plan.ts";
import { CONFIG_FILE } from "../config/config.ts";
import { loadBody } from "../content/documents.ts";
import type { Entry } from "../content/entry.ts";
import { splitFrontMatter } from "../content/front-matter.ts";
import { asWritten } from "../markdown/markers.ts";
import { IMAGE_MARK } from "../markdown/transforms/figures.ts";
import { absoluteUrlOf } from "../render/context.ts";
import { listTemplates } from "../render/templates/files.ts";

/** A link, and where its writer can mend it. */
export interface Mention {
  written: string;
  /** Undefined if no browser could follow it. */
  url?: URL;
  where(): Details;
}

export interface Survey {
  pages: number;
  mentions: Mention[];
  /** The anchors of the HTML page at a site path. */
  idsAt: Map<string, Set<string>>;
  lackingAlt: Diagnostic[];
}

const eachImage = tagRewriter("img");

const toUrl = (written: string, base: string): URL | undefined =>
  URL.canParse(written, base) ? new URL(written, base) : undefined;

function linksIn(html: string): Set<string> {
  const urls = new Set<string>();
  // A form's action is the server's business, and a canonical address may well lie elsewhere.
  mapUrls(html.replace(/<link rel="(canonical|preconnect|dns-prefetch)"[^>]*>/g, ""), (url, { element, attribute }) => {
    if (!attribute.endsWith("action") && (!url.startsWith("#") || /^(a|area)$/.test(element))) urls.add(url);
    return url;
  });
  return urls;
}

function surveyEntry({ root, config, links, cache }: Plan, entry: Entry, survey: Survey): void {
  const body = loadBody(cache, entry.body);
  const html = body.html();
  const markdown = once(() => readText(join(root, entry.source), [], entry.source, config.language));
  const linesOfUrls = once(() => {
    const above = splitFrontMatter(markdown()).head.split("\n").length - 1;
    return new Map(urlsIn(html).map((url, index) => [url, above + (body.head.urlLines[index] ?? 1)]));
  });
  const at = (url: string): Details => ({ file: entry.source, line: linesOfUrls().get(url.trim()) });
  const mention = (written: string, where: () => Details): void => {
    const { href = written, isPlain } = links.targets.get(entry)?.get(written) ?? {};
    if (isPlain !== "withheld")
      survey.mentions.push({ written: asWritten(written), url: toUrl(href, absoluteUrlOf(config, entry.path)), where });
  };
  for (const written of linksIn(html)) mention(written, () => at(written));
  const { image, lines } = entry.fields;
  if (image) mention(image, () => ({ file: entry.source, line: lines.image }));

  eachImage(html, (tag) => {
    const attributes = attributesOf(tag);
    const source = attributes.get("src") ?? "";
    // Raw HTML with alt="" marks a decoration on purpose. Markdown has no way to tell.
    const isMarkdown = attributes.has(IMAGE_MARK) || markdown().includes(`![](${source}`);
    if (!attributes.has("alt") || (isMarkdown && attributes.get("alt")?.trim() === "")) {
      const hint = "Describe it for readers who cannot see it: ![A heron on a fence](heron.jpg)";
      survey.lackingAlt.push(
        warning("no-alt", `The image ${source.slice(0, 100)} has no alt text.`, { ...at(source), hint }),
      );
    }
    return tag;
  });
}

/** Gathers the links of posts first, so that one that a list or a template repeats is laid at its source. */
export async function surveySite(plan: Plan, progress?: Progress): Promise<Survey> {
  const { root, config, site, table, diagnostics } = plan;
  const survey: Survey = { pages: 0, mentions: [], idsAt: new Map(), lackingAlt: [] };
  for (const entry of site.entries) surveyEntry(plan, entry, survey);
  const seen = new Set(survey.mentions.map(({ url, written }) => url?.href ?? written));

  const textOf = memoize((file: string) => readText(join(root, file), []));
  const authored = once(() => [
    ...(config.locate("menu").line ? [CONFIG_FILE] : []),
    ...[...listTemplates(root, [])].map((name) => `templates/${name}`),
  ]);
  function originOf(written: string, candidates: string[]): Details | undefined {
    const bare = hasScheme(written) || !written.startsWith(config.base) ? written : written.slice(config.base.length);
    for (const file of candidates) {
      const line = lineOfText(textOf(file), bare);
      if (line) return { file, line };
    }
    return undefined;
  }

  const pages = table.routes.filter(({ kind, path }) => kind === "page" || (kind === "file" && /\.html?$/i.test(path)));
  for (const route of pages) {
    survey.pages++;
    progress?.("Checking pages", survey.pages, pages.length);
    try {
      const made = await route.make(new Set());
      const isCopy = typeof made === "object" && "file" in made;
      const html = isCopy ? readText(made.file, []) : Buffer.from(made).toString();
      survey.idsAt.set(folderForm(route.path), idsIn(html));
      for (const written of linksIn(html)) {
        const url = toUrl(written, absoluteUrlOf(config, route.path));
        if (seen.has(url?.href ?? written)) continue;
        seen.add(url?.href ?? written);
        const { file } = route.origin;
        const where = (): Details =>
          originOf(written, [...(file ? [file] : []), ...(isCopy ? [] : authored())]) ?? { file: file ?? route.path };
        survey.mentions.push({ written, url, where });
      }
    } catch (thrown) {
      diagnostics.push(...explain(thrown));
    }
  }
  for (const { to, origin } of table.redirects)
    survey.mentions.push({ written: to, url: toUrl(to, config.url), where: () => origin });
  return survey;
}
