import { memoize } from "../base/values.ts";

/** The canonical BCP 47 form of `en_GB` or `pt-br`; undefined if it is no language tag. */
export function toLanguageTag(written: string): string | undefined {
  // As written, where Intl would make `fil` of `tl`.
  if (/^[a-z]{2}$/.test(written)) return written;
  if (!/^[a-z]{2,3}([-_]|$)/i.test(written)) return undefined;
  try {
    return Intl.getCanonicalLocales(written.replaceAll("_", "-"))[0];
  } catch {
    return undefined;
  }
}

const RIGHT_TO_LEFT_SCRIPTS = /^(Arab|Hebr|Thaa|Syrc|Nkoo|Adlm|Rohg)$/;

export const directionOf: (language: string) => "ltr" | "rtl" = memoize((language) =>
  RIGHT_TO_LEFT_SCRIPTS.test(new Intl.Locale(language).maximize().script ?? "") ? "rtl" : "ltr",
);

/** Language and script, such as `zh-Hant` for `zh-TW`. */
export const writtenFormOf: (language: string) => string = memoize((tag) => {
  const { language, script } = new Intl.Locale(tag).maximize();
  return `${language}-${script}`;
});

/** The one of this very language, or else the first that differs from it only in region. */
export const nearestLanguage = <T extends { language: string }>(language: string, among: readonly T[]): T | undefined =>
  among.find((each) => each.language === language) ??
  among.find((each) => writtenFormOf(each.language) === writtenFormOf(language));

/** What its speakers call it. */
export const nameOfLanguage: (language: string) => string = memoize((language) =>
  (new Intl.DisplayNames([language, "en"], { type: "language" }).of(language) ?? language).replace(/^./u, (first) =>
    first.toLocaleUpperCase(language),
  ),
);
