// Node keeps a module for the life of the process, under its URL. So a plugin is imported with its version in the
// URL, and a hook hands that on to whatever it imports.
import { register } from "node:module";
import { once } from "../base/values.ts";

const PARAMETER = "plainblog";

const HOOK = `export async function resolve(specifier, context, next) {
  const found = await next(specifier, context);
  const version = context.parentURL && new URL(context.parentURL).searchParams.get("${PARAMETER}");
  if (!version || !found.url.startsWith("file:")) return found;
  const url = new URL(found.url);
  url.searchParams.set("${PARAMETER}", version);
  return { ...found, url: url.href };
}`;

const registerHook = once(() => register(`data:text/javascript,${encodeURIComponent(HOOK)}`));

/** The default export of this version of a module, or all its exports if it has no default. */
export async function importVersion(url: string, version: string): Promise<unknown> {
  registerHook();
  const module = (await import(/* @vite-ignore */ `${url}?${PARAMETER}=${version}`)) as {
    default?: { default?: unknown };
  };
  // CommonJS compiled from a module has its default one level down.
  return module.default?.default ?? module.default ?? module;
}
