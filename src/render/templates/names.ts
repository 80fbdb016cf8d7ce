// Whose file a name means. A file with the name of one of the theme's replaces it. But the theme gains files, and one that
// a blog was using for itself must not become a replacement on an upgrade. So both stay, and each side gets its own.
import { posix } from "node:path";
import { advice } from "../../base/diagnostics.ts";
import { lineOfText } from "../../base/lines.ts";
import { once } from "../../base/values.ts";
import type { Entry } from "../../content/entry.ts";
import { type Context, THEME_PREFIX } from "../context.ts";
import type { TemplateFile } from "./errors.ts";
import { readTemplates, themeNames, themeSource } from "./files.ts";
import { RESERVED_FIELDS, RESERVED_FILES } from "./reserved.ts";

const QUOTED_FILE = /(["'])([^"'\s{}]+\.\w+)\1/g;

export interface TemplateNames {
  /** The site's own templates. */
  custom: ReadonlyMap<string, TemplateFile>;
  /** The template that a name leads to. */
  find(name: string): TemplateFile | undefined;
  /** The name by which the theme reaches its template or static file, or the replacement for that. */
  forTheme(name: string): string;
  /** The site's template for a `layout`. */
  ofLayout(layout: string): string | undefined;
  /** Notes that a plugin uses a template for a page of its own. */
  claim(name: string): void;
  claimed: ReadonlySet<string>;
  /** The keys of front matter that may be the writer's own, each with an entry that has it: a published one, if any does. */
  ownKeys: ReadonlyMap<string, Entry>;
}

/** The name that is meant where `parent` writes this. */
export const nameFrom = (written: string, parent?: string): string =>
  parent && written.startsWith(".") ? posix.join(posix.dirname(parent), written) : written;

export const namesIn = (source: string, parent: string): string[] =>
  [...source.matchAll(QUOTED_FILE)].map(([, , written = ""]) => nameFrom(written, parent).replace(/^\//, ""));

const COMPUTED_NAME =
  /\{%-?\s*(?:include|extends|import|from)\s+(?!(["'])[^"']*\1\s*(?:-?%\}|\w))\(?(?:["']([^"']*))?|partial\(\s*(?!(["'])[^"']*\3\s*[,)])(?:["']([^"']*))?/g;

/** How each name starts that a template puts together, as in `{% include "partials/" + post.widget %}`. */
export const startsIn = (source: string, parent: string): string[] =>
  [...source.matchAll(COMPUTED_NAME)].map((match) => nameFrom(match[2] ?? match[4] ?? "", parent));

export const spellingsOf = (layout: string): string[] => [`${layout}.njk`, `${layout}.html`, layout];

export function createTemplateNames(context: Context): TemplateNames {
  const { site, sources, links, diagnostics } = context;
  const custom = readTemplates(context);
  const all = [...site.entries, ...site.withheld];

  /** A post calls a shortcode by name, so there the site's is always the one that is meant. */
  const isLaterName = (name: string): boolean => !RESERVED_FILES.has(name) && !name.startsWith("shortcodes/");
  const textOf = (name: string): string =>
    custom.get(name)?.source ?? sources.read(sources.statics.get(`/${name}`) as string).toString();
  // One that builds on the theme's, or names it in a comment, knows of it.
  const contested = [
    ...[...custom.keys()].filter((name) => themeNames().has(name)),
    ...sources.themeStatics().filter((name) => sources.statics.has(`/${name}`)),
  ].filter((name) => isLaterName(name) && !textOf(name).includes(THEME_PREFIX + name));

  /** A copy of one of the theme's templates asks for the same files as the original, and means the same by them. */
  function templateThatUses(name: string): TemplateFile | undefined {
    const isAsInTheme = (parent: string): boolean =>
      themeNames().has(parent) &&
      !textOf(parent).includes(THEME_PREFIX + parent) &&
      namesIn(themeSource(parent), parent).includes(name);
    const uses = (source: string, parent: string): boolean =>
      namesIn(source, parent).includes(name) ||
      (custom.has(name) && startsIn(source, parent).some((start) => start && name.startsWith(start)));
    return [...custom].find(([parent, { source }]) => uses(source, parent) && !isAsInTheme(parent))?.[1];
  }
  const layouts = once(() => new Set(all.flatMap(({ layout }) => (layout ? spellingsOf(layout) : []))));
  const isLinked = (name: string): boolean =>
    [...links.targets.values()].some((targets) => [...targets.values()].some(({ file }) => file === `static/${name}`));

  const claimed = new Set<string>();
  const own = new Set<string>();
  for (const name of contested) {
    const user = templateThatUses(name);
    if (user || (custom.has(name) ? layouts().has(name) : isLinked(name))) own.add(name);
    if (!user) continue;
    const message = `The theme has a ${name} too. Yours is used here, and the theme keeps to its own.`;
    const hint = `Rename yours. Or, if it is to replace the theme's, write ${THEME_PREFIX}${name} in a comment in it.`;
    diagnostics.push(
      advice("template", message, { file: user.file, line: lineOfText(user.source, posix.basename(name)), hint }),
    );
  }
  const forTheme = (name: string): string => (own.has(name) ? THEME_PREFIX + name : name);

  const ownKeys = new Map<string, Entry>();
  for (const entry of all.toReversed())
    for (const key in entry.fields.params) if (!RESERVED_FIELDS.has(key)) ownKeys.set(key, entry);

  return {
    ownKeys,
    custom,
    forTheme,
    find(name) {
      const themeName = name.startsWith(THEME_PREFIX) ? name.slice(THEME_PREFIX.length) : name;
      if (custom.has(name) || !themeNames().has(themeName)) return custom.get(name);
      const source = themeSource(themeName).replace(QUOTED_FILE, (_, quote, used) => quote + forTheme(used) + quote);
      return { file: THEME_PREFIX + themeName, source };
    },
    // The theme's templates but `post` and `page` expect a list, not an entry.
    ofLayout: (layout) =>
      /^(post|page)$/.test(layout)
        ? `${layout}.njk`
        : spellingsOf(layout).find((name) => custom.has(name) && (own.has(name) || !themeNames().has(name))),
    claimed,
    claim(name) {
      claimed.add(name);
      if (contested.includes(name)) own.add(name);
    },
  };
}
