// The page at the address of a list introduces it. This tells of each file that was meant to, and would not.
import { advice, type Diagnostic } from "../base/diagnostics.ts";
import { foldName } from "../base/paths.ts";
import { once } from "../base/values.ts";
import type { Config } from "../config/config.ts";
import type { Entry } from "./entry.ts";
import { placeOf, sectionPath, termPath } from "./placing.ts";
import { slugOfTerm } from "./slugs.ts";

/** What Hugo and Zola call an introduction. */
export const OTHERS_INDEX = "_index.md";

/** A series has none: a page at its address replaces it. */
const taxonomiesOf = (config: Config): string[] => ["tags", "categories", ...config.taxonomies];

export function adviseOfSkippedIntros(skipped: string[], config: Config): Diagnostic[] {
  const lists = [...Object.keys(config.sections), ...taxonomiesOf(config)];
  return skipped.flatMap((file) => {
    const [, top = "", ...below] = file.split("/");
    if (below.at(-1) !== OTHERS_INDEX || !lists.includes(top)) return [];
    const hint =
      below.length > 1 && Object.hasOwn(config.sections, top)
        ? "A folder within a section has no list to introduce. Make it a section of its own, or remove this file."
        : "Rename it to index.md, or remove it.";
    return advice("front-matter", "A name that starts with _ is skipped, so this file has no effect.", { file, hint });
  });
}

const lettersOf = (text: string): string =>
  text
    .normalize("NFD")
    .replace(/[^\p{L}\p{N}]/gu, "")
    .toLowerCase();

const astray = ({ source: file, path }: Entry, list: string, hint: string): Diagnostic =>
  advice("front-matter", `This is a page of its own at ${path}, and does not introduce ${list}.`, { file, hint });

/** A file such as tags/C#.md, whose address a term has, moves to that of the term that it is named after. */
export function withIntrosInPlace(entries: Entry[], config: Config, diagnostics: Diagnostic[]): Entry[] {
  const taxonomies = taxonomiesOf(config);
  const termsAt = once(() => {
    const listed = entries.filter(
      ({ kind, section, fields }) => (kind === "post" || section) && !fields.draft && !fields.unlisted,
    );
    const pairs = listed.flatMap(({ prefix, terms }) =>
      taxonomies.flatMap((name) => terms[name]?.map((label) => [termPath(prefix, name, label), label] as const) ?? []),
    );
    return new Map(pairs);
  });

  function ofTerm(page: Entry, taxonomy: string, name: string): Entry {
    const { prefix, fields, path, title } = page;
    const named = termPath(prefix, taxonomy, { slug: slugOfTerm(name) });
    const folded = foldName(path);
    if (termsAt().has(folded)) return { ...page, path: fields.slug || fields.permalink ? folded : named };
    // Any other has been a page from the start, and stays one.
    const isAlike = (at: string, term: string): boolean =>
      at.startsWith(sectionPath(prefix, taxonomy)) && [name, title].map(lettersOf).includes(lettersOf(term));
    const label = termsAt().get(named) ?? [...termsAt()].find(([at, { name: term }]) => isAlike(at, term))?.[1];
    if (label)
      diagnostics.push(
        astray(page, `"${label.name}"`, `If it is meant to, name it ${label.slug}.md, with no \`slug\` of its own.`),
      );
    return page;
  }

  return entries.map((entry) => {
    if (entry.kind === "post" || entry.section) return entry;
    const { folders, name } = placeOf(entry.stem, config);
    const taxonomy = folders.length === 1 && folders[0]?.toLowerCase();
    if (taxonomy && taxonomies.includes(taxonomy)) return ofTerm(entry, taxonomy, name);
    if (entry.heads && entry.path !== sectionPath(entry.prefix, entry.heads)) {
      const hint = "If it is meant to, remove its `slug` or `permalink`. A section is named after its folder.";
      diagnostics.push(astray(entry, "its section", hint));
    }
    return entry;
  });
}
