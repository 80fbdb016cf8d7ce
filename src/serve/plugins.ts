import type { Diagnostic } from "../base/diagnostics.ts";
import type { Config } from "../config/config.ts";
import { findPlugins, type Plugins, startPlugins } from "../plugins/plugins.ts";

/** Keeps the plugins running between looks at the disk, and starts them again when their code or settings change. */
export interface PluginRunner {
  /** The files whose changes matter. */
  files(config: Config): Promise<string[]>;
  current(config: Config, diagnostics: Diagnostic[]): Promise<Plugins>;
  stop(diagnostics: Diagnostic[]): Promise<void>;
}

export function createPluginRunner(root: string): PluginRunner {
  let running: { key: string; plugins: Plugins } | undefined;
  return {
    files: async (config) => (await findPlugins(root, config)).flatMap(({ files }) => files),
    async current(config, diagnostics) {
      // Looked for again: a `watch:` command may have changed them since `files`, or a save before they were watched.
      const sources = await findPlugins(root, config);
      const key = JSON.stringify([config.plugins, sources]);
      if (running?.key === key) return running.plugins;
      await running?.plugins.stop(diagnostics);
      const failures: Diagnostic[] = [];
      const plugins = await startPlugins(root, config, sources, failures);
      // After a failure every look tries again, and so reports it again.
      running = { key: failures.length > 0 ? "" : key, plugins };
      diagnostics.push(...failures);
      return plugins;
    },
    stop: async (diagnostics) => running?.plugins.stop(diagnostics),
  };
}
