import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Pluggable, unified } from "unified";
import { type Details, fail } from "../base/diagnostics.ts";
import { isRecord } from "../base/values.ts";
import type { Config } from "../config/config.ts";
import { pluginFailure } from "./failure.ts";
import { importVersion } from "./modules.ts";
import type { PluginSource } from "./sources.ts";
import type { Plugin } from "./types.ts";

/** A remark or rehype plugin, as plain data from which any thread can import it. */
export interface MarkdownPlugin {
  name: string;
  kind: "remark" | "rehype";
  url: string;
  version: string;
  options: unknown;
  /** Only remark-parse can run such a plugin. */
  extendsSyntax: boolean;
}

export interface BlogPlugin {
  name: string;
  kind: "blog";
  version: string;
  options: unknown;
  hooks: Plugin<unknown>;
  where: Details;
}

const HOOKS = ["start", "stop", "filters", "globals", "routes", "transformPage", "afterBuild"];

/** Imports a plugin and finds out which kind it is. */
export async function loadPlugin(
  root: string,
  { name, kind, options }: Config["plugins"][number],
  { path, version, files }: PluginSource,
  where: Details,
): Promise<MarkdownPlugin | BlogPlugin> {
  if (!path) {
    const hint = /^[./]/.test(name)
      ? "Write its path from the blog's folder, with the extension."
      : `Run \`npm install ${name}\` in the blog's folder. On a server, run it in the bare repository.`;
    fail("plugin", `The plugin ${name} is not there.`, { ...where, hint });
  }
  const url = pathToFileURL(path).href;
  // CommonJS has a cache of its own, by file name.
  const { cache } = createRequire(url);
  const packages = join(root, "node_modules");
  for (const file of Object.keys(cache)) {
    if (files.includes(file) || (file.startsWith(packages) && !file.endsWith(".node"))) delete cache[file];
  }

  try {
    const exported = await importVersion(url, version);
    let made = exported;
    const probe = unified();
    if (typeof exported === "function") made = exported.call(probe, structuredClone(options));
    else if (isRecord(exported) && Array.isArray(exported.plugins)) probe.use([exported as Pluggable]);

    if (isRecord(made) && HOOKS.some((hook) => hook in made)) {
      return { name, kind: "blog", version, options: options ?? {}, hooks: made, where };
    }
    if (typeof exported !== "function" && !(isRecord(exported) && exported.plugins)) {
      fail("plugin", `${name} is not a plugin.`, {
        ...where,
        hint: `Its default export must be a remark or rehype plugin, or an object with any of ${HOOKS.join(", ")}.`,
      });
    }
    const isRehype = /rehype/i.test(`${name} ${(exported as { name?: string }).name}`);
    const extendsSyntax = "micromarkExtensions" in probe.freeze().data();
    return { name, kind: kind ?? (isRehype ? "rehype" : "remark"), url, version, options, extendsSyntax };
  } catch (thrown) {
    throw pluginFailure(name, "to load", thrown, where);
  }
}
