import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readText } from "../../base/decode.ts";
import { type Diagnostic, explain } from "../../base/diagnostics.ts";
import { packageRoot } from "../../base/package.ts";
import { memoize, once } from "../../base/values.ts";
import { isLitter, listFiles } from "../../base/walk.ts";
import type { Context } from "../context.ts";
import type { TemplateFile } from "./errors.ts";

export const listTemplates = (root: string, diagnostics: Diagnostic[]): Set<string> =>
  new Set(listFiles(root, "templates", isLitter, diagnostics).map((file) => file.slice("templates/".length)));

export const themeNames = once(() => listTemplates(packageRoot, []));

/** The site's and the theme's, in order. */
export function shortcodeNames(root: string): string[] {
  const names = [...listTemplates(root, []), ...themeNames()].flatMap(
    (file) => /^shortcodes\/(.*)\.njk$/.exec(file)?.[1] ?? [],
  );
  return [...new Set(names)].sort();
}

export const themeSource = memoize((name: string) => readFileSync(join(packageRoot, "templates", name), "utf8"));

/** The site's own templates, by name. */
export function readTemplates({ root, config, diagnostics }: Context): Map<string, TemplateFile> {
  const templates = new Map<string, TemplateFile>();
  for (const name of listTemplates(root, diagnostics)) {
    const file = `templates/${name}`;
    try {
      templates.set(name, { file, source: readText(join(root, file), diagnostics, file, config.language) });
    } catch (thrown) {
      diagnostics.push(...explain(thrown, file));
    }
  }
  return templates;
}
