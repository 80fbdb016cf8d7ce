import { isRecord, memoize } from "../../base/values.ts";
import type { Labels } from "../../config/labels.ts";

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

export function fill(label: unknown, n: unknown): string {
  const formFor = isRecord(label) && (label as { [FORM_FOR]?: (n: number) => string })[FORM_FOR];
  return String(formFor ? formFor(Number(n)) : label).replaceAll("{n}", () => String(n));
}
