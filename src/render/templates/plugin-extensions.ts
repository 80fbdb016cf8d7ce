import { pluginFailure } from "../../plugins/failure.ts";
import type { Context } from "../context.ts";
import type { Templates } from "./templates.ts";

/** Adds the filters and globals of blog plugins, so that a failure names its plugin. */
export function extendTemplates({ plugins }: Context, templates: Templates): void {
  for (const plugin of plugins.blog.toReversed()) {
    const guarded = <T>(members: Record<string, T> = {}): Record<string, T> =>
      Object.fromEntries(
        Object.entries(members).map(([name, member]) => {
          function call(this: unknown, ...values: unknown[]): unknown {
            try {
              return (member as (...values: unknown[]) => unknown).apply(this, values);
            } catch (thrown) {
              throw pluginFailure(plugin.name, `in ${name}`, thrown, plugin.where);
            }
          }
          return [name, typeof member === "function" ? (call as T) : member];
        }),
      );
    templates.extend(guarded(plugin.hooks.filters), guarded(plugin.hooks.globals), "plugin");
  }
}
