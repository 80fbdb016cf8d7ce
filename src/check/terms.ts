import { distance } from "fastest-levenshtein";
import { type Diagnostic, warning } from "../base/diagnostics.ts";
import { addTo, plural } from "../base/values.ts";
import type { Edition } from "../site/edition.ts";
import { TAXONOMIES, type Term } from "../site/terms.ts";

// Shorter words that differ in one letter are mostly other words, like rust and dust.
const SHORTEST_TYPO = 6;

/** Without dashes, accents and an English plural. */
const stemOf = ({ slug }: Term): string =>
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
  return TAXONOMIES.flatMap((taxonomy) => {
    const found: Diagnostic[] = [];
    // Words one slip apart share a form with one letter left out, so no term is compared with all others.
    const byForm = new Map<string, Term[]>();
    for (const term of edition[taxonomy].toSorted((a, b) => b.posts.length - a.posts.length)) {
      const stem = stemOf(term);
      const forms = [
        stem,
        ...(stem.length < SHORTEST_TYPO ? [] : [...stem].map((_, at) => stem.slice(0, at) + stem.slice(at + 1))),
      ];
      const twin = forms.flatMap((form) => byForm.get(form) ?? []).find((other) => areAlike(stem, stemOf(other)));
      for (const form of forms) addTo(byForm, form, term);
      const [post] = term.posts;
      if (!twin || !post) continue;
      const message = `"${term.name}" (${plural(term.posts.length, "post")}) is very like "${twin.name}" (${plural(twin.posts.length, "post")}).`;
      found.push(
        warning("similar-terms", message, {
          file: post.source,
          line: post.fields.lines[taxonomy],
          hint: `If the two ${taxonomy} are one, spell them alike.`,
        }),
      );
    }
    return found;
  });
}
