import { existsSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { type Diagnostic, fail, warning } from "../base/diagnostics.ts";
import type { Cache } from "../cache/cache.ts";
import type { Config } from "../config/config.ts";
import { adviseOfNewsletter } from "../config/newsletter.ts";
import { findVault } from "../config/starter.ts";
import { withAnchors } from "../content/anchors.ts";
import { friendsIn } from "../content/blogroll.ts";
import { type Content, loadContent } from "../content/content.ts";
import { loadData } from "../content/data.ts";
import type { ReadOptions } from "../content/documents.ts";
import { type MarkdownSettings, markdownSettings } from "../markdown/settings.ts";
import { type Plugins, withPlugins } from "../plugins/plugins.ts";
import { openSources } from "../render/assets/sources.ts";
import { absoluteUrlOf, type Context } from "../render/context.ts";
import { createRoutes, type RouteTable } from "../render/routes/table.ts";
import { shortcodeNames } from "../render/templates/files.ts";
import { checkIds } from "../site/feed-ids.ts";
import { type History, historyInSources } from "../site/history.ts";
import { resolveLinks } from "../site/links.ts";
import { createSite, type Site, type Visibility } from "../site/site.ts";

export interface PlanOptions extends Visibility, ReadOptions {
  plugins: Plugins;
  recall?(site: Site): History;
}

/** A site as it stands on disk, ready to be written, served or checked. */
export interface Plan extends Context {
  table: RouteTable;
  content: Content;
  visibility: Visibility;
}

/** The nearest folder above with a blog's settings. */
function blogAbove(folder: string): string | undefined {
  const above = dirname(folder);
  if (above === folder) return undefined;
  return existsSync(join(above, "blog.yaml")) ? above : blogAbove(above);
}

export function requireSite(root: string): void {
  if (existsSync(join(root, "content")) || existsSync(join(root, "blog.yaml"))) return;
  const above = blogAbove(root);
  fail("no-blog", `There is no blog in ${root}: it has no content folder.`, {
    hint: above
      ? `Run the command in ${above}, or add --root ${relative(process.cwd(), above) || "."}`
      : "Run `blog init` to start one, or point --root at one.",
  });
}

export const settingsForMarkdown = (root: string, config: Config, plugins: Plugins): MarkdownSettings =>
  markdownSettings(config, plugins.markdown, config.markdown.shortcodes ? shortcodeNames(root) : []);

/** The one pipeline, from files to routes. What has errors is added to `diagnostics` and left out. */
export async function planSite(
  root: string,
  config: Config,
  cache: Cache,
  options: PlanOptions,
  diagnostics: Diagnostic[],
): Promise<Plan> {
  const { plugins, now } = options;
  const markdown = settingsForMarkdown(root, config, plugins);
  const vault = config.markdown.obsidian === undefined && findVault(root);
  if (vault) {
    const message =
      "This is an Obsidian vault, but `markdown.obsidian` is off, so [[links]] and %%comments%% are published as text.";
    diagnostics.push(
      warning("settings", message, {
        file: vault,
        hint: "Set `obsidian: true` under `markdown` in blog.yaml, or false to keep it so.",
      }),
    );
  }
  diagnostics.push(...adviseOfNewsletter(config));
  const content = await loadContent(root, config, markdown, now, cache, diagnostics, options);
  return planContent(root, config, cache, content, options, diagnostics);
}

/** Plans a site, and keeps its plugins running for as long as `work` takes. */
export function withPlan<T>(
  root: string,
  config: Config,
  cache: Cache,
  options: Omit<PlanOptions, "plugins">,
  diagnostics: Diagnostic[],
  work: (plan: Plan) => Promise<T> | T,
): Promise<T> {
  return withPlugins(root, config, diagnostics, async (plugins) =>
    work(await planSite(root, config, cache, { ...options, plugins }, diagnostics)),
  );
}

/** The stages after the reading of content/. */
export async function planContent(
  root: string,
  config: Config,
  cache: Cache,
  content: Content,
  options: PlanOptions,
  diagnostics: Diagnostic[],
): Promise<Plan> {
  const { plugins, now, drafts, future, onProgress } = options;
  const { entries, files, skipped, snippets } = content;
  const data = loadData(root, diagnostics, config.language);
  const friends = friendsIn(data, diagnostics);
  const sources = openSources(root, files, cache, diagnostics);

  const site = createSite(entries, config, options, diagnostics);
  checkIds(site.entries, diagnostics);
  const links = withAnchors(cache, (anchorsOf) =>
    resolveLinks(
      site,
      { content: files, skipped, statics: sources.statics, anchorsOf },
      snippets.map(({ html }) => html).join(""),
      config,
      diagnostics,
    ),
  );

  const history = options.recall?.(site) ?? historyInSources(site.entries, (path) => absoluteUrlOf(config, path));
  const context: Context = {
    root,
    config,
    plugins,
    site,
    edition: site.editions[0],
    history,
    links,
    sources,
    data,
    friends,
    snippets,
    cache,
    diagnostics,
  };
  return { ...context, table: await createRoutes(context, onProgress), content, visibility: { now, drafts, future } };
}
