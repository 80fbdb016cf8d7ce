// What blog plugins add to routes and pages.
import { explain } from "../../base/diagnostics.ts";
import { hash } from "../../base/hash.ts";
import { toPagePath, toSitePath } from "../../base/paths.ts";
import type { BlogPlugin } from "../../plugins/load.ts";
import { callHook } from "../../plugins/plugins.ts";
import type { PluginRoute } from "../../plugins/types.ts";
import type { Context } from "../context.ts";
import type { Route } from "../route.ts";
import type { Theme } from "../views/theme.ts";
import { listRoute } from "./list-pages.ts";

function digestOf({ name, version, hooks }: BlogPlugin): string {
  // A global may have been worked out in `start`, from anything.
  const globals = JSON.stringify(hooks.globals, (_, value) => (typeof value === "bigint" ? String(value) : value));
  return name + version + globals;
}

/** Changes with the code of any plugin that shapes pages. */
export const pluginsDigest = ({ plugins }: Context): string =>
  plugins.blog
    .filter(({ hooks }) => hooks.filters || hooks.globals || hooks.transformPage)
    .map(digestOf)
    .join();

export async function pluginRoutes(context: Context, theme: Theme): Promise<Route[]> {
  const routes: Route[] = [];
  for (const plugin of context.plugins.blog) {
    const origin = { ...plugin.where, name: `the plugin ${plugin.name}` };
    const toRoute = (given: PluginRoute): Route => {
      if ("template" in given) {
        const { template, title = "", variables } = given;
        theme.names.claim(template);
        const page = { path: toPagePath(given.path, origin), template, title, variables, kind: "plugin" };
        return { ...listRoute(context, theme, page), origin };
      }
      const key = hash(given.content);
      return { path: toSitePath(given.path, origin), kind: "file", origin, key: () => key, make: () => given.content };
    };
    await callHook(context.root, plugin, "routes", async (base) => {
      for (const given of (await plugin.hooks.routes?.({ ...base, ...theme.globals })) ?? [])
        routes.push(toRoute(given));
    }).catch((thrown) => context.diagnostics.push(...explain(thrown)));
  }
  return routes;
}

/** Makes every page depend on the plugins that shape pages, and pass through their transforms. */
export function shapedByPlugins(context: Context, routes: Route[]): Route[] {
  if (context.plugins.blog.length === 0) return routes;
  const digest = hash(pluginsDigest(context));
  const transforming = context.plugins.blog.filter(({ hooks }) => hooks.transformPage);

  async function transform(page: string, path: string): Promise<string> {
    let html = page;
    for (const plugin of transforming) {
      html = await callHook(context.root, plugin, "transformPage", async (base) => {
        const changed = (await plugin.hooks.transformPage?.(html, { ...base, path })) ?? html;
        if (typeof changed !== "string") throw new Error("it must return text, or nothing");
        return changed;
      });
    }
    return html;
  }
  return routes.map((route) =>
    route.kind === "page"
      ? {
          ...route,
          key: () => digest + route.key(),
          make: async (reads) => transform(String(await route.make(reads)), route.path),
        }
      : route,
  );
}
