import { isRecord, memoize } from "../../base/values.ts";
import type { Labels } from "../../config/labels.ts";
import { toLanguageTag } from "../../config/language.ts";

const FORM_FOR = Symbol("formFor");

const rulesOf = memoize((language: string) => new Intl.PluralRules([language, "en"]));

/** Labels as templates see them. One with plural forms prints as its `other`, and `fill` chooses among them. */
export function labelsView(labels: Labels, language: string): Record<string, unknown> {
  const entries = Object.entries(labels).map(([name, label]) => {
    if (typeof label === "string") return [name, label];
    const formFor = (n: number): string => label[rulesOf(language).select(n)] ?? label.other;
    return [name, Object.freeze({ ...label, toString: () => label.other, [FORM_FOR]: formFor })];
  });
  return Object.freeze(Object.fromEntries(entries));
}

/** What a template's dates and numbers follow: the post or page that it shows. */
export function languageIn(
  { page, post }: { page?: unknown; post?: unknown },
  { language }: { language: string },
): string {
  const own = ((page ?? post) as { language?: unknown } | undefined)?.language;
  return (typeof own === "string" && toLanguageTag(own)) || language;
}

const digitsOf = memoize((language: string) => new Intl.NumberFormat([language, "en"], { useGrouping: false }));

export function fill(label: unknown, n: unknown, language: string): string {
  const shown = Number.isInteger(n) ? digitsOf(language).format(n as number) : String(n);
  const formFor = isRecord(label) && (label as { [FORM_FOR]?: (n: number) => string })[FORM_FOR];
  return String(formFor ? formFor(Number(n)) : label).replaceAll("{n}", () => shown);
}
