import { distance } from "fastest-levenshtein";
import { type Diagnostic, warning } from "../base/diagnostics.ts";
import { addTo, plural } from "../base/values.ts";
import type { Edition } from "../site/edition.ts";
import type { List } from "../site/lists.ts";

// Shorter words that differ in one letter are mostly other words, like rust and dust.
const SHORTEST_TYPO = 6;

/** Without dashes, accents and an English plural. */
const stemOf = ({ slug }: List): string =>
  slug
    .normalize("NFD")
    .replace(/[-_]|(?<=\p{sc=Latin})\p{M}+/gu, "")
    .replace(/(?<=...)ies$/, "y")
    .replace(/(?<=..[^s])s$/, "");

function areAlike(a: string, b: string): boolean {
  if (a.replace(/\D/g, "") !== b.replace(/\D/g, "")) return false;
  return distance(a, b) <= 1 || [...a].sort().join() === [...b].sort().join();
}

/** Terms that are probably one, each reported at a post with the rarer spelling. */
export function nearDuplicateTerms(edition: Edition): Diagnostic[] {
  return [...edition.terms].flatMap(([taxonomy, terms]) => {
    if (taxonomy === "series") return [];
    const found: Diagnostic[] = [];
    // Words one slip apart share a form with one letter left out, so no term is compared with all others.
    const byForm = new Map<string, List[]>();
    for (const term of terms.toSorted((a, b) => b.entries.length - a.entries.length)) {
      const stem = stemOf(term);
      const forms = [
        stem,
        ...(stem.length < SHORTEST_TYPO ? [] : [...stem].map((_, at) => stem.slice(0, at) + stem.slice(at + 1))),
      ];
      const twin = forms.flatMap((form) => byForm.get(form) ?? []).find((other) => areAlike(stem, stemOf(other)));
      for (const form of forms) addTo(byForm, form, term);
      const [post] = term.entries;
      if (!twin || !post) continue;
      const message = `"${term.name}" (${plural(term.entries.length, "post")}) is very like "${twin.name}" (${plural(twin.entries.length, "post")}).`;
      found.push(
        warning("similar-terms", message, {
          file: post.source,
          line: post.fields.lines[taxonomy as "tags"],
          hint: `If the two ${taxonomy} are one, spell them alike.`,
        }),
      );
    }
    return found;
  });
}
