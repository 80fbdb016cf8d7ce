// What the writer wrote, and nothing reads: a template that nothing leads to, and one of our keys in a shape that we ignore.
import { posix } from "node:path";
import { closest, distance } from "fastest-levenshtein";
import { advice, type Diagnostic } from "../../base/diagnostics.ts";
import { lineAt } from "../../base/lines.ts";
import type { Entry } from "../../content/entry.ts";
import { allTerms } from "../../site/edition.ts";
import { type Context, THEME_PREFIX } from "../context.ts";
import { themeNames, themeSource } from "./files.ts";
import { namesIn, spellingsOf, startsIn, type TemplateNames } from "./names.ts";

const NO_TEMPLATE = /(^|\/)(\.|readme|licen[cs]e)/i;

function remedyFor(name: string, hasShortcodes: boolean): string {
  if (name.startsWith("shortcodes/")) {
    if (!name.endsWith(".njk")) return "A shortcode's file must end in .njk.";
    return hasShortcodes
      ? `Call it with {{< ${name.slice("shortcodes/".length, -4)} >}}, or remove it.`
      : "Set `shortcodes: true` under `markdown`.";
  }
  const stem = (file: string): string => posix.parse(file).name.toLowerCase();
  const nearest = closest(stem(name), [...themeNames()].map(stem));
  const meant = [...themeNames()].filter((each) => stem(each) === nearest && distance(nearest, stem(name)) <= 1);
  return meant.length > 0
    ? `To replace the theme's, name it templates/${meant.join(" or templates/")}.`
    : "Choose it with `layout`, include it in another template, or remove it.";
}

export function unusedTemplates({ site, config }: Context, { custom, claimed }: TemplateNames): Diagnostic[] {
  if (custom.size === 0) return [];
  const used = new Set([...claimed, ...themeNames()]);
  for (const { layout, calls = [] } of [...site.entries, ...site.withheld]) {
    for (const name of layout ? spellingsOf(layout) : []) used.add(name);
    for (const { name } of calls) used.add(`shortcodes/${name}.njk`);
  }
  // A set goes on to what is added to it meanwhile.
  for (const parent of used) {
    const source = custom.get(parent)?.source ?? "";
    for (const name of namesIn(source, parent)) used.add(name);
    for (const start of startsIn(source, parent))
      for (const name of custom.keys()) if (name.startsWith(start)) used.add(name);
  }
  return [...custom]
    .filter(([name]) => !used.has(name) && !NO_TEMPLATE.test(name) && !themeNames().has(name.replace(/^theme\//, "")))
    .map(([name, { file }]) =>
      advice("unused-template", "Nothing uses this template.", {
        file,
        hint: remedyFor(name, config.markdown.shortcodes),
      }),
    );
}

/**
 * A template that gets the writer's key may have meant our field: if it is a copy of the theme's, which reads that
 * field, or if no published post has the key.
 */
export function hiddenFields({ site }: Context, { custom, ownKeys }: TemplateNames, taken: string[]): Diagnostic[] {
  return taken.flatMap((key) => {
    const owner = ownKeys.get(key) as Entry;
    const reading = new RegExp(`(?<!\\.params)\\.${key}\\b`);
    const isCopy = (name: string, source: string): boolean =>
      themeNames().has(name) && !source.includes(THEME_PREFIX + name) && reading.test(themeSource(name));
    return [...custom]
      .filter(([name, { source }]) => reading.test(source) && (site.withheld.includes(owner) || isCopy(name, source)))
      .map(([, { file, source }]) =>
        advice("template", `The theme has a \`${key}\` too. Here it is your own key, as in ${owner.source}.`, {
          file,
          line: lineAt(source, source.search(reading)),
          hint: `If the theme's is meant, rename that key. If not, write params.${key} here.`,
        }),
      );
  });
}

/** A key that one of the blog's own templates reads is not ignored. */
export function ignoredKeys({ site }: Context, { custom }: TemplateNames): Diagnostic[] {
  const isRead = (key: string): boolean =>
    [...custom.values()].some(({ source }) => new RegExp(`\\.${key}\\b`, "i").test(source));
  return site.entries.flatMap(({ source: file, fields }) =>
    (fields.ignored ?? [])
      .filter(({ key }) => !isRead(key))
      .map(({ key, shape, line }) =>
        advice("front-matter", `\`${key}\` has no effect in this shape.`, { file, line, hint: `Write ${shape}.` }),
      ),
  );
}

/** The settings that a blog's own copy of a template may be too old to show, each with how templates name it. */
export function unshownSettings({ config }: Context, { custom }: TemplateNames): Diagnostic[] {
  type Setting = [keys: string[], isSet: unknown, name: string, templates: string[]];
  const settings: Setting[] = [
    [["head"], config.head, "site.head", ["base.njk"]],
    [["footer"], config.footer, "site.footer", ["partials/footer.njk", "base.njk"]],
    [["newsletter"], config.newsletter, "newsletter", ["post.njk"]],
    [["webmentions"], config.webmentions, "site.webmentions", ["partials/links.njk", "base.njk"]],
    [["taxonomies"], config.taxonomies.length > 0, "taxonomies", ["post.njk"]],
    ...Object.entries(config.sections).map(
      ([name, { list }]): Setting => [["sections", name, "list"], list, "page.list", ["partials/list.njk"]],
    ),
    [["theme", "font"], config.theme.font !== "serif", "site.theme.font", ["partials/links.njk", "base.njk"]],
  ];
  const sourceOf = (name: string): string | undefined => custom.get(name)?.source;
  return settings.flatMap(([keys, isSet, name, [template = "", outer = ""]]) => {
    if (!isSet || [...custom.values()].some(({ source }) => source.includes(name))) return [];
    const lacks = (file: string, part: string): boolean =>
      ![part, THEME_PREFIX + file].some((each) => sourceOf(file)?.includes(each) ?? true);
    const culprit = lacks(template, name) ? template : lacks(outer, template) ? outer : undefined;
    const details = {
      ...config.locate(...keys),
      hint: `Copy the lines with \`${name}\` from the theme's ${template}.`,
    };
    return culprit ? advice("settings", `Your templates/${culprit} does not show \`${keys.join(".")}\`.`, details) : [];
  });
}

/** A blog's own template for terms may be older than their introductions. */
export function unshownIntros({ site }: Context, { custom }: TemplateNames): Diagnostic[] {
  const source = custom.get("term.njk")?.source;
  if (source === undefined || /\bintro\b|theme\/term\.njk/.test(source)) return [];
  const hint = "Copy the line with `intro` from the theme's term.njk.";
  return allTerms(site.editions).flatMap(({ intro }) =>
    intro
      ? advice("template", "Your templates/term.njk does not show this introduction.", { file: intro.source, hint })
      : [],
  );
}
