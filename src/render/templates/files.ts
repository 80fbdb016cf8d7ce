import type { Diagnostic } from "../../base/diagnostics.ts";
import { packageRoot } from "../../base/package.ts";
import { once } from "../../base/values.ts";
import { isLitter, listFiles } from "../../base/walk.ts";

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
