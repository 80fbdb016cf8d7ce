import { type Diagnostic, explain } from "../base/diagnostics.ts";

import type { Config } from "../config/config.ts";
import { pluginFailure } from "./failure.ts";
import type { BlogPlugin, MarkdownPlugin } from "./load.ts";
import type { PluginSource } from "./sources.ts";
import type { PluginContext } from "./types.ts";

/** A site's plugins, started. Those that failed to load or start are left out. */
export interface Plugins {
  markdown: MarkdownPlugin[];
  /** By priority. */
  blog: BlogPlugin[];
  stop(diagnostics: Diagnostic[]): Promise<void>;
}

/** The code of each of the settings' plugins, in their order. */
export async function findPlugins(root: string, config: Config): Promise<PluginSource[]> {
  if (config.plugins.length === 0) return [];
  const { findSource } = await import("./sources.ts");
  return config.plugins.map(({ name }) => findSource(root, name));
}

/** Runs a hook, so that its failure names the plugin. */
export async function callHook<T>(
  root: string,
  plugin: BlogPlugin,
  step: string,
  call: (context: PluginContext<unknown>) => T,
): Promise<Awaited<T>> {
  try {
    return await call({ root, options: plugin.options });
  } catch (thrown) {
    throw pluginFailure(plugin.name, `in ${step}`, thrown, plugin.where);
  }
}

/** Failures are added to `diagnostics`. The caller must call `stop`, whatever happens. */
export async function startPlugins(
  root: string,
  config: Config,
  sources: PluginSource[],
  diagnostics: Diagnostic[],
): Promise<Plugins> {
  const report = (thrown: unknown): void => void diagnostics.push(...explain(thrown));
  const loaded: (MarkdownPlugin | BlogPlugin)[] = [];
  for (const [index, setting] of config.plugins.entries()) {
    const { loadPlugin } = await import("./load.ts");
    const where = config.locateText(setting.name);
    await loadPlugin(root, setting, sources[index] as PluginSource, where).then(
      (plugin) => loaded.push(plugin),
      report,
    );
  }

  const all = loaded
    .filter((plugin) => plugin.kind === "blog")
    .sort((a, b) => (b.hooks.priority ?? 0) - (a.hooks.priority ?? 0));
  const blog: BlogPlugin[] = [];
  for (const plugin of all) {
    await callHook(root, plugin, "start", (context) => plugin.hooks.start?.(context)).then(
      () => blog.push(plugin),
      report,
    );
  }

  return {
    markdown: loaded.filter((plugin) => plugin.kind !== "blog"),
    blog,
    async stop(found) {
      for (const plugin of all.splice(0).reverse()) {
        await callHook(root, plugin, "stop", (context) => plugin.hooks.stop?.(context)).catch((thrown) =>
          found.push(...explain(thrown)),
        );
      }
    },
  };
}

/** Runs `work` between the plugins' start and stop. */
export async function withPlugins<T>(
  root: string,
  config: Config,
  diagnostics: Diagnostic[],
  work: (plugins: Plugins) => Promise<T>,
): Promise<T> {
  const plugins = await startPlugins(root, config, await findPlugins(root, config), diagnostics);
  try {
    return await work(plugins);
  } finally {
    await plugins.stop(diagnostics);
  }
}
