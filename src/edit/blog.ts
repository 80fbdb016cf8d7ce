import { join } from "node:path";
import { type Diagnostic, isError } from "../base/diagnostics.ts";
import { once } from "../base/values.ts";
import { requireSite, settingsForMarkdown } from "../build/plan.ts";
import { withCache } from "../build/workspace.ts";
import { CACHE_FOLDER } from "../cache/cache.ts";
import { type Config, loadConfig } from "../config/config.ts";
import { type Content, loadContent } from "../content/content.ts";
import { type Fields, readFields } from "../content/fields.ts";
import { splitFrontMatter } from "../content/front-matter.ts";
import { type Zone, zonesOf } from "../markdown/syntax/code.ts";
import { loadParser } from "../markdown/syntax/parser.ts";
import { withPlugins } from "../plugins/plugins.ts";
import { createSite, type Site } from "../site/site.ts";

/** The blog's posts and pages, those that are held back too, with no page made. */
export interface Blog {
  root: string;
  config: Config;
  content: Content;
  site: Site;
  /** Those of the files that could not be read. */
  errors: Diagnostic[];
  /** Takes a post's file, and tells what is code, HTML or an address in it, as the build does. */
  zonesIn(text: string): (offset: number) => Zone | undefined;
}

export async function readBlog({ root, env }: { root: string; env?: string }): Promise<Blog> {
  requireSite(root);
  const config = loadConfig(root, { env }, []);
  const found: Diagnostic[] = [];
  const now = Date.now();
  const content = await withCache(join(root, CACHE_FOLDER), true, (cache) =>
    withPlugins(root, config, found, (plugins) =>
      loadContent(root, config, settingsForMarkdown(root, config, plugins), now, cache, found),
    ),
  );
  const site = createSite(content.entries, config, { now, drafts: true, future: true }, []);
  const parse = await loadParser(config.markdown);
  function zonesIn(text: string): (offset: number) => Zone | undefined {
    const { head, body } = splitFrontMatter(text);
    // What is indented under a definition belongs to it, as under an item of a list.
    const read = config.markdown.definitionLists ? body.replace(/^( {0,3}):(?=[ \t])/gm, "$1-") : body;
    const zones = once(() => zonesOf(parse(read), body.length));
    return (offset) => (offset < head.length ? undefined : zones()(offset - head.length));
  }
  return { root, config, content, site, errors: found.filter(isError), zonesIn };
}

/** What the build would make of a changed text. Undefined if it would refuse it. */
export function fieldsOf({ config }: Blog, text: string): Fields | undefined {
  const found: Diagnostic[] = [];
  const fields = readFields(splitFrontMatter(text), found, config.markdown.obsidian);
  return found.some(isError) ? undefined : fields;
}
